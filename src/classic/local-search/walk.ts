// A total assignment that changes one variable at a time, for local search.
// After every flip, the list of falsified clauses and all the counts below are exact. A flip
// visits only the clauses of its variable.

import type { Code, Formula } from "../formula.js";

export class Walk {
  /** By variable: its true literal. */
  readonly trueLiterals: Int32Array;
  /** By variable: the clauses that flipping it would falsify, and those that it would satisfy. */
  readonly breaks: Int32Array;
  readonly makes: Int32Array;
  /** By variable: the number of the flip that last changed it, or 0. */
  readonly flippedAt: Float64Array;
  /** Its first `falsifiedCount` entries are the falsified clauses. */
  readonly falsified: Int32Array;
  falsifiedCount = 0;
  flips = 0;
  readonly #occurrences: number[][];
  /** By clause: its place in `falsified`, while it is there. */
  readonly #places: Int32Array;
  readonly #trueCounts: Int32Array;
  /** By clause: the XOR of its true variables, which is the variable itself if there is just one. */
  readonly #supports: Int32Array;

  constructor(readonly formula: Formula) {
    const variables = formula.variables.length;
    this.trueLiterals = new Int32Array(variables);
    this.breaks = new Int32Array(variables);
    this.makes = new Int32Array(variables);
    this.flippedAt = new Float64Array(variables);
    this.falsified = new Int32Array(formula.count);
    this.#places = new Int32Array(formula.count);
    this.#trueCounts = new Int32Array(formula.count);
    this.#supports = new Int32Array(formula.count);
    this.#occurrences = formula.occurrences();
  }

  /** Starts afresh, from the values that `isTrue` gives. */
  reset(isTrue: (variable: number) => boolean): void {
    for (const counts of [
      this.breaks,
      this.makes,
      this.flippedAt,
      this.#trueCounts,
      this.#supports,
    ]) {
      counts.fill(0);
    }
    this.falsifiedCount = 0;
    for (let clause = 0; clause < this.formula.count; clause++) this.#falsify(clause);
    for (const variable of this.trueLiterals.keys()) {
      this.#makeTrue(2 * variable + (isTrue(variable) ? 0 : 1));
    }
  }

  /** Returns how many clauses it visited. */
  flip(variable: number): number {
    const literal = this.trueLiterals[variable];
    this.#makeTrue(literal ^ 1);
    this.#makeFalse(literal);
    this.flippedAt[variable] = ++this.flips;
    return this.#occurrences[literal].length + this.#occurrences[literal ^ 1].length;
  }

  #makeTrue(literal: Code): void {
    const { breaks } = this;
    const trueCounts = this.#trueCounts;
    const supports = this.#supports;
    const variable = literal >> 1;
    this.trueLiterals[variable] = literal;
    for (const clause of this.#occurrences[literal]) {
      const before = trueCounts[clause]++;
      if (before === 0) {
        this.#satisfy(clause);
        breaks[variable]++;
      } else if (before === 1) breaks[supports[clause]]--;
      supports[clause] ^= variable;
    }
  }

  #makeFalse(literal: Code): void {
    const { breaks } = this;
    const trueCounts = this.#trueCounts;
    const supports = this.#supports;
    const variable = literal >> 1;
    for (const clause of this.#occurrences[literal]) {
      const after = --trueCounts[clause];
      supports[clause] ^= variable;
      if (after === 0) {
        this.#falsify(clause);
        breaks[variable]--;
      } else if (after === 1) breaks[supports[clause]]++;
    }
  }

  #falsify(clause: number): void {
    this.#places[clause] = this.falsifiedCount;
    this.falsified[this.falsifiedCount++] = clause;
    this.#countMakes(clause, 1);
  }

  #satisfy(clause: number): void {
    const last = this.falsified[--this.falsifiedCount];
    this.falsified[this.#places[clause]] = last;
    this.#places[last] = this.#places[clause];
    this.#countMakes(clause, -1);
  }

  #countMakes(clause: number, change: 1 | -1): void {
    const { literals, starts } = this.formula;
    for (let i = starts[clause]; i < starts[clause + 1]; i++)
      this.makes[literals[i] >> 1] += change;
  }
}
