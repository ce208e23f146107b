// Greedy models: going through the terms, each is left out if the ones before it allow that.

import { heaviestFirst, type WeightedLiteral } from "../../constraints/terms.js";
import type { Questions } from "../../solver/oracle.js";
import { ORDERED_CONFLICTS } from "../../solver/wishes.js";
import type { Bounds } from "../bounds.js";
import type { LoggedSolver } from "../logged-solver.js";

const MAX_TRIES = 8;

export function* shedHeaviest(
  solver: LoggedSolver,
  terms: WeightedLiteral[],
  bounds: Bounds,
): Questions<void> {
  const order = [...terms].sort(heaviestFirst);
  for (let tries = 0; order.length > 0 && tries < MAX_TRIES; tries++)
    if (yield* shedInOrder(solver, order, bounds)) return;
}

/** Where some terms must be paid whatever else is, as a tour's arcs must: each is taken if it fits, the lightest first. */
export function* takeLightest(
  { driver }: LoggedSolver,
  terms: WeightedLiteral[],
  bounds: Bounds,
): Questions<void> {
  const hint = [...terms].sort((a, b) => heaviestFirst(b, a)).map((term) => term.literal);
  const result = yield { driver, assumptions: [], hint, conflicts: ORDERED_CONFLICTS };
  if (result.status === "sat") bounds.offer(result.model);
}

/** One short try with the heaviest first, and one in the order given. */
export function* tryShedding(
  solver: LoggedSolver,
  terms: WeightedLiteral[],
  bounds: Bounds,
): Questions<void> {
  yield* shedInOrder(solver, [...terms].sort(heaviestFirst), bounds);
  yield* shedInOrder(solver, terms, bounds);
}

/** False if it has met too many conflicts. What it has learned serves the next try. */
function* shedInOrder(
  { driver }: LoggedSolver,
  terms: WeightedLiteral[],
  bounds: Bounds,
): Questions<boolean> {
  const wishes = terms.map((term) => -term.literal);
  const result = yield { driver, assumptions: [], wishes, conflicts: ORDERED_CONFLICTS };
  if (result.status === "sat") bounds.offer(result.model);
  return result.status !== "unknown";
}
