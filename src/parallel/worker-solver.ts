// An incremental solver on a thread of its own.
// It only checks, on the calling thread, and leaves the work to its driver.

/// <reference lib="esnext.disposable" preserve="true" />

import type { Clauses } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { checkedLiterals, type Literal } from "../cnf/literal.js";
import { checkNoSurplus, checkOneArgument, checkOptions, type Surplus } from "../cnf/slips.js";
import {
  checkedAtLeast,
  checkedAtMost,
  checkedLinear,
  checkedXor,
  type LinearRelation,
  type LinearTerm,
} from "../constraints/checked.js";
import {
  ASYNC_SOLVE_OPTIONS,
  checkedAssumptions,
  checkedGuidedRequest,
  type Guidance,
  type ImpliedOptions,
  type SolveAsyncOptions,
  SOLVER_OPTIONS,
  type SolverOptions,
} from "../solver/options.js";
import type { Result } from "../solver/result.js";
import { DISPOSE } from "../solver/dispose.js";
import { checkedWorkerSettings, ownCopy, type WorkerOptions } from "./options.js";
import { WorkerDriver } from "./worker-driver.js";

export interface WorkerSolverOptions extends SolverOptions, WorkerOptions {}

let readDriver: (solver: WorkerSolver) => WorkerDriver;

export class WorkerSolver implements Disposable {
  readonly #driver: WorkerDriver;
  #busy = false;

  constructor(options: WorkerSolverOptions = {}, ...surplus: Surplus) {
    checkOptions("new WorkerSolver", options, [...SOLVER_OPTIONS, "workerUrl"], surplus);
    // Only `clone` passes a driver.
    this.#driver =
      options instanceof WorkerDriver
        ? options
        : new WorkerDriver(checkedWorkerSettings(options), { sink: options.proof });
  }

  addClause(literals: Iterable<Literal>): void;
  addClause(literals: Iterable<Literal>, ...rest: unknown[]): void {
    checkOneArgument("addClause", rest, "it takes one list; use addClauses for several");
    const clause = checkedLiterals(literals, "clause");
    this.#idle("addClause").addClause(clause);
  }

  addClauses(clauses: Clauses): void;
  addClauses(clauses: Clauses, ...rest: unknown[]): void {
    checkOneArgument("addClauses", rest, "it takes one list");
    const cnf = ownCopy(clauses);
    this.#idle("addClauses").addClauses(cnf);
  }

  addLinear(
    terms: Iterable<LinearTerm>,
    relation: LinearRelation,
    bound: number | bigint,
    ...surplus: Surplus
  ): void {
    checkNoSurplus("addLinear", surplus);
    const constraints = checkedLinear(terms, relation, bound);
    this.#idle("addLinear").addConstraints(constraints);
  }

  addAtMost(bound: number | bigint, literals: Iterable<Literal>, ...surplus: Surplus): void {
    checkNoSurplus("addAtMost", surplus);
    const constraints = checkedAtMost(bound, literals);
    this.#idle("addAtMost").addConstraints(constraints);
  }

  addAtLeast(bound: number | bigint, literals: Iterable<Literal>, ...surplus: Surplus): void {
    checkNoSurplus("addAtLeast", surplus);
    const constraints = checkedAtLeast(bound, literals);
    this.#idle("addAtLeast").addConstraints(constraints);
  }

  addXor(literals: Iterable<Literal>): void;
  addXor(literals: Iterable<Literal>, ...rest: unknown[]): void {
    const constraints = checkedXor(literals, rest);
    this.#idle("addXor").addConstraints(constraints);
  }

  /** Opens a scope. The clauses and constraints added in it last until the matching `pop`. */
  push(): void;
  push(...surplus: unknown[]): void {
    checkNoSurplus("push", surplus, "it only opens a scope");
    const driver = this.#idle("push");
    if (driver.writesProof) throw new StateError("push cannot be used with a proof");
    driver.push();
  }

  pop(): void;
  pop(...surplus: unknown[]): void {
    checkNoSurplus("pop", surplus, "it closes one scope");
    const driver = this.#idle("pop");
    if (driver.openScopes === 0) throw new StateError("pop: there is no push to undo");
    driver.pop();
  }

  /** Like `Solver.solveAsync`. After an abort, the next call goes on from what was learned. */
  async solve(options: SolveAsyncOptions & Guidance = {}, ...surplus: Surplus): Promise<Result> {
    checkOptions("solve", options, ASYNC_SOLVE_OPTIONS, surplus);
    const request = checkedGuidedRequest(options);
    return this.#whileBusy("solve", (driver) => driver.solve(request));
  }

  async implied(
    options: ImpliedOptions = {},
    ...surplus: Surplus
  ): Promise<Literal[] | "conflict"> {
    const assumptions = checkedAssumptions(options, surplus);
    return this.#whileBusy("implied", (driver) => driver.implied(assumptions));
  }

  /** Like `Solver.clone`. The copy has a worker of its own. */
  async clone(): Promise<WorkerSolver> {
    if (this.#driver.writesProof) throw new StateError("clone cannot be used with a proof");
    const copy = await this.#whileBusy("clone", (driver) => driver.clone());
    return new WorkerSolver(copy as WorkerSolverOptions);
  }

  /** Ends the worker. A running call throws a `StateError`, unless its signal has aborted it. Twice does no harm. */
  dispose(): void {
    this.#driver.dispose();
  }

  declare [Symbol.dispose]: () => void;
  static {
    WorkerSolver.prototype[DISPOSE] = WorkerSolver.prototype.dispose;
    readDriver = (solver) => solver.#driver;
  }

  async #whileBusy<Value>(
    call: string,
    action: (driver: WorkerDriver) => Promise<Value>,
  ): Promise<Value> {
    const driver = this.#idle(call);
    this.#busy = true;
    try {
      return await action(driver);
    } finally {
      this.#busy = false;
    }
  }

  #idle(call: string): WorkerDriver {
    this.#driver.checkAlive(call);
    if (this.#busy) {
      throw new StateError(`${call}: the solver is still solving; wait for it or abort it`);
    }
    return this.#driver;
  }
}

/** @internal For tests that mix a user's calls with the host's. No entry point exports it. */
export function workerDriverOf(solver: WorkerSolver): WorkerDriver {
  return readDriver(solver);
}
