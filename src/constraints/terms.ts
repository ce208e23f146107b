// Weighted sums of literals, and their normal form.

import type { Literal } from "../cnf/literal.js";

export interface WeightedLiteral {
  weight: bigint;
  literal: Literal;
}

/** The constant, plus the weight of each true literal. */
export interface LiteralSum {
  terms: WeightedLiteral[];
  constant: bigint;
}

/** The same sum, with each variable at most once and every weight positive. */
export function normalized({ terms, constant }: LiteralSum): LiteralSum {
  const weights = new Map<number, bigint>();
  const result: LiteralSum = { terms: [], constant };
  // Both loops use that w·¬x is w − w·x.
  for (const { weight, literal } of terms) {
    const before = weights.get(Math.abs(literal)) ?? 0n;
    weights.set(Math.abs(literal), literal > 0 ? before + weight : before - weight);
    if (literal < 0) result.constant += weight;
  }
  for (const [variable, weight] of weights) {
    if (weight > 0n) result.terms.push({ weight, literal: variable });
    else if (weight < 0n) {
      result.terms.push({ weight: -weight, literal: -variable });
      result.constant += weight;
    }
  }
  return result;
}

export function negated({ terms, constant }: LiteralSum): LiteralSum {
  return {
    terms: terms.map(({ weight, literal }) => ({ weight: -weight, literal })),
    constant: -constant,
  };
}

export function totalWeight(terms: readonly WeightedLiteral[]): bigint {
  return terms.reduce((total, term) => total + term.weight, 0n);
}

/** The greatest common divisor of the weights; 0 if there are none. */
export function commonFactor(terms: readonly WeightedLiteral[]): bigint {
  let factor = 0n;
  for (let i = 0; i < terms.length && factor !== 1n; i++) {
    for (let other = terms[i].weight; other > 0n; ) [factor, other] = [other, factor % other];
  }
  return factor;
}

export function dividedBy(terms: WeightedLiteral[], factor: bigint): WeightedLiteral[] {
  if (factor <= 1n) return terms;
  return terms.map(({ weight, literal }) => ({ weight: weight / factor, literal }));
}

export function heaviestFirst(a: WeightedLiteral, b: WeightedLiteral): number {
  return a.weight === b.weight ? 0 : a.weight < b.weight ? 1 : -1;
}

/** For each bit of the weights, from the lowest: the literals whose weight has it. */
export function bucketsByBit(terms: readonly WeightedLiteral[]): Literal[][] {
  const buckets: Literal[][] = [];
  for (const { weight, literal } of terms) {
    const digits = weight.toString(2);
    while (buckets.length < digits.length) buckets.push([]);
    for (let bit = 0; bit < digits.length; bit++) {
      if (digits[digits.length - 1 - bit] === "1") buckets[bit].push(literal);
    }
  }
  return buckets;
}
