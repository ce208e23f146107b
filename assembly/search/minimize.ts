// Recursive minimisation (Sörensson and Biere, 2009).
// A literal can leave the learned clause if every path back through its reasons ends in the
// clause's other literals or at the root.

import { options } from "../options";
import { draft } from "../store/formula";
import { Literal, not } from "../store/literal";
import { Assignment, assignmentOf, levels, NO_REASON } from "../store/trail";
import { Mark, markExplored } from "./marks";

/** Shortens `draft`, also putting in the replacements that shrinking found. */
export function minimize(): void {
  let size = 1;
  for (let i = 1; i < draft.size; i++) {
    const literal = draft.get(i);
    const assignment = assignmentOf(literal);
    const level = levels.at(assignment.level);
    if (level.replacement) {
      if (assignment.position === level.latest) draft.set(size++, level.replacement);
    } else if (assignment.position === level.earliest || !isReasonImplied(assignment, literal, 0)) {
      draft.set(size++, literal);
    }
  }
  draft.size = size;
}

/** Whether the clause's literals, all false, make this false literal so. */
export function isImplied(literal: Literal, depth: i32): bool {
  const assignment = assignmentOf(literal);
  const marks = assignment.marks;
  if (marks & (Mark.Seen | Mark.Removable) || assignment.level === 0) return true;
  if (marks & Mark.Poisoned || depth > options.minimizeDepth) return false;
  // A literal has a cause on its own level, so a literal of the clause must come before it there.
  const level = levels.at(assignment.level);
  if (!level.count || assignment.position < level.earliest) return false;
  const implied = isReasonImplied(assignment, literal, depth);
  markExplored(assignment, literal, implied ? Mark.Removable : Mark.Poisoned);
  return implied;
}

function isReasonImplied(assignment: Assignment, literal: Literal, depth: i32): bool {
  if (assignment.reason === NO_REASON) return false;
  if (assignment.hasBinaryReason) return isImplied(assignment.otherLiteral, depth + 1);
  const reason = assignment.arenaReason;
  for (let i = 0, size = reason.size; i < size; i++) {
    const other = reason.get(i);
    if (other !== not(literal) && !isImplied(other, depth + 1)) return false;
  }
  return true;
}
