// Assumptions: the first decisions of one call (Eén and Sörensson, 2003).
// Assumption i has level i + 1 to itself, so no restart or reuse of the trail needs to ask which
// levels are assumed. Nothing learned depends on them.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { BinaryClause } from "../store/clause";
import { Literal, not } from "../store/literal";
import { logLiterals, Step } from "../store/proof";
import { borrowDraft, returnDraft } from "../store/scratch";
import { isFalse, isTrue, levels, openLevel, trail } from "../store/trail";
import { listDecisionsBehind } from "./trace";

export const assumptions = Static.record<Vector<Literal>>();
/** After a call that the assumptions made unsatisfiable: those that took part. */
export const failedAssumptions = Static.record<Vector<Literal>>();

const failure = Static.record<BinaryClause>();

export function hasUndecidedAssumption(): bool {
  return trail.level < assumptions.size;
}

/** Decides the next assumption. False if it is false already. */
export function decideAssumption(): bool {
  const assumption = assumptions.get(trail.level);
  if (isFalse(assumption)) {
    explainFailure(assumption);
    return false;
  }
  openLevel(isTrue(assumption) ? 0 : assumption);
  return true;
}

/** The decisions behind the failure are, at this point, all assumptions. */
function explainFailure(failed: Literal): void {
  const draft = borrowDraft();
  listDecisionsBehind(failure.of(failed, failed), 0, draft);
  draft.append(not(failed));
  logLiterals(Step.Add, draft);
  for (let i = 0; i < draft.size; i++) failedAssumptions.push(not(draft.get(i)));
  returnDraft();
}

/** The highest level that is not empty. */
export function lastDecidedLevel(): i32 {
  let level = trail.level;
  while (level > 0 && !levels.at(level).decision) level--;
  return level;
}
