// Conflict analysis: resolving back to the first unique implication point (Zhang et al., 2001).

import { reasonOf } from "../constraints/seam";
import { counters } from "../counters";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Clause, ClauseFlag } from "../store/clause";
import { Literal, not, variableOf } from "../store/literal";
import { assignments, trail } from "../store/trail";
import { noteUse } from "./tiers";
import { noteLevel, visitSeen } from "./visits";

/**
 * Takes a false clause with literals on the current level, and resolves those away until
 * one is left. `learned` is then the clause to learn, that literal first, and the result is 0.
 *
 * It stops early when a resolvent is just the reason without its implied literal, and returns that
 * literal: the reason can lose it (Han and Somenzi, "On-the-Fly Clause Improvement", 2009).
 */
export function resolveToFirstUip(conflict: Clause, learned: Vector<Literal>): Literal {
  const assignmentAt = assignments.view;
  const level = trail.level;
  let position = trail.size;
  let clause = conflict;
  let pivot: Literal = 0;
  /** The resolvent's literals on the current level; the others are in `learned`. */
  let open = 0;
  learned.clear();
  learned.append(0);

  while (true) {
    if (clause.isLearned) noteUse(clause);
    const size = clause.size;
    let contributed = 0;
    for (let i = 0; i < size; i++) {
      const literal = clause.get(i);
      const assignment = assignmentAt.at(variableOf(literal));
      if (literal === pivot || assignment.level === 0) continue;
      contributed++;
      if (assignment.visits) continue;
      visitSeen(assignment, literal);
      if (assignment.level === level) open++;
      else {
        learned.append(literal);
        noteLevel(assignment);
      }
    }
    counters.ticks++;
    const resolventSize = open + learned.size - 1;
    if (contributed === resolventSize && pivot && contributed > 1) {
      if (options.strengthenOnTheFly && !clause.has(ClauseFlag.Explanation)) return pivot;
    }

    do pivot = trail.get(--position);
    while (!assignmentAt.at(variableOf(pivot)).visits);
    if (--open === 0) break;
    clause = reasonOf(assignmentAt.at(variableOf(pivot)), pivot);
  }
  learned.set(0, not(pivot));
  return 0;
}
