// Choosing a neighbourhood: the quantities that may change, while the others keep their values.
// Only those of the roles up to `lastRole` are chosen. The others follow from those, so each is
// freed along with any free quantity that shares a row with it.

import type { Random } from "../../tasks/random.js";
import { Role } from "../instance.js";
import { isTrue } from "../linear/binary-program.js";
import type { Relaxed } from "../linear/scoreboard.js";
import { Exchanges } from "./exchanges.js";
import type { Incumbent } from "./incumbent.js";
import { ownRowsOf } from "./quantities.js";

export const SHAPES = [
  /** As in exchanges.ts. */
  "exchange",
  /** Outwards from a paid variable, through the rows that hold true variables in place. */
  "cluster",
  /** The same, and on through the followers, for choices that meet only in the amounts that they allow. */
  "linked",
  /** True variables at random, each with the rows that hold it. */
  "scatter",
  /** Rows as long as a random one, such as several people's, at random or in a run. */
  "like rows",
  "next rows",
  /** A run of variables, as people name related ones together. */
  "window",
  /** Where the relaxation disagrees with the solution (Danna, Rothberg and Le Pape's RINS, 2005). */
  "relaxed",
] as const;
export type Shape = (typeof SHAPES)[number];

export interface Neighbourhood {
  /** Variables, with every part of an integer. */
  free: number[];
  /** Those that some values of the free variables would break. */
  rows: number[];
  visits: number;
}

/** Looking for a variable or a row of some kind gives up after this many tries. */
const TRIES = 200;

export class Shapes {
  /** By variable, once there is a relaxation. */
  relaxed: Relaxed | undefined;
  readonly #exchanges: Exchanges;
  /** By variable and by row: the last neighbourhood to take it. Rows are stamped twice, with two numbers. */
  readonly #variableStamps: Int32Array;
  readonly #rowStamps: Int32Array;
  #stamp = 0;
  /** By row: the slack that is left if every free variable turns against it. */
  readonly #worstSlacks: Float64Array;
  readonly #rowsByLength = new Map<number, number[]>();
  /** Leads. */
  #free: number[] = [];
  /** How many more are to be chosen, and how many in all. */
  #room = 0;
  #size = 0;
  #takesFollowers = false;
  #lastRole = 0;
  #visits = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly roles: Uint8Array,
    private readonly random: Random,
  ) {
    const { program } = incumbent;
    this.#exchanges = new Exchanges(incumbent, random, (each) => roles[each] === Role.Boolean);
    this.#variableStamps = new Int32Array(program.variableCount + 1);
    this.#rowStamps = new Int32Array(program.rowCount);
    this.#worstSlacks = new Float64Array(program.rowCount);
    for (let row = 0; row < program.rowCount; row++) {
      const alike = this.#rowsByLength.get(program.sizeOf(row));
      if (alike) alike.push(row);
      else this.#rowsByLength.set(program.sizeOf(row), [row]);
    }
  }

  /** `size` counts the chosen quantities, and not those that follow. */
  choose(shape: Shape, size: number, lastRole: Role, hasFollowers: boolean): Neighbourhood {
    [this.#free, this.#size, this.#lastRole, this.#visits] = [[], size, lastRole, 0];
    [this.#room, this.#takesFollowers] = [size, shape === "linked"];
    this.#stamp++;
    if (shape === "window") this.#takeWindow();
    else if (shape === "like rows" || shape === "next rows")
      this.#takeLikeRows(shape === "next rows");
    else if (shape === "relaxed") this.#takeDisagreements();
    if (shape === "exchange") this.#takeExchanges();
    else this.#spread(shape !== "scatter");
    const rows = this.#rowsAround(hasFollowers);
    const { integers } = this.incumbent.quantities;
    const free: number[] = [];
    for (const lead of this.#free) {
      const integer = integers[lead];
      if (!integer) free.push(lead);
      else {
        for (const { literal } of integer.parts) free.push(Math.abs(literal));
        for (const row of ownRowsOf(integer)) rows.push(row);
      }
    }
    return {
      free: free.sort((a, b) => a - b),
      rows: rows.sort((a, b) => a - b),
      visits: this.#visits + 8 * free.length,
    };
  }

  get #isFull(): boolean {
    return this.#room <= 0;
  }

  #below(count: number): number {
    return Math.floor(this.random() * count);
  }

  #take(variable: number): void {
    const lead = this.incumbent.quantities.leads[variable];
    const isChosen = this.roles[lead] <= this.#lastRole;
    if (this.#variableStamps[lead] === this.#stamp || !(isChosen || this.#takesFollowers)) return;
    this.#variableStamps[lead] = this.#stamp;
    this.#free.push(lead);
    if (isChosen) this.#room--;
    if (this.incumbent.quantities.integers[lead]) this.#takeSwitchesOf(lead);
  }

  /** An amount that is 0 can seldom rise without the one choice that allows it. */
  #takeSwitchesOf(lead: number): void {
    const { occurrences, program, quantities } = this.incumbent;
    for (let use = occurrences.starts[lead]; use < occurrences.starts[lead + 1]; use++) {
      const row = occurrences.rows[use];
      this.#visits++;
      if (quantities.widths[row] !== 2) continue;
      for (let i = program.starts[row]; i < program.starts[row + 1]; i++) {
        const variable = Math.abs(program.literals[i]);
        if (this.roles[variable] === Role.Boolean) this.#take(variable);
      }
    }
  }

  /** Of a row that would fill half of the neighbourhood, only a sample. */
  #takeRow(row: number): void {
    const { starts, literals } = this.incumbent.program;
    const length = starts[row + 1] - starts[row];
    const isLong = 2 * this.incumbent.quantities.widths[row] > this.#size;
    const count = isLong ? this.#size >> 1 : length;
    this.#rowStamps[row] = this.#stamp;
    for (let i = 0; i < count; i++)
      this.#take(Math.abs(literals[starts[row] + (isLong ? this.#below(length) : i)]));
    this.#visits += count;
  }

  #takeWindow(): void {
    const { variableCount } = this.incumbent.program;
    const start = this.#below(variableCount);
    for (let i = 0; i < variableCount && !this.#isFull; i++, this.#visits++)
      this.#take(1 + ((start + i) % variableCount));
  }

  #takeLikeRows(areInARun: boolean): void {
    const { program, occurrences } = this.incumbent;
    if (program.termCount === 0) return;
    const alike = this.#rowsByLength.get(
      program.sizeOf(occurrences.rows[this.#below(program.termCount)]),
    ) as number[];
    const start = this.#below(alike.length);
    for (let i = 0; i < alike.length && !this.#isFull; i++) {
      this.#takeRow(alike[areInARun ? (start + i) % alike.length : this.#below(alike.length)]);
    }
  }

  /** The rivals of n holders are up to n². */
  #takeExchanges(): void {
    const { costs } = this.incumbent.program;
    const prices = this.relaxed && this.random() < 0.5 ? this.relaxed.prices : costs;
    const holders = 2 * Math.sqrt(this.#size);
    for (const variable of this.#exchanges.around(() => this.#randomActive(), holders, prices))
      this.#take(variable);
    this.#visits += this.#exchanges.visits;
  }

  #takeDisagreements(): void {
    const relaxed = this.relaxed?.values;
    const { values } = this.incumbent;
    const differing: number[] = [];
    for (let i = 1; relaxed && i < values.length; i++)
      if (Math.abs(relaxed[i] - values[i]) > 1e-4) differing.push(i);
    const share = this.#size / differing.length;
    for (const variable of differing) if (this.random() < share) this.#take(variable);
    this.#visits += values.length >> 1;
  }

  /** Fills the neighbourhood from the rows that hold variables in place: those in it already, or random ones. */
  #spread(staysClose: boolean): void {
    const { incumbent } = this;
    const { starts, rows } = incumbent.occurrences;
    let next = 0;
    for (let barren = 0; !this.#isFull && barren < TRIES; ) {
      const before = this.#free.length;
      while (staysClose && next < before && !this.#isActive(this.#free[next])) next++;
      const isClose = staysClose && next < before;
      const variable = isClose ? this.#free[next++] : this.#randomActive();
      this.#take(variable);
      const count = starts[variable + 1] - starts[variable];
      for (let i = 0, first = this.#below(count); i < count && !this.#isFull; i++) {
        const row = rows[starts[variable] + ((first + i) % count)];
        if (this.#rowStamps[row] !== this.#stamp && incumbent.isTight(row)) this.#takeRow(row);
      }
      this.#visits += count;
      if (!isClose && this.#free.length === before) barren++;
    }
  }

  #isActive(lead: number): boolean {
    return this.incumbent.roomOf(lead, false) > 0 || this.incumbent.isPaid(lead);
  }

  /** A paid one half of the time, if a few tries find one. */
  #randomActive(): number {
    const { incumbent } = this;
    const wantsPaid = this.random() < 0.5;
    for (let tries = 1; ; tries++, this.#visits += 2) {
      const variable = incumbent.quantities.leads[1 + this.#below(incumbent.program.variableCount)];
      if (tries === TRIES || (wantsPaid ? incumbent.isPaid(variable) : this.#isActive(variable)))
        return variable;
    }
  }

  /** Frees the followers too. An integer's own rows are left out. */
  #rowsAround(hasFollowers: boolean): number[] {
    const { incumbent } = this;
    const { slacks, occurrences, quantities } = incumbent;
    const { starts, rows, weights } = occurrences;
    const [worst, stamps, stamp] = [this.#worstSlacks, this.#rowStamps, -this.#stamp];
    const breakable: number[] = [];
    for (const lead of this.#free) {
      const [down, up] = [incumbent.roomOf(lead, false), incumbent.roomOf(lead, true)];
      const isInteger = quantities.integers[lead] !== undefined;
      for (let i = starts[lead]; i < starts[lead + 1]; i++) {
        const row = rows[i];
        if (isInteger && quantities.widths[row] === 1) continue;
        if (stamps[row] !== stamp) {
          stamps[row] = stamp;
          worst[row] = slacks[row];
          if (hasFollowers) this.#freeFollowers(row);
        }
        const loss = weights[i] * (weights[i] > 0 ? down : -up);
        if (loss <= 0 || worst[row] < 0) continue;
        worst[row] -= loss;
        if (worst[row] < 0) breakable.push(row);
      }
      this.#visits += starts[lead + 1] - starts[lead];
    }
    return breakable;
  }

  /** Unless a literal that stays true is enough for the row by itself. */
  #freeFollowers(row: number): void {
    const { program, values, quantities } = this.incumbent;
    const { starts, literals, weights, degrees } = program;
    const before = this.#free.length;
    for (let i = starts[row]; i < starts[row + 1]; i++, this.#visits++) {
      const variable = Math.abs(literals[i]);
      if (quantities.leads[variable] !== variable || this.#variableStamps[variable] === this.#stamp)
        continue;
      if (this.roles[variable] > this.#lastRole) this.#free.push(variable);
      else if (weights[i] >= degrees[row] && isTrue(literals[i], values)) {
        while (this.#free.length > before) this.#free.pop();
        return;
      }
    }
    for (let i = before; i < this.#free.length; i++)
      this.#variableStamps[this.#free[i]] = this.#stamp;
  }
}
