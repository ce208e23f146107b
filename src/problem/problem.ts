// A problem in named variables: constraints go in as formulas, and answers come out in the names.

/// <reference lib="esnext.disposable" preserve="true" />

import { Cnf } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { checkNoSurplus, type Surplus } from "../cnf/slips.js";
import { VariableSet } from "../cnf/variable-set.js";
import { tautologies } from "../constraints/clause-log.js";
import { literalsOf } from "../encode/translate.js";
import type { Sum } from "../formula/arithmetic.js";
import type { Formula } from "../formula/formula.js";
import { LoggedSolver } from "../optimize/logged-solver.js";
import type { Driver } from "../solver/driver.js";
import { Lifecycle } from "../solver/lifecycle.js";
import type { EngineOptions } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";
import { DISPOSE } from "../solver/dispose.js";
import {
  checkConstraint,
  checkedDeclarations,
  checkedPreference,
  checkProblemOptions,
  checkQueryOptions,
  type QueryName,
} from "./checked.js";
import { Lister } from "./lister.js";
import type {
  BackboneResult,
  Declared,
  Diagnosis,
  MinimizeOptions,
  Objective,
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
  readonly #lifecycle = new Lifecycle("problem", () => {
    this.#main.dispose();
    this.#explainer?.dispose();
    this.#lister?.dispose();
  });

  constructor(options: ProblemOptions = {}, ...surplus: Surplus) {
    checkProblemOptions("new Problem", options, surplus);
    this.#statement.translation.refusesStrangers = options.strictNames !== false;
    this.#main = new LoggedSolver(this.#statement.log, options);
    this.#options = { ...options };
  }

  /** Adds a constraint. `explain` names it by its label, which several constraints may share. */
  require(formula: Formula, label?: string): void;
  require(formula: Formula, label?: string, ...surplus: unknown[]): void {
    checkConstraint(formula, label, surplus);
    this.#checkIdle("require");
    this.#statement.require(formula, label);
  }

  /** Adds a soft constraint, which optimisation breaks only at a cost and the other calls ignore. */
  prefer(formula: Formula, options: PreferOptions = {}, ...surplus: Surplus): void {
    const { weight, priority, label } = checkedPreference(formula, options, surplus);
    this.#checkIdle("prefer");
    this.#statement.prefer(formula, weight, priority, label);
  }

  /** Makes variables the problem's, though no constraint has them. */
  declare(...variables: Declared[]): void {
    const checked = checkedDeclarations(variables);
    this.#checkIdle("declare");
    this.#statement.declare(checked);
  }

  /** Opens a scope. The constraints, preferences and names that are added in it last until the matching `pop`. */
  push(): void;
  push(...surplus: unknown[]): void {
    checkNoSurplus("push", surplus, "it only opens a scope");
    this.#checkIdle("push");
    const { log } = this.#statement.push();
    this.#main.push(log);
    this.#explainer?.push(log);
    this.#retireLister();
  }

  pop(): void;
  pop(...surplus: unknown[]): void {
    checkNoSurplus("pop", surplus, "it closes one scope");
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

  solve(options: ProblemSolveOptions = {}, ...surplus: Surplus): ProblemResult {
    const query = this.#query("solve", options, surplus);
    return query.named(query.guided(this.#main).solve(query.request));
  }

  /** Like `solve`, but gives the event loop a turn about every 10 ms. So do the others named `Async`. */
  async solveAsync(options: ProblemSolveOptions = {}, ...surplus: Surplus): Promise<ProblemResult> {
    const query = this.#query("solveAsync", options, surplus);
    const driver = query.guided(this.#main);
    return query.named(
      await this.#lifecycle.runAsync(query.request, () => driver.solveAsync(query.request)),
    );
  }

  /**
   * One solution for each assignment to `over` that has any, each found when it is asked for.
   * Limits apply to the search for each, and throw a `LimitError` when they stop it.
   */
  solutions(options: OverOptions = {}, ...surplus: Surplus): Generator<Solution, void> {
    checkQueryOptions("solutions", options, surplus);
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
  explain(options: QueryOptions = {}, ...surplus: Surplus): string[] | undefined {
    const query = this.#query("explain", options, surplus);
    return this.#run(query, query.explain(this.#openSolver()));
  }

  async explainAsync(
    options: QueryOptions = {},
    ...surplus: Surplus
  ): Promise<string[] | undefined> {
    const query = this.#query("explainAsync", options, surplus);
    return this.#runAsync(query, query.explain(this.#openSolver()));
  }

  /** Like `explain`, but it names the assumptions that take part too, and says which to give up. */
  diagnose(options: QueryOptions = {}, ...surplus: Surplus): Diagnosis | undefined {
    const query = this.#query("diagnose", options, surplus);
    return this.#run(query, query.diagnose(this.#openSolver(), this.#main));
  }

  async diagnoseAsync(
    options: QueryOptions = {},
    ...surplus: Surplus
  ): Promise<Diagnosis | undefined> {
    const query = this.#query("diagnoseAsync", options, surplus);
    return this.#runAsync(query, query.diagnose(this.#openSolver(), this.#main));
  }

  /** Finds the variables that have no choice left. */
  backbone(options: OverOptions = {}, ...surplus: Surplus): BackboneResult {
    const query = this.#query("backbone", options, surplus);
    return this.#run(query, query.backbone(this.#main));
  }

  async backboneAsync(options: OverOptions = {}, ...surplus: Surplus): Promise<BackboneResult> {
    const query = this.#query("backboneAsync", options, surplus);
    return this.#runAsync(query, query.backbone(this.#main));
  }

  minimize(sum: Sum, options: MinimizeOptions = {}, ...surplus: Surplus): Optimum {
    const query = this.#query("minimize", options, surplus, { minimize: sum });
    return this.#run(query, this.#optimize(query));
  }

  async minimizeAsync(
    sum: Sum,
    options: MinimizeOptions = {},
    ...surplus: Surplus
  ): Promise<Optimum> {
    const query = this.#query("minimizeAsync", options, surplus, { minimize: sum });
    return this.#runAsync(query, this.#optimize(query));
  }

  maximize(sum: Sum, options: MinimizeOptions = {}, ...surplus: Surplus): Optimum {
    const query = this.#query("maximize", options, surplus, { maximize: sum });
    return this.#run(query, this.#optimize(query));
  }

  async maximizeAsync(
    sum: Sum,
    options: MinimizeOptions = {},
    ...surplus: Surplus
  ): Promise<Optimum> {
    const query = this.#query("maximizeAsync", options, surplus, { maximize: sum });
    return this.#runAsync(query, this.#optimize(query));
  }

  /** The best solution by the objectives, in their order, and then by the preferences. */
  optimize(options: OptimizeOptions = {}, ...surplus: Surplus): Optimum {
    const query = this.#query("optimize", options, surplus);
    return this.#run(query, this.#optimize(query));
  }

  async optimizeAsync(options: OptimizeOptions = {}, ...surplus: Surplus): Promise<Optimum> {
    const query = this.#query("optimizeAsync", options, surplus);
    return this.#runAsync(query, this.#optimize(query));
  }

  /** Frees the solvers, rather than wait for a garbage collection. It aborts a running call. Twice does no harm. */
  dispose(): void {
    this.#lifecycle.dispose();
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

  #query(
    call: QueryName | `${QueryName}Async`,
    given: AnyOptions,
    surplus: Surplus,
    objective?: Objective,
  ): Query {
    checkQueryOptions(call, given, surplus);
    const options = objective ? { ...given, objectives: [objective] } : given;
    this.#checkIdle(call);
    if (this.#scratch?.isWasteful) this.#dropScratch();
    this.#scratch ??= new Scratch(this.#statement);
    return new Query(this.#statement, this.#scratch, options);
  }

  #dropScratch(): void {
    this.#scratch = undefined;
    this.#main.unloadExtra();
    this.#explainer?.unloadExtra();
  }

  #run<Value>({ request, oracle }: Query, questions: Questions<Value>): Value {
    return this.#lifecycle.run(request, () => oracle.run(questions));
  }

  #runAsync<Value>({ request, oracle }: Query, questions: Questions<Value>): Promise<Value> {
    return this.#lifecycle.runAsync(request, () => oracle.runAsync(questions));
  }

  #checkIdle(call: string): void {
    this.#lifecycle.checkIdle(call);
  }
}
