// The incremental solver as users see it.
// It only checks, and leaves the work to its driver. Every call checks all its arguments, and that
// the solver is in a state to take it, before it changes anything.

/// <reference lib="esnext.disposable" preserve="true" />

import { type Clauses, checkedCnf } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { checkedLiterals, type Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { checkOneList, checkOptionNames } from "../cnf/slips.js";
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
import {
  checkedAssumptions,
  checkedGuidedRequest,
  checkedRequest,
  checkedSettings,
  type Guidance,
  type ImpliedOptions,
  type ModelsOptions,
  type SolveAsyncOptions,
  type SolveOptions,
  type SolverOptions,
} from "./options.js";
import type { Result, Stats } from "./result.js";

let readDriver: (solver: Solver) => Driver;

export class Solver implements Disposable {
  /** Gone once disposed. */
  #driver: Driver | undefined;
  #busy = false;

  constructor(options: SolverOptions = {}) {
    // Only `clone` passes a driver.
    this.#driver = options instanceof Driver ? options : new Driver(checkedSettings(options));
  }

  /** The totals so far. Unlike the methods, this may be read during `solveAsync`. */
  get stats(): Stats {
    return this.#alive("stats").stats;
  }

  addClause(literals: Iterable<Literal>): void;
  addClause(literals: Iterable<Literal>, ...rest: unknown[]): void {
    checkOneList("addClause", "use addClauses for several clauses", rest);
    const clause = checkedLiterals(literals, "clause");
    this.#idle("addClause").addClause(clause);
  }

  addClauses(clauses: Clauses): void;
  addClauses(clauses: Clauses, ...rest: unknown[]): void {
    checkOneList("addClauses", "join them, or call it for each", rest);
    const cnf = checkedCnf(clauses);
    this.#idle("addClauses").addClauses(cnf);
  }

  /** The weights of the true literals add up to at most, at least or exactly `bound`. */
  addLinear(terms: Iterable<LinearTerm>, relation: LinearRelation, bound: number | bigint): void {
    const constraints = checkedLinear(terms, relation, bound);
    this.#idle("addLinear").addConstraints(constraints);
  }

  /** At most `bound` of the literals are true. One that is listed twice counts twice. */
  addAtMost(bound: number | bigint, literals: Iterable<Literal>): void {
    const constraints = checkedAtMost(bound, literals);
    this.#idle("addAtMost").addConstraints(constraints);
  }

  addAtLeast(bound: number | bigint, literals: Iterable<Literal>): void {
    const constraints = checkedAtLeast(bound, literals);
    this.#idle("addAtLeast").addConstraints(constraints);
  }

  /** An odd number of the literals are true. */
  addXor(literals: Iterable<Literal>): void;
  addXor(literals: Iterable<Literal>, ...rest: unknown[]): void {
    const constraints = checkedXor(literals, rest);
    this.#idle("addXor").addConstraints(constraints);
  }

  solve(options: SolveOptions & Guidance = {}): Result {
    const request = checkedGuidedRequest(options);
    const driver = this.#claim("solve");
    try {
      return driver.solve(request);
    } finally {
      this.#busy = false;
    }
  }

  /** Like `solve`, but gives the event loop a turn about every 10 ms. */
  async solveAsync(options: SolveAsyncOptions & Guidance = {}): Promise<Result> {
    const request = checkedGuidedRequest(options);
    const driver = this.#claim("solveAsync");
    try {
      return await driver.solveAsync(request);
    } finally {
      this.#busy = false;
    }
  }

  /**
   * One model for each assignment to `over` that has any, each found when it is asked for.
   * Limits apply to the search for each model, and throw a `LimitError` when they stop it.
   */
  models(options: ModelsOptions = {}): Generator<Model, void> {
    const request = checkedRequest(options);
    checkOptionNames(options, ["over"]);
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
  implied(options: ImpliedOptions = {}): Literal[] | "conflict" {
    const assumptions = checkedAssumptions(options);
    return this.#idle("implied").implied(assumptions);
  }

  /** An independent solver with the same formula and open scopes, and all that this one has learned. */
  clone(): Solver {
    const driver = this.#withoutProof("clone", "two solvers cannot write one proof");
    return new Solver(driver.clone() as SolverOptions);
  }

  /** Opens a scope. The clauses and constraints added in it last until the matching `pop`. */
  push(): void {
    this.#withoutProof("push", "DRAT cannot take back what was derived from a clause").push();
  }

  pop(): void {
    const driver = this.#idle("pop");
    if (driver.openScopes === 0) throw new StateError("pop: there is no push to undo");
    driver.pop();
  }

  /** Frees the engine at once, rather than at some later garbage collection. Twice does no harm. */
  dispose(): void {
    if (!this.#driver) return;
    this.#idle("dispose").dispose();
    this.#driver = undefined;
  }

  declare [Symbol.dispose]: () => void;
  static {
    Solver.prototype[DISPOSE] = Solver.prototype.dispose;
    readDriver = (solver) => solver.#alive("driverOf");
  }

  #claim(call: string): Driver {
    const driver = this.#idle(call);
    this.#busy = true;
    return driver;
  }

  #withoutProof(call: string, reason: string): Driver {
    const driver = this.#idle(call);
    if (driver.writesProof) throw new StateError(`${call} cannot be used with a proof: ${reason}`);
    return driver;
  }

  #alive(call: string): Driver {
    if (!this.#driver) throw new StateError(`${call}: the solver has been disposed`);
    return this.#driver;
  }

  #idle(call: string): Driver {
    if (this.#busy)
      throw new StateError(`${call}: the solver is still solving; wait for it or abort it`);
    return this.#alive(call);
  }
}

/** @internal For tests that mix a user's calls with the host's. No entry point exports it. */
export function driverOf(solver: Solver): Driver {
  return readDriver(solver);
}
