// The marks that conflict analysis leaves on variables and levels, and the lists that undo them.
// Each list has room for every variable, and a variable enters each at most once.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Literal, Variable, variableOf } from "../store/literal";
import { Assignment, assignments, levels } from "../store/trail";

export const enum Mark {
  /** Met on the way to the first UIP. Below the conflict's level, that means it is in the clause. */
  Seen = 1,
  /** Implied by literals of the clause. */
  Removable = 2,
  /** Known not to be. */
  Poisoned = 4,
  /** Met on the way to the UIP of a lower level. */
  Shrinking = 8,
}

/** The variables marked `Seen`, which are the ones to bump. */
export const analyzed = Static.record<Vector<Variable>>();
/** The variables that got another mark first. */
export const explored = Static.record<Vector<Variable>>();
/** The levels with a literal in the clause, the conflict's own aside. */
export const clauseLevels = Static.record<Vector<i32>>();

export function markSeen(assignment: Assignment, literal: Literal): void {
  assignment.marks |= Mark.Seen;
  analyzed.append(variableOf(literal));
}

export function markExplored(assignment: Assignment, literal: Literal, mark: Mark): void {
  if (!assignment.marks) explored.append(variableOf(literal));
  assignment.marks |= mark;
}

/** Counts a literal of the clause towards its level. */
export function noteLevel(assignment: Assignment): void {
  const level = levels.at(assignment.level);
  if (level.count++) {
    level.earliest = min(level.earliest, assignment.position);
    level.latest = max(level.latest, assignment.position);
  } else {
    level.earliest = level.latest = assignment.position;
    level.replacement = 0;
    clauseLevels.append(assignment.level);
  }
}

export function clearMarks(): void {
  unmark(analyzed);
  unmark(explored);
  while (clauseLevels.size) levels.at(clauseLevels.pop()).count = 0;
}

function unmark(marked: Vector<Variable>): void {
  const view = assignments.view;
  for (let i = 0, size = marked.size; i < size; i++) view.at(marked.get(i)).marks = 0;
  marked.clear();
}
