// Checking LRAT.
// Each lemma comes with hints: the clauses that become unit, in order, once its literals are false,
// and last the one that becomes false. So there is nothing to search for, and a step is checked as
// soon as it is read. A negative hint opens a RAT case, which does the same for the resolvent with
// that clause. Between steps nothing is assigned and no clause is marked.
// (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, "Efficient Certified RAT Verification".)

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import {
  Clause,
  ClauseRef,
  clauseAt,
  compactClauses,
  endOfClauses,
  FIRST_CLAUSE,
  NO_CLAUSE,
  nextClause,
  storeIncoming,
} from "./clauses";
import { IntMap } from "./int-map";
import { FALSE, incoming, Literal, not, TRUE, values } from "./literals";
import { Flaw, reject, report, Status, status } from "./report";

/** Compacting also rebuilds the map of ids, which is not worth it for less garbage than this. */
const LEAST_GARBAGE_BYTES: u32 = 4096;

@unmanaged
class State {
  /** The next hint to follow. */
  cursor: i32;
  garbageBytes: u32;
}

const state = Static.record<State>();
/** May still name deleted clauses, until the next compaction. */
const clausesById = Static.record<IntMap>();
/** By literal: how many live clauses hold it. It tells whether RAT cases are missing. */
const occurrences = Static.record<Vector<i32>>();
const assigned = Static.record<Vector<Literal>>();
const casesSeen = Static.record<Vector<ClauseRef>>();

/** Starts from the clauses in the arena, which are the formula's. */
export function beginLrat(): void {
  if (!occurrences.resize(values.size)) return;
  for (let ref = FIRST_CLAUSE; ref < endOfClauses(); ref = nextClause(ref)) register(ref);
}

/** Checks `incoming` by the hints from `firstHint` on, and adds it. */
export function checkHintedLemma(id: i32, hints: Vector<i32>, firstHint: i32): void {
  report.lemmas++;
  if (id <= 0) reject(Flaw.BadId, id);
  else if (liveClause(id)) reject(Flaw.IdInUse, id);
  if (status() !== Status.Reading) return;
  if (!occurrences.resize(values.size) || !assigned.reserve(values.size)) return;

  report.checkedLemmas++;
  state.cursor = firstHint;
  if (!falsifyLemma() && !followHints(hints)) checkCases(id, hints);
  unassignFrom(0);
  if (status() !== Status.Reading) return;

  if (!incoming.size) report.status = Status.Verified;
  const ref = storeIncoming(id);
  if (ref) register(ref);
}

export function deleteById(id: i32): void {
  if (id < 0) {
    reject(Flaw.BadId, id);
    return;
  }
  report.deletions++;
  const ref = liveClause(id);
  if (!ref) {
    report.missingDeletions++;
    return;
  }
  const clause = clauseAt(ref);
  clause.isDeleted = true;
  countOccurrences(clause, -1);
  state.garbageBytes += clause.bytes;
  if (state.garbageBytes > max(endOfClauses() / 2, LEAST_GARBAGE_BYTES)) collectGarbage();
}

/** True if that is contradictory already, because the lemma is a tautology. */
function falsifyLemma(): bool {
  for (let i = 0; i < incoming.size; i++) if (!assign(not(incoming.get(i)))) return true;
  return false;
}

/** The same for the rest of the resolvent with `candidate`. */
function falsifyCandidate(candidate: Clause, resolved: Literal): bool {
  for (let i = 0; i < candidate.size; i++) {
    const literal = candidate.get(i);
    if (literal !== resolved && !assign(not(literal))) return true;
  }
  return false;
}

/** Follows hints up to the next RAT case. True if they reach a false clause. */
function followHints(hints: Vector<i32>): bool {
  const value = values.view;
  while (state.cursor < hints.size && hints.get(state.cursor) > 0) {
    const id = hints.get(state.cursor++);
    const ref = liveClause(id);
    if (!ref) {
      reject(Flaw.UnknownClause, id);
      return false;
    }
    const clause = clauseAt(ref);
    let unit: Literal = 0;
    for (let i = 0, size = clause.size; i < size; i++) {
      const literal = clause.get(i);
      if (value.get(literal) === FALSE) continue;
      if (unit) {
        reject(Flaw.HintNotUnit, id);
        return false;
      }
      unit = literal;
    }
    if (!unit) return true;
    assign(unit);
  }
  return false;
}

/** RAT: every resolvent on the lemma's first literal must lead to a conflict. */
function checkCases(lemmaId: i32, hints: Vector<i32>): void {
  if (!incoming.size) {
    reject(Flaw.HintsEndEarly, lemmaId);
    return;
  }
  const resolved = not(incoming.get(0));
  while (state.cursor < hints.size && status() === Status.Reading) checkCase(hints, resolved);
  if (status() === Status.Reading && casesSeen.size !== occurrences.get(resolved)) {
    const missing = firstMissingCase(resolved);
    // With no case at all, the lemma was most likely meant to follow by propagation.
    if (missing && !casesSeen.size) reject(Flaw.HintsEndEarly, lemmaId);
    else if (missing) reject(Flaw.CaseMissing, clauseAt(missing).id);
  }
  while (casesSeen.size) clauseAt(casesSeen.pop()).isMarked = false;
  if (status() === Status.Reading) report.ratLemmas++;
}

function checkCase(hints: Vector<i32>, resolved: Literal): void {
  const id = -hints.get(state.cursor++);
  const ref = liveClause(id);
  if (!ref || !clauseAt(ref).contains(resolved)) {
    reject(ref ? Flaw.NotACandidate : Flaw.UnknownClause, id);
    return;
  }
  const candidate = clauseAt(ref);
  if (!candidate.isMarked) casesSeen.push(ref);
  candidate.isMarked = true;

  const shared = assigned.size;
  if (!falsifyCandidate(candidate, resolved) && !followHints(hints)) reject(Flaw.CaseEndsEarly, id);
  unassignFrom(shared);
  while (state.cursor < hints.size && hints.get(state.cursor) > 0) state.cursor++;
}

/** A proof may leave out the cases that need no hints. */
function firstMissingCase(resolved: Literal): ClauseRef {
  const shared = assigned.size;
  for (let ref = FIRST_CLAUSE; ref < endOfClauses(); ref = nextClause(ref)) {
    const clause = clauseAt(ref);
    if (clause.isDeleted || clause.isMarked || !clause.contains(resolved)) continue;
    const holds = falsifyCandidate(clause, resolved);
    unassignFrom(shared);
    if (!holds) return ref;
  }
  return NO_CLAUSE;
}

/** Makes the literal true, unless it is false. */
function assign(literal: Literal): bool {
  if (values.get(literal)) return values.get(literal) === TRUE;
  values.set(literal, TRUE);
  values.set(not(literal), FALSE);
  assigned.append(literal);
  return true;
}

function unassignFrom(size: i32): void {
  while (assigned.size > size) {
    const literal = assigned.pop();
    values.set(literal, 0);
    values.set(not(literal), 0);
  }
}

function liveClause(id: i32): ClauseRef {
  const ref = clausesById.find(id);
  return ref && !clauseAt(ref).isDeleted ? ref : NO_CLAUSE;
}

function register(ref: ClauseRef): void {
  clausesById.put(clauseAt(ref).id, ref);
  countOccurrences(clauseAt(ref), 1);
}

function countOccurrences(clause: Clause, change: i32): void {
  for (let i = 0; i < clause.size; i++) {
    const literal = clause.get(i);
    occurrences.set(literal, occurrences.get(literal) + change);
  }
}

/** Keeps memory in step with the live clauses, however long the proof. */
function collectGarbage(): void {
  compactClauses();
  state.garbageBytes = 0;
  clausesById.removeAll();
  for (let ref = FIRST_CLAUSE; ref < endOfClauses(); ref = nextClause(ref)) {
    clausesById.put(clauseAt(ref).id, ref);
  }
}
