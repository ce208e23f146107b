// The trail: the true literals in the order of their assignment, and why each is true.
// Levels never fall along it. Level 0, the root, holds what is true with no decision made.

import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { Clause } from "./clause";
import { Literal, not, variableOf } from "./literal";

/** Two low bits tell a clause's address, a constraint's, and the other literal of a binary clause. */
export type Reason = u32;
/** The reason of decisions, and of root literals once they are in the proof. */
export const NO_REASON: Reason = 0;

export function binaryReason(other: Literal): Reason {
  return ((<u32>other) << 1) | 1;
}

export function clauseReason(clause: Clause): Reason {
  return changetype<Reason>(clause);
}

/** A reason that becomes a clause only if it is asked for. */
export function lazyReason(constraint: usize): Reason {
  return <Reason>constraint | 2;
}

/** All that analysis asks of a variable, within one cache line. */
@unmanaged
export class Assignment {
  level: i32;
  reason: Reason;
  /** Its index in the trail. */
  position: i32;
  /** The flags of search/visits.ts. Zero between analyses. */
  visits: u32;

  @inline get hasBinaryReason(): bool {
    return <bool>(this.reason & 1);
  }

  @inline get hasArenaReason(): bool {
    return this.reason !== NO_REASON && !(this.reason & 3);
  }

  @inline get hasLazyReason(): bool {
    return (this.reason & 3) === 2;
  }

  /** The false literal of a binary reason. */
  @inline get otherLiteral(): Literal {
    return <Literal>(this.reason >>> 1);
  }

  @inline get arenaReason(): Clause {
    return changetype<Clause>(this.reason);
  }

  @inline get lazyConstraint(): usize {
    return <usize>(this.reason & ~3);
  }
}

@unmanaged
export class Level {
  /** 0 on the empty level of an assumption that was true already. */
  decision: Literal;
  /** The trail's size before the decision. */
  start: i32;
  /** For counting distinct levels: the last count that met this one. */
  stamp: i64;

  // The literals of this level in the clause being learned. `count` is zero between analyses.
  count: i32;
  earliest: i32;
  latest: i32;
  /** One literal that can stand for them all, or 0. */
  replacement: Literal;
}

@unmanaged
class Trail extends Vector<Literal> {
  level: i32;
  /** The literals before this index have been propagated. */
  propagated: i32;
}

const FIRST_LEVELS = 16;

export const trail = Static.record<Trail>();
/** By literal: 1 if true, -1 if false, 0 if unassigned. */
export const values = Static.record<Vector<i8>>();
export const assignments = Static.record<Table<Assignment>>();
export const levels = Static.record<Table<Level>>();

export function isTrue(literal: Literal): bool {
  return values.get(literal) > 0;
}

export function isFalse(literal: Literal): bool {
  return values.get(literal) < 0;
}

export function isAssigned(literal: Literal): bool {
  return values.get(literal) !== 0;
}

/** How many literals of the trail are on the root. */
export function rootSize(): i32 {
  return trail.level ? levels.at(1).start : trail.size;
}

export function assignmentOf(literal: Literal): Assignment {
  return assignments.at(variableOf(literal));
}

export function levelOf(literal: Literal): i32 {
  return assignmentOf(literal).level;
}

export function assign(literal: Literal, reason: Reason): void {
  if (!ASC_NO_ASSERT) assert(!isAssigned(literal));
  // All loads come first: the compiler must assume that any store changes them.
  const value = values.view;
  const assignment = assignmentOf(literal);
  const position = trail.size;
  trail.append(literal);
  value.set(literal, 1);
  value.set(not(literal), -1);
  assignment.level = trail.level;
  assignment.reason = reason;
  assignment.position = position;
}

/** Makes the table of levels, which then grows only as deep as the search goes. False when out of memory. */
export function prepareLevels(): bool {
  return levels.size > 0 || levels.resize(FIRST_LEVELS);
}

/** Opens a level and makes `decision` true on it; 0 opens an empty one. Out of memory, open no more. */
export function openLevel(decision: Literal): void {
  // The table is kept one level ahead, so this one is there even if it cannot grow.
  if (++trail.level + 1 >= levels.size) levels.resize(trail.level + 2);
  const level = levels.at(trail.level);
  level.decision = decision;
  level.start = trail.size;
  if (decision) assign(decision, NO_REASON);
}

/** For `retract` alone, which also tells the constraints. */
export function unassignAbove(level: i32): void {
  const start = levels.at(level + 1).start;
  const view = values.view;
  for (let i = start, size = trail.size; i < size; i++) {
    const literal = trail.get(i);
    view.set(literal, 0);
    view.set(not(literal), 0);
  }
  trail.size = start;
  trail.propagated = min(trail.propagated, start);
  trail.level = level;
}
