// Ridding detached clauses of the literals that the root has assigned.
// Cleaning can fix more literals. Those are not propagated yet, so it does no harm that clauses
// cleaned earlier still hold them.

import { counters, ticksFor } from "../counters";
import { Vector } from "../memory/vector";
import { Clause } from "./clause";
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

export function cleanBinaries(): void {
  const size = detachedBinaries.size;
  let kept = 0;
  for (let i = 0; i < size; i += 2) {
    const first = detachedBinaries.get(i);
    const second = detachedBinaries.get(i + 1);
    if (isAssigned(first) || isAssigned(second)) {
      addShort(first, second, Origin.Derived);
      deleteUnlistedBinary(first, second);
    } else {
      detachedBinaries.set(kept++, first);
      detachedBinaries.set(kept++, second);
    }
  }
  detachedBinaries.size = kept;
  counters.ticks += ticksFor(4 * size);
}

/** Cleans the clauses from index `start` on, and takes garbage off the list. */
export function cleanClauses(clauses: Vector<Clause>, start: i32): void {
  let kept = start;
  for (let i = start; i < clauses.size; i++) {
    const clause = clauses.get(i);
    if (!clause.isGarbage && trail.size > 0 && hasAssignedLiteral(clause)) cleanClause(clause);
    if (!clause.isGarbage) clauses.set(kept++, clause);
  }
  counters.ticks += clauses.size - start;
  clauses.size = kept;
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
