// A growing set of clauses, for the procedures that work by resolution alone.
// Every clause is in the occurrence lists of its literals, oldest first, and in a hash table that
// is at most half full. No resolvent is added twice.

import type { Budget } from "../../tasks/budget.js";
import { type Codes, type Formula, NONE, resolvent } from "../formula.js";
import { Derivation } from "./derivation.js";
import type { Refutation } from "./refutation.js";

export class ClauseSet {
  readonly occurrences: number[][];
  readonly #derivation: Derivation;
  #table = new Int32Array(0);
  #emptyClause: number;

  constructor(
    readonly formula: Formula,
    private readonly budget: Budget,
  ) {
    this.occurrences = formula.occurrences();
    this.#derivation = new Derivation(formula);
    this.#emptyClause = formula.emptyClause();
    this.#rehash();
  }

  get isRefuted(): boolean {
    return this.#emptyClause !== NONE;
  }

  /** One step: adds the resolvent unless it is a tautology or known. Says whether to go on. */
  resolve(left: number, right: number): boolean {
    const { formula, budget } = this;
    if (!budget.step(formula.sizeOf(left) + formula.sizeOf(right))) return false;
    const codes = resolvent(formula.clause(left), formula.clause(right));
    if (!codes) return true;
    const slot = this.#slotFor(codes);
    if (this.#table[slot] !== NONE) return true;
    const clause = this.#derivation.add(codes, left, right);
    this.#table[slot] = clause;
    if (2 * formula.count > this.#table.length) this.#rehash();
    for (const literal of codes) this.occurrences[literal].push(clause);
    if (codes.length === 0) this.#emptyClause = clause;
    return !this.isRefuted && budget.fits(formula.derivedSize);
  }

  refutation(): Refutation {
    return this.#derivation.refutation(this.#emptyClause);
  }

  /**
   * The value of each variable in `order`: false unless a clause leaves no other way. That is a
   * model if the set holds all resolvents on each variable among the clauses that it comes last
   * in: two clauses that pulled it both ways would have a resolvent that is already false.
   */
  modelInOrder(order: Iterable<number>): (variable: number) => boolean {
    const { formula } = this;
    const notFalse = Int32Array.from({ length: formula.count }, (_, i) => formula.sizeOf(i));
    const values = new Uint8Array(formula.variables.length);
    for (const variable of order) {
      const isForced = this.occurrences[2 * variable].some((clause) => notFalse[clause] === 1);
      values[variable] = isForced ? 1 : 0;
      for (const clause of this.occurrences[2 * variable + values[variable]]) notFalse[clause]--;
    }
    return (variable) => values[variable] === 1;
  }

  /** The slot that holds this clause, or the free one where it belongs. */
  #slotFor(codes: Codes): number {
    const table = this.#table;
    let hash = 0;
    for (let i = 0; i < codes.length; i++) {
      hash = Math.imul(hash + codes[i] + 1, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (table.length - 1);
    while (table[slot] !== NONE && !this.#equals(table[slot], codes)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  #equals(clause: number, codes: Codes): boolean {
    const { literals, starts } = this.formula;
    if (this.formula.sizeOf(clause) !== codes.length) return false;
    for (let i = 0; i < codes.length; i++)
      if (literals[starts[clause] + i] !== codes[i]) return false;
    return true;
  }

  #rehash(): void {
    const { formula } = this;
    this.#table = new Int32Array(2 ** Math.ceil(Math.log2(3 * formula.count + 8))).fill(NONE);
    for (let clause = 0; clause < formula.count; clause++) {
      this.#table[this.#slotFor(formula.clause(clause))] = clause;
    }
  }
}
