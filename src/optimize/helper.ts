// What a helper's thread does. The calling thread runs every search, so the helpers specialise: the first,
// and most of the others, in better models, and every third in the bound.

import { Oracle } from "../solver/oracle.js";
import { MAX_SEED, checkedRequest } from "../solver/options.js";
import { Bounds } from "./bounds.js";
import { type Briefing, exchange, type Link, type News } from "./exchange.js";
import { valuationOf } from "./instance.js";
import { solverFor } from "./instance-solver.js";
import { Search } from "./portfolio.js";
import type { SearchName } from "./searches/names.js";
import { Stage } from "./stage.js";

const SPECIALITIES: SearchName[][] = [
  ["neighbourhoods", "models"],
  ["walk", "neighbourhoods"],
  ["cores", "tree", "kernels", "models"],
];

/** Ends when the bounds meet, having said so. Until then only ending its thread stops it. */
export async function help(
  briefing: Briefing,
  connect: (onNews: (news: News) => void) => Link,
): Promise<void> {
  const { number, instance, objective } = briefing;
  const engine = { ...briefing.engine, seed: ((briefing.engine.seed ?? 0) + number) % MAX_SEED };
  const bounds = new Bounds(objective, instance.variableCount, () => {});
  bounds.offer(valuationOf(briefing.best));
  const stage = new Stage(instance, bounds, {
    engine,
    searches: SPECIALITIES[number % SPECIALITIES.length],
    isLast: true,
    coreSolver: (units) => solverFor(instance, engine, units),
  });
  let link: Link | undefined;
  const trading = exchange(instance, bounds, (onNews) => {
    link = connect(onNews);
    return [link];
  });
  stage.add(new Search(trading));
  await new Oracle(checkedRequest({})).runAsync(stage.minimize());
  (link ?? connect(() => {})).send({ lower: bounds.lower, best: bounds.best });
}
