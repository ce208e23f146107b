// Bounded variable elimination (Eén and Biere, "Effective Preprocessing in SAT", 2005).
// A variable's clauses give way to their resolvents on it, if those are hardly more. What is left
// has exactly the models of the old formula with that variable projected away.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Clause } from "../store/clause";
import { addClause, Origin } from "../store/formula";
import { Layout } from "../store/layout";
import { Literal, not, positive, Variable } from "../store/literal";
import { liveOccurrences } from "../store/occurrence-lists";
import { finish, isPending, reopenEverywhere, Work } from "../store/pending";
import { root } from "../store/root";
import { borrowDraft, marks, returnDraft } from "../store/scratch";
import { isFrozen, variables } from "../store/variables";
import { watches, WatchList } from "../store/watches";
import { clauseOf, isActive, propagateOccurrences } from "./occurrences";
import { agenda, Pass, PassId } from "./pass";
import { areOccurrencesBloated } from "./rebuild";
import { retire } from "./reconstruct";
import { updateLearneds } from "./replace";

const MAX_RESOLVENT_SIZE = 100;
/** Variables with more pairs of clauses than this are hopeless, and dear to try. */
const MAX_PAIRS = 20000;

/** The agenda holds variables, the cheapest last. */
@unmanaged
class Elimination extends Pass {
  /** How many more resolvents than clauses a variable may have. */
  growth: i32;

  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.eliminateEffort;
    this.gain = counters.eliminatedVariables;
    this.reward = options.eliminateReward;
    // Resolvents can subsume and be subsumed, and either makes more variables cheap.
    this.repeats = (1 << PassId.Subsume) | (1 << PassId.Eliminate);
  }

  begin(): bool {
    for (let variable = 1; variable <= variables.count; variable++) {
      if (!isCandidate(variable)) continue;
      const ours = <i64>watches.at(positive(variable)).size;
      const theirs = <i64>watches.at(not(positive(variable))).size;
      agenda.push(keyed(~(<u32>min(ours * theirs + ours + theirs, <i64>u16.MAX_VALUE)), variable));
    }
    sortByKey(agenda);
    counters.ticks += (variables.count >> 3) + agenda.size;
    return agenda.size > 0;
  }

  step(): bool {
    const variable = <Variable>itemOf(agenda.pop());
    finish(positive(variable), Work.Eliminate);
    if (isActive(variable) && resolveWithinBound(positive(variable))) eliminate(variable);
    // What is left stays pending, for a run on fresh lists.
    return agenda.size > 0 && !areOccurrencesBloated();
  }

  end(): void {
    resolvents.release();
    opposites.release();
    if (this.hasGained) updateLearneds();
    else if (!agenda.size) this.allowMoreGrowth();
  }

  /** Nothing more goes within the bound, so the next round tries everything with a wider one. */
  private allowMoreGrowth(): void {
    if (this.growth >= options.eliminateGrowth) return;
    this.growth = max(1, 2 * this.growth);
    counters.widenedBounds++;
    reopenEverywhere(Work.Eliminate);
  }
}

export const elimination = Static.record<Elimination>();
/** Each followed by 0. */
const resolvents = Static.record<Vector<Literal>>();
/** The pivot's negative clauses without it, each followed by 0. */
const opposites = Static.record<Vector<Literal>>();

function isCandidate(variable: Variable): bool {
  const literal = positive(variable);
  return isPending(literal, Work.Eliminate) && isActive(variable) && !isFrozen(literal);
}

function eliminate(variable: Variable): void {
  const draft = borrowDraft();
  for (let i = 0; i < resolvents.size; i++) {
    if (resolvents.get(i)) draft.append(resolvents.get(i));
    else {
      addClause(draft, Origin.Derived);
      draft.clear();
    }
  }
  returnDraft();
  if (!root.refuted) retire(positive(variable));
  counters.eliminatedVariables++;
  propagateOccurrences();
}

/** Collects the resolvents on `pivot`. False if they are too many or too long. */
function resolveWithinBound(pivot: Literal): bool {
  resolvents.clear();
  const ours = liveOccurrences(pivot);
  const theirs = liveOccurrences(not(pivot));
  if (!ours.size || !theirs.size) return true;
  if (<i64>ours.size * theirs.size > MAX_PAIRS) return false;

  copyOpposites(not(pivot), theirs);
  let allowed = ours.size + theirs.size + elimination.growth;
  for (let entry = ours.begin; entry !== ours.end && allowed >= 0; entry = entry.next)
    allowed = resolve(clauseOf(pivot, entry), pivot, allowed);
  return allowed >= 0 && !isOutOfMemory();
}

function copyOpposites(own: Literal, list: WatchList): void {
  opposites.clear();
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const clause = clauseOf(own, entry);
    if (!opposites.reserve(<i64>opposites.size + clause.size)) return;
    for (let i = 0; i < clause.size; i++) {
      if (clause.get(i) !== own) opposites.append(clause.get(i));
    }
    opposites.append(0);
    counters.ticks += 1 + (clause.size >> 2);
  }
}

/** Resolves with `opposites`. Returns how many more resolvents are allowed, or -1. */
function resolve(clause: Clause, pivot: Literal, allowedBefore: i32): i32 {
  let allowed = allowedBefore;
  let i = 0;
  marks.borrowFor(clause);
  for (; i < opposites.size && allowed >= 0; i++) {
    const resolventStart = resolvents.size;
    let isTautology = false;
    for (let literal = opposites.get(i); literal; literal = opposites.get(++i)) {
      if (marks.has(not(literal))) isTautology = true;
      else if (!marks.has(literal)) resolvents.push(literal);
    }
    if (isTautology) resolvents.size = resolventStart;
    else if (resolvents.size - resolventStart + clause.size - 1 > MAX_RESOLVENT_SIZE) allowed = -1;
    else {
      for (let j = 0; j < clause.size; j++) {
        if (clause.get(j) !== pivot) resolvents.push(clause.get(j));
      }
      resolvents.push(0);
      allowed--;
    }
  }
  marks.giveBackFor(clause);
  counters.ticks += 1 + ((i + 2 * clause.size) >> 1);
  return allowed;
}
