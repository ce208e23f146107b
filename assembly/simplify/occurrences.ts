// Working on full occurrence lists.
// Deletion is lazy: a list may still hold garbage, and binary clauses whose other literal is true or
// eliminated, until `liveOccurrences` flushes it. Between steps no live clause has an assigned literal.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { allocateClause } from "../store/arena";
import { BinaryClause, Clause } from "../store/clause";
import { connection, listOccurrences } from "../store/connect";
import {
  deleteClause,
  draft,
  draftFrom,
  normalize,
  noteBinaryDeleted,
  replaceClause,
  storeLoose,
} from "../store/formula";
import { Literal, not, positive, Variable } from "../store/literal";
import { logLiterals, logShort, Step } from "../store/proof";
import { fix, root } from "../store/root";
import { isAssigned, isTrue, trail } from "../store/trail";
import { flagsOf, isEliminated } from "../store/variables";
import { Watch, WatchList, watchBinary, watches } from "../store/watches";

const standIn = Static.record<BinaryClause>();

export function isActive(variable: Variable): bool {
  return !isEliminated(variable) && !isAssigned(positive(variable));
}

/** The clause of an entry in the list of `literal`. A binary one lasts until the next call. */
export function clauseOf(literal: Literal, entry: Watch): Clause {
  return entry.isBinary ? standIn.of(literal, entry.blocker) : entry.clause;
}

export function liveOccurrences(literal: Literal): WatchList {
  const list = watches.at(literal);
  let write = list.begin;
  for (let read = write, end = list.end; read !== end; read = read.next) {
    const isDead = read.isBinary
      ? isTrue(read.blocker) || flagsOf(read.blocker).eliminated
      : read.clause.isGarbage;
    if (isDead) continue;
    write.copy(read);
    write = write.next;
  }
  counters.ticks += 1 + (list.size >> 1);
  list.end = write;
  return list;
}

/** Adds a clause that follows from the proof so far, unless it is true anyway. */
export function deriveOccurring(literals: Vector<Literal>): void {
  if (root.refuted || !normalize(literals)) return;
  if (literals.size) logLiterals(Step.Add, literals);
  storeOccurring(literals);
}

/** Stores a normalised clause that the proof already has. */
export function storeOccurring(literals: Vector<Literal>): void {
  markFresh(literals);
  if (literals.size < 2) storeLoose(literals);
  else if (literals.size === 2) watchBinary(literals.get(0), literals.get(1));
  else {
    const clause = allocateClause(literals, false);
    if (clause.exists) listOccurrences(clause);
    connection.firstLoose += <i32>clause.exists;
  }
}

/** Gives a clause the fewer literals of `draft`. The caller sees to the lists of those it loses. */
export function shortenOccurring(clause: Clause): void {
  if (replaceClause(clause, draft)) markFresh(draft);
  else storeOccurring(draft);
}

export function deleteBinary(first: Literal, second: Literal): void {
  if (!watches.at(first).remove(second, Clause.none())) return;
  watches.at(second).remove(first, Clause.none());
  noteBinaryDeleted(first, second);
}

function markFresh(literals: Vector<Literal>): void {
  for (let i = 0; i < literals.size; i++) flagsOf(literals.get(i)).compared = false;
}

/** Takes the new root literals out of the formula, with all that follows from them. */
export function propagateOccurrences(): void {
  while (connection.cleanedAt < trail.size && !root.refuted) {
    const literal = trail.get(connection.cleanedAt++);
    cleanOccurrences(literal);
    cleanOccurrences(not(literal));
  }
}

function cleanOccurrences(literal: Literal): void {
  const list = liveOccurrences(literal);
  for (let entry = list.begin; entry !== list.end && !root.refuted; entry = entry.next) {
    if (entry.isBinary) {
      flagsOf(entry.blocker).settled = false;
      if (isTrue(literal) || isTrue(entry.blocker)) continue;
      logShort(Step.Add, entry.blocker, 0);
      fix(entry.blocker);
    } else {
      counters.ticks += entry.clause.size;
      draftFrom(entry.clause, 0);
      if (!normalize(draft)) deleteClause(entry.clause);
      else if (draft.size < entry.clause.size) shortenOccurring(entry.clause);
    }
  }
  list.abandon();
}
