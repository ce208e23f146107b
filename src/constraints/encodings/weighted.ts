// Choosing how to encode "these weights add up to at most a bound": the encoding that propagates
// most among those of a bearable size. Weights are positive, and bounds are not negative.

import type { Literal } from "../../cnf/literal.js";
import { Adder, adderSize } from "./adder.js";
import type { ClauseLog } from "../clause-log.js";
import { diagramLayers, encodeDiagram } from "./diagram.js";
import { bucketsByBit, heaviestFirst, type WeightedLiteral } from "../terms.js";
import { Watchdog, watchdogSize } from "./watchdog.js";

/** An encoded sum that can be given one bound after another, each under its own condition. */
export interface BoundedSum {
  limit(bound: bigint, condition: Literal): void;
}

/** How many times the adders' size an encoding may be. This keeps every choice linear. */
const CONSTRAINT_GROWTH = 10;
/** There is one objective and many constraints, and the whole search hangs on it. */
const OBJECTIVE_GROWTH = 100;
const MAX_OBJECTIVE_SIZE = 10_000_000;
const LITERALS_PER_NODE = 5;

/** The bound is less than the total weight. */
export function encodeWeightedAtMost(
  log: ClauseLog,
  terms: WeightedLiteral[],
  bound: bigint,
  condition: Literal,
): void {
  const buckets = bucketsByBit(terms);
  const maxSize = CONSTRAINT_GROWTH * adderSize(buckets);
  const size = watchdogSize(buckets, bound);
  const sorted = [...terms].sort(heaviestFirst);
  const layers = diagramLayers(sorted, bound, Math.min(2 * size, maxSize) / LITERALS_PER_NODE);
  if (layers) encodeDiagram(log, sorted, layers, condition);
  else new (size <= maxSize ? Watchdog : Adder)(log, buckets).limit(bound, condition);
}

/** For bounds of at most `firstBound`. There is at least one term. */
export function encodeObjective(
  log: ClauseLog,
  terms: WeightedLiteral[],
  firstBound: bigint,
): BoundedSum {
  const buckets = bucketsByBit(terms);
  const maxSize = Math.min(OBJECTIVE_GROWTH * adderSize(buckets), MAX_OBJECTIVE_SIZE);
  return new (watchdogSize(buckets, firstBound) <= maxSize ? Watchdog : Adder)(log, buckets);
}
