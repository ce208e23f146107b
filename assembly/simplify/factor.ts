// Bounded variable addition (Manthey, Heule and Biere, "Automated Reencoding", 2012).
// Where the formula holds (l or R) for each of some literals l and each of some rests R, a new
// variable x turns that product into a sum: (x or l) and (not x or R). Resolving on x gives the old
// clauses back, so a model needs no repair; and a proof may use x, which is extended resolution.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Table, Vector } from "../memory/vector";
import { options } from "../options";
import { addVariables } from "../search/new-variables";
import { Clause } from "../store/clause";
import { signatureBit } from "../store/connect";
import { deleteClause, draft, draftBinary, draftFrom } from "../store/formula";
import { FIRST_LITERAL, isNegative, Literal, not, positive, variableOf } from "../store/literal";
import { giveName, largestName } from "../store/names";
import { proof } from "../store/proof";
import { flagsOf, literalEnd, marks, variables } from "../store/variables";
import { Watch, watches } from "../store/watches";
import { clauseOf, deleteBinary, deriveOccurring, isActive, liveOccurrences } from "./occurrences";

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

/** The literal with most clauses last. */
const candidates = Static.record<Vector<u64>>();
const matches = Static.record<Table<Match>>();
const factors = Static.record<Vector<Literal>>();
/** By rest: how many of the factors it occurs with. It is in the product if that is all of them. */
const depths = Static.record<Vector<i32>>();
/** By literal; zero between steps. */
const tallies = Static.record<Vector<i32>>();

export function beginFactoring(): bool {
  // The proof needs numbers for new variables that the user will never claim.
  if (proof.format && !proof.sealed) return false;
  candidates.clear();
  for (let literal = FIRST_LITERAL; literal < literalEnd(); literal++) {
    if (!(flagsOf(literal).factored & sideOf(literal))) schedule(literal);
  }
  sortByKey(candidates);
  counters.ticks += (variables.count >> 2) + candidates.size;
  return candidates.size > 0;
}

export function factorNext(): bool {
  const literal = <Literal>itemOf(candidates.pop());
  flagsOf(literal).factored |= sideOf(literal);
  if (tallies.resize(literalEnd()) && findMatches(literal)) {
    const rests = chooseFactors(literal);
    if (saving(factors.size, rests) >= options.factorSaving) introduceVariable(literal);
  }
  return candidates.size > 0;
}

function sideOf(literal: Literal): u8 {
  return isNegative(literal) ? 2 : 1;
}

function schedule(literal: Literal): void {
  const count = watches.at(literal).size;
  if (count > 2 && isActive(variableOf(literal))) candidates.push(keyed(count, literal));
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
  for (let i = 0; i < clause.size; i++) {
    const literal = clause.get(i);
    if (literal === first) continue;
    marks.set(literal, 1);
    signature |= signatureBit(literal);
    if (!rarest || watches.at(literal).size < watches.at(rarest).size) rarest = literal;
  }
  const list = watches.at(rarest);
  for (let entry = list.begin, end = list.end; entry !== end; entry = entry.next) {
    if (entry.isBinary !== (clause.size === 2) || (!entry.isBinary && signature & ~entry.blocker))
      continue;
    counters.ticks++;
    const factor = entry.isBinary ? entry.blocker : onlyUnmarked(entry.clause, clause.size);
    if (!factor || variableOf(factor) === variableOf(first) || tallies.get(factor)) continue;
    if (isActive(variableOf(factor)) && addMatch(factor, rest, entry.clause))
      tallies.set(factor, 1);
  }
  counters.ticks += list.ticks + clause.size;
  for (let i = 0; i < clause.size; i++) marks.set(clause.get(i), 0);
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
    if (marks.get(clause.get(i))) continue;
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
  while (!isOutOfMemory()) {
    let best: Literal = 0;
    let most = 0;
    let kept = 0;
    for (let i = 0; i < matches.size; i++) {
      const match = matches.at(i);
      if (depths.get(match.rest) < factors.size) continue;
      matches.at(kept++).set(match.factor, match.rest, match.clause);
      if (marks.get(match.factor)) continue;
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
    marks.set(best, 1);
    rests = most;
  }
  keepChosenMatches();
  return rests;
}

/** Drops the matches of the factors that are not marked as chosen, and clears the marks. */
function keepChosenMatches(): void {
  let used = 0;
  for (let i = 0; i < matches.size; i++) {
    const match = matches.at(i);
    if (marks.get(match.factor)) matches.at(used++).set(match.factor, match.rest, match.clause);
  }
  matches.size = used;
  for (let i = 0; i < factors.size; i++) marks.set(factors.get(i), 0);
}

function introduceVariable(first: Literal): void {
  if (isOutOfMemory() || largestName() === i32.MAX_VALUE || !addVariables(1)) return;
  counters.inventedVariables++;
  const invented = positive(variables.count);
  flagsOf(invented).invented = true;
  flagsOf(invented).kept = true;
  if (proof.format) giveName(variables.count, largestName() + 1);

  // In this order, and with the new variable first, each clause is a RAT step.
  for (let i = 0; i < factors.size; i++) {
    draftBinary(invented, factors.get(i));
    deriveOccurring(draft);
  }
  const entries = watches.at(first).begin;
  for (let rest = 0; rest < depths.size; rest++) {
    if (depths.get(rest) < factors.size) continue;
    addMatch(first, rest, entries.plus(rest).clause);
    draftFrom(clauseOf(first, entries.plus(rest)), first);
    draft.append(draft.get(0));
    draft.set(0, not(invented));
    deriveOccurring(draft);
  }
  deleteMatches(entries);
  schedule(invented);
  schedule(not(invented));
  schedule(first);
}

function deleteMatches(entries: Watch): void {
  // Deleting shifts the lists, so each match first trades its index for the blocker found there.
  for (let i = 0; i < matches.size; i++) {
    matches.at(i).rest = entries.plus(matches.at(i).rest).blocker;
  }
  for (let i = 0; i < matches.size; i++) {
    const match = matches.at(i);
    if (!match.clause.exists) deleteBinary(match.factor, match.rest);
    else if (!match.clause.isGarbage) deleteClause(match.clause);
  }
}
