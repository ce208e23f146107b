// The first pass over a DRAT proof: apply every step on trust, until propagation finds a conflict.
// Nothing is checked here. The steps are recorded, for backward.ts to undo.
//
// After each step the root is fully propagated, and it only ever grows. For that, deletions of
// units and of reasons are ignored. This is sound because such a clause then stays for every
// purpose: the proof that gets checked is the given one without those deletions.

import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import {
  ClauseRef,
  clauseAt,
  endOfClauses,
  FIRST_CLAUSE,
  NO_CLAUSE,
  nextClause,
  storeIncoming,
} from "../clauses";
import { FALSE, incoming, Literal, TRUE, values } from "../literals";
import { report, Status, status } from "../report";
import { remember, takeIncoming } from "./lookup";
import { propagateRoot, propagation } from "./propagate";
import { fitTrail, Trail, trail, variableAt } from "./trail";
import { fitWatches, watch } from "./watches";

export const DELETION = -1;

@unmanaged
export class Step {
  /** `NO_CLAUSE` for a deletion that had no effect. */
  clause: ClauseRef;
  /** The size of the root before a lemma, or `DELETION`. */
  rootSize: i32;
  /** The lemma's first literal as written; watching reorders the stored clause. */
  pivot: Literal;
  line: u32;
}

@unmanaged
class Forward {
  /** Lemmas and root literals take their ids from one sequence, in the order they arise. */
  lastId: i32;
  /** The clause that became false at the root. */
  conflict: ClauseRef;
}

/** Step n of the proof is at index n − 1. */
export const steps = Static.record<Table<Step>>();
export const forward = Static.record<Forward>();

/** Starts from the clauses in the arena, which are the formula's. */
export function beginDrat(clauseCount: i32): void {
  forward.lastId = clauseCount;
  propagation.horizon = u32.MAX_VALUE;
  if (!fitTrail() || !fitWatches()) return;
  for (let ref = FIRST_CLAUSE; ref < endOfClauses(); ref = nextClause(ref)) {
    // What comes after a conflict plays no part.
    if (status() === Status.Reading) activate(ref);
    else clauseAt(ref).isIdle = true;
  }
}

/** Adds `incoming`. */
export function addLemma(): void {
  report.lemmas++;
  const ref = storeIncoming(++forward.lastId);
  if (ref && fitTrail() && fitWatches() && recordStep(ref, trail.size)) activate(ref);
}

/** Deletes a clause with the literals of `incoming`. */
export function deleteClause(): void {
  report.deletions++;
  let deleted = NO_CLAUSE;
  if (incoming.size === 1) report.ignoredDeletions++;
  else {
    const ref = takeIncoming();
    if (!ref) report.missingDeletions++;
    else if (clauseAt(ref).isReason) report.ignoredDeletions++;
    else {
      clauseAt(ref).isDeleted = true;
      deleted = ref;
    }
  }
  recordStep(deleted, DELETION);
}

function recordStep(ref: ClauseRef, rootSize: i32): bool {
  if (!steps.resize(steps.size + 1)) return false;
  const step = steps.at(steps.size - 1);
  step.clause = ref;
  step.rootSize = rootSize;
  step.pivot = incoming.size ? incoming.get(0) : 0;
  step.line = report.line;
  return true;
}

function activate(ref: ClauseRef): void {
  const clause = clauseAt(ref);
  if (clause.size > 1) remember(ref);
  let open: Literal = 0;
  let openCount = 0;
  for (let i = 0; i < clause.size; i++) {
    const value = values.get(clause.get(i));
    if (value === TRUE) {
      clause.isIdle = true;
      return;
    }
    if (value === FALSE) continue;
    open = clause.get(i);
    openCount++;
  }
  watch(ref);
  if (openCount === 0) forward.conflict = ref;
  else if (openCount === 1) extendRoot(open, ref);
  if (forward.conflict) report.status = Status.Checking;
}

function extendRoot(literal: Literal, reason: ClauseRef): void {
  const start = trail.size;
  Trail.assign(literal, reason);
  forward.conflict = propagateRoot(start);
  for (let i = start; i < trail.size; i++) {
    variableAt(trail.at(i).literal).unitId = ++forward.lastId;
    clauseAt(trail.at(i).reason).isReason = true;
  }
}
