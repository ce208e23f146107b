// Splitting what is left of a component, under the trail, into parts that share no constraint.
// Their counts multiply (Bayardo and Pehoushek, 2000). Each part is found from its least variable, and
// always in the same order, so that the same part always gets the same key.

import { activityOf } from "../../memory/heap";
import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import {
  CLAUSE_HEADER,
  clauseAfter,
  clauses,
  occurrences,
  sums,
  terms,
  uses,
} from "../solver/formula";
import { scope } from "../solver/satisfy";
import { Literal, not, positive, values, Variable, variableOf } from "../solver/trail";
import { totals } from "../totals";
import { closeKey, writeNumber, writeRuns } from "./keys";
import { priorities, Role, roles } from "./variables";

/** What a variable's activity in conflicts adds to its score, beside the constraints that it is in. */
const ACTIVITY_WEIGHT: f64 = 10;

@unmanaged
export class Part {
  /** Its variables are those of `members` from `start` to `end`, and likewise for `remnants`. */
  start: i32;
  end: i32;
  firstRemnant: i32;
  remnantEnd: i32;
}

@unmanaged
class Visit {
  /** One more than the index of its part; 0 before it is reached. */
  part: i32;
  /** The unsatisfied constraints that it is in. */
  frequency: i32;
}

@unmanaged
class Split {
  stamp: i32;
}

export const parts = Static.record<Table<Part>>();
/** The scope's shown variables that are in no part: the true literals, and those with no constraint left. */
export const implied = Static.record<Vector<Literal>>();
export const free = Static.record<Vector<Variable>>();

const split = Static.record<Split>();
const visits = Static.record<Table<Visit>>();
/** A queue while the parts are found, and then each part's variables in order. */
const members = Static.record<Vector<Variable>>();
/** The keys' numbers for the unsatisfied constraints that have a variable with a value. */
const remnants = Static.record<Vector<u64>>();

export function startSplitting(variableEnd: i32): void {
  visits.resize(variableEnd);
  members.reserve(variableEnd);
}

/** Splits the scope, which is in increasing order. Propagation must be at its fixed point. */
export function splitScope(): void {
  if (++split.stamp === i32.MAX_VALUE) clearStamps();
  parts.clear();
  members.clear();
  remnants.clear();
  implied.clear();
  free.clear();
  for (let i = 0; i < scope.size; i++) {
    const variable = scope.get(i);
    const value = values.get(positive(variable));
    if (!value) {
      if (!visits.at(variable).part) findPart(variable);
    } else if (roles.get(variable) === Role.Shown)
      implied.push(positive(variable) + <i32>(value < 0));
  }
  for (let i = 0; i < scope.size; i++) {
    const visit = visits.at(scope.get(i));
    if (visit.part) members.set(parts.at(visit.part - 1).end++, scope.get(i));
    visit.part = 0;
  }
  totals.ticks += 20 + 2 * scope.size;
}

/** The variable to decide first, or 0 if all are hidden (after Sang, Beame and Kautz, 2005). */
export function bestDecision(part: Part): Variable {
  let best: Variable = 0;
  let bestScore = -Infinity;
  for (let i = part.start; i < part.end; i++) {
    const variable = members.get(i);
    if (roles.get(variable) === Role.Hidden) continue;
    const frequency = <f64>visits.at(variable).frequency;
    const score = priorities.get(variable) + frequency + ACTIVITY_WEIGHT * activityOf(variable);
    if (score <= bestScore) continue;
    best = variable;
    bestScore = score;
  }
  return best;
}

export function writeKey(part: Part): void {
  writeRuns(members, part.start, part.end);
  for (let i = part.firstRemnant; i < part.remnantEnd; i++) writeNumber(remnants.get(i));
  closeKey();
}

function findPart(first: Variable): void {
  const start = members.size;
  const firstRemnant = remnants.size;
  reach(first);
  for (let next = start; next < members.size; next++) {
    followUses(positive(members.get(next)));
    followUses(not(positive(members.get(next))));
  }
  if (members.size === start + 1) {
    // A constraint with one open variable would have been propagated, or is satisfied.
    visits.at(members.pop()).part = 0;
    if (roles.get(first) !== Role.Hidden) free.push(first);
    return;
  }
  parts.resize(parts.size + 1);
  const part = parts.at(parts.size - 1);
  part.start = part.end = start;
  part.firstRemnant = firstRemnant;
  part.remnantEnd = remnants.size;
}

/** Counts one more constraint of the variable, and takes it into the part that is being found. */
function reach(variable: Variable): void {
  const visit = visits.at(variable);
  if (visit.part) visit.frequency++;
  else {
    visit.part = parts.size + 1;
    visit.frequency = 1;
    members.append(variable);
  }
}

function followUses(literal: Literal): void {
  const use = uses.at(literal);
  const entries = occurrences.view;
  const value = values.view;
  const words = clauses.view;
  const stamp = split.stamp;
  let i = use.binaries;
  for (const end = use.clauses; i < end; i++) {
    if (!value.get(entries.get(i))) reach(variableOf(entries.get(i)));
  }
  for (const end = use.terms; i < end; i++) {
    const clause = entries.get(i);
    if (words.get(clause - CLAUSE_HEADER) === stamp) continue;
    words.set(clause - CLAUSE_HEADER, stamp);
    const clauseEnd = clause + words.get(clause - 1);
    let next = clause;
    while (next < clauseEnd && value.get(words.get(next)) <= 0) next++;
    if (next === clauseEnd) followClause(clause, clauseEnd);
  }
  for (; i < use.end; i++) followSum(terms.at(entries.get(i)).sum);
  totals.ticks += 1 + use.end - use.binaries + 2 * (use.terms - use.clauses);
}

function followClause(clause: i32, end: i32): void {
  let isWhole = true;
  for (let i = clause; i < end; i++) {
    if (values.get(clauses.get(i))) isWhole = false;
    else reach(variableOf(clauses.get(i)));
  }
  if (!isWhole) remnants.push(2 * <u64>clause);
}

function followSum(index: i32): void {
  const sum = sums.at(index);
  if (sum.stamp === split.stamp) return;
  sum.stamp = split.stamp;
  let needed = sum.degree;
  for (let i = sum.firstTerm; i < sum.termEnd && needed > 0; i++) {
    if (values.get(terms.at(i).literal) > 0) needed -= terms.at(i).weight;
  }
  totals.ticks += sum.termEnd - sum.firstTerm;
  if (needed <= 0) return;
  for (let i = sum.firstTerm; i < sum.termEnd; i++) {
    if (!values.get(terms.at(i).literal)) reach(variableOf(terms.at(i).literal));
  }
  remnants.push(2 * <u64>index + 1);
  remnants.push(needed);
}

function clearStamps(): void {
  for (let clause = CLAUSE_HEADER; clause < clauses.size; clause = clauseAfter(clause))
    clauses.set(clause - CLAUSE_HEADER, 0);
  for (let sum = 0; sum < sums.size; sum++) sums.at(sum).stamp = 0;
  split.stamp = 1;
}
