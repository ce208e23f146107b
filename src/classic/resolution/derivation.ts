// Adds resolvents to a formula and remembers where each came from.
// Every derived clause of the formula is added here, so the k-th has the k-th pair of parents.

import { IntBuffer } from "../../cnf/int-buffer.js";
import { type Code, type Codes, contains, type Formula } from "../formula.js";
import { type Refutation, type RefutationStep, refutationOf } from "./refutation.js";

export class Derivation {
  readonly #parents = new IntBuffer();

  constructor(private readonly formula: Formula) {}

  add(resolvent: Codes, left: number, right: number): number {
    this.#parents.push(left);
    this.#parents.push(right);
    return this.formula.add(resolvent);
  }

  refutation(emptyClause: number): Refutation {
    return refutationOf(emptyClause, (clause) => this.#stepFor(clause));
  }

  #stepFor(index: number): RefutationStep {
    const { formula } = this;
    const clause = formula.numbering.decodeAll(formula.clause(index));
    if (index < formula.inputCount)
      return { rule: "input", clause, number: formula.numberOf(index) };
    const at = 2 * (index - formula.inputCount);
    const parents: [number, number] = [this.#parents.data[at], this.#parents.data[at + 1]];
    const [left, right] = parents.map((parent) => formula.clause(parent));
    const clash = left.find((literal) => contains(right, literal ^ 1)) as Code;
    return { rule: "resolve", clause, parents, pivot: formula.variables[clash >> 1] };
  }
}
