// A problem in named variables: constraints go in as formulas, and answers come out in the names.

/// <reference lib="esnext.disposable" preserve="true" />

import { Cnf } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { VariableSet } from "../cnf/variable-set.js";
import { tautologies } from "../constraints/clause-log.js";
import { literalsOf } from "../encode/translate.js";
import type { Sum } from "../formula/arithmetic.js";
import type { Formula } from "../formula/formula.js";
import { LoggedSolver } from "../optimize/logged-solver.js";
import type { Driver } from "../solver/driver.js";
import type { EngineOptions } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";
import { DISPOSE } from "../solver/dispose.js";
import {
  checkConstraint,
  checkedPreference,
  checkProblemOptions,
  withObjective,
} from "./checked.js";
import { Lister } from "./lister.js";
import type {
  BackboneResult,
  Diagnosis,
  MinimizeOptions,
  OptimizeOptions,
  Optimum,
  OverOptions,
  PreferOptions,
  ProblemOptions,
  ProblemResult,
  ProblemSolveOptions,
  QueryOptions,
} from "./options.js";
import { type AnyOptions, Query } from "./query.js";
import { Scratch } from "./scratch.js";
import type { Solution } from "./solution.js";
import { type Scope, STATEMENT, Statement } from "./statement.js";

/** @internal */
export const PAUSING_SOLUTIONS: unique symbol = Symbol("pausing solutions");

export class Problem implements Disposable {
  readonly #options: EngineOptions;
  readonly #statement = new Statement();
  readonly #main: LoggedSolver;
  /** The same clauses with the labels' selectors, made for the first explanation. */
  #explainer: LoggedSolver | undefined;
  /** For the formulas of all calls but `solutions`. */
  #scratch: Scratch | undefined;
  #lister: Lister | undefined;
  /** The best model of an optimisation that a limit ended, for the next to start from. */
  #unfinished: Solution | undefined;
  #state: "idle" | "busy" | "disposed" = "idle";

  constructor(options: ProblemOptions = {}) {
    checkProblemOptions(options);
    this.#statement.translation.refusesStrangers = options.strictNames === true;
    this.#main = new LoggedSolver(this.#statement.log, options);
    this.#options = { ...options };
  }

  /** Adds a constraint. `explain` names it by its label, which several constraints may share. */
  require(formula: Formula, label?: string): void {
    checkConstraint(formula, label);
    this.#checkIdle("require");
    this.#statement.require(formula, label);
  }

  /** Adds a soft constraint, which optimisation breaks only at a cost and the other calls ignore. */
  prefer(formula: Formula, options: PreferOptions = {}): void {
    const { weight, priority, label } = checkedPreference(formula, options);
    this.#checkIdle("prefer");
    this.#statement.prefer(formula, weight, priority, label);
  }

  /** Opens a scope. The constraints, preferences and names that are added in it last until the matching `pop`. */
  push(): void {
    this.#checkIdle("push");
    const { log } = this.#statement.push();
    this.#main.push(log);
    this.#explainer?.push(log);
    this.#retireLister();
  }

  pop(): void {
    this.#checkIdle("pop");
    if (!this.#statement.scope) throw new StateError("pop: there is no push to undo");
    this.#dropScratch();
    this.#retireLister();
    // A name that comes again may have another type.
    this.#unfinished = undefined;
    this.#main.pop();
    this.#explainer?.pop();
    this.#statement.pop();
  }

  solve(options: ProblemSolveOptions = {}): ProblemResult {
    const query = this.#query("solve", options);
    return query.named(query.guided(this.#main).solve(query.request));
  }

  /** Like `solve`, but gives the event loop a turn about every 10 ms. So do the others named `Async`. */
  async solveAsync(options: ProblemSolveOptions = {}): Promise<ProblemResult> {
    const query = this.#query("solveAsync", options);
    const driver = query.guided(this.#main);
    return query.named(await this.#whileBusy(() => driver.solveAsync(query.request)));
  }

  /**
   * One solution for each assignment to `over` that has any, each found when it is asked for.
   * Limits apply to the search for each, and throw a `LimitError` when they stop it.
   */
  solutions(options: OverOptions = {}): Generator<Solution, void> {
    return this[PAUSING_SOLUTIONS](options, Infinity) as Generator<Solution, void>;
  }

  /** @internal It gives `undefined` each time that it has searched for so many milliseconds. */
  [PAUSING_SOLUTIONS](
    options: OverOptions,
    pauseAfter = 10,
  ): Generator<Solution | undefined, void> {
    this.#checkIdle("solutions");
    if (this.#lister?.scratch.isWasteful) this.#retireLister();
    this.#lister ??= new Lister(this.#statement, this.#options);
    const lister = this.#lister;
    const { scope } = this.#statement;
    const query = new Query(this.#statement, lister.scratch, options);
    query.request.pauseAfter = pauseAfter;
    const literals = [...query.call.variables(options.over).values()].flatMap(literalsOf);
    const over = new VariableSet().addAll(new Int32Array(literals));
    if (query.call.usesScratch) {
      return lister.serve(this.#enumerate(query, over, scope, () => lister.loaded()));
    }
    // A variable that is in no clause yet would be forgotten with the first scope to use it.
    this.#unscoped().addClauses(new Cnf(tautologies(over)));
    return this.#enumerate(query, over, scope, () => this.#unscoped());
  }

  /**
   * The labels of constraints that cannot all hold, none of which could be left out; `undefined` if
   * there is a solution. Assumptions and unlabelled constraints always hold. A limit throws a `LimitError`.
   */
  explain(options: QueryOptions = {}): string[] | undefined {
    const query = this.#query("explain", options);
    return this.#run(query, query.explain(this.#openSolver()));
  }

  async explainAsync(options: QueryOptions = {}): Promise<string[] | undefined> {
    const query = this.#query("explainAsync", options);
    return this.#runAsync(query, query.explain(this.#openSolver()));
  }

  /** Like `explain`, but it names the assumptions that take part too, and says which to give up. */
  diagnose(options: QueryOptions = {}): Diagnosis | undefined {
    const query = this.#query("diagnose", options);
    return this.#run(query, query.diagnose(this.#openSolver(), this.#main));
  }

  async diagnoseAsync(options: QueryOptions = {}): Promise<Diagnosis | undefined> {
    const query = this.#query("diagnoseAsync", options);
    return this.#runAsync(query, query.diagnose(this.#openSolver(), this.#main));
  }

  /** Finds the variables that have no choice left. */
  backbone(options: OverOptions = {}): BackboneResult {
    const query = this.#query("backbone", options);
    return this.#run(query, query.backbone(this.#main));
  }

  async backboneAsync(options: OverOptions = {}): Promise<BackboneResult> {
    const query = this.#query("backboneAsync", options);
    return this.#runAsync(query, query.backbone(this.#main));
  }

  minimize(sum: Sum, options: MinimizeOptions = {}): Optimum {
    return this.optimize(withObjective(options, { minimize: sum }));
  }

  async minimizeAsync(sum: Sum, options: MinimizeOptions = {}): Promise<Optimum> {
    return this.optimizeAsync(withObjective(options, { minimize: sum }));
  }

  maximize(sum: Sum, options: MinimizeOptions = {}): Optimum {
    return this.optimize(withObjective(options, { maximize: sum }));
  }

  async maximizeAsync(sum: Sum, options: MinimizeOptions = {}): Promise<Optimum> {
    return this.optimizeAsync(withObjective(options, { maximize: sum }));
  }

  /** The best solution by the objectives, in their order, and then by the preferences. */
  optimize(options: OptimizeOptions = {}): Optimum {
    const query = this.#query("optimize", options);
    return this.#run(query, this.#optimize(query));
  }

  async optimizeAsync(options: OptimizeOptions = {}): Promise<Optimum> {
    const query = this.#query("optimizeAsync", options);
    return this.#runAsync(query, this.#optimize(query));
  }

  /** Frees the solvers at once, rather than at some later garbage collection. Twice does no harm. */
  dispose(): void {
    if (this.#state === "disposed") return;
    this.#checkIdle("dispose");
    this.#state = "disposed";
    this.#main.dispose();
    this.#explainer?.dispose();
    this.#lister?.dispose();
  }

  /** @internal */
  [STATEMENT](call: string): Statement {
    this.#checkIdle(call);
    return this.#statement.snapshot();
  }

  declare [Symbol.dispose]: () => void;
  static {
    Problem.prototype[DISPOSE] = Problem.prototype.dispose;
  }

  *#optimize(query: Query): Questions<Optimum> {
    const result = yield* query.optimize(this.#main, this.#options, this.#unfinished);
    if (result.status === "sat") this.#unfinished = result.model;
    else if (result.status === "optimal") this.#unfinished = undefined;
    return result;
  }

  #openSolver(): LoggedSolver {
    if (this.#explainer) return this.#explainer;
    const { log, labels } = this.#statement;
    this.#explainer = new LoggedSolver(log, this.#options, labels);
    const scopes: Scope[] = [];
    for (let { scope } = this.#statement; scope; scope = scope.outer) scopes.push(scope);
    for (const scope of scopes.reverse()) this.#explainer.push(scope.log);
    return this.#explainer;
  }

  #retireLister(): void {
    this.#lister?.retire();
    this.#lister = undefined;
  }

  /** The main driver without the scratch's scope, as an enumeration that sees one close must start again. */
  #unscoped(): Driver {
    if (this.#scratch?.isWorthLoadingAgain === false) this.#dropScratch();
    this.#main.unloadExtra();
    return this.#main.driver;
  }

  /** `loaded` gives the same driver each time, with all clauses so far. */
  *#enumerate(
    query: Query,
    over: Int32Array,
    scope: Scope | undefined,
    loaded: () => Driver,
  ): Generator<Solution | undefined, void> {
    const checkState = (): void => {
      this.#checkIdle("solutions");
      if (this.#statement.scope === scope) return;
      throw new StateError("solutions: an iterator goes on only in the scope in which it began");
    };
    checkState();
    for (const model of loaded().modelsAndPauses(over, query.request)) {
      yield model === "paused" ? undefined : query.call.solution(model);
      checkState();
      // Constraints that were added meanwhile hold for the solutions to come.
      loaded();
    }
  }

  #query(call: string, options: AnyOptions): Query {
    this.#checkIdle(call);
    if (this.#scratch?.isWasteful) this.#dropScratch();
    this.#scratch ??= new Scratch(this.#statement);
    return new Query(this.#statement, this.#scratch, options, call.startsWith("solve"));
  }

  #dropScratch(): void {
    this.#scratch = undefined;
    this.#main.unloadExtra();
    this.#explainer?.unloadExtra();
  }

  #run<Value>(query: Query, questions: Questions<Value>): Value {
    this.#state = "busy";
    try {
      return query.oracle.run(questions);
    } finally {
      this.#state = "idle";
    }
  }

  #runAsync<Value>(query: Query, questions: Questions<Value>): Promise<Value> {
    return this.#whileBusy(() => query.oracle.runAsync(questions));
  }

  async #whileBusy<Value>(action: () => Promise<Value>): Promise<Value> {
    this.#state = "busy";
    try {
      return await action();
    } finally {
      this.#state = "idle";
    }
  }

  #checkIdle(call: string): void {
    if (this.#state === "idle") return;
    const cause =
      this.#state === "busy" ? "is still solving; wait for it or abort it" : "has been disposed";
    throw new StateError(`${call}: the problem ${cause}`);
  }
}
