// Vivification (Luo et al., "An Effective Learnt Clause Minimization Approach", 2017).
// Make a clause's literals false one by one, propagating the other clauses. If that conflicts, or
// gives one of its literals a value, the decisions that took part are a clause too, often shorter.
// Literals are tried most frequent first, and clauses in that order, so neighbours share decisions.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { propagate, propagateRoot, propagation } from "../search/propagate";
import { tiers } from "../search/tiers";
import { draftDecisionsBehind } from "../search/trace";
import { learneds, originals } from "../store/arena";
import { Clause, ClauseFlag } from "../store/clause";
import { deleteClause, draft, replaceClause, storeLoose } from "../store/formula";
import { Literal, not } from "../store/literal";
import {
  assignmentOf,
  clauseReason,
  isAssigned,
  isTrue,
  levelOf,
  levels,
  openLevel,
  retract,
  trail,
} from "../store/trail";
import { literalEnd } from "../store/variables";
import { unwatchClause, watchBinary, watchClause } from "../store/watches";

/** One pass takes no more, which bounds the time of its first step. */
const MAX_CANDIDATES = 30000;

/** The next to try is last. */
const candidates = Static.record<Vector<u64>>();
/** By literal: how many candidates have it. */
const frequencies = Static.record<Vector<i32>>();
const ordered = Static.record<Vector<u64>>();

export function beginVivification(learned: bool): bool {
  const clauses = learned ? learneds : originals;
  if (!frequencies.reset(literalEnd())) return false;
  if (!gatherCandidates(clauses)) {
    for (let i = 0; i < clauses.size; i++) clauses.get(i).lower(ClauseFlag.Vivified);
    gatherCandidates(clauses);
  }
  sortCandidatesBy(1);
  sortCandidatesBy(0);
  if (learned) putFirstTierLast();
  return candidates.size > 0;
}

export function vivifyNext(): bool {
  const clause = changetype<Clause>(itemOf(candidates.pop()));
  clause.raise(ClauseFlag.Vivified);
  if (orderLiterals(clause)) vivify(clause);
  return candidates.size > 0;
}

/** Takes the newest clauses that have not had their turn. Learned ones must be worth keeping. */
function gatherCandidates(clauses: Vector<Clause>): bool {
  candidates.clear();
  let i = clauses.size;
  while (i > 0 && candidates.size < MAX_CANDIDATES) {
    const clause = clauses.get(--i);
    if (clause.isGarbage || clause.has(ClauseFlag.Vivified) || <i32>clause.glue > tiers.second)
      continue;
    candidates.push(changetype<u32>(clause));
    for (let j = 0; j < clause.size; j++)
      frequencies.set(clause.get(j), frequencies.get(clause.get(j)) + 1);
  }
  counters.ticks += clauses.size - i;
  return candidates.size > 0;
}

/** Orders literals by frequency; the low bits keep equally frequent ones apart. */
function rankOf(literal: Literal): u32 {
  return ((<u32>frequencies.get(literal)) << 16) | (<u32>literal & 0xffff);
}

/** Sorts by each clause's highest rank, or with `place` 1 by its second highest. */
function sortCandidatesBy(place: i32): void {
  for (let i = 0; i < candidates.size; i++) {
    const clause = changetype<Clause>(itemOf(candidates.get(i)));
    let highest: u32 = 0;
    let second: u32 = 0;
    for (let j = 0; j < clause.size; j++) {
      const rank = rankOf(clause.get(j));
      second = max(second, min(rank, highest));
      highest = max(highest, rank);
    }
    candidates.set(i, keyed(place ? second : highest, changetype<u32>(clause)));
  }
  sortByKey(candidates);
  counters.ticks += 4 * candidates.size;
}

function putFirstTierLast(): void {
  for (let i = 0; i < candidates.size; i++) {
    const address = itemOf(candidates.get(i));
    const isFirstTier = <i32>changetype<Clause>(address).glue <= tiers.first;
    candidates.set(i, keyed(<u32>isFirstTier, address));
  }
  sortByKey(candidates);
}

/** False if the clause is satisfied at the root. */
function orderLiterals(clause: Clause): bool {
  ordered.clear();
  for (let i = 0; i < clause.size; i++) {
    const literal = clause.get(i);
    if (isTrue(literal) && levelOf(literal) === 0) return false;
    // The decisions left from the last candidate must owe nothing to this one.
    if (isTrue(literal) && assignmentOf(literal).reason === clauseReason(clause))
      retract(levelOf(literal) - 1);
    ordered.push(keyed(~rankOf(literal), literal));
  }
  sortByKey(ordered);
  counters.ticks += clause.size;
  return ordered.size === clause.size;
}

function vivify(clause: Clause): void {
  let conflict = Clause.none();
  let implied: Literal = 0;
  let level = 0;
  propagation.ignored = clause;
  for (let i = 0; i < ordered.size && !conflict.exists && !implied; i++) {
    const literal = <Literal>itemOf(ordered.get(i));
    if (isAssigned(literal) && levelOf(literal) <= level) {
      if (isTrue(literal)) implied = literal;
    } else if (++level > trail.level || levels.at(level).decision !== not(literal)) {
      retract(level - 1);
      openLevel(not(literal));
      conflict = propagate();
    }
  }
  propagation.ignored = Clause.none();

  // With neither a conflict nor a true literal, the clause itself is false.
  const cause = implied
    ? assignmentOf(implied).reasonClause(implied)
    : conflict.exists
      ? conflict
      : clause;
  draftDecisionsBehind(cause, implied);
  if (implied) draft.append(implied);
  if (conflict.exists) retract(level - 1);
  if (draft.size < clause.size) shorten(clause);
  else if (implied && clause.isLearned) {
    counters.impliedClauses++;
    unwatchClause(clause);
    deleteClause(clause);
  }
}

function shorten(clause: Clause): void {
  if (clause.isLearned) counters.vivifiedLearned++;
  else counters.vivifiedOriginals++;
  retract(0);
  unwatchClause(clause);
  if (replaceClause(clause, draft)) watchClause(clause);
  else if (draft.size === 2) watchBinary(draft.get(0), draft.get(1));
  else {
    storeLoose(draft);
    propagateRoot();
  }
}
