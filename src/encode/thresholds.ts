// What threshold gates stand for, and a table that has each of them once.

import { LimitError } from "../cnf/errors.js";
import { encodingSize } from "../constraints/encodings/cardinality.js";
import {
  commonFactor,
  dividedBy,
  normalized,
  totalWeight,
  type WeightedLiteral,
} from "../constraints/terms.js";
import type { CountEncoding } from "../formula/formula.js";

/** True when the weights of the true literals add up to at most `bound`. */
export interface Threshold {
  terms: WeightedLiteral[];
  bound: bigint;
  encoding: CountEncoding | undefined;
}

/** The literals that an encoding of the user's choice may write for one constraint. */
const MAX_CHOSEN_SIZE = 50_000_000;

interface Entry {
  threshold: Threshold;
  hash: number;
  /** The index of the last one before it that has the same hash. */
  previous: number | undefined;
  /** Its terms, and the literals of its clauses so far. */
  size: number;
}

export class Thresholds {
  termCount = 0;
  readonly #entries: Entry[] = [];
  /** By hash. */
  readonly #latest = new Map<number, number>();

  indexOf(threshold: Threshold, hash: number): number | undefined {
    let index = this.#latest.get(hash);
    while (index !== undefined && !areEqual(this.#entries[index].threshold, threshold))
      index = this.#entries[index].previous;
    return index;
  }

  at(index: number): Entry {
    return this.#entries[index];
  }

  /** Gives its index. */
  push(threshold: Threshold, hash: number): number {
    const [previous, size] = [this.#latest.get(hash), threshold.terms.length];
    this.#latest.set(hash, this.#entries.length);
    this.termCount += size;
    return this.#entries.push({ threshold, hash, previous, size }) - 1;
  }

  pop(): void {
    const { threshold, hash, previous } = this.#entries.pop() as Entry;
    if (previous === undefined) this.#latest.delete(hash);
    else this.#latest.set(hash, previous);
    this.termCount -= threshold.terms.length;
  }

  copy(): Thresholds {
    const copy = new Thresholds();
    for (const { threshold, hash } of this.#entries) copy.push(threshold, hash);
    return copy;
  }
}

/** Throws if the encoding that it names would be too large. */
export function checkedHashOf({ terms, bound, encoding }: Threshold): number {
  if (encoding) checkChosenSize(encoding, Number(totalWeight(terms)), Number(bound));
  let hash = wordOf(bound);
  for (const { weight, literal } of terms) {
    hash = Math.imul((hash << 13) ^ (hash >>> 19) ^ literal, 0x9e3779b1);
    if (weight !== 1n) hash ^= wordOf(weight);
  }
  // Every engine has integers of 31 bits that need no object.
  return hash >> 1;
}

/** Modulo a prime, so that weights which differ only in their high bits differ here too. */
function wordOf(value: bigint): number {
  return Number(value % 0x7fffffffn);
}

function areEqual(first: Threshold, second: Threshold): boolean {
  const { terms } = second;
  return (
    first.bound === second.bound &&
    first.encoding === second.encoding &&
    first.terms.length === terms.length &&
    first.terms.every(
      (term, i) => term.literal === terms[i].literal && term.weight === terms[i].weight,
    )
  );
}

/** More than the bound is true exactly when less than the rest is false. */
export function opposite({ terms, bound, encoding }: Threshold): Threshold {
  const negations = terms.map(({ weight, literal }) => ({ weight, literal: -literal }));
  return { terms: negations, bound: totalWeight(terms) - bound - 1n, encoding };
}

/** True only if they cannot both hold, since their sum cannot. */
export function areRivals(first: Threshold, second: Threshold): boolean {
  const sum = normalized({ terms: first.terms.concat(second.terms), constant: 0n });
  return sum.constant > first.bound + second.bound;
}

/** The threshold "at least `excess` of the weight is false", with its numbers made small. */
export function capped(
  given: WeightedLiteral[],
  excess: bigint,
  encoding?: CountEncoding,
): Threshold {
  const lowered = given.map((term) => (term.weight > excess ? { ...term, weight: excess } : term));
  const factor = commonFactor(lowered);
  const bound = (totalWeight(lowered) - excess) / factor;
  return { terms: dividedBy(lowered, factor), bound, encoding };
}

/** Either polarity may be wanted later, and a refusal must come before anything is written. */
function checkChosenSize(encoding: CountEncoding, count: number, bound: number): void {
  const sizes = [bound, count - bound - 1].map((each) => encodingSize(encoding, count, each));
  if (Math.max(...sizes) <= MAX_CHOSEN_SIZE) return;
  throw new LimitError(
    `the ${encoding} encoding of this count of ${count} operands needs more than ` +
      `${MAX_CHOSEN_SIZE} literals; leave the choice of encoding open`,
    "memory",
  );
}
