// Levels of weights. Where the heavy terms are all multiples of more than the light ones add up to,
// no saving among the light can make up for a loss among the heavy. So the two are minimised in turn,
// each with weights that are small again (Marques-Silva and others, "Boolean Lexicographic
// Optimization", 2011).

import {
  commonFactor,
  dividedBy,
  heaviestFirst,
  type LiteralSum,
  totalWeight,
  type WeightedLiteral,
} from "../constraints/terms.js";

/** The objective is its constant plus the sum of each level's terms times its factor. */
export interface Level {
  sum: LiteralSum;
  factor: bigint;
}

/** The heaviest first, and each with its terms in the order given. There is at least one. */
export function levelsOf({ terms }: LiteralSum): Level[] {
  if (terms.length > 0 && !hasGap(terms)) return [levelOf(terms, commonFactor(terms))];
  const sorted = [...terms].sort(heaviestFirst);
  const levels: Level[] = [];
  let lighter = totalWeight(terms);
  let factor = 0n;
  let heaviest = sorted[0]?.weight;
  sorted.forEach(({ weight, literal }, i) => {
    if (factor !== 1n && (!factor || weight % factor))
      factor = commonFactor([{ weight: factor, literal }, sorted[i]]);
    lighter -= weight;
    const next = sorted[i + 1]?.weight ?? 0n;
    // The bits of an integer are levels too, but it is better minimised whole.
    if (factor <= lighter || factor <= 2n * next) return;
    const own = terms.filter((term) => term.weight >= weight && term.weight <= heaviest);
    levels.push(levelOf(own, factor));
    [factor, heaviest] = [0n, next];
  });
  return levels.length > 0 ? levels : [levelOf([], 1n)];
}

function levelOf(terms: WeightedLiteral[], factor: bigint): Level {
  return { sum: { terms: dividedBy(terms, factor), constant: 0n }, factor };
}

/** False only if there is one level, with a margin for rounding. Floats sort far sooner than terms do. */
function hasGap(terms: WeightedLiteral[]): boolean {
  const weights = new Float64Array(terms.length).map((_, i) => Number(terms[i].weight)).sort();
  let lighter = 0;
  return weights.some((weight, i) => {
    const isApart = i > 0 && weight >= Math.max(2 * weights[i - 1], lighter / 2);
    lighter += weight;
    return isApart;
  });
}
