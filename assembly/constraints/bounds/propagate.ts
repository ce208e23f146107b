// Propagating the bounds of integers.
// A relation's slack is what its operands can reach at most, less its degree. No operand may fall
// short of its own upper bound by more than that, which raises lower bounds and makes literals true.

import { counters } from "../../counters";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { Clause } from "../../store/clause";
import { not } from "../../store/literal";
import { logRootUnits } from "../../store/root";
import { assign, isAssigned, isFalse, lazyReason, trail } from "../../store/trail";
import { explanationOf } from "../constraint";
import { UseList } from "../uses";
import { boundCauses, explainCycle, explainShortfall, releaseBoundCauses } from "./explain";
import {
  changes,
  literalUses,
  makeNetwork,
  NO_CHANGE,
  Relation,
  relations,
  releaseNetwork,
  Side,
  sides,
  sideUses,
} from "./network";
import { integerSums } from "./sums";

/** Bounds can creep round a loop of sums in tiny steps. A side then waits for decisions on its bits. */
const MAX_REPEATS_OF_SIDE = 256;

@unmanaged
class Propagating {
  /** The relations before this index have had their first look, which is at the root. */
  started: i32;
  /** The literals and the changes before these indices have been propagated. */
  told: i32;
  next: i32;
  /** The first change of this propagation. */
  firstChange: i32;
}

const propagating = Static.record<Propagating>();

/** Propagates until the bounds rest or a literal is implied. Returns a conflict or none. */
export function propagateBounds(): Clause {
  if (integerSums.haveChanged) {
    logRootUnits();
    releaseBounds();
    makeNetwork();
    integerSums.haveChanged = false;
  }
  propagating.firstChange = propagating.next;
  return isOutOfMemory() || reachFixedPoint() ? Clause.none() : explanationOf(boundCauses, 0);
}

/** The trail is about to shrink to `size`. */
export function undoBounds(size: i32): void {
  while (changes.size && changes.at(changes.size - 1).position > size) dropLastChange();
  sides.firstOpen = 0;
  propagating.told = min(propagating.told, size);
  propagating.next = min(propagating.next, changes.size);
}

/** At the root, with no lazy reason left on it. */
export function releaseBounds(): void {
  releaseNetwork();
  releaseBoundCauses();
  propagating.started = propagating.told = propagating.next = 0;
}

/** False at a conflict. What led to it then counts as not propagated, so that it is met again. */
function reachFixedPoint(): bool {
  for (; propagating.started < relations.size; propagating.started++) {
    if (!enforce(relations.get(propagating.started), NO_CHANGE, 0)) return false;
  }
  for (const end = trail.size; propagating.told < end; propagating.told++) {
    const falsified = not(trail.get(propagating.told));
    if (falsified < literalUses.size && !enforceAll(literalUses.at(falsified), NO_CHANGE))
      return false;
  }
  for (; propagating.next < changes.size && !isOutOfMemory(); propagating.next++) {
    // If its parent has been outdone, it will be too (Tarjan's subtree disassembly, one level deep).
    const change = changes.at(propagating.next);
    if (!isCurrent(propagating.next) || !isCurrent(change.parent)) continue;
    if (!enforceAll(sideUses.at(change.side), propagating.next)) return false;
  }
  return true;
}

function isCurrent(index: i32): bool {
  return index === NO_CHANGE || sides.at(changes.at(index).side).latest === index;
}

function enforceAll(list: UseList, cause: i32): bool {
  for (let use = list.begin; use !== list.end; use = use.next) {
    if (!enforce(changetype<Relation>(use.owner), cause, use.weight)) return false;
  }
  return true;
}

/** `cause` is the change that calls for this, or none; its side has `causeWeight` here. */
function enforce(relation: Relation, cause: i32, causeWeight: i64): bool {
  const sideCount = relation.sideCount;
  const size = relation.size;
  let slack = -relation.degree;
  for (let i = 0; i < sideCount; i++)
    slack += relation.operand(i).weight * sides.at(relation.operand(i).item).upper;
  for (let i = sideCount; i < size; i++) {
    if (!isFalse(relation.operand(i).item)) slack += relation.operand(i).weight;
  }
  counters.ticks += 1 + (size >> 3);
  if (slack < 0) {
    explainShortfall(relation);
    return false;
  }
  for (let i = sideCount; i < size; i++) {
    const operand = relation.operand(i);
    if (operand.weight > slack && !isAssigned(operand.item))
      assign(operand.item, lazyReason(changetype<usize>(relation)));
  }
  for (let i = 0; i < sideCount; i++) {
    const operand = relation.operand(i);
    const state = sides.at(operand.item);
    const width = state.upper + sides.at(operand.item ^ 1).upper - state.greatest;
    if (operand.weight * width <= slack) continue;
    const lower = state.upper - slack / operand.weight;
    const isShift =
      cause !== NO_CHANGE &&
      operand.weight === causeWeight &&
      operand.item !== changes.at(cause).side;
    if (
      !lowerUpper(operand.item ^ 1, state.greatest - lower, relation, isShift ? cause : NO_CHANGE)
    )
      return false;
  }
  return true;
}

/** False if the change follows from an earlier one of its own side. */
function lowerUpper(side: Side, upper: i64, relation: Relation, parent: i32): bool {
  const state = sides.at(side);
  const previous = state.latest;
  const repeats = previous >= propagating.firstChange ? changes.at(previous).repeats + 1 : 0;
  if (repeats > MAX_REPEATS_OF_SIDE || !changes.reserve(<i64>changes.size + 1)) return true;
  state.upper = upper;
  state.latest = changes.size++;
  const change = changes.at(state.latest);
  change.upper = upper;
  change.askedBy = 0;
  change.side = side;
  change.relation = relation;
  change.previous = previous;
  change.parent = parent;
  change.position = trail.size;
  change.repeats = repeats;
  counters.tightenedBounds++;
  // Looking for a cycle only now and then keeps long chains of differences linear.
  if (popcnt(repeats) !== 1) return true;
  let ancestor = parent;
  while (ancestor >= propagating.firstChange && changes.at(ancestor).side !== side) {
    ancestor = changes.at(ancestor).parent;
    counters.ticks++;
  }
  if (ancestor < propagating.firstChange) return true;
  counters.boundCycles++;
  explainCycle(ancestor);
  dropLastChange();
  return false;
}

function dropLastChange(): void {
  const change = changes.at(changes.size - 1);
  const state = sides.at(change.side);
  state.latest = change.previous;
  state.upper = change.previous === NO_CHANGE ? state.greatest : changes.at(change.previous).upper;
  changes.size--;
}
