// A solution of a binary program, with each row's slack kept up as its variables flip.

import type { Values } from "../instance.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import type { Occurrences } from "../linear/occurrences.js";
import { type Quantities, spelledBy } from "./quantities.js";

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
    readonly quantities: Quantities,
  ) {
    const { starts, literals, weights, degrees, rowCount } = program;
    this.values = new Uint8Array(program.variableCount + 1);
    this.slacks = new Float64Array(rowCount);
    this.#heaviest = new Float64Array(rowCount);
    for (let row = 0; row < rowCount; row++) {
      this.slacks[row] = -degrees[row];
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        if (literals[i] < 0) this.slacks[row] += weights[i];
        const variable = Math.abs(literals[i]);
        if (quantities.leads[variable] === variable && weights[i] > this.#heaviest[row])
          this.#heaviest[row] = Math.min(weights[i], degrees[row]);
      }
    }
  }

  /** Whether one step of one quantity could break the row. */
  isTight(row: number): boolean {
    return this.slacks[row] < this.#heaviest[row];
  }

  /** How far a quantity could move down, or up, in the direction of its lead's variable. */
  roomOf(lead: number, isUp: boolean): number {
    const integer = this.quantities.integers[lead];
    if (!integer) return isUp ? 1 - this.values[lead] : this.values[lead];
    const value = spelledBy(integer, this.values);
    const isReversed = integer.parts[integer.parts.length - 1].literal < 0;
    return isUp === isReversed ? value - integer.least : integer.greatest - value;
  }

  /** Whether a quantity could cost less. */
  isPaid(lead: number): boolean {
    const cost = this.program.costs[lead];
    return cost !== 0 && this.roomOf(lead, cost < 0) > 0;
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
