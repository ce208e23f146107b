// Conflict analysis: resolving back to the first unique implication point (Zhang et al., 2001).

import { counters } from "../counters";
import { options } from "../options";
import { Clause } from "../store/clause";
import { draft } from "../store/formula";
import { Literal, not, variableOf } from "../store/literal";
import { assignments, trail } from "../store/trail";
import { markSeen, noteLevel } from "./marks";
import { noteUse } from "./tiers";

/**
 * Takes a false clause with two or more literals on the current level, and resolves those away until
 * one is left. `draft` is then the clause to learn, that literal first, and the result is 0.
 *
 * It stops early when a resolvent is just the reason without its implied literal, and returns that
 * literal: the reason can lose it (Han and Somenzi, "On-the-Fly Clause Improvement", 2009).
 */
export function resolveToFirstUip(conflict: Clause): Literal {
  const assignmentAt = assignments.view;
  const level = trail.level;
  let position = trail.size;
  let clause = conflict;
  let pivot: Literal = 0;
  /** The resolvent's literals on the current level; the others are in `draft`. */
  let open = 0;
  draft.clear();
  draft.append(0);

  while (true) {
    if (clause.isLearned) noteUse(clause);
    const size = clause.size;
    let contributed = 0;
    for (let i = 0; i < size; i++) {
      const literal = clause.get(i);
      const assignment = assignmentAt.at(variableOf(literal));
      if (literal === pivot || assignment.level === 0) continue;
      contributed++;
      if (assignment.marks) continue;
      markSeen(assignment, literal);
      if (assignment.level === level) open++;
      else {
        draft.append(literal);
        noteLevel(assignment);
      }
    }
    counters.ticks++;
    const resolventSize = open + draft.size - 1;
    if (contributed === resolventSize && pivot && contributed > 1 && options.strengthenOnTheFly) {
      return pivot;
    }

    do pivot = trail.get(--position);
    while (!assignmentAt.at(variableOf(pivot)).marks);
    if (--open === 0) break;
    clause = assignmentAt.at(variableOf(pivot)).reasonClause(pivot);
  }
  draft.set(0, not(pivot));
  return 0;
}
