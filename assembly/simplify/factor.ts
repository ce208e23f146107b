// Bounded variable addition (Manthey, Heule and Biere, "Automated Reencoding", 2012).
// Where the formula holds (l or R) for each of some literals l and each of some rests R, a new
// variable x turns that product into a sum: (x or l) and (not x or R). Resolving on x gives the old
// clauses back, so a model needs no repair; and a proof may use x, which is extended resolution.
// It runs only under a proof, where it stands in for the counting arguments that DRAT cannot express.
// Beside those it gains nothing, and its variables are in the way of elimination.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf, sortByKey } from "../memory/sort";
import { Table, Vector } from "../memory/vector";
import { options } from "../options";
import { addVariables } from "../search/variable-tables";
import { Clause } from "../store/clause";
import { ExternalFlag, externalOf } from "../store/externals";
import { addClause, addShort, deleteBinary, deleteClause, Origin } from "../store/formula";
import { Layout } from "../store/layout";
import { FIRST_LITERAL, isNegative, Literal, not, positive, variableOf } from "../store/literal";
import { giveName, largestName } from "../store/names";
import { liveOccurrences, signatureBit } from "../store/occurrence-lists";
import { finish, isPending, Work } from "../store/pending";
import { proof } from "../store/proof";
import { borrowCopy, marks, returnDraft } from "../store/scratch";
import { literalEnd, stateOf, variables } from "../store/variables";
import { Watch, watches } from "../store/watches";
import { clauseOf, isActive } from "./occurrences";
import { agenda, Pass } from "./pass";

const MAX_CLAUSE_SIZE = 5;
/** Looking for matches stops here, which bounds a step's time and memory. */
const MAX_STEP_TICKS = 200000;

/** A clause that is one of the first literal's with that literal swapped for `factor`. */
@unmanaged
class Match {
  factor: Literal;
  /** Which of the first literal's clauses: an index into its list. */
  rest: i32;
  /** None if it is binary. */
  clause: Clause;

  @inline set(factor: Literal, rest: i32, clause: Clause): void {
    this.factor = factor;
    this.rest = rest;
    this.clause = clause;
  }
}

/** The agenda holds literals, the one with most clauses last. */
@unmanaged
class Factoring extends Pass {
  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    // The proof needs numbers for new variables that the user will never claim.
    this.effort = proof.format && proof.sealed ? options.factorEffort : 0;
    this.gain = counters.inventedVariables;
    this.reward = options.factorReward;
    this.forfeitsBudget = true;
  }

  begin(): bool {
    for (let literal = FIRST_LITERAL; literal < literalEnd(); literal++) {
      if (isPending(literal, workOn(literal))) schedule(literal);
    }
    sortByKey(agenda);
    counters.ticks += (variables.count >> 2) + agenda.size;
    return agenda.size > 0;
  }

  step(): bool {
    const literal = <Literal>itemOf(agenda.pop());
    finish(literal, workOn(literal));
    if (tallies.resize(literalEnd()) && findMatches(literal)) {
      const rests = chooseFactors(literal);
      if (saving(factors.size, rests) >= options.factorSaving) introduceVariable(literal);
    }
    return agenda.size > 0;
  }

  end(): void {
    matches.release();
    factors.release();
    depths.release();
    tallies.release();
    doomedBinaries.release();
  }
}

export const factoring = Static.record<Factoring>();
const matches = Static.record<Table<Match>>();
const factors = Static.record<Vector<Literal>>();
/** By rest: how many of the factors it occurs with. It is in the product if that is all of them. */
const depths = Static.record<Vector<i32>>();
/** By literal; zero between steps. */
const tallies = Static.record<Vector<i32>>();
/** One literal as the key, and one as the item. */
const doomedBinaries = Static.record<Vector<u64>>();

function workOn(literal: Literal): Work {
  return isNegative(literal) ? Work.FactorNegative : Work.FactorPositive;
}

function schedule(literal: Literal): void {
  const count = watches.at(literal).size;
  if (count > 2 && isActive(variableOf(literal))) agenda.push(keyed(count, literal));
}

/** The clauses that a product loses by becoming a sum. */
function saving(factorCount: i32, restCount: i32): i64 {
  return <i64>factorCount * restCount - factorCount - restCount;
}

function findMatches(first: Literal): bool {
  const list = liveOccurrences(first);
  const limit = counters.ticks + MAX_STEP_TICKS;
  matches.clear();
  if (!depths.reset(list.size)) return false;
  for (let rest = 0; rest < list.size && counters.ticks < limit; rest++) {
    const clause = clauseOf(first, list.begin.plus(rest));
    if (clause.size > MAX_CLAUSE_SIZE) continue;
    const start = matches.size;
    depths.set(rest, 1);
    matchRest(clause, first, rest);
    for (let i = start; i < matches.size; i++) tallies.set(matches.at(i).factor, 0);
  }
  return matches.size > 0 && !isOutOfMemory();
}

/** Every match holds the rest's rarest literal. A tally of 1 keeps out repeated clauses. */
function matchRest(clause: Clause, first: Literal, rest: i32): void {
  let rarest: Literal = 0;
  let signature = 0;
  marks.borrow();
  for (let i = 0; i < clause.size; i++) {
    const literal = clause.get(i);
    if (literal === first) continue;
    marks.add(literal);
    signature |= signatureBit(literal);
    if (!rarest || watches.at(literal).size < watches.at(rarest).size) rarest = literal;
  }
  const list = watches.at(rarest);
  for (let entry = list.begin, end = list.end; entry !== end; entry = entry.next) {
    if (entry.isBinary !== (clause.size === 2) || (!entry.isBinary && signature & ~entry.signature))
      continue;
    counters.ticks++;
    const factor = entry.isBinary ? entry.other : onlyUnmarked(entry.clause, clause.size);
    if (!factor || variableOf(factor) === variableOf(first) || tallies.get(factor)) continue;
    if (isActive(variableOf(factor)) && addMatch(factor, rest, entry.clause))
      tallies.set(factor, 1);
  }
  counters.ticks += list.ticks + clause.size;
  marks.giveBackFor(clause);
}

function addMatch(factor: Literal, rest: i32, clause: Clause): bool {
  if (!matches.resize(matches.size + 1)) return false;
  matches.at(matches.size - 1).set(factor, rest, clause);
  return true;
}

/** The one unmarked literal of a live clause of this size, or 0. */
function onlyUnmarked(clause: Clause, size: i32): Literal {
  if (clause.size !== size || clause.isGarbage) return 0;
  let found: Literal = 0;
  for (let i = 0; i < size; i++) {
    if (marks.has(clause.get(i))) continue;
    if (found) return 0;
    found = clause.get(i);
  }
  return found;
}

/** Greedily adds the factor that keeps most rests, while that saves more. Returns how many are kept. */
function chooseFactors(first: Literal): i32 {
  factors.clear();
  factors.push(first);
  let rests = 0;
  marks.borrow();
  while (!isOutOfMemory()) {
    let best: Literal = 0;
    let most = 0;
    let kept = 0;
    for (let i = 0; i < matches.size; i++) {
      const match = matches.at(i);
      if (depths.get(match.rest) < factors.size) continue;
      matches.at(kept++).set(match.factor, match.rest, match.clause);
      if (marks.has(match.factor)) continue;
      const tally = tallies.get(match.factor) + 1;
      tallies.set(match.factor, tally);
      // Ties go to the lowest literal, so that symmetric parts of a formula are factored alike.
      if (tally < most || (tally === most && match.factor > best)) continue;
      best = match.factor;
      most = tally;
    }
    counters.ticks += matches.size >> 1;
    matches.size = kept;
    const improves = saving(factors.size + 1, most) > saving(factors.size, rests);
    for (let i = 0; i < kept; i++) {
      const match = matches.at(i);
      tallies.set(match.factor, 0);
      if (improves && match.factor === best) depths.set(match.rest, factors.size + 1);
    }
    if (!improves || !factors.reserve(factors.size + 1)) break;
    factors.append(best);
    marks.add(best);
    rests = most;
  }
  keepChosenMatches();
  marks.giveBack();
  return rests;
}

/** Drops the matches of the factors that are not marked as chosen, and clears the marks. */
function keepChosenMatches(): void {
  let used = 0;
  for (let i = 0; i < matches.size; i++) {
    const match = matches.at(i);
    if (marks.has(match.factor)) matches.at(used++).set(match.factor, match.rest, match.clause);
  }
  matches.size = used;
  for (let i = 0; i < factors.size; i++) marks.remove(factors.get(i));
}

function introduceVariable(first: Literal): void {
  if (isOutOfMemory() || largestName() === i32.MAX_VALUE || !addVariables(1)) return;
  counters.inventedVariables++;
  const invented = positive(variables.count);
  externalOf(invented).raise(ExternalFlag.Invented);
  stateOf(invented).kept = true;
  giveName(stateOf(invented).external, largestName() + 1);

  // In this order, and with the new variable first, each clause is a RAT step.
  for (let i = 0; i < factors.size; i++) addShort(invented, factors.get(i), Origin.Derived);
  const entries = watches.at(first).begin;
  for (let rest = 0; rest < depths.size; rest++) {
    if (depths.get(rest) < factors.size) continue;
    addMatch(first, rest, entries.plus(rest).clause);
    const draft = borrowCopy(clauseOf(first, entries.plus(rest)), first);
    draft.append(draft.get(0));
    draft.set(0, not(invented));
    addClause(draft, Origin.Derived);
    returnDraft();
  }
  deleteMatches(entries);
  schedule(invented);
  schedule(not(invented));
  schedule(first);
}

function deleteMatches(entries: Watch): void {
  for (let i = 0; i < matches.size; i++) {
    const match = matches.at(i);
    if (!match.clause.exists)
      doomedBinaries.push(keyed(match.factor, entries.plus(match.rest).other));
    else if (!match.clause.isGarbage) deleteClause(match.clause);
  }
  // Deleting a binary clause shifts the list that the matches index, so that comes last.
  while (doomedBinaries.size) {
    const pair = doomedBinaries.pop();
    deleteBinary(keyOf(pair), itemOf(pair));
  }
}
