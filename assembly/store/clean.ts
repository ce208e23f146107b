// Ridding detached clauses of the literals that the root has assigned.
// Cleaning can fix more literals. Those are not propagated yet, so it does no harm that clauses
// cleaned earlier still hold them.

import { counters, ticksFor } from "../counters";
import { Vector } from "../memory/vector";
import { Clause } from "./clause";
import { Cursor } from "./cursor";
import {
  addShort,
  deleteClause,
  deleteUnlistedBinary,
  detachedBinaries,
  normalize,
  Origin,
  replaceClause,
} from "./formula";
import { borrowCopy, returnDraft } from "./scratch";
import { isAssigned, trail } from "./trail";

// Each of these two takes a step, and says whether that was the last.

export function cleanBinaries(at: Cursor): bool {
  const stop = at.stop(detachedBinaries.size);
  counters.ticks += ticksFor(4 * (stop - at.next));
  for (let i = at.next; i < stop; i += 2) {
    const first = detachedBinaries.get(i);
    const second = detachedBinaries.get(i + 1);
    if (isAssigned(first) || isAssigned(second)) {
      addShort(first, second, Origin.Derived);
      deleteUnlistedBinary(first, second);
    } else {
      detachedBinaries.set(at.kept++, first);
      detachedBinaries.set(at.kept++, second);
    }
  }
  at.next = stop;
  if (stop < detachedBinaries.size) return false;
  detachedBinaries.size = at.kept;
  return true;
}

/** It takes garbage off the list too. */
export function cleanClauses(clauses: Vector<Clause>, at: Cursor): bool {
  const stop = at.stop(clauses.size);
  counters.ticks += stop - at.next;
  for (let i = at.next; i < stop; i++) {
    const clause = clauses.get(i);
    if (!clause.isGarbage && trail.size > 0 && hasAssignedLiteral(clause)) cleanClause(clause);
    if (!clause.isGarbage) clauses.set(at.kept++, clause);
  }
  at.next = stop;
  if (stop < clauses.size) return false;
  clauses.size = at.kept;
  return true;
}

export function cleanClause(clause: Clause): void {
  const draft = borrowCopy(clause);
  if (!normalize(draft)) deleteClause(clause);
  else if (draft.size < clause.size) replaceClause(clause, draft);
  returnDraft();
}

function hasAssignedLiteral(clause: Clause): bool {
  for (let i = 0; i < clause.size; i++) {
    if (isAssigned(clause.get(i))) return true;
  }
  return false;
}
