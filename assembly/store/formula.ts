// Changing the clause set, with the proof kept in step.
// These work on clauses that no list refers to: new ones, or all of them while the lists are taken
// down. Such binary clauses wait in `looseBinaries`.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { allocateClause, markGarbage, rewriteClause } from "./arena";
import { Clause } from "./clause";
import { Literal, not } from "./literal";
import { logClause, logLiterals, logShort, Step } from "./proof";
import { fix, refute, root } from "./root";
import { isFalse, isTrue } from "./trail";
import { flagsOf, marks } from "./variables";

/** The clause being put together. It has room for one literal of every variable. */
export const draft = Static.record<Vector<Literal>>();
/** Unwatched binary clauses, two entries each. */
export const looseBinaries = Static.record<Vector<Literal>>();

/**
 * Drops repeated and root-false literals from `literals`. False if the clause is true anyway, being
 * a tautology or satisfied at the root.
 */
export function normalize(literals: Vector<Literal>): bool {
  let size = 0;
  let needed = true;
  for (let i = 0; needed && i < literals.size; i++) {
    const literal = literals.get(i);
    if (isTrue(literal) || marks.get(not(literal))) needed = false;
    else if (!isFalse(literal) && !marks.get(literal)) {
      marks.set(literal, 1);
      literals.set(size++, literal);
    }
  }
  literals.size = size;
  for (let i = 0; i < size; i++) marks.set(literals.get(i), 0);
  return needed;
}

/** Stores a normalised original clause that the proof already has. */
export function storeLoose(literals: Vector<Literal>): void {
  if (literals.size === 0) refute();
  else if (literals.size === 1) fix(literals.get(0));
  else if (literals.size > 2) allocateClause(literals, false);
  else if (looseBinaries.reserve(<i64>looseBinaries.size + 2)) {
    looseBinaries.append(literals.get(0));
    looseBinaries.append(literals.get(1));
  }
}

/** Stores a clause that the proof has as it stands, and empties `literals`. */
export function addLoose(literals: Vector<Literal>): void {
  const given = literals.size;
  if (!root.refuted && normalize(literals)) {
    // A later deletion will name the clause as it is stored, so the proof must have it in that form.
    if (literals.size < given) deriveLoose(literals);
    else storeLoose(literals);
  }
  literals.clear();
}

/** `storeLoose` for a clause that follows from the proof so far by unit propagation. */
export function deriveLoose(literals: Vector<Literal>): void {
  if (literals.size) logLiterals(Step.Add, literals);
  storeLoose(literals);
}

/** Losing an original clause makes its variables easier to eliminate. */
export function unsettle(clause: Clause): void {
  if (clause.isLearned) return;
  for (let i = 0; i < clause.size; i++) flagsOf(clause.get(i)).settled = false;
}

export function deleteClause(clause: Clause): void {
  logClause(Step.Delete, clause);
  unsettle(clause);
  markGarbage(clause);
}

/** The bookkeeping for a binary clause that its lists are dropping. */
export function noteBinaryDeleted(first: Literal, second: Literal): void {
  logShort(Step.Delete, first, second);
  flagsOf(first).settled = false;
  flagsOf(second).settled = false;
}

/**
 * Replaces a clause by `literals`, which are no more and follow from the proof so far. False if they
 * are too few for the arena: the clause is then garbage, and the caller must store them.
 */
export function replaceClause(clause: Clause, literals: Vector<Literal>): bool {
  if (literals.size) logLiterals(Step.Add, literals);
  else refute();
  logClause(Step.Delete, clause);
  unsettle(clause);
  if (literals.size > 2) rewriteClause(clause, literals);
  else markGarbage(clause);
  return literals.size > 2;
}

/** Fills `draft` with the clause's literals, leaving out `omitted`. */
export function draftFrom(clause: Clause, omitted: Literal): void {
  draft.clear();
  for (let i = 0; i < clause.size; i++) {
    if (clause.get(i) !== omitted) draft.append(clause.get(i));
  }
}

export function draftBinary(first: Literal, second: Literal): void {
  draft.clear();
  draft.append(first);
  draft.append(second);
}
