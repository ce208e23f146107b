// Literals, and the assignment with the order in which it was made.
// Variable v has the literals 2v and 2v + 1. Variable 0 is the constant, whose positive literal is true.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";

export type Variable = i32;
export type Literal = i32;

export const FALSE: Literal = 1;

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

export function positive(variable: Variable): Literal {
  return variable << 1;
}

export function variableOf(literal: Literal): Variable {
  return literal >> 1;
}

/** A reason, or a conflict, is one of these in its low bits, and above them what the kind says. */
export const enum Kind {
  Decision,
  /** The clause's other literal. */
  Binary,
  /** A place in the arena. */
  Long,
  /** An index into the sums. */
  Sum,
}

export type Reason = i32;

export function reasonBy(kind: Kind, source: i32): Reason {
  return (source << 2) | kind;
}

export function kindOf(reason: Reason): Kind {
  return reason & 3;
}

export function sourceOf(reason: Reason): i32 {
  return reason >>> 2;
}

@unmanaged
export class Assignment {
  level: i32;
  reason: Reason;
  /** In the trail. */
  position: i32;
  /** For conflict analysis, which leaves it 0. */
  mark: i32;
}

@unmanaged
class Trail extends Vector<Literal> {
  level: i32;
  /** The literals before this one have been propagated. */
  propagated: i32;
}

/** By literal: 1 if true, -1 if false, and 0 if it has no value. */
export const values = Static.record<Vector<i8>>();
export const trail = Static.record<Trail>();
/** By level: where it begins in the trail. */
export const levelStarts = Static.record<Vector<i32>>();
/** By variable. */
export const assignments = Static.record<Table<Assignment>>();

export function startTrail(variableEnd: i32): void {
  values.resize(2 * variableEnd);
  assignments.resize(variableEnd);
  trail.reserve(variableEnd);
  levelStarts.resize(variableEnd + 2);
  assign(not(FALSE), Kind.Decision);
}

export function assignmentOf(literal: Literal): Assignment {
  return assignments.at(variableOf(literal));
}

export function assign(literal: Literal, reason: Reason): void {
  if (!ASC_NO_ASSERT) assert(!values.get(literal));
  values.set(literal, 1);
  values.set(not(literal), -1);
  const assignment = assignmentOf(literal);
  assignment.level = trail.level;
  assignment.reason = reason;
  assignment.position = trail.size;
  trail.append(literal);
}

export function openLevel(): void {
  levelStarts.set(++trail.level, trail.size);
}

export function decide(literal: Literal): void {
  openLevel();
  assign(literal, Kind.Decision);
}
