// The incremental solver as the rest of the host uses it. It trusts its arguments, and trusts its
// caller to change nothing during a search; `Solver` checks both for users.
// Scopes and enumerations each own a selector, a variable numbered past the user's: their clauses
// hold only while it is assumed, and go for good when it is made false.

import type { Cnf } from "../cnf/cnf.js";
import { LimitError, StateError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { isLiteral, type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { VariableSet } from "../cnf/variable-set.js";
import { createEngine } from "../engine/create-engine.js";
import { runTask, runTaskAsync, type Task } from "../tasks/task.js";
import type { Request, Settings } from "./options.js";
import type { Result, Stats } from "./result.js";
import { Runner } from "./runner.js";

/** A scope's selector, and what to restore when it closes. */
interface Scope {
  selector: Literal;
  usedVariables: number;
  declaredVariables: number;
}

export class Driver {
  /** Gone once disposed, so that a driver that is still referenced holds no memory. */
  #liveRunner: Runner | undefined;
  readonly #sealed: boolean;
  readonly #scopes: Scope[] = [];
  #lastSelector = MAX_VARIABLE;
  // The formula's variables: those in its clauses, and 1 to the largest count that a Cnf declared.
  readonly #used = new VariableSet();
  #declared = 0;

  constructor(settings: Settings) {
    const { engine, fallback } = createEngine(settings.engine, settings, settings.module);
    this.#liveRunner = new Runner(engine, fallback, settings.sink, settings.sliceTicks);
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
    return this.#scopes.length;
  }

  addClause(literals: readonly Literal[]): void {
    const clause = new Int32Array(literals.length + 1);
    for (let i = 0; i < literals.length; i++) clause[i] = literals[i];
    this.#add(clause);
  }

  addClauses(cnf: Cnf): void {
    this.#add(cnf.literals);
    this.#declared = Math.max(this.#declared, cnf.declaredVariables);
  }

  /** One call, as a task that is to be run at once. */
  search(request: Partial<Request>): Task<Result> {
    const runner = this.#runner;
    const assumptions = this.#inScopes(request.assumptions ?? []);
    if (this.#sealed) {
      runner.engine.declare(Int32Array.from(assumptions, Math.abs));
      runner.engine.seal();
    }
    return runner.begin(assumptions, request);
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
    const { engine } = this.#runner;
    const selector = ++this.#lastSelector;
    const assumptions = [selector, ...request.assumptions];
    const blocking = new Int32Array(over.length + 2).fill(-selector, 0, 1);
    engine.declare(over);
    try {
      for (;;) {
        const result = this.solve({ ...request, assumptions });
        if (result.status === "unsat") return;
        if (result.status === "unknown") {
          throw new LimitError(
            `models: stopped before the last model (${result.reason})`,
            result.reason,
          );
        }
        for (let i = 0; i < over.length; i++) {
          blocking[i + 1] = result.model.value(over[i]) ? -over[i] : over[i];
        }
        engine.addClauses(blocking);
        yield result.model;
      }
    } finally {
      // This only frees memory: a selector that is no longer assumed constrains nothing.
      if (this.#liveRunner?.isSearching === false) engine.addClauses(Int32Array.of(-selector, 0));
    }
  }

  /** The formula's variables, each once. */
  variables(): Int32Array {
    const declared = Int32Array.from({ length: this.#declared }, (_, i) => i + 1);
    const variables = new VariableSet();
    variables.addAll(declared);
    variables.addAll(this.#used.members());
    return variables.members();
  }

  /** Has the search try these literals as true first. */
  prefer(literals: Int32Array): void {
    this.#runner.engine.prefer(literals);
  }

  /** What propagating the assumptions newly makes true (with none, what is fixed). */
  propagate(assumptions: readonly Literal[]): Int32Array | "conflict" {
    return this.#runner.engine.propagate(assumptions);
  }

  /** At most 2^depth cubes that extend `cube` and cover it, from the loosest on. */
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
    this.#scopes.push({
      selector: ++this.#lastSelector,
      usedVariables: this.#used.size,
      declaredVariables: this.#declared,
    });
  }

  /** A scope must be open. */
  pop(): void {
    const scope = this.#scopes.pop() as Scope;
    this.#runner.engine.addClauses(Int32Array.of(-scope.selector, 0));
    this.#used.truncate(scope.usedVariables);
    this.#declared = scope.declaredVariables;
  }

  /** Twice does no harm. */
  dispose(): void {
    this.#liveRunner?.engine.dispose();
    this.#liveRunner = undefined;
  }

  /** A disposed engine's instance may already serve another solver, so this much is never trusted. */
  get #runner(): Runner {
    if (!this.#liveRunner) throw new StateError("the solver has been disposed");
    return this.#liveRunner;
  }

  #add(literals: Int32Array): void {
    const { engine } = this.#runner;
    const fresh = this.#used.addAll(literals);
    if (fresh.length > 0) engine.declare(fresh);
    const scope = this.#scopes.at(-1);
    engine.addClauses(scope ? guardedBy(scope.selector, literals) : literals);
  }

  #inScopes(assumptions: Literal[]): Literal[] {
    if (this.#scopes.length === 0) return assumptions;
    return this.#scopes.map((scope) => scope.selector).concat(assumptions);
  }
}

/** The clauses, each with the selector's negation added. */
function guardedBy(selector: Literal, literals: Int32Array): Int32Array {
  const guarded = new IntBuffer();
  for (const literal of literals) {
    if (literal === 0) guarded.push(-selector);
    guarded.push(literal);
  }
  return guarded.view();
}
