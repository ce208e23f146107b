// The incremental solver as the rest of the host uses it. It trusts its arguments, and trusts its
// caller to change nothing during a search; `Solver` checks both for users.

import type { Cnf } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { isLiteral, type Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { createEngine } from "../engine/create-engine.js";
import { runTask, runTaskAsync, type Task } from "../tasks/task.js";
import { Enumeration } from "./enumeration.js";
import type { Request, Settings } from "./options.js";
import type { Result, Stats } from "./result.js";
import { Runner } from "./runner.js";
import { guardedBy, Scopes } from "./scopes.js";

export class Driver {
  /** Gone once disposed, so that a driver that is still referenced holds no memory. */
  #live: { runner: Runner; scopes: Scopes } | undefined;
  readonly #sealed: boolean;

  constructor(settings: Settings) {
    const { engine, fallback } = createEngine(settings.engine, settings, settings.module);
    const runner = new Runner(engine, fallback, settings.sink, settings.sliceTicks);
    this.#live = { runner, scopes: new Scopes(engine) };
    this.#sealed = settings.sealed;
  }

  get stats(): Stats {
    return this.#runner.stats();
  }

  /** Everything that the engine counts. */
  get counters(): Record<string, number> {
    return this.#runner.engine.counters();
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

  /** Whether `addAtMost` may be called. Otherwise the constraint has to be encoded as clauses. */
  get hasNativeConstraints(): boolean {
    return this.#runner.engine.addAtMost !== undefined && !this.writesProof;
  }

  /** At most `bound` of the literals, which may repeat, are true. Outside scopes it may have a `condition`. */
  addAtMost(literals: Int32Array, bound: number, condition: Literal = 0): void {
    const { runner, scopes } = this.#parts;
    if (!this.hasNativeConstraints) throw new StateError("this solver takes only clauses");
    if (condition && scopes.guard)
      throw new StateError("a constraint in a scope takes no condition");
    scopes.use(literals);
    scopes.use(Int32Array.of(condition));
    runner.engine.addAtMost?.(literals, bound, condition || scopes.guard);
  }

  /** One call, as a task that is to be run at once. */
  search(request: Partial<Request>): Task<Result> {
    const { runner, scopes } = this.#parts;
    const assumptions = scopes.around(request.assumptions ?? []);
    if (this.#sealed) {
      runner.engine.declare(Int32Array.from(assumptions, Math.abs));
      runner.engine.seal();
    }
    return runner.begin(assumptions, request, scopes.forgotten);
  }

  solve(request: Partial<Request>): Result {
    return runTask(this.search(request));
  }

  solveAsync(request: Partial<Request>): Promise<Result> {
    const { onProgress } = request;
    return runTaskAsync(this.search(request), onProgress && (() => onProgress(this.stats)));
  }

  /** One model for each assignment to `over`, whose variables are distinct. Not with a proof. */
  *models(over: Int32Array, request: Request): Generator<Model, void> {
    const enumeration = new Enumeration(this.#runner, this.#scopes, over, request);
    try {
      for (let model = enumeration.next(); model; model = enumeration.next()) {
        yield model;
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

  /** Has the search try these literals as true first. */
  prefer(literals: Int32Array): void {
    this.#runner.engine.prefer(literals);
  }

  /** What propagating the assumptions newly makes true (with none, what is fixed). */
  propagate(assumptions: readonly Literal[]): Int32Array | "conflict" {
    return this.#runner.engine.propagate(assumptions);
  }

  /** At most 2^depth cubes that extend `cube` and cover it, the least constrained first. */
  split(cube: Literal[], depth: number): Literal[][] {
    const literal = depth > 0 ? this.#runner.engine.lookAhead(cube) : 0;
    if (!isLiteral(literal)) return [cube];
    return [literal, -literal].flatMap((each) => this.split([...cube, each], depth - 1));
  }

  /** With the tuning `shareGlue`: the new clauses worth sharing, each followed by 0. */
  takeShared(): Int32Array {
    return this.#runner.engine.takeShared();
  }

  /** Takes clauses from a solver of the same formula, even during a search. */
  addShared(literals: Int32Array): void {
    this.#runner.engine.addShared(literals);
  }

  /** Not with a proof. */
  push(): void {
    this.#scopes.push();
  }

  /** A scope must be open. */
  pop(): void {
    this.#scopes.pop();
  }

  /** Twice does no harm. */
  dispose(): void {
    this.#live?.runner.engine.dispose();
    this.#live = undefined;
  }

  /** A disposed engine's instance may already serve another solver, so this much is never trusted. */
  get #parts(): { runner: Runner; scopes: Scopes } {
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
    const { runner, scopes } = this.#parts;
    const { guard } = scopes;
    scopes.use(literals, declaredVariables);
    runner.engine.addClauses(guard ? guardedBy(guard, literals) : literals);
  }
}
