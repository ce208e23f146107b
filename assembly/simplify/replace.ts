// Replacing a variable by a literal that is equivalent to it, in every clause.
// Learned clauses are not in the occurrence lists; they catch up when the pass ends.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { learneds } from "../store/arena";
import { Clause } from "../store/clause";
import {
  addClause,
  addShort,
  deleteClause,
  deleteUnlistedBinary,
  normalize,
  Origin,
  replaceClause,
} from "../store/formula";
import { Literal, not, signedLike, Variable, variableOf } from "../store/literal";
import { liveOccurrences } from "../store/occurrence-lists";
import { root } from "../store/root";
import { borrowCopy, borrowDraft, returnDraft } from "../store/scratch";
import { isFrozen, stateOf, variables } from "../store/variables";
import { isListed } from "./duplicates";
import { clauseOf, isActive, occurrenceCount, propagateOccurrences } from "./occurrences";
import { retire } from "./reconstruct";

/** By variable: what replaced its positive literal during this pass, or 0. */
const replacements = Static.record<Vector<Literal>>();

/** Of two equivalent literals' variables, the one with fewer clauses that may go; 0 if neither may. */
export function variableToReplace(first: Literal, second: Literal): Variable {
  if (isFrozen(first)) return isFrozen(second) ? 0 : variableOf(second);
  return variableOf(
    isFrozen(second) || occurrenceCount(first) < occurrenceCount(second) ? first : second,
  );
}

/** Replaces the given variable, which is that of one of two literals that imply each other by unit propagation. */
export function mergeEquivalent(first: Literal, second: Literal, replaced: Variable): void {
  const old = variableOf(first) === replaced ? first : second;
  const next = first ^ second ^ old;
  if (!replacements.resize(variables.count + 1)) return;
  addShort(not(old), next, Origin.Derived);
  addShort(old, not(next), Origin.Derived);
  rewriteOccurrences(old, next);
  rewriteOccurrences(not(old), not(next));
  if (root.refuted) return;
  retire(old);
  replacements.set(variableOf(old), signedLike(next, old));
  counters.substitutedVariables++;
  propagateOccurrences();
}

/** Merges two literals that imply each other by unit propagation, if both are still in the formula. */
export function mergeIfActive(first: Literal, second: Literal): void {
  if (first === second || !isActive(variableOf(first)) || !isActive(variableOf(second))) return;
  const replaced = variableToReplace(first, second);
  if (first === not(second)) {
    // The literal implies its negation, and the other way round.
    addShort(first, 0, Origin.Derived);
    propagateOccurrences();
  } else if (replaced) mergeEquivalent(first, second, replaced);
}

/** Leaves `old` in only its binary clauses with the negation of `next`. */
function rewriteOccurrences(old: Literal, next: Literal): void {
  const list = liveOccurrences(old);
  let write = list.begin;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const clause = clauseOf(old, entry);
    if (entry.isBinary && entry.other === not(next)) {
      write.copy(entry);
      write = write.next;
      continue;
    }
    const draft = borrowCopy(clause, old);
    draft.append(next);
    // Equal gates have equal clauses, so many would come twice.
    if (normalize(draft) && !isListed(draft)) addClause(draft, Origin.Derived);
    returnDraft();
    // The other literal's entry for a binary clause dies with the variable.
    if (entry.isBinary) deleteUnlistedBinary(old, entry.other);
    else deleteClause(clause);
  }
  list.end = write;
}

/** Rewrites the learned clauses that hold a replaced variable, and deletes those with an eliminated one. */
export function updateLearneds(): void {
  for (let i = 0; i < learneds.size && !root.refuted; i++) {
    const clause = learneds.get(i);
    if (clause.isGarbage || !hasEliminatedLiteral(clause)) continue;
    const draft = borrowDraft();
    if (listReplaced(clause, draft) && normalize(draft)) replaceClause(clause, draft);
    else deleteClause(clause);
    returnDraft();
  }
  counters.ticks += learneds.size;
  replacements.release();
  propagateOccurrences();
}

function hasEliminatedLiteral(clause: Clause): bool {
  for (let i = 0; i < clause.size; i++) {
    if (stateOf(clause.get(i)).eliminated) return true;
  }
  return false;
}

function listReplaced(clause: Clause, into: Vector<Literal>): bool {
  for (let i = 0; i < clause.size; i++) {
    const literal = currentLiteral(clause.get(i));
    if (stateOf(literal).eliminated) return false;
    into.append(literal);
  }
  return true;
}

/** What stands for the literal after this pass's replacements. */
export function currentLiteral(literal: Literal): Literal {
  let current = literal;
  while (variableOf(current) < replacements.size && replacements.get(variableOf(current))) {
    current = signedLike(replacements.get(variableOf(current)), current);
  }
  return current;
}
