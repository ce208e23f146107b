// A solution of a binary program, with each row's slack kept up as its variables flip.

import type { Values } from "../instance.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import type { Occurrences } from "../linear/occurrences.js";

export class Incumbent {
  readonly values: Values;
  /** By row: the weight of its true literals, less its degree. */
  readonly slacks: Float64Array;
  readonly #heaviest: Float64Array;
  cost = 0;

  /** It starts with every variable false, which need not be a solution. */
  constructor(
    readonly program: BinaryProgram,
    readonly occurrences: Occurrences,
  ) {
    const { starts, literals, weights, degrees, rowCount } = program;
    this.values = new Uint8Array(program.variableCount + 1);
    this.slacks = new Float64Array(rowCount);
    this.#heaviest = new Float64Array(rowCount);
    for (let row = 0; row < rowCount; row++) {
      this.slacks[row] = -degrees[row];
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        if (literals[i] < 0) this.slacks[row] += weights[i];
        if (weights[i] > this.#heaviest[row])
          this.#heaviest[row] = Math.min(weights[i], degrees[row]);
      }
    }
  }

  /** Whether the loss of one literal could break the row. */
  isTight(row: number): boolean {
    return this.slacks[row] < this.#heaviest[row];
  }

  isPaid(variable: number): boolean {
    return this.program.costs[variable] * (this.values[variable] - 0.5) > 0;
  }

  set(variable: number, value: number): void {
    const move = value - this.values[variable];
    if (move === 0) return;
    const { starts, rows, weights } = this.occurrences;
    for (let i = starts[variable]; i < starts[variable + 1]; i++)
      this.slacks[rows[i]] += move * weights[i];
    this.values[variable] = value;
    this.cost += move * this.program.costs[variable];
  }
}
