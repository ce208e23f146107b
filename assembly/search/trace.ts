// Tracing assignments back to the decisions that caused them.

import { reasonOf } from "../constraints/seam";
import { counters } from "../counters";
import { Vector } from "../memory/vector";
import { Clause } from "../store/clause";
import { Literal, not, positive } from "../store/literal";
import { assignmentOf, isTrue, NO_REASON, trail } from "../store/trail";
import { analyzed, clearVisits, visitSeen } from "./visits";

/**
 * Fills `into` with the negations of the decisions that make the literals of `clause` false, apart
 * from `spared`.
 */
export function listDecisionsBehind(clause: Clause, spared: Literal, into: Vector<Literal>): void {
  visitCauses(clause, spared);
  for (let i = 0; i < analyzed.size; i++) {
    const variable = positive(analyzed.get(i));
    const literal = isTrue(variable) ? variable : not(variable);
    const assignment = assignmentOf(literal);
    if (assignment.reason === NO_REASON) into.append(not(literal));
    else visitCauses(reasonOf(assignment, literal), literal);
  }
  counters.ticks += analyzed.size;
  clearVisits();
}

function visitCauses(clause: Clause, spared: Literal): void {
  for (let i = 0; i < clause.size; i++) {
    const cause = assignmentOf(clause.get(i));
    if (clause.get(i) !== spared && cause.level && !cause.visits) visitSeen(cause, clause.get(i));
  }
}

/** For a conflict on the first level: the latest literal that leads to it alone, its first UIP. */
export function dominatorOf(conflict: Clause): Literal {
  visitCauses(conflict, 0);
  let position = trail.size;
  let pivot: Literal = 0;
  for (let resolved = 1; ; resolved++) {
    do pivot = trail.get(--position);
    while (!assignmentOf(pivot).visits);
    if (resolved === analyzed.size) break;
    visitCauses(reasonOf(assignmentOf(pivot), pivot), pivot);
  }
  counters.ticks += analyzed.size;
  clearVisits();
  return pivot;
}
