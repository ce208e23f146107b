// Tightening a bound, and taking that back.

import { counters } from "../../counters";
import { Static } from "../../memory/record";
import { trail } from "../../store/trail";
import { checkTightening } from "../checks/sums";
import { NO_DEDUCTION } from "./deductions";
import { explainCycle } from "./explain";
import { Change, changes, NO_CHANGE, Relation, Side, sides } from "./network";

/** Bounds can creep round a loop of sums in tiny steps. A side then waits for decisions on its bits. */
const MAX_REPEATS_OF_SIDE = 256;

@unmanaged
class Tightening {
  /** The first change of this propagation. */
  firstChange: i32;
}

export const tightening = Static.record<Tightening>();

/** Whether the side may be tightened once more in this propagation. */
export function mayTighten(side: Side): bool {
  return repeatsOf(side) <= MAX_REPEATS_OF_SIDE && changes.reserve(<i64>changes.size + 1);
}

/** The caller gives the change its relation or its deduction. */
export function addChange(side: Side, upper: i64): Change {
  const state = sides.at(side);
  const change = changes.view.at(changes.size);
  change.upper = upper;
  change.askedBy = 0;
  change.side = side;
  change.deduction = NO_DEDUCTION;
  change.previous = state.latest;
  change.parent = NO_CHANGE;
  change.position = trail.size;
  change.repeats = repeatsOf(side);
  state.upper = upper;
  state.latest = changes.size++;
  counters.tightenedBounds++;
  return change;
}

/** False if the change follows from an earlier one of its own side. */
export function lowerUpper(side: Side, upper: i64, relation: Relation, parent: i32): bool {
  if (!ASC_NO_ASSERT) checkTightening(relation, side, upper);
  if (!mayTighten(side)) return true;
  const change = addChange(side, upper);
  change.relation = relation;
  change.parent = parent;
  // Looking for a cycle only now and then keeps long chains of differences linear.
  if (popcnt(change.repeats) !== 1) return true;
  let ancestor = parent;
  while (ancestor >= tightening.firstChange && changes.at(ancestor).side !== side) {
    ancestor = changes.at(ancestor).parent;
    counters.ticks++;
  }
  if (ancestor < tightening.firstChange) return true;
  counters.boundCycles++;
  explainCycle(ancestor);
  dropLastChange();
  return false;
}

export function dropLastChange(): void {
  const change = changes.at(changes.size - 1);
  const state = sides.at(change.side);
  state.latest = change.previous;
  state.upper = change.previous === NO_CHANGE ? state.greatest : changes.at(change.previous).upper;
  changes.size--;
}

function repeatsOf(side: Side): i32 {
  const previous = sides.at(side).latest;
  return previous >= tightening.firstChange ? changes.at(previous).repeats + 1 : 0;
}
