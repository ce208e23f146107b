// Phases: which value a decision gives its variable (Biere and Fleury, "Chasing Target Phases").
// A phase is 1 or -1, or 0 when none is recorded.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { isNegative, Literal, not, positive, Variable, variableOf } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { trail } from "../store/trail";
import { mode } from "./mode";

/** The values of the longest conflict-free trail since `length` was last zeroed. */
@unmanaged
class Snapshot extends Vector<i8> {
  length: i32;
}

/** The value that each variable last had. */
export const savedPhases = Static.record<Vector<i8>>();
/** What stable mode steers towards. Reset by every rephasing. */
export const targetPhases = Static.record<Snapshot>();
/** Reset only when a rephasing returns to it. */
export const bestPhases = Static.record<Snapshot>();

export function phaseOf(literal: Literal): i8 {
  return <i8>(1 - 2 * <i32>isNegative(literal));
}

export function initialPhase(): i8 {
  return options.initialPhase ? 1 : -1;
}

export function preferredLiteral(variable: Variable): Literal {
  let phase: i8 = mode.stable ? targetPhases.get(variable) : 0;
  if (!phase) phase = savedPhases.get(variable);
  if (!phase) phase = initialPhase();
  return phase > 0 ? positive(variable) : not(positive(variable));
}

/** The first `length` literals of the trail propagated without conflict. */
export function noteConsistentTrail(length: i32): void {
  if (!mode.stable) return;
  if (length > targetPhases.length) record(targetPhases, length);
  if (length > bestPhases.length) record(bestPhases, length);
}

function record(snapshot: Snapshot, length: i32): void {
  for (let i = 0; i < length; i++) snapshot.set(variableOf(trail.get(i)), phaseOf(trail.get(i)));
  snapshot.length = length;
  counters.ticks += length >> 3;
}

/** `droppedUnits` literals have left the root, so every trail is that much shorter from now on. */
export function renumberPhases(map: Renumbering, droppedUnits: i32): void {
  map.moveEntries(savedPhases);
  map.moveEntries<i8>(targetPhases);
  map.moveEntries<i8>(bestPhases);
  targetPhases.length = max(targetPhases.length - droppedUnits, 0);
  bestPhases.length = max(bestPhases.length - droppedUnits, 0);
}
