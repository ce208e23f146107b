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
import { releaseNogood } from "../checks/nogood";
import { Constraint, ConstraintKind, explanationOf } from "../constraint";
import {
  hasWaitingPropagator,
  makePropagators,
  releasePropagators,
  runNextPropagator,
  wake,
} from "../globals/agenda";
import { globals } from "../globals/store";
import { UseList } from "../uses";
import { releaseDeductions, undoDeductions } from "./deductions";
import { boundCauses, explainShortfall, releaseBoundCauses } from "./explain";
import {
  changes,
  literalUses,
  makeNetwork,
  NO_CHANGE,
  Relation,
  relations,
  releaseNetwork,
  sides,
  sideUses,
} from "./network";
import { integerSums } from "./sums";
import { dropLastChange, lowerUpper, tightening } from "./tighten";

@unmanaged
class Propagating {
  /** The relations before this index have had their first look, which is at the root. */
  started: i32;
  /** The literals and the changes before these indices have been propagated. */
  told: i32;
  next: i32;
}

const propagating = Static.record<Propagating>();

/** Propagates until the bounds rest or a literal is implied. Returns a conflict or none. */
export function propagateBounds(): Clause {
  if (integerSums.haveChanged || globals.haveChanged) {
    logRootUnits();
    releaseBounds();
    makeNetwork();
    makePropagators();
    integerSums.haveChanged = globals.haveChanged = false;
  }
  tightening.firstChange = propagating.next;
  return isOutOfMemory() || reachFixedPoint() ? Clause.none() : explanationOf(boundCauses, 0);
}

/** The trail is about to shrink to `size`. */
export function undoBounds(size: i32): void {
  while (changes.size && changes.at(changes.size - 1).position > size) dropLastChange();
  undoDeductions(size);
  sides.firstOpen = 0;
  propagating.told = min(propagating.told, size);
  propagating.next = min(propagating.next, changes.size);
}

/** At the root, with no lazy reason left on it. */
export function releaseBounds(): void {
  releaseNetwork();
  releasePropagators();
  releaseDeductions();
  releaseBoundCauses();
  if (!ASC_NO_ASSERT) releaseNogood();
  propagating.started = propagating.told = propagating.next = 0;
}

/** False at a conflict. What led to it then counts as not propagated, so that it is met again. */
function reachFixedPoint(): bool {
  do {
    if (!restRelations()) return false;
    if (propagating.told < trail.size || !hasWaitingPropagator() || isOutOfMemory()) return true;
    if (!runNextPropagator()) return false;
  } while (trail.size === propagating.told);
  return true;
}

function restRelations(): bool {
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
    if (changetype<Constraint>(use.owner).kind === ConstraintKind.Global) wake(use);
    else if (!enforce(changetype<Relation>(use.owner), cause, use.weight)) return false;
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
