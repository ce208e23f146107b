// Checking each deduction of a global constraint as soon as its propagator has run.

import { isOutOfMemory } from "../../memory/allocator";
import { not } from "../../store/literal";
import { trail } from "../../store/trail";
import { Deduction, deductionOf, deductions, premises } from "../bounds/deductions";
import { changes, NO_SIDE } from "../bounds/network";
import { Propagator, Quantity } from "../globals/propagator";
import { GlobalKind, GUARDS } from "../globals/store";
import { Tour } from "../globals/tour";
import { hasNoSchedule } from "./no-overlap";
import {
  isContradictory,
  isSupposed,
  startNogood,
  supposeAbove,
  supposeAtMost,
  supposeTrue,
} from "./nogood";
import { greatestOf, leastOf } from "./quantities";
import { hasShortCycle } from "./tour";

/** The run began with this many changes and this size of the trail. */
export function checkRun(
  propagator: Propagator,
  changeCount: i32,
  trailSize: i32,
  hasConflict: bool,
): void {
  if (isOutOfMemory()) return;
  for (let i = changeCount; i < changes.size; i++) {
    const change = changes.at(i);
    supposeDeduction(deductions.at(change.deduction));
    supposeAbove(change.side, change.upper);
    checkNogood(propagator);
  }
  for (let i = trailSize; i < trail.size; i++) {
    supposeDeduction(deductionOf(i));
    supposeTrue(not(trail.get(i)));
    checkNogood(propagator);
  }
  if (!hasConflict) return;
  supposePremises(premises.first, premises.size);
  checkNogood(propagator);
}

function supposeDeduction(deduction: Deduction): void {
  supposePremises(deduction.firstPremise, deduction.premiseEnd);
}

function supposePremises(first: i32, end: i32): void {
  startNogood();
  for (let i = first; i < end; i++) {
    const premise = premises.at(i);
    if (premise.side === NO_SIDE) supposeTrue(premise.literal);
    else supposeAtMost(premise.side, premise.upper);
  }
}

function checkNogood(propagator: Propagator): void {
  assert(isContradictory() || isRuledOut(propagator) || isOutOfMemory());
}

function isRuledOut(propagator: Propagator): bool {
  const source = propagator.source;
  for (let i = 0; i < GUARDS; i++)
    if (source.guard(i) && !isSupposed(source.guard(i))) return false;
  if (source.kind === GlobalKind.Tour) return hasShortCycle(changetype<Tour>(source));
  if (source.kind === GlobalKind.NoOverlap) return hasNoSchedule(propagator);
  return hasNoOption(propagator);
}

function hasNoOption(propagator: Propagator): bool {
  const least = leastOf(propagator.member<Quantity>(0));
  for (let i = 1; i < propagator.size; i++) {
    const option = propagator.member<Quantity>(i);
    if (!isSupposed(not(option.literal)) && greatestOf(option) >= least) return false;
  }
  return true;
}
