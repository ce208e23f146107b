import type { Cnf } from "./cnf.js";
import { isLiteral, type Literal, literalError } from "./literal.js";
import { VariableSet } from "./variable-set.js";

/** A satisfying assignment. It is a copy, so later calls on the solver do not change it. */
export interface Model {
  /** Whether the literal is true. A variable that the solver has never seen is false. */
  value(literal: Literal): boolean;
  /** The true literal of each variable that the solver has seen, in order of variable. */
  literals(): Literal[];
}

/** A model over its true literals, one for each variable, in any order. */
export class LiteralModel implements Model {
  readonly #literals: Int32Array | Literal[];
  readonly #firstVariable: number;
  /** It may grow, but its first members stay. */
  readonly #others: VariableSet | undefined;
  readonly #otherCount: number;
  #isTrue: ((variable: number) => boolean) | undefined;

  /** Takes ownership of `literals`. The variables now in `others` are listed too, as false if it lacks them. */
  constructor(literals: Int32Array | Literal[], others?: VariableSet) {
    this.#literals = literals;
    this.#firstVariable = Math.abs(literals[0] ?? 1);
    this.#others = others;
    this.#otherCount = others?.size ?? 0;
  }

  value(literal: Literal): boolean {
    if (!isLiteral(literal)) throw literalError(literal, "value");
    const variable = Math.abs(literal);
    // Variables nearly always come in order and with no gap.
    const place = variable - this.#firstVariable;
    const direct = place >= 0 && place < this.#literals.length ? this.#literals[place] : 0;
    if (Math.abs(direct) === variable) return direct === literal;
    this.#isTrue ??= lookupFor(this.#literals);
    return this.#isTrue(variable) === literal > 0;
  }

  literals(): Literal[] {
    const literals = Array.from(this.#literals);
    if (this.#others) {
      const listed = new VariableSet();
      listed.addAll(new Int32Array(literals));
      const missing = listed.addAll(this.#others.members().subarray(0, this.#otherCount));
      for (const variable of missing) literals.push(-variable);
    }
    return literals.sort((a, b) => Math.abs(a) - Math.abs(b));
  }

  toJSON(): Literal[] {
    return this.literals();
  }
}

/** A table by variable is worth having while it is at most this many times longer than the model. */
const MAX_SPARSITY = 16;

function lookupFor(literals: Int32Array | Literal[]): (variable: number) => boolean {
  let last = 0;
  for (let i = 0; i < literals.length; i++) last = Math.max(last, literals[i]);
  if (last > MAX_SPARSITY * literals.length) {
    const set = new VariableSet();
    set.addAll(Int32Array.from(literals, (literal) => Math.max(literal, 0)));
    return (variable) => set.has(variable);
  }
  const table = new Uint8Array(last + 1);
  for (let i = 0; i < literals.length; i++) table[Math.max(literals[i], 0)] = 1;
  return (variable) => variable <= last && table[variable] === 1;
}

/** The number, from 1, of the first clause with no true literal; 0 if there is none. */
export function firstFalsifiedClause(cnf: Cnf, model: Pick<Model, "value">): number {
  const literals = cnf.literals;
  let clause = 1;
  let satisfied = false;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    if (literal !== 0) satisfied ||= model.value(literal);
    else if (!satisfied) return clause;
    else {
      clause++;
      satisfied = false;
    }
  }
  return 0;
}
