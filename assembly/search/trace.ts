// Tracing assignments back to the decisions that caused them.

import { counters } from "../counters";
import { Clause } from "../store/clause";
import { draft } from "../store/formula";
import { Literal, not, positive } from "../store/literal";
import { assignmentOf, isTrue, NO_REASON } from "../store/trail";
import { analyzed, clearMarks, markSeen } from "./marks";

/**
 * Fills `draft` with the negations of the decisions that make the literals of `clause` false, apart
 * from `spared`.
 */
export function draftDecisionsBehind(clause: Clause, spared: Literal): void {
  draft.clear();
  markCauses(clause, spared);
  for (let i = 0; i < analyzed.size; i++) {
    const variable = positive(analyzed.get(i));
    const literal = isTrue(variable) ? variable : not(variable);
    const assignment = assignmentOf(literal);
    if (assignment.reason === NO_REASON) draft.append(not(literal));
    else markCauses(assignment.reasonClause(literal), literal);
  }
  counters.ticks += analyzed.size;
  clearMarks();
}

function markCauses(clause: Clause, spared: Literal): void {
  for (let i = 0; i < clause.size; i++) {
    const cause = assignmentOf(clause.get(i));
    if (clause.get(i) !== spared && cause.level && !cause.marks) markSeen(cause, clause.get(i));
  }
}
