// Vivification (Luo et al., "An Effective Learnt Clause Minimization Approach", 2017).
// Make a clause's literals false one by one, propagating the other clauses. If that conflicts, or
// gives one of its literals a value, the decisions that took part are a clause too, often shorter.
// Literals are tried most frequent first, and clauses in that order, so neighbours share decisions.

import { reasonOf } from "../constraints/seam";
import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { retract } from "../search/backtrack";
import { propagate, propagateRoot, propagation } from "../search/propagate";
import { TIER1_GLUE, TIER2_GLUE } from "../search/tiers";
import { listDecisionsBehind } from "../search/trace";
import { learneds } from "../store/arena";
import { Clause } from "../store/clause";
import { deleteClause, replaceClause } from "../store/formula";
import { Layout } from "../store/layout";
import { Literal, not } from "../store/literal";
import { finishClause, isClausePending, reopenClause } from "../store/pending";
import { borrowDraft, returnDraft } from "../store/scratch";
import {
  assignmentOf,
  clauseReason,
  isAssigned,
  isTrue,
  levelOf,
  levels,
  openLevel,
  trail,
} from "../store/trail";
import { literalEnd } from "../store/variables";
import { agenda, Pass } from "./pass";

/** One pass takes no more, which bounds the time of its first step. */
const MAX_CANDIDATES = 30000;

/** The agenda holds clauses. */
@unmanaged
class Vivification extends Pass {
  describe(): void {
    this.layout = Layout.Watches;
    this.effort = options.vivifyEffort;
    this.gain = counters.vivifiedClauses;
  }

  begin(): bool {
    if (!frequencies.reset(literalEnd())) return false;
    if (!gatherCandidates()) {
      for (let i = 0; i < learneds.size; i++) reopenClause(learneds.get(i));
      gatherCandidates();
    }
    sortCandidatesBy(1);
    sortCandidatesBy(0);
    putFirstTierLast();
    return agenda.size > 0;
  }

  step(): bool {
    const clause = changetype<Clause>(itemOf(agenda.pop()));
    finishClause(clause);
    if (orderLiterals(clause)) vivify(clause);
    return agenda.size > 0;
  }

  end(): void {
    frequencies.release();
    ordered.release();
  }
}

export const vivification = Static.record<Vivification>();
/** By literal: how many candidates have it. */
const frequencies = Static.record<Vector<i32>>();
const ordered = Static.record<Vector<u64>>();

/** Takes the newest learned clauses that are worth keeping, and have not had their turn. */
function gatherCandidates(): bool {
  let i = learneds.size;
  while (i > 0 && agenda.size < MAX_CANDIDATES) {
    const clause = learneds.get(--i);
    if (clause.isGarbage || !isClausePending(clause) || <i32>clause.glue > TIER2_GLUE) continue;
    agenda.push(changetype<u32>(clause));
    for (let j = 0; j < clause.size; j++)
      frequencies.set(clause.get(j), frequencies.get(clause.get(j)) + 1);
  }
  counters.ticks += learneds.size - i;
  return agenda.size > 0;
}

/** Orders literals by frequency; the low bits keep equally frequent ones apart. */
function rankOf(literal: Literal): u32 {
  return ((<u32>frequencies.get(literal)) << 16) | (<u32>literal & 0xffff);
}

/** Sorts by each clause's highest rank, or with `place` 1 by its second highest. */
function sortCandidatesBy(place: i32): void {
  for (let i = 0; i < agenda.size; i++) {
    const clause = changetype<Clause>(itemOf(agenda.get(i)));
    let highest: u32 = 0;
    let second: u32 = 0;
    for (let j = 0; j < clause.size; j++) {
      const rank = rankOf(clause.get(j));
      second = max(second, min(rank, highest));
      highest = max(highest, rank);
    }
    agenda.set(i, keyed(place ? second : highest, changetype<u32>(clause)));
  }
  sortByKey(agenda);
  counters.ticks += 4 * agenda.size;
}

function putFirstTierLast(): void {
  for (let i = 0; i < agenda.size; i++) {
    const address = itemOf(agenda.get(i));
    const isFirstTier = <i32>changetype<Clause>(address).glue <= TIER1_GLUE;
    agenda.set(i, keyed(<u32>isFirstTier, address));
  }
  sortByKey(agenda);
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
      if (isOutOfMemory()) break;
    }
  }
  propagation.ignored = Clause.none();
  if (isOutOfMemory()) return;

  // With neither a conflict nor a true literal, the clause itself is false.
  const cause = implied
    ? reasonOf(assignmentOf(implied), implied)
    : conflict.exists
      ? conflict
      : clause;
  const draft = borrowDraft();
  listDecisionsBehind(cause, implied, draft);
  if (implied) draft.append(implied);
  if (conflict.exists) retract(level - 1);
  if (draft.size < clause.size) shorten(clause, draft);
  else if (implied) {
    counters.impliedClauses++;
    deleteClause(clause);
  }
  returnDraft();
}

function shorten(clause: Clause, literals: Vector<Literal>): void {
  counters.vivifiedClauses++;
  retract(0);
  replaceClause(clause, literals);
  if (literals.size < 2) propagateRoot();
}
