// Wishes: literals that are decided in their order, after the assumptions and before anything else.
// A wish is then false in a model only if the assumptions and the earlier wishes imply that, so the
// model is the first in that order (Di Rosa, Giunchiglia and Maratea, "Solving Satisfiability Problems
// with Preferences", 2010). Their variables are held, and are free again once the wishes are dropped.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Literal } from "../store/literal";
import { isAssigned, trail } from "../store/trail";
import { hold, letGo } from "../store/variables";
import { assumptions } from "./assumptions";

export const wishes = Static.record<Vector<Literal>>();
/**
 * For each level past the assumptions' that decided a wish: which. Every wish before that one is
 * assigned on a lower level. The entries for levels that have been undone are stale.
 */
const places = Static.record<Vector<i32>>();

@unmanaged
class Progress {
  /** The level by which every wish was assigned, plus 1; or 0 if the search has not got that far. */
  doneAt: i32;
}

const progress = Static.record<Progress>();

export function addWish(literal: Literal): void {
  if (!wishes.reserve(<i64>wishes.size + 1) || !places.reserve(<i64>wishes.size + 1)) return;
  wishes.append(literal);
  hold(literal);
}

export function dropWishes(): void {
  while (wishes.size) letGo(wishes.pop());
  wishes.release();
  places.release();
  progress.doneAt = 0;
}

/** The first wish that is not assigned, which must be the next decision; 0 if there is none. */
export function nextWish(): Literal {
  // To get past that level again, the search has to come by here at it or below.
  if (progress.doneAt && trail.level >= progress.doneAt) return 0;
  places.size = trail.level - assumptions.size;
  const start = places.size ? places.get(places.size - 1) + 1 : 0;
  let place = start;
  while (place < wishes.size && isAssigned(wishes.get(place))) place++;
  counters.ticks += (place - start) >> 2;
  progress.doneAt = place === wishes.size ? trail.level + 1 : 0;
  if (progress.doneAt) return 0;
  places.append(place);
  return wishes.get(place);
}

/** The last level of an assumption or a wish. A restart would only make those again. */
export function lastGivenLevel(): i32 {
  return min(assumptions.size + places.size, max(trail.level, assumptions.size));
}
