// Later objectives, while an earlier one is still unproved. A run that a limit ends there would otherwise give
// a model that has never been improved in them. So local search and neighbourhoods work on one sum of them
// all, in which each outweighs those after it. That proves nothing.

import { type LiteralSum, normalized, totalWeight } from "../constraints/terms.js";
import type { EngineOptions } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";
import { Bounds } from "./bounds.js";
import { type Instance, type Values, valuationOf } from "./instance.js";
import { MAX_TOTAL_WEIGHT } from "./linear/binary-program.js";
import { Portfolio } from "./portfolio.js";
import { RowSearches } from "./row-searches.js";
import type { SearchOptions } from "./searches/names.js";

/** `present` is the record for the first of the sums, and has a model. */
export function* polish(
  instance: Instance,
  sums: LiteralSum[],
  present: Bounds,
  report: (values: Values) => void,
  settings: SearchOptions & { engine: EngineOptions },
): Questions<void> {
  const objective = lexicographic(sums);
  if (objective === sums[0]) return;
  const bounds = new Bounds(objective, instance.variableCount, (values) => {
    report(values);
    present.offer(valuationOf(values));
  });
  const portfolio = new Portfolio(bounds);
  const searches = ["walk", "neighbourhoods"] as const;
  const rows = new RowSearches(instance, bounds, portfolio, { ...settings, searches });
  try {
    bounds.offer(valuationOf(present.best as Values));
    yield* rows.preparation.advanceBy(Infinity);
    if (!rows.hasRows) return;
    portfolio.add(rows.neighbourhoods);
    while (!bounds.meet) {
      const { best } = present;
      bounds.offer(valuationOf(best as Values));
      yield* portfolio.run(() => present.best !== best);
    }
  } finally {
    rows.preparation.abandon();
    portfolio.dispose();
  }
}

/** Of as many sums as the rows' weights leave room for. It is the first one itself if that is all. */
function lexicographic([first, ...later]: LiteralSum[]): LiteralSum {
  let whole = first;
  for (const { terms } of later) {
    const factor = totalWeight(terms) + 1n;
    if ((totalWeight(whole.terms) + 1n) * factor > MAX_TOTAL_WEIGHT) break;
    const scaled = whole.terms.map(({ weight, literal }) => ({ weight: factor * weight, literal }));
    whole = normalized({ terms: scaled.concat(terms), constant: 0n });
  }
  return whole;
}
