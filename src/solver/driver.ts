// The incremental solver as the rest of the host uses it. It trusts its arguments, and trusts its
// caller to change nothing during a search; `Solver` checks both for users.

import type { Cnf } from "../cnf/cnf.js";
import { LimitError, StateError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { type Constraint, literalsIn } from "../constraints/constraint.js";
import { createEngine } from "../engine/create-engine.js";
import type { EngineSnapshot } from "../engine/engine.js";
import { runTask, runTaskAsync, type Task } from "../tasks/task.js";
import { Constraints } from "./constraints.js";
import { Enumeration } from "./enumeration.js";
import type { Request, Settings } from "./options.js";
import type { Result, Stats } from "./result.js";
import { Runner } from "./runner.js";
import { guardedBy, Scopes, type ScopesSnapshot } from "./scopes.js";
import { OneShotSearch, SYMMETRY_DELAY } from "./symmetry/one-shot.js";
import { type Ask, grantWishes, ORDERED_CONFLICTS } from "./wishes.js";

interface Parts {
  runner: Runner;
  scopes: Scopes;
  constraints: Constraints;
}

/** All of a driver that has no proof, as plain data. */
export interface DriverSnapshot {
  engine: EngineSnapshot;
  scopes: ScopesSnapshot;
  constraints: Constraint[];
  constraintCounts: number[];
  time: number;
}

export class Driver {
  /** Gone once disposed, so that a driver that is still referenced holds no memory. */
  #live: Parts | undefined;
  readonly #settings: Settings;
  /** For each open scope: how many constraints came before it. */
  #constraintCounts: number[] = [];

  constructor(settings: Settings) {
    const { engine, fallback } = createEngine(settings.engine, settings, settings.module);
    const scopes = new Scopes(engine);
    const constraints = new Constraints(engine, scopes, settings.sink);
    const runner = new Runner(engine, constraints, fallback, settings.sink, settings.sliceTicks);
    this.#live = { runner, scopes, constraints };
    this.#settings = settings;
  }

  /** `settings` are those of the driver that the snapshot is of. */
  static from(snapshot: DriverSnapshot, settings: Settings): Driver {
    const driver = new Driver({ ...settings, engine: snapshot.engine.name });
    const { runner, scopes, constraints } = driver.#parts;
    if (runner.engine.name !== snapshot.engine.name || !runner.engine.restore(snapshot.engine)) {
      driver.dispose();
      throw new LimitError("there is no memory for a copy of the solver", "memory");
    }
    scopes.restore(snapshot.scopes);
    for (const constraint of snapshot.constraints) constraints.all.push(constraint);
    driver.#constraintCounts = [...snapshot.constraintCounts];
    runner.time = snapshot.time;
    return driver;
  }

  /** It shares memory with the driver, so it is good only until that is next used. */
  snapshot(): DriverSnapshot {
    const { runner, scopes, constraints } = this.#parts;
    return {
      engine: runner.engine.snapshot(),
      scopes: scopes.snapshot(),
      constraints: constraints.all,
      constraintCounts: this.#constraintCounts,
      time: runner.time,
    };
  }

  clone(): Driver {
    return Driver.from(this.snapshot(), this.#settings);
  }

  get stats(): Stats {
    return this.#runner.stats();
  }

  /** Everything that the engine counts. */
  get counters(): Record<string, number> {
    return this.#runner.engine.counters();
  }

  /** As in `Engine`. */
  get work(): number {
    return this.#runner.engine.work();
  }

  get writesProof(): boolean {
    return this.#runner.sink !== undefined;
  }

  get openScopes(): number {
    return this.#scopes.open.length;
  }

  addClause(literals: readonly Literal[]): void {
    const clause = new Int32Array(literals.length + 1);
    for (let i = 0; i < literals.length; i++) clause[i] = literals[i];
    this.#add(clause);
  }

  addClauses(cnf: Cnf): void {
    this.#add(cnf.literals, cnf.declaredVariables);
  }

  /** About this many literals are to come. */
  expect(literals: number): void {
    this.#parts.runner.engine.expect?.(literals);
  }

  /** Makes the variables of these literals part of the formula. Not with a proof. */
  declare(literals: Int32Array): void {
    this.#scopes.use(literals);
  }

  /** Whether the engine would take it as it is, and not as clauses. */
  isNative(constraint: Constraint): boolean {
    return this.#parts.constraints.isNative(constraint);
  }

  addConstraints(constraints: readonly Constraint[]): void {
    for (const constraint of constraints) this.#parts.constraints.add(constraint);
  }

  /**
   * Takes the whole formula of a new driver, which will make one call and no other, and shares
   * nothing. That call may then break the formula's symmetry, unless a proof would have to follow it.
   */
  addOnlyFormula(cnf: Cnf, constraints: readonly Constraint[] = []): void {
    const { runner, scopes } = this.#parts;
    this.addClauses(cnf);
    this.addConstraints(constraints);
    if (this.writesProof) return;
    runner.search = new OneShotSearch(runner.engine, {
      cnf,
      pinned: () => constraints.flatMap((each) => [...literalsIn(each), each.condition]),
      newVariable: () => scopes.newHidden(),
      delay: this.#settings.symmetryDelay ?? SYMMETRY_DELAY,
    });
  }

  /** One call, as a task that is to be run at once. */
  search(request: Partial<Request>): Task<Result> {
    const { runner, scopes, constraints } = this.#parts;
    const { assumptions = [], wishes = [] } = request;
    constraints.admit(assumptions);
    constraints.admit(wishes);
    if (this.#settings.sealed) {
      runner.engine.declare(Int32Array.from(assumptions.concat(wishes), Math.abs));
      runner.engine.seal();
    }
    const hint = request.hint?.filter((literal) => scopes.uses(literal));
    if (!hint?.length && wishes.length === 0) {
      return runner.begin(scopes.around(assumptions), request, scopes.forgotten);
    }
    // Where deciding the hint first proves too hard, the phases still lead towards it.
    if (hint?.length) runner.engine.prefer(new Int32Array(hint));
    const ask: Ask = (firm, wished, limits) =>
      runner.begin(scopes.around(firm), limits, scopes.forgotten, wished);
    const budget = this.#settings.orderedConflicts ?? ORDERED_CONFLICTS;
    return grantWishes(ask, { ...request, hint }, runner.stats().conflicts, budget);
  }

  solve(request: Partial<Request>): Result {
    return runTask(this.search(request));
  }

  solveAsync(request: Partial<Request>): Promise<Result> {
    const { onProgress } = request;
    return runTaskAsync(this.search(request), onProgress && (() => onProgress(this.stats)));
  }

  /**
   * One model for each assignment to `over`, whose variables are distinct. Not with a proof.
   * Other calls may come between two models, so `checkState` is called before the search for each.
   */
  models(over: Int32Array, request: Request, checkState?: () => void): Generator<Model, void> {
    const unpaused = { ...request, pauseAfter: undefined };
    return this.modelsAndPauses(over, unpaused, checkState) as Generator<Model, void>;
  }

  *modelsAndPauses(
    over: Int32Array,
    request: Request,
    checkState?: () => void,
  ): Generator<Model | "paused", void> {
    checkState?.();
    const enumeration = new Enumeration(this.#runner, this.#scopes, over, request);
    try {
      for (let model = enumeration.next(); model; model = enumeration.next()) {
        yield model;
        checkState?.();
        if (!this.#live) throw new StateError("the solver has been disposed");
      }
    } finally {
      if (this.#live?.runner.isSearching === false) enumeration.close();
    }
  }

  /** The formula's variables, each once. */
  variables(): Int32Array {
    return this.#scopes.variables();
  }

  /** Sets those of these options that its settings leave open, until the function that it gives is called. */
  retune(tuning: Record<string, number>): () => void {
    const names = Object.keys(tuning).filter((name) => !(name in this.#settings.tuning));
    for (const name of names) this.#runner.engine.setOption?.(name, tuning[name]);
    return () => {
      for (const name of names) this.#live?.runner.engine.setOption?.(name);
    };
  }

  /** Has the search try these literals as true first. */
  prefer(literals: Int32Array): void {
    this.#runner.engine.prefer(literals);
  }

  /** What propagating the assumptions newly makes true (with none, what is fixed). */
  propagate(assumptions: readonly Literal[]): Int32Array | "conflict" {
    return this.#runner.engine.propagate(assumptions);
  }

  /** All that is true once the open scopes and the assumptions are propagated; nothing at a conflict. */
  consequences(assumptions: Literal[]): Literal[] | undefined {
    const supposed = this.#scopes.around(assumptions);
    const fresh = supposed.length > 0 ? this.propagate(supposed) : [];
    const fixed = this.propagate([]);
    return fresh === "conflict" || fixed === "conflict" ? undefined : [...fixed, ...fresh];
  }

  /** The consequences as users see them: over their variables, none of which simplification has taken. */
  implied(assumptions: Literal[]): Literal[] | "conflict" {
    const { runner, constraints } = this.#parts;
    constraints.admit(assumptions);
    runner.engine.restoreVariables();
    const isUsers = (literal: Literal): boolean =>
      Math.abs(literal) <= constraints.lastUserVariable;
    const literals = this.consequences(assumptions)?.filter(isUsers);
    return literals?.sort((a, b) => Math.abs(a) - Math.abs(b)) ?? "conflict";
  }

  /** At most 2^depth cubes that extend `cube` and cover it, the least constrained first. */
  split(cube: Literal[], depth: number): Literal[][] {
    const literal = depth > 0 ? this.#runner.engine.lookAhead(cube) : 0;
    if (!literal || Math.abs(literal) > this.#parts.constraints.lastUserVariable) return [cube];
    return [literal, -literal].flatMap((each) => this.split([...cube, each], depth - 1));
  }

  /** With the tuning `shareGlue`: the new clauses worth sharing, each followed by 0. */
  takeShared(): Int32Array {
    return withoutHidden(
      this.#runner.engine.takeShared(),
      this.#parts.constraints.lastUserVariable,
    );
  }

  /** Takes clauses from a solver of the same formula, even during a search. */
  addShared(literals: Int32Array): void {
    this.#runner.engine.addShared(literals);
  }

  /** Not with a proof. */
  push(): void {
    this.#scopes.push();
    this.#constraintCounts.push(this.#parts.constraints.all.length);
  }

  /** A scope must be open. */
  pop(): void {
    this.#scopes.pop();
    this.#parts.constraints.all.length = this.#constraintCounts.pop() as number;
  }

  /** Twice does no harm. */
  dispose(): void {
    this.#live?.runner.engine.dispose();
    this.#live = undefined;
  }

  /** A disposed engine's instance may already serve another solver, so this much is never trusted. */
  get #parts(): Parts {
    if (!this.#live) throw new StateError("the solver has been disposed");
    return this.#live;
  }

  get #runner(): Runner {
    return this.#parts.runner;
  }

  get #scopes(): Scopes {
    return this.#parts.scopes;
  }

  #add(literals: Int32Array, declaredVariables = 0): void {
    const { runner, scopes, constraints } = this.#parts;
    const { guard } = scopes;
    constraints.admit(literals);
    scopes.use(literals, declaredVariables);
    runner.engine.addClauses(guard ? guardedBy(guard, literals) : literals);
  }
}

/** The clauses over the user's variables. Another solver may have numbered its own differently. */
function withoutHidden(literals: Int32Array, lastVariable: number): Int32Array {
  const isUsers = (literal: Literal): boolean => Math.abs(literal) <= lastVariable;
  if (literals.every(isUsers)) return literals;
  const kept = new IntBuffer();
  for (let start = 0, end = 0; start < literals.length; start = end + 1) {
    end = literals.indexOf(0, start);
    if (!literals.subarray(start, end).every(isUsers)) continue;
    for (const literal of literals.subarray(start, end + 1)) kept.push(literal);
  }
  return kept.view();
}
