// The incremental solver as users see it.
// It only checks, and leaves the work to its driver. Every call checks all its arguments, and that
// the solver is in a state to take it, before it changes anything.

/// <reference lib="esnext.disposable" preserve="true" />

import { type Clauses, checkedCnf } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { checkedLiterals, type Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { checkNoSurplus, checkOneArgument, checkOptions, type Surplus } from "../cnf/slips.js";
import { checkedVariables } from "../cnf/variable-set.js";
import {
  checkedAtLeast,
  checkedAtMost,
  checkedLinear,
  checkedXor,
  type LinearRelation,
  type LinearTerm,
} from "../constraints/checked.js";
import { DISPOSE } from "./dispose.js";
import { Driver } from "./driver.js";
import { Lifecycle } from "./lifecycle.js";
import {
  ASYNC_SOLVE_OPTIONS,
  checkedAssumptions,
  checkedGuidedRequest,
  checkedRequest,
  checkedSettings,
  type Guidance,
  type ImpliedOptions,
  type ModelsOptions,
  QUESTION_OPTIONS,
  SOLVE_OPTIONS,
  type SolveAsyncOptions,
  type SolveOptions,
  SOLVER_OPTIONS,
  type SolverOptions,
} from "./options.js";
import type { Result, Stats } from "./result.js";

let readDriver: (solver: Solver) => Driver;

export class Solver implements Disposable {
  readonly #driver: Driver;
  readonly #lifecycle = new Lifecycle("solver", () => this.#driver.dispose());

  constructor(options: SolverOptions = {}, ...surplus: Surplus) {
    checkOptions("new Solver", options, SOLVER_OPTIONS, surplus);
    // Only `clone` passes a driver.
    this.#driver = options instanceof Driver ? options : new Driver(checkedSettings(options));
  }

  /** The totals so far. Unlike the methods, this may be read during `solveAsync`. */
  get stats(): Stats {
    return this.#alive("stats").stats;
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
    const cnf = checkedCnf(clauses);
    this.#idle("addClauses").addClauses(cnf);
  }

  /** The weights of the true literals add up to at most, at least or exactly `bound`. */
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

  /** At most `bound` of the literals are true. One that is listed twice counts twice. */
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

  /** An odd number of the literals are true. */
  addXor(literals: Iterable<Literal>): void;
  addXor(literals: Iterable<Literal>, ...rest: unknown[]): void {
    const constraints = checkedXor(literals, rest);
    this.#idle("addXor").addConstraints(constraints);
  }

  solve(options: SolveOptions & Guidance = {}, ...surplus: Surplus): Result {
    checkOptions("solve", options, SOLVE_OPTIONS, surplus);
    const request = checkedGuidedRequest(options);
    const driver = this.#idle("solve");
    return this.#lifecycle.run(request, () => driver.solve(request));
  }

  /** Like `solve`, but gives the event loop a turn about every 10 ms. */
  async solveAsync(
    options: SolveAsyncOptions & Guidance = {},
    ...surplus: Surplus
  ): Promise<Result> {
    checkOptions("solveAsync", options, ASYNC_SOLVE_OPTIONS, surplus);
    const request = checkedGuidedRequest(options);
    const driver = this.#idle("solveAsync");
    return this.#lifecycle.runAsync(request, () => driver.solveAsync(request));
  }

  /**
   * One model for each assignment to `over` that has any, each found when it is asked for.
   * Limits apply to the search for each model, and throw a `LimitError` when they stop it.
   */
  models(options: ModelsOptions = {}, ...surplus: Surplus): Generator<Model, void> {
    checkOptions("models", options, [...QUESTION_OPTIONS, "over"], surplus);
    const request = checkedRequest(options);
    const over = options.over === undefined ? undefined : checkedVariables(options.over);
    const driver = this.#withoutProof(
      "models",
      "a proof cannot say that the earlier models are ruled out",
    );
    return driver.models(over ?? driver.variables(), request, () => this.#idle("models"));
  }

  /**
   * The literals that follow from the assumptions by propagation alone, with no search, by variable.
   * The assumptions are among them. What the solver has learned may add to them.
   */
  implied(options: ImpliedOptions = {}, ...surplus: Surplus): Literal[] | "conflict" {
    const assumptions = checkedAssumptions(options, surplus);
    return this.#idle("implied").implied(assumptions);
  }

  /** An independent solver with the same formula and open scopes, and all that this one has learned. */
  clone(): Solver {
    const driver = this.#withoutProof("clone", "two solvers cannot write one proof");
    return new Solver(driver.clone() as SolverOptions);
  }

  /** Opens a scope. The clauses and constraints added in it last until the matching `pop`. */
  push(): void;
  push(...surplus: unknown[]): void {
    checkNoSurplus("push", surplus, "it only opens a scope");
    this.#withoutProof("push", "DRAT cannot take back what was derived from a clause").push();
  }

  pop(): void;
  pop(...surplus: unknown[]): void {
    checkNoSurplus("pop", surplus, "it closes one scope");
    const driver = this.#idle("pop");
    if (driver.openScopes === 0) throw new StateError("pop: there is no push to undo");
    driver.pop();
  }

  /** Frees the engine, rather than wait for a garbage collection. It aborts a running call. Twice does no harm. */
  dispose(): void {
    this.#lifecycle.dispose();
  }

  declare [Symbol.dispose]: () => void;
  static {
    Solver.prototype[DISPOSE] = Solver.prototype.dispose;
    readDriver = (solver) => solver.#alive("driverOf");
  }

  #withoutProof(call: string, reason: string): Driver {
    const driver = this.#idle(call);
    if (driver.writesProof) throw new StateError(`${call} cannot be used with a proof: ${reason}`);
    return driver;
  }

  #alive(call: string): Driver {
    this.#lifecycle.checkAlive(call);
    return this.#driver;
  }

  #idle(call: string): Driver {
    this.#lifecycle.checkIdle(call);
    return this.#driver;
  }
}

/** @internal For tests that mix a user's calls with the host's. No entry point exports it. */
export function driverOf(solver: Solver): Driver {
  return readDriver(solver);
}
