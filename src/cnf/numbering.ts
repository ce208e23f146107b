// Dense codes for the user's literals, so that tables grow with the formula and not with its numbers.
// The i-th smallest variable has the code 2i and its negation 2i + 1, so `code ^ 1` negates.

import type { Literal } from "./literal.js";
import { LiteralModel, type Model } from "./model.js";
import { VariableSet } from "./variable-set.js";

export type Code = number;

/** For each code, 1 if the literal is true. A variable with neither code true has no value. */
export type Assignment = Uint8Array;

/** A table by variable is worth having while it is at most this many times longer than the list. */
const MAX_SPARSITY = 16;

export class Numbering {
  /** In increasing order. */
  readonly variables: Int32Array;
  readonly codeCount: number;
  readonly #ranks: Int32Array | undefined;

  /** Numbers the variables of all the lists, in which zeros are skipped. */
  constructor(...lists: Int32Array[]) {
    const set = new VariableSet();
    for (const list of lists) set.addAll(list);
    const variables = set.members().slice();
    // The set sorts only what each list adds.
    if (lists.length > 1) variables.sort();
    this.variables = variables;
    this.codeCount = 2 * variables.length;
    const last = variables.at(-1) ?? 0;
    if (last > MAX_SPARSITY * variables.length) return;
    this.#ranks = new Int32Array(last + 1);
    for (let i = 0; i < variables.length; i++) this.#ranks[variables[i]] = i;
  }

  has(variable: number): boolean {
    return this.variables[this.#rank(variable)] === variable;
  }

  /** The literal's variable must be one of those numbered. */
  encode(literal: Literal): Code {
    return 2 * this.#rank(Math.abs(literal)) + (literal >>> 31);
  }

  decode(code: Code): Literal {
    return code & 1 ? -this.variables[code >> 1] : this.variables[code >> 1];
  }

  /** The literal with the variables numbered 1, 2, 3 and so on, in order. 0 stays 0. */
  dense(literal: Literal): Literal {
    return literal && Math.sign(literal) * (1 + this.#rank(Math.abs(literal)));
  }

  /** A model of the dense literals, in the original numbers. */
  originalModel(model: Pick<Model, "value">): Model {
    return new LiteralModel(this.variables.map((each, i) => (model.value(i + 1) ? each : -each)));
  }

  decodeAll(codes: ArrayLike<Code>): Literal[] {
    const literals = new Array<Literal>(codes.length);
    for (let i = 0; i < codes.length; i++) literals[i] = this.decode(codes[i]);
    return literals;
  }

  /** The variables whose positive code passes the test, in increasing order. */
  variablesWhere(holds: (code: Code) => boolean): number[] {
    const found: number[] = [];
    for (let code = 0; code < this.codeCount; code += 2) {
      if (holds(code)) found.push(this.decode(code));
    }
    return found;
  }

  /** Variables that have no value come out false. */
  model(isTrue: Assignment): Model {
    const literals = this.variables.slice();
    for (let i = 0; i < literals.length; i++) if (!isTrue[2 * i]) literals[i] = -literals[i];
    return new LiteralModel(literals);
  }

  #rank(variable: number): number {
    if (this.#ranks) return this.#ranks[variable];
    let low = 0;
    let high = this.variables.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.variables[middle] < variable) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
