// The trail: true literals in the order they were assigned, each with the clause that implied it.
// Its bottom part is the root, which follows from the clauses alone. A root literal is treated as a
// unit clause of its own, with an id, so that a check can stop there instead of retracing how the
// literal came about. Above the root lie the assumptions of one check and what they imply.

import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import { ClauseRef } from "../clauses";
import { FALSE, Literal, not, TRUE, values, variableOf } from "../literals";

@unmanaged
export class Assignment {
  literal: Literal;
  /** `NO_CLAUSE` for an assumption. */
  reason: ClauseRef;
}

@unmanaged
export class Variable {
  /** The id of its unit clause if it is assigned at the root, else 0. Ids grow along the trail. */
  unitId: i32;
  /** The refutation depends on that unit clause. */
  isNeeded: bool;
  /** The conflict in hand has been traced to it. */
  isSeen: bool;
  /** Tables pack their records, and this keeps `unitId` aligned. */
  padding: u16;
}

export const trail = Static.record<Table<Assignment>>();
export const variables = Static.record<Table<Variable>>();

/** Makes room for every variable so far, so that assigning cannot fail. False out of memory. */
export function fitTrail(): bool {
  const count = values.size >> 1;
  if (count > trail.capacity) {
    const size = trail.size;
    if (!trail.resize(count)) return false;
    trail.size = size;
  }
  return variables.resize(count);
}

export function variableAt(literal: Literal): Variable {
  return variables.at(variableOf(literal));
}

export class Trail {
  @inline static assign(literal: Literal, reason: ClauseRef): void {
    const value = values.view;
    value.set(literal, TRUE);
    value.set(not(literal), FALSE);
    const assignment = trail.view.at(trail.size++);
    assignment.literal = literal;
    assignment.reason = reason;
  }

  static shrink(size: i32): void {
    const value = values.view;
    const assignments = trail.view;
    for (let i = trail.size - 1; i >= size; i--) {
      const literal = assignments.at(i).literal;
      value.set(literal, 0);
      value.set(not(literal), 0);
    }
    trail.size = size;
  }
}
