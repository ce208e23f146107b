// Assumptions: the first decisions of one call (Eén and Sörensson, 2003).
// Assumption i has level i + 1 to itself, so no restart or reuse of the trail needs to ask which
// levels are assumed. Nothing learned depends on them.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { draft } from "../store/formula";
import { Literal, not, positive } from "../store/literal";
import { logLiterals, Step } from "../store/proof";
import { assignmentOf, isFalse, isTrue, NO_REASON, openLevel, trail } from "../store/trail";
import { analyzed, clearMarks, markSeen } from "./marks";

export const assumptions = Static.record<Vector<Literal>>();
/** After a call that the assumptions made unsatisfiable: those that took part. */
export const failedAssumptions = Static.record<Vector<Literal>>();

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

/** Follows the reasons back to decisions, which at this point are all assumptions. */
function explainFailure(failed: Literal): void {
  failedAssumptions.push(failed);
  if (assignmentOf(failed).level) markSeen(assignmentOf(failed), failed);
  for (let i = 0; i < analyzed.size; i++) {
    const variable = positive(analyzed.get(i));
    const literal = isTrue(variable) ? variable : not(variable);
    if (assignmentOf(literal).reason === NO_REASON) {
      failedAssumptions.push(literal);
      continue;
    }
    const reason = assignmentOf(literal).reasonClause(literal);
    for (let j = 0; j < reason.size; j++) {
      const cause = assignmentOf(reason.get(j));
      if (cause.level && !cause.marks) markSeen(cause, reason.get(j));
    }
  }
  clearMarks();

  draft.clear();
  for (let i = 0; i < failedAssumptions.size; i++) draft.append(not(failedAssumptions.get(i)));
  logLiterals(Step.Add, draft);
}
