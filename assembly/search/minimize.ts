// Recursive minimisation (Sörensson and Biere, 2009).
// A literal can leave the learned clause if every path back through its reasons ends in the
// clause's other literals or at the root.

import { reasonOf } from "../constraints/seam";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Literal, not } from "../store/literal";
import { Assignment, assignmentOf, levels, NO_REASON } from "../store/trail";
import { Visit, visitAside } from "./visits";

/** Shortens the clause, also putting in the replacements that shrinking found. */
export function minimize(learned: Vector<Literal>): void {
  let size = 1;
  for (let i = 1; i < learned.size; i++) {
    const literal = learned.get(i);
    const assignment = assignmentOf(literal);
    const level = levels.at(assignment.level);
    if (level.replacement) {
      if (assignment.position === level.latest) learned.set(size++, level.replacement);
    } else if (assignment.position === level.earliest || !isReasonImplied(assignment, literal, 0)) {
      learned.set(size++, literal);
    }
  }
  learned.size = size;
}

/** Whether the clause's literals, all false, make this false literal so. */
export function isImplied(literal: Literal, depth: i32): bool {
  const assignment = assignmentOf(literal);
  const visits = assignment.visits;
  if (visits & (Visit.Seen | Visit.Removable) || assignment.level === 0) return true;
  if (visits & Visit.Poisoned || depth > options.minimizeDepth) return false;
  // A literal has a cause on its own level, so a literal of the clause must come before it there.
  const level = levels.at(assignment.level);
  if (!level.count || assignment.position < level.earliest) return false;
  const implied = isReasonImplied(assignment, literal, depth);
  visitAside(assignment, literal, implied ? Visit.Removable : Visit.Poisoned);
  return implied;
}

function isReasonImplied(assignment: Assignment, literal: Literal, depth: i32): bool {
  if (assignment.reason === NO_REASON) return false;
  // A binary reason's stand-in would not outlast the recursion, and this is quicker too.
  if (assignment.hasBinaryReason) return isImplied(assignment.otherLiteral, depth + 1);
  const reason = reasonOf(assignment, not(literal), depth);
  for (let i = 0, size = reason.size; i < size; i++) {
    const other = reason.get(i);
    if (other !== not(literal) && !isImplied(other, depth + 1)) return false;
  }
  return true;
}
