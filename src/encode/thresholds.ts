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
  key: string;
  threshold: Threshold;
  /** Its terms, and the literals of its clauses so far. */
  size: number;
}

export class Thresholds {
  termCount = 0;
  readonly #entries: Entry[] = [];
  readonly #indices = new Map<string, number>();

  indexOf(key: string): number | undefined {
    return this.#indices.get(key);
  }

  at(index: number): Entry {
    return this.#entries[index];
  }

  /** Gives its index. */
  push(key: string, threshold: Threshold): number {
    this.#indices.set(key, this.#entries.length);
    this.termCount += threshold.terms.length;
    return this.#entries.push({ key, threshold, size: threshold.terms.length }) - 1;
  }

  pop(): void {
    const { key, threshold } = this.#entries.pop() as Entry;
    this.#indices.delete(key);
    this.termCount -= threshold.terms.length;
  }

  copy(): Thresholds {
    const copy = new Thresholds();
    for (const { key, threshold } of this.#entries) copy.push(key, threshold);
    return copy;
  }
}

/** Equal thresholds have equal keys. Throws if the encoding that it names would be too large. */
export function checkedKeyOf({ terms, bound, encoding }: Threshold): string {
  if (encoding) checkChosenSize(encoding, Number(totalWeight(terms)), Number(bound));
  return `${encoding} ${bound} ${terms.map((term) => `${term.weight} ${term.literal}`)}`;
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
