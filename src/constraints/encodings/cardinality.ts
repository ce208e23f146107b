// "At most `bound` of these literals are true", in four encodings.
// Each holds only under a condition (0 for none), and takes a bound from 0 to one less than the
// number of literals. "At least" is "at most" on the negations.

import type { Literal } from "../../cnf/literal.js";
import type { CountEncoding } from "../../formula/formula.js";
import type { ClauseLog } from "../clause-log.js";
import { totalizer } from "./totalizer.js";

type Encoder = (log: ClauseLog, literals: Literal[], bound: number, condition: Literal) => void;

export function encodeAtMost(
  log: ClauseLog,
  literals: Literal[],
  bound: number,
  condition: Literal,
  encoding: CountEncoding = smallestEncoding(literals.length, bound),
): void {
  ENCODERS[encoding](log, literals, bound, condition);
}

/** About how many literals each encoding writes. */
export function encodingSize(encoding: CountEncoding, count: number, bound: number): number {
  const width = Math.min(bound + 1, count - bound);
  const depth = Math.log2(bound + 1);
  switch (encoding) {
    case "direct":
      return binomial(count, bound + 1) * (bound + 1);
    case "sequential":
      return 5 * bound * (count - bound) + 2 * count;
    case "totalizer":
      return count * (3 * width + 5 * Math.log2(width));
    case "network":
      return 7 * count * ((depth * depth) / 4 + depth + 1);
  }
}

/** The direct encoding has no variables of its own, which is worth some size. */
const DIRECT_ALLOWANCE = 3;

function smallestEncoding(count: number, bound: number): CountEncoding {
  const cost = (encoding: CountEncoding): number =>
    encodingSize(encoding, count, bound) / (encoding === "direct" ? DIRECT_ALLOWANCE : 1);
  const encodings = Object.keys(ENCODERS) as CountEncoding[];
  return encodings.reduce((best, each) => (cost(each) < cost(best) ? each : best));
}

function binomial(count: number, chosen: number): number {
  let result = 1;
  for (let i = 0; i < Math.min(chosen, count - chosen) && result < Number.MAX_VALUE; i++) {
    result = (result * (count - i)) / (i + 1);
  }
  return result;
}

/** One clause against each set of `bound + 1` literals. */
function direct(log: ClauseLog, literals: Literal[], bound: number, condition: Literal): void {
  const chosen = Array.from({ length: bound + 1 }, (_, i) => i);
  const spare = literals.length - chosen.length;
  for (let movable = bound; movable >= 0; ) {
    log.addIf(
      condition,
      chosen.map((index) => -literals[index]),
    );
    for (movable = bound; movable >= 0 && chosen[movable] === movable + spare; ) movable--;
    if (movable >= 0) chosen[movable]++;
    for (let i = movable + 1; i > 0 && i <= bound; i++) chosen[i] = chosen[i - 1] + 1;
  }
}

/** The sequential counter (Sinz, 2005), without the counts too low ever to pass the bound. */
function sequential(log: ClauseLog, literals: Literal[], bound: number, condition: Literal): void {
  /** `reached[j]` must be true if j of the literals so far are; 0 where no variable says so. */
  const reached = new Int32Array(bound + 1);
  literals.forEach((literal, before) => {
    if (before >= bound) log.add(-condition, -literal, -reached[bound]);
    const lowest = Math.max(1, bound + 2 - (literals.length - before));
    for (let count = Math.min(before + 1, bound); count >= lowest; count--) {
      const next = log.newVariable();
      if (reached[count]) log.add(-reached[count], next);
      log.add(-literal, -reached[count - 1], next);
      reached[count] = next;
    }
  });
}

/** Batcher's odd-even merge sort, cut off after the output that is needed (Asín and others, 2011). */
function network(log: ClauseLog, literals: Literal[], bound: number, condition: Literal): void {
  const merge = (left: Literal[], right: Literal[], wanted: number): Literal[] => {
    if (wanted === 0 || !left.length || !right.length) return [...left, ...right].slice(0, wanted);
    if (left.length + right.length === 2) return compare(log, left[0], right[0], wanted);
    const part = (parity: number, count: number): Literal[] => {
      const pick = (wires: Literal[]): Literal[] => wires.filter((_, i) => i % 2 === parity);
      return merge(pick(left), pick(right), count);
    };
    const evens = part(0, (wanted >> 1) + 1);
    const odds = part(1, wanted >> 1);
    const sorted = [evens[0]];
    for (let i = 0; sorted.length < wanted && (i < odds.length || i + 1 < evens.length); i++) {
      if (i >= odds.length || i + 1 >= evens.length) sorted.push(odds[i] ?? evens[i + 1]);
      else sorted.push(...compare(log, odds[i], evens[i + 1], wanted - sorted.length));
    }
    return sorted;
  };
  const sort = (wires: Literal[]): Literal[] => {
    const half = wires.length >> 1;
    return half ? merge(sort(wires.slice(0, half)), sort(wires.slice(half)), bound + 1) : wires;
  };
  log.add(-condition, -sort(literals)[bound]);
}

/** A comparator's greater output, and its lesser one if two are wanted. */
function compare(log: ClauseLog, first: Literal, second: Literal, wanted: number): Literal[] {
  const either = log.newVariable();
  log.add(-first, either);
  log.add(-second, either);
  if (wanted === 1) return [either];
  const both = log.newVariable();
  log.add(-first, -second, both);
  return [either, both];
}

const ENCODERS: Record<CountEncoding, Encoder> = {
  direct,
  sequential,
  totalizer: (log, literals, bound, condition) =>
    log.add(-condition, -totalizer(log, literals).atLeast(bound + 1)),
  network,
};
