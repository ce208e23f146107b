// Weighted sums of literals, and their normal form.

import type { Literal } from "../cnf/literal.js";

export interface WeightedLiteral {
  readonly weight: bigint;
  readonly literal: Literal;
}

/** The constant, plus the weight of each true literal. */
export interface LiteralSum {
  terms: WeightedLiteral[];
  constant: bigint;
}

/** The same sum, with each variable at most once and every weight positive. */
export function normalized(given: LiteralSum): LiteralSum {
  const { terms, constant } = isInOrder(given.terms) ? given : merged(given);
  if (terms.every((term) => term.weight > 0n)) return { terms: terms.slice(), constant };
  const result: LiteralSum = { terms: [], constant };
  for (const term of terms) {
    if (term.weight > 0n) result.terms.push(term);
    else if (term.weight < 0n) {
      result.terms.push({ weight: -term.weight, literal: -term.literal });
      result.constant += term.weight;
    }
  }
  return result;
}

/** Variables are numbered as they are first used, so most sums show in this way that none repeats. */
function isInOrder(terms: WeightedLiteral[]): boolean {
  for (let i = 1; i < terms.length; i++)
    if (Math.abs(terms[i].literal) <= Math.abs(terms[i - 1].literal)) return false;
  return true;
}

/** One term for each variable, in the order of their first ones. It uses that w·¬x is w − w·x. */
function merged({ terms, constant }: LiteralSum): LiteralSum {
  const places = new Map<number, number>();
  const result: LiteralSum = { terms: [], constant };
  for (const term of terms) {
    const place = places.get(Math.abs(term.literal));
    if (place === undefined) {
      places.set(Math.abs(term.literal), result.terms.push(term) - 1);
      continue;
    }
    const { weight, literal } = result.terms[place];
    const isSame = literal === term.literal;
    result.terms[place] = { weight: isSame ? weight + term.weight : weight - term.weight, literal };
    if (!isSame) result.constant += term.weight;
  }
  return result;
}

export function negated({ terms, constant }: LiteralSum): LiteralSum {
  return {
    terms: terms.map(({ weight, literal }) => ({ weight: -weight, literal })),
    constant: -constant,
  };
}

export function renamedTerms(
  terms: readonly WeightedLiteral[],
  rename: (literal: Literal) => Literal,
): WeightedLiteral[] {
  return terms.map((term) => {
    const literal = rename(term.literal);
    return literal === term.literal ? term : { weight: term.weight, literal };
  });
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
