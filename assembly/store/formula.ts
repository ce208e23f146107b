// The one door through which a clause is added, changed or removed.
// Whatever the layout, it keeps the proof, the lists and the passes' pending work in step with the
// clause set. What it asks of its callers is asserted here, and nowhere else.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { allocateClause, markGarbage, originals, rewriteClause } from "./arena";
import { Clause, ClauseFlag } from "./clause";
import { Layout, lists } from "./layout";
import { Literal, not } from "./literal";
import { listOccurrences, makeRoomIn } from "./occurrence-lists";
import { reopen, Work } from "./pending";
import { logClause, logLiterals, logShort, proof, Step } from "./proof";
import { fix, refute, root } from "./root";
import { borrowDraft, marks, returnDraft } from "./scratch";
import { isFalse, isTrue, trail } from "./trail";
import { stateOf } from "./variables";
import { unwatchClause, watchBinary, watchClause, watches } from "./watches";
import { checkClauseKeepsWitness } from "./witness";

/** Why a new clause holds. That decides what the proof is told, and whether reduction may delete it. */
export const enum Origin {
  /** The proof has it as it stands. It waits detached, so that a large load is attached in bulk. */
  Input,
  /** It follows from the proof so far, and the formula may come to depend on it. */
  Derived,
  /** It follows from the proof so far, and is redundant. It is stored as given, at any level. */
  Learned,
  /** It is redundant for a reason that no proof could show: another solver, or a constraint. */
  Trusted,
}

/** Binary clauses that no list holds, two entries each. */
export const detachedBinaries = Static.record<Vector<Literal>>();

/**
 * Adds a clause, and returns it if it lies in the arena. Unless it is learned, the trail must be at
 * the root, and `literals` is normalised in place. A learned one is watched by its first two.
 */
export function addClause(literals: Vector<Literal>, origin: Origin): Clause {
  if (!ASC_NO_ASSERT) checkAddition(literals, origin);
  const given = literals.size;
  if (origin !== Origin.Learned && (root.refuted || !normalize(literals))) return Clause.none();
  // A later deletion will name the clause as it is stored, so the proof must have it in that form.
  if (literals.size && (origin !== Origin.Input || literals.size < given))
    logLiterals(Step.Add, literals);
  return storeClause(literals, origin);
}

/** `addClause` for one or two literals. It borrows the draft. */
export function addShort(first: Literal, second: Literal, origin: Origin): void {
  const draft = borrowDraft();
  draft.append(first);
  if (second) draft.append(second);
  addClause(draft, origin);
  returnDraft();
}

/**
 * Gives a clause other literals, which are normalised, no more, and follow from the proof so far.
 * In occurrence lists they must be some of its own, in order. Returns the clause, or none if they
 * are too few for the arena.
 */
export function replaceClause(clause: Clause, literals: Vector<Literal>): Clause {
  if (!ASC_NO_ASSERT) assert(literals.size <= clause.size && (literals.size > 1 || !trail.level));
  if (!ASC_NO_ASSERT) checkClauseKeepsWitness(literals);
  if (literals.size) logLiterals(Step.Add, literals);
  else refute();
  if (literals.size <= 2) {
    deleteClause(clause);
    return storeClause(literals, Origin.Derived);
  }
  logClause(Step.Delete, clause);
  reopenAll(clause, Work.Eliminate | Work.OnNewClause);
  const isRewatched = isWatched(clause);
  if (isRewatched) unwatchClause(clause);
  else if (lists.layout === Layout.Occurrences && !clause.isLearned) unlistLost(clause, literals);
  rewriteClause(clause, literals);
  if (isRewatched) watchClause(clause);
  return clause;
}

/** An occurrence list drops it when it is next read. */
export function deleteClause(clause: Clause): void {
  if (isWatched(clause)) unwatchClause(clause);
  deleteBeforeCollection(clause);
}

/** Leaves its watches, for a caller that deletes many and then collects garbage at once. */
export function deleteBeforeCollection(clause: Clause): void {
  logClause(Step.Delete, clause);
  reopenAll(clause, Work.Eliminate);
  markGarbage(clause);
}

/** Deletes one copy, if there is one. */
export function deleteBinary(first: Literal, second: Literal): void {
  if (!watches.at(first).remove(second, Clause.none())) return;
  watches.at(second).remove(first, Clause.none());
  deleteUnlistedBinary(first, second);
}

/** For a caller that is going through a list, and takes the entries out as it goes. */
export function deleteUnlistedBinary(first: Literal, second: Literal): void {
  logShort(Step.Delete, first, second);
  reopen(first, Work.Eliminate);
  reopen(second, Work.Eliminate);
}

/** Takes out a clause of a variable that is being eliminated. The proof keeps it, as it may return. */
export function setAside(clause: Clause): void {
  if (!ASC_NO_ASSERT) assert(lists.layout === Layout.Occurrences && !clause.isLearned);
  reopenAll(clause, Work.Eliminate);
  if (clause.size > 2) markGarbage(clause);
}

/**
 * Drops repeated and root-false literals from `literals`. False if the clause is true anyway, being
 * a tautology or satisfied at the root.
 */
export function normalize(literals: Vector<Literal>): bool {
  if (!ASC_NO_ASSERT) assert(trail.level === 0);
  let size = 0;
  let needed = true;
  marks.borrow();
  for (let i = 0; needed && i < literals.size; i++) {
    const literal = literals.get(i);
    if (isTrue(literal) || marks.has(not(literal))) needed = false;
    else if (!isFalse(literal) && !marks.has(literal)) {
      marks.add(literal);
      literals.set(size++, literal);
    }
  }
  literals.size = size;
  for (let i = 0; i < size; i++) marks.remove(literals.get(i));
  marks.giveBack();
  return needed;
}

function storeClause(literals: Vector<Literal>, origin: Origin): Clause {
  const size = literals.size;
  const isInput = origin === Origin.Input;
  const isRedundant = size > 2 && origin >= Origin.Learned;
  // Until the lists have been built once, no pass has finished anything.
  if (!isRedundant && lists.size) {
    const work = isInput
      ? Work.OnNewClause | Work.FactorPositive | Work.FactorNegative
      : Work.OnNewClause;
    for (let i = 0; i < size; i++) reopen(literals.get(i), work);
  }
  lists.churn += <i64>isInput;
  if (lists.layout === Layout.Occurrences && size > 1) {
    for (let i = 0; i < size; i++) makeRoomIn(literals.get(i));
  }
  if (size > 2) return storeLong(literals, isInput, isRedundant);
  if (size === 0) refute();
  else if (size === 1) fix(literals.get(0));
  else if (!isInput && lists.layout !== Layout.Detached)
    watchBinary(literals.get(0), literals.get(1));
  else if (detachedBinaries.reserve(<i64>detachedBinaries.size + 2)) {
    detachedBinaries.append(literals.get(0));
    detachedBinaries.append(literals.get(1));
  }
  return Clause.none();
}

function storeLong(literals: Vector<Literal>, isInput: bool, isRedundant: bool): Clause {
  const clause = allocateClause(literals, isRedundant);
  if (!clause.exists) return clause;
  if (isInput) clause.raise(ClauseFlag.New);
  else if (isRedundant) watchClause(clause);
  else {
    if (!ASC_NO_ASSERT)
      assert(lists.layout === Layout.Occurrences && lists.firstDetached === originals.size - 1);
    lists.firstDetached++;
    listOccurrences(clause);
  }
  return clause;
}

function checkAddition(literals: Vector<Literal>, origin: Origin): void {
  for (let i = 0; i < literals.size; i++) assert(!stateOf(literals.get(i)).eliminated);
  assert(trail.level === 0 || (origin === Origin.Learned && literals.size > 1));
  assert(origin < Origin.Learned || lists.layout === Layout.Watches);
  assert(origin !== Origin.Input || lists.layout !== Layout.Occurrences);
  assert(origin !== Origin.Trusted || !proof.format);
  checkClauseKeepsWitness(literals);
}

function isWatched(clause: Clause): bool {
  return lists.layout === Layout.Watches && !clause.has(ClauseFlag.New);
}

/** The lists of assigned literals are about to go as a whole, and may be being read. */
function unlistLost(clause: Clause, literals: Vector<Literal>): void {
  let next = 0;
  for (let i = 0; i < clause.size; i++) {
    const literal = clause.get(i);
    if (next < literals.size && literal === literals.get(next)) next++;
    else if (!isFalse(literal)) watches.at(literal).remove(0, clause);
  }
  if (!ASC_NO_ASSERT) assert(next === literals.size);
}

function reopenAll(clause: Clause, work: Work): void {
  if (clause.isLearned) return;
  for (let i = 0; i < clause.size; i++) reopen(clause.get(i), work);
}
