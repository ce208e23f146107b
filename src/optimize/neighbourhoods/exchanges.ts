// Neighbourhoods for solutions that choose one of many, as routes and assignments do. A true variable holds
// its place in each full row that limits it. Its cheapest rivals there are kept out by other holders, and those
// by others again: together they could change places cheaply, as in Lin and Kernighan's moves (1973).
// Of the false variables, only those are freed that no other holder keeps out.

import type { Random } from "../../tasks/random.js";
import type { Incumbent } from "./incumbent.js";

/** Of each holder in each row. */
const RIVALS_FOLLOWED = 3;
/** A price counts for up to this share more, so that no two neighbourhoods are alike. */
const NOISE = 0.5;
/** Those that hold no place. In many programs none does. */
const MAX_BARREN_SEEDS = 20;

export class Exchanges {
  /** By variable and by row: the last neighbourhood to take it as a holder, or to free one of its holders. */
  readonly #variableStamps: Int32Array;
  readonly #rowStamps: Int32Array;
  #stamp = 0;
  #holders: number[] = [];
  #openRows: number[] = [];
  visits = 0;

  /** Only a variable for which `isChosen` is true counts as a holder or a rival. */
  constructor(
    private readonly incumbent: Incumbent,
    private readonly random: Random,
    private readonly isChosen: (variable: number) => boolean,
  ) {
    this.#variableStamps = new Int32Array(incumbent.values.length);
    this.#rowStamps = new Int32Array(incumbent.program.rowCount);
  }

  /** Up to `count` holders, from those that `seed` gives, and then their rivals. `prices` is by variable. */
  around(seed: () => number, count: number, prices: Float64Array): number[] {
    [this.#holders, this.#openRows, this.visits] = [[], [], 0];
    this.#stamp++;
    for (let next = 0, barren = 0; this.#holders.length < count && barren < MAX_BARREN_SEEDS; ) {
      if (next < this.#openRows.length) {
        for (const rival of this.#cheapestIn(this.#openRows[next++], prices))
          this.#eachFullRow(rival, (row) => this.#takeHolder(this.#holderOf(row)));
      } else {
        this.#takeHolder(seed());
        if (next === this.#openRows.length) barren++;
      }
    }
    const free = this.#holders;
    for (const row of this.#openRows)
      this.#eachLimited(row, 0, (rival) => this.#offer(rival, free));
    return free;
  }

  #takeHolder(variable: number): void {
    if (!this.incumbent.values[variable] || this.#variableStamps[variable] === this.#stamp) return;
    if (!this.isChosen(variable)) return;
    this.#variableStamps[variable] = this.#stamp;
    this.#holders.push(variable);
    this.#eachFullRow(variable, (row) => {
      this.#rowStamps[row] = this.#stamp;
      this.#openRows.push(row);
    });
  }

  #offer(rival: number, free: number[]): void {
    if (this.#variableStamps[rival] === this.#stamp) return;
    this.#variableStamps[rival] = this.#stamp;
    let isKeptOut = false;
    this.#eachFullRow(rival, (row) => {
      isKeptOut ||= this.#isHeld(row);
    });
    if (!isKeptOut) free.push(rival);
  }

  /** A row that is found to be held is stamped with the negative number. */
  #isHeld(row: number): boolean {
    if (this.#rowStamps[row] !== -this.#stamp && this.#holderOf(row))
      this.#rowStamps[row] = -this.#stamp;
    return this.#rowStamps[row] === -this.#stamp;
  }

  #cheapestIn(row: number, prices: Float64Array): number[] {
    const cheapest: { variable: number; price: number }[] = [];
    this.#eachLimited(row, 0, (variable) => {
      const price = prices[variable] + NOISE * this.random() * (Math.abs(prices[variable]) + 1);
      if (cheapest.length === RIVALS_FOLLOWED && price >= cheapest[RIVALS_FOLLOWED - 1].price)
        return;
      cheapest[Math.min(cheapest.length, RIVALS_FOLLOWED - 1)] = { variable, price };
      cheapest.sort((a, b) => a.price - b.price);
    });
    return cheapest.map((each) => each.variable);
  }

  /** A random one, or 0. */
  #holderOf(row: number): number {
    let [holder, count] = [0, 0];
    this.#eachLimited(row, 1, (variable) => {
      if (++count * this.random() < 1) holder = variable;
    });
    return holder;
  }

  /** The rows that are not open yet, and have no room for one more variable like this one. */
  #eachFullRow(variable: number, visit: (row: number) => void): void {
    const { starts, rows, weights } = this.incumbent.occurrences;
    for (let i = starts[variable]; i < starts[variable + 1]; i++) {
      const row = rows[i];
      if (this.incumbent.slacks[row] < -weights[i] && this.#rowStamps[row] !== this.#stamp)
        visit(row);
    }
    this.visits += 4 + starts[variable + 1] - starts[variable];
  }

  /** The variables with this value that the row limits. */
  #eachLimited(row: number, value: number, visit: (variable: number) => void): void {
    const { program, values } = this.incumbent;
    for (let i = program.starts[row]; i < program.starts[row + 1]; i++) {
      const variable = -program.literals[i];
      if (variable > 0 && values[variable] === value && this.isChosen(variable)) visit(variable);
    }
    this.visits += 2 * program.sizeOf(row);
  }
}
