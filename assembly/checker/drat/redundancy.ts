// Whether a lemma may be added. The trail is at the root before and after.
//
// RUP: with its literals false, propagation finds a conflict. The lemma is then implied.
// RAT: every resolvent on its pivot is RUP. A model that falsifies the lemma can then be repaired by
// flipping the pivot, so the lemma keeps a satisfiable formula satisfiable.
//
// Only core clauses are resolved with, since the trimmed proof has deleted the others by this step.
// None that matters can join the core during the check: the pivot is assumed false throughout, so
// the clauses with its opposite are satisfied and take no part.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { Clause, ClauseRef, clauseAt, NO_CLAUSE } from "../clauses";
import { FALSE, Literal, not, TRUE, values } from "../literals";
import { coreClauses, traceConflict } from "./core";
import { propagateCoreFirst, propagation } from "./propagate";
import { Trail, trail } from "./trail";
import { noteCase } from "./trimmed";

@unmanaged
class Occurrence {
  clause: ClauseRef;
  /** The one before it of the same literal, or 0. */
  older: i32;
}

@unmanaged
class Index {
  /** How many core clauses have their occurrences listed. Most proofs never need any. */
  clauses: i32;
}

const index = Static.record<Index>();
const occurrences = Static.record<Table<Occurrence>>();
/** By literal. */
const newestOccurrence = Static.record<Vector<i32>>();
/** The lemma or resolvent being checked. */
const claim = Static.record<Vector<Literal>>();

export function isRup(lemma: Clause): bool {
  claim.clear();
  addToClaim(lemma, 0);
  return refuteClaim();
}

export function isRat(lemma: Clause, pivot: Literal): bool {
  // The root's unit clause for the opposite literal resolves to the lemma itself, which is not RUP.
  if (values.get(pivot) === FALSE) return false;
  if (!indexCore()) return false;
  const resolved = not(pivot);
  for (let i = newestOccurrence.get(resolved); i; i = occurrences.at(i).older) {
    const ref = occurrences.at(i).clause;
    if (ref >= propagation.horizon) continue;
    claim.clear();
    addToClaim(lemma, 0);
    addToClaim(clauseAt(ref), resolved);
    if (!refuteClaim()) return false;
    noteCase(clauseAt(ref).id);
  }
  return true;
}

function addToClaim(clause: Clause, except: Literal): void {
  for (let i = 0; i < clause.size; i++) if (clause.get(i) !== except) claim.push(clause.get(i));
}

/** Assumes the claim false. If that leads to a conflict, its causes join the core. */
function refuteClaim(): bool {
  const rootSize = trail.size;
  let isTautology = false;
  for (let i = 0; i < claim.size && !isTautology; i++) {
    const literal = claim.get(i);
    // A core clause was unit or false later on, so the root does not satisfy it now: a true
    // literal is the opposite of one assumed here.
    isTautology = values.get(literal) === TRUE;
    if (!values.get(literal)) Trail.assign(not(literal), NO_CLAUSE);
  }
  const conflict = isTautology ? NO_CLAUSE : propagateCoreFirst(rootSize);
  if (conflict) traceConflict(conflict, claim);
  Trail.shrink(rootSize);
  return isTautology || conflict !== NO_CLAUSE;
}

/** Lists the occurrences of clauses that joined the core since the last call. False out of memory. */
function indexCore(): bool {
  if (!newestOccurrence.resize(values.size)) return false;
  for (; index.clauses < coreClauses.size; index.clauses++) {
    const ref = coreClauses.get(index.clauses);
    if (ref >= propagation.horizon) continue;
    const clause = clauseAt(ref);
    const first = max(occurrences.size, 1);
    if (!occurrences.resize(first + clause.size)) return false;
    for (let i = 0; i < clause.size; i++) {
      occurrences.at(first + i).clause = ref;
      occurrences.at(first + i).older = newestOccurrence.get(clause.get(i));
      newestOccurrence.set(clause.get(i), first + i);
    }
  }
  return true;
}
