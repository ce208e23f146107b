// A weighted sum as the dynamic polynomial watchdog (Paxian, Reimer and Becker, 2018).
// One totalizer counts each bit of the weights, and carries every second output into the next. The
// last so counts the sum in units of its highest bit. A tare, added to the sum, lines any bound up
// with a multiple of that unit.

import type { Literal } from "../../cnf/literal.js";
import type { ClauseLog } from "../clause-log.js";
import { totalizer, type UnaryCount, UnarySum } from "./totalizer.js";

/** Each bit deepens the recursion of asking for an output. */
const MAX_BITS = 128;

/** About how many literals the watchdog writes for this bound. */
export function watchdogSize(buckets: readonly Literal[][], bound: bigint): number {
  if (buckets.length > MAX_BITS) return Number.POSITIVE_INFINITY;
  let literals = 0;
  let carry = 0;
  buckets.forEach(({ length }, bit) => {
    const needed = Number(bound >> BigInt(bit)) + 1;
    const own = Math.min(length + 1, needed);
    literals += 1.5 * (length + 1) * (own + 2 * Math.log2(own)) + 3 * own * Math.min(carry, needed);
    carry = (length + 1 + carry) >> 1;
  });
  return literals;
}

export class Watchdog {
  readonly #tare: Literal[];
  readonly #top: UnaryCount;

  constructor(
    private readonly log: ClauseLog,
    buckets: readonly Literal[][],
  ) {
    this.#tare = buckets.slice(1).map(() => log.newVariable());
    const counts = buckets.map((bucket, bit) =>
      totalizer(log, bit < this.#tare.length ? [...bucket, this.#tare[bit]] : bucket),
    );
    this.#top = counts.reduce((lower, count) => {
      const carry = { size: lower.size >> 1, atLeast: (n: number) => lower.atLeast(2 * n) };
      return new UnarySum(log, count, carry);
    });
  }

  /** Bounds differ in their tare, so only one condition may be true at a time. */
  limit(bound: bigint, condition: Literal): void {
    const bits = BigInt(this.#tare.length);
    const units = (bound >> bits) + 1n;
    const tare = (units << bits) - (bound + 1n);
    this.#tare.forEach((literal, bit) => {
      this.log.add(-condition, (tare >> BigInt(bit)) & 1n ? literal : -literal);
    });
    if (units <= this.#top.size) this.log.add(-condition, -this.#top.atLeast(Number(units)));
  }
}
