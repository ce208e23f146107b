import type { Cnf } from "./cnf.js";
import { isLiteral, type Literal, literalError } from "./literal.js";

/** A satisfying assignment. It is a copy, so later calls on the solver do not change it. */
export interface Model {
  /** Whether the literal is true. A variable that the solver has never seen is false. */
  value(literal: Literal): boolean;
  /** The true literal of each variable that the model covers, in order of variable. */
  literals(): Literal[];
}

/** A model over its true literals, one for each variable, in any order. */
export class LiteralModel implements Model {
  #ordered = false;
  readonly #literals: Int32Array;

  /** Takes ownership of `literals`. */
  constructor(literals: Int32Array) {
    this.#literals = literals;
  }

  value(literal: Literal): boolean {
    if (!isLiteral(literal)) throw literalError(literal, "value");
    return this.#isTrue(Math.abs(literal)) === literal > 0;
  }

  literals(): Literal[] {
    return Array.from(this.#inOrder());
  }

  #isTrue(variable: number): boolean {
    // Variables are nearly always 1, 2, 3 and so on, and come in that order.
    const direct = variable <= this.#literals.length ? this.#literals[variable - 1] : 0;
    if (Math.abs(direct) === variable) return direct > 0;
    const literals = this.#inOrder();
    let low = 0;
    let high = literals.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (Math.abs(literals[middle]) < variable) low = middle + 1;
      else high = middle;
    }
    return literals[low] === variable;
  }

  #inOrder(): Int32Array {
    const literals = this.#literals;
    if (this.#ordered) return literals;
    this.#ordered = true;
    // With the sign as the lowest bit, the array's own numeric sort orders by variable.
    for (let i = 0; i < literals.length; i++) {
      literals[i] = literals[i] > 0 ? 2 * literals[i] : 1 - 2 * literals[i];
    }
    literals.sort();
    for (let i = 0; i < literals.length; i++) {
      literals[i] = literals[i] & 1 ? -(literals[i] >> 1) : literals[i] >> 1;
    }
    return literals;
  }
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
