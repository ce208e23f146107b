// The record that an analysis keeps of the variables and levels it visits, and the lists that clear it.
// Each list has room for every variable, and a variable enters each at most once.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Literal, Variable, variableOf } from "../store/literal";
import { Assignment, assignments, levels } from "../store/trail";

export const enum Visit {
  /** Met on the way to the first UIP. Below the conflict's level, that means it is in the clause. */
  Seen = 1,
  /** Implied by literals of the clause. */
  Removable = 2,
  /** Known not to be. */
  Poisoned = 4,
  /** Met on the way to the UIP of a lower level. */
  Shrinking = 8,
}

/** The variables that are `Seen`, which are the ones to bump. */
export const analyzed = Static.record<Vector<Variable>>();
/** The variables that were first visited in another way. */
export const explored = Static.record<Vector<Variable>>();
/** The levels with a literal in the clause, the conflict's own aside. */
export const clauseLevels = Static.record<Vector<i32>>();

export function visitSeen(assignment: Assignment, literal: Literal): void {
  assignment.visits |= Visit.Seen;
  analyzed.append(variableOf(literal));
}

export function visitAside(assignment: Assignment, literal: Literal, visit: Visit): void {
  if (!assignment.visits) explored.append(variableOf(literal));
  assignment.visits |= visit;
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

export function clearVisits(): void {
  unvisit(analyzed);
  unvisit(explored);
  while (clauseLevels.size) levels.at(clauseLevels.pop()).count = 0;
}

function unvisit(visited: Vector<Variable>): void {
  const view = assignments.view;
  for (let i = 0, size = visited.size; i < size; i++) view.at(visited.get(i)).visits = 0;
  visited.clear();
}

/** Makes room for the variables below `end`. False when out of memory. */
export function growVisits(end: i32): bool {
  return analyzed.reserve(end) && explored.reserve(end) && clauseLevels.reserve(end);
}

export function trimVisits(end: i32): void {
  analyzed.trim(end);
  explored.trim(end);
  clauseLevels.trim(end);
}
