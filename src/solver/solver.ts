// The incremental solver.
// Every call checks all its arguments before it changes anything. Scopes and enumerations each own a
// selector, a variable numbered past the user's: their clauses hold only while it is assumed, and
// go for good when it is made false.

/// <reference lib="esnext.disposable" preserve="true" />

import { type Clauses, Cnf } from "../cnf/cnf.js";
import { ArgumentError, LimitError, StateError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { checkedLiterals, isLiteral, type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { checkOptionNames, checkOneList } from "../cnf/slips.js";
import { VariableSet } from "../cnf/variable-set.js";
import { createEngine } from "../engine/create-engine.js";
import {
  checkedRequest,
  checkedSettings,
  type ModelsOptions,
  type Request,
  type SolveAsyncOptions,
  type SolveOptions,
  type SolverOptions,
} from "./options.js";
import type { Result, Stats } from "./result.js";
import { Runner } from "./runner.js";

/** A scope's selector, and what to restore when it closes. */
interface Scope {
  selector: Literal;
  usedVariables: number;
  declaredVariables: number;
}

/** Older runtimes lack the symbol; compilers that lower `using` look for the registered one. */
export const DISPOSE: typeof Symbol.dispose = (Symbol.dispose ??
  Symbol.for("Symbol.dispose")) as never;

export class Solver implements Disposable {
  /** Gone once disposed, so that a solver that is still referenced holds no memory. */
  #runner: Runner | undefined;
  #busy = false;
  readonly #sealed: boolean;
  readonly #scopes: Scope[] = [];
  #lastSelector = MAX_VARIABLE;
  // The formula's variables: those in its clauses, and 1 to the largest count that a Cnf declared.
  readonly #used = new VariableSet();
  #declared = 0;

  constructor(options: SolverOptions = {}) {
    const settings = checkedSettings(options);
    const { engine, fallback } = createEngine(options.engine ?? "wasm", settings, options.module);
    this.#runner = new Runner(engine, fallback, options.proof, options.sliceTicks);
    this.#sealed = options.sealed === true;
  }

  /** The totals so far. Unlike the methods, this may be read during `solveAsync`. */
  get stats(): Stats {
    return this.#alive("stats").stats();
  }

  /** @internal Everything that the engine counts. */
  get counters(): Record<string, number> {
    return this.#alive("counters").engine.counters();
  }

  addClause(literals: Iterable<Literal>): void;
  addClause(literals: Iterable<Literal>, ...rest: unknown[]): void {
    checkOneList("addClause", "use addClauses for several clauses", rest);
    const clause = checkedLiterals(literals, "clause");
    clause.push(0);
    this.#add("addClause", new Int32Array(clause));
  }

  addClauses(clauses: Clauses): void;
  addClauses(clauses: Clauses, ...rest: unknown[]): void {
    checkOneList("addClauses", "join them, or call it for each", rest);
    // A Cnf's array can be written to, so it is checked again.
    const cnf =
      clauses instanceof Cnf
        ? new Cnf(clauses.literals, clauses.declaredVariables)
        : Cnf.from(clauses);
    this.#add("addClauses", cnf.literals);
    this.#declared = Math.max(this.#declared, cnf.declaredVariables);
  }

  solve(options: SolveOptions = {}): Result {
    return this.#run("solve", checkedRequest(options));
  }

  /** Like `solve`, but gives the event loop a turn about every 10 ms. */
  async solveAsync(options: SolveAsyncOptions = {}): Promise<Result> {
    const request = this.#inScopes(checkedRequest(options));
    const runner = this.#claim("solveAsync", request);
    try {
      return await runner.runAsync(request);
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
    const over = options.over === undefined ? this.#variables() : checkedVariables(options.over);
    this.#refuseProof(
      "models",
      "the clauses that rule out earlier models do not follow from the formula",
    );
    return this.#enumerate(over, request);
  }

  /** @internal Has the search try these literals as true first. */
  prefer(literals: Int32Array): void {
    this.#idle("prefer").engine.prefer(literals);
  }

  /** @internal What propagating the assumptions newly makes true (with none, what is fixed). */
  propagate(assumptions: readonly Literal[]): Int32Array | "conflict" {
    return this.#idle("propagate").engine.propagate(assumptions);
  }

  /** @internal At most 2^depth cubes that extend `cube` and cover it, from the loosest on. */
  split(cube: Literal[], depth: number): Literal[][] {
    const { engine } = this.#idle("split");
    const literal = depth > 0 ? engine.lookAhead(checkedLiterals(cube, "cube")) : 0;
    if (!isLiteral(literal)) return [cube];
    return [literal, -literal].flatMap((each) => this.split([...cube, each], depth - 1));
  }

  /** @internal With the tuning `shareGlue`: the new clauses worth sharing, each followed by 0. */
  takeShared(): Int32Array {
    return this.#alive("takeShared").engine.takeShared();
  }

  /** @internal Takes clauses from a solver of the same formula, even during `solveAsync`. */
  addShared(literals: Int32Array): void {
    this.#alive("addShared").engine.addShared(literals);
  }

  /** Opens a scope. The clauses added in it last until the matching `pop`. */
  push(): void {
    this.#refuseProof("push", "DRAT cannot take back what was derived from a clause");
    this.#scopes.push({
      selector: ++this.#lastSelector,
      usedVariables: this.#used.size,
      declaredVariables: this.#declared,
    });
  }

  pop(): void {
    const { engine } = this.#idle("pop");
    const scope = this.#scopes.pop();
    if (!scope) throw new StateError("pop: there is no push to undo");
    engine.addClauses(Int32Array.of(-scope.selector, 0));
    this.#used.truncate(scope.usedVariables);
    this.#declared = scope.declaredVariables;
  }

  /** Frees the engine at once, rather than at some later garbage collection. Twice does no harm. */
  dispose(): void {
    if (!this.#runner) return;
    this.#idle("dispose").engine.dispose();
    this.#runner = undefined;
  }

  declare [Symbol.dispose]: () => void;
  static {
    Solver.prototype[DISPOSE] = Solver.prototype.dispose;
  }

  #add(call: string, literals: Int32Array): void {
    const { engine } = this.#idle(call);
    const fresh = this.#used.addAll(literals);
    if (fresh.length > 0) engine.declare(fresh);
    const scope = this.#scopes.at(-1);
    engine.addClauses(scope ? guardedBy(scope.selector, literals) : literals);
  }

  #run(call: string, given: Request): Result {
    const request = this.#inScopes(given);
    const runner = this.#claim(call, request);
    try {
      return runner.run(request);
    } finally {
      this.#busy = false;
    }
  }

  #inScopes(request: Request): Request {
    if (this.#scopes.length === 0) return request;
    const selectors = this.#scopes.map((scope) => scope.selector);
    return { ...request, assumptions: selectors.concat(request.assumptions) };
  }

  #claim(call: string, { assumptions }: Request): Runner {
    const runner = this.#idle(call);
    if (this.#sealed) {
      runner.engine.declare(Int32Array.from(assumptions, Math.abs));
      runner.engine.seal();
    }
    this.#busy = true;
    return runner;
  }

  *#enumerate(over: Int32Array, request: Request): Generator<Model, void> {
    const { engine } = this.#idle("models");
    const selector = ++this.#lastSelector;
    const assumptions = [selector, ...request.assumptions];
    const blocking = new Int32Array(over.length + 2).fill(-selector, 0, 1);
    engine.declare(over);
    try {
      for (;;) {
        const result = this.#run("models", { ...request, assumptions });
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
      if (this.#runner && !this.#busy) engine.addClauses(Int32Array.of(-selector, 0));
    }
  }

  #variables(): Int32Array {
    const declared = Int32Array.from({ length: this.#declared }, (_, i) => i + 1);
    const variables = new VariableSet();
    variables.addAll(declared);
    variables.addAll(this.#used.members());
    return variables.members();
  }

  #refuseProof(call: string, reason: string): void {
    if (this.#idle(call).sink)
      throw new StateError(`${call} cannot be used with a proof: ${reason}`);
  }

  #alive(call: string): Runner {
    if (!this.#runner) throw new StateError(`${call}: the solver has been disposed`);
    return this.#runner;
  }

  #idle(call: string): Runner {
    if (this.#busy)
      throw new StateError(`${call}: the solver is still solving; wait for it or abort it`);
    return this.#alive(call);
  }
}

/** Solves one formula, with a solver of its own. */
export function solve(clauses: Clauses, options: SolverOptions & SolveOptions = {}): Result {
  const request = checkedRequest(options);
  const solver = new Solver({ ...options, sealed: true });
  try {
    solver.addClauses(clauses);
    return solver.solve(request);
  } finally {
    solver.dispose();
  }
}

function checkedVariables(list: Iterable<number>): Int32Array {
  const variables = checkedLiterals(list, "over");
  const negative = variables.find((variable) => variable < 0);
  if (negative)
    throw new ArgumentError(`over lists variables, not negative literals such as ${negative}`);
  return new VariableSet().addAll(new Int32Array(variables));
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
