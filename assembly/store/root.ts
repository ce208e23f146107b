// What holds with no decision made: units, and the empty clause.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Literal } from "./literal";
import { logShort, Step } from "./proof";
import { assign, assignmentOf, isFalse, isTrue, NO_REASON, trail } from "./trail";
import { checkUnitKeepsWitness } from "./witness";

@unmanaged
class Root {
  /** The empty clause has been derived. */
  refuted: bool;
  /** The root literals before this index of the trail are in the proof and have no reason. */
  logged: i32;
}

export const root = Static.record<Root>();

/** Unit propagation at the root has reached a conflict. */
export function refute(): void {
  if (!ASC_NO_ASSERT) checkUnitKeepsWitness(0);
  if (!root.refuted) logShort(Step.Add, 0, 0);
  root.refuted = true;
}

/** Takes in a unit clause that the proof already has. */
export function fix(unit: Literal): void {
  if (!ASC_NO_ASSERT) assert(trail.level === 0);
  if (!ASC_NO_ASSERT) checkUnitKeepsWitness(unit);
  if (isFalse(unit)) refute();
  else if (!isTrue(unit)) assign(unit, NO_REASON);
}

/** Makes each root literal a unit clause of the proof, so that its reason may be deleted. */
export function logRootUnits(): void {
  if (!ASC_NO_ASSERT) assert(trail.level === 0);
  for (; root.logged < trail.size; root.logged++) {
    const literal = trail.get(root.logged);
    const assignment = assignmentOf(literal);
    if (assignment.reason !== NO_REASON) logShort(Step.Add, literal, 0);
    assignment.reason = NO_REASON;
    counters.fixedVariables++;
  }
}
