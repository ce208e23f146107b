// The formula as it was given, which never changes: clauses, sums, and where each literal occurs.
// Components are found in it alone. Propagation has its own copy of the clauses, with the learned ones.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { Literal } from "./trail";

/** The weights of its true literals add up to at least `degree`. Its terms come heaviest first. */
@unmanaged
export class Sum {
  degree: i64;
  /** The weight that is not false, less the degree, as of the literals that have been propagated. */
  slack: i64;
  firstTerm: i32;
  termEnd: i32;
  /** The last split into components that met it. */
  stamp: i32;
  padding: i32;
}

@unmanaged
export class Term {
  weight: i64;
  literal: Literal;
  /** The index of its sum. */
  sum: i32;
}

/** A literal's entries in `occurrences`: other literals of binary clauses, then long clauses, then terms. */
@unmanaged
export class Uses {
  binaries: i32;
  clauses: i32;
  terms: i32;
  end: i32;
}

/** The words before a clause's literals: a stamp like a sum's, and its size. */
export const CLAUSE_HEADER = 2;

/** The clauses end to end. Each is known by the index of its first literal. */
export const clauses = Static.record<Vector<i32>>();
export const sums = Static.record<Table<Sum>>();
export const terms = Static.record<Table<Term>>();
/** By literal. */
export const uses = Static.record<Table<Uses>>();
export const occurrences = Static.record<Vector<i32>>();

export function sizeOf(clause: i32): i32 {
  return clauses.get(clause - 1);
}

/** Past the last one it gives more than `clauses.size`. */
export function clauseAfter(clause: i32): i32 {
  return clause + sizeOf(clause) + CLAUSE_HEADER;
}

export function openSum(degree: i64): void {
  sums.resize(sums.size + 1);
  const sum = sums.at(sums.size - 1);
  sum.degree = degree;
  sum.slack = -degree;
  sum.firstTerm = sum.termEnd = terms.size;
}

/** To the last sum. */
export function appendTerm(weight: i64, literal: Literal): void {
  terms.resize(terms.size + 1);
  const term = terms.at(terms.size - 1);
  term.weight = weight;
  term.literal = literal;
  term.sum = sums.size - 1;
  sums.at(term.sum).termEnd++;
  sums.at(term.sum).slack += weight;
}

/** Once all clauses and sums are in. */
export function listUses(literalEnd: i32): void {
  uses.resize(literalEnd);
  visitUses(false);
  // Each of the three counts becomes the end of its part, and filling moves it back to the start.
  let end = 0;
  for (let literal = 0; literal < literalEnd; literal++) {
    const use = uses.at(literal);
    use.binaries = end - use.binaries;
    use.clauses = use.binaries - use.clauses;
    use.end = use.terms = end = use.clauses - use.terms;
  }
  occurrences.resize(end);
  visitUses(true);
}

/** Steps each literal's cursor back once for each of its uses, and writes the use there if it `fills`. */
function visitUses(fills: bool): void {
  for (let clause = CLAUSE_HEADER; clause < clauses.size; clause = clauseAfter(clause)) {
    const size = sizeOf(clause);
    for (let i = 0; size > 1 && i < size; i++) {
      const use = uses.at(clauses.get(clause + i));
      const index = size === 2 ? --use.binaries : --use.clauses;
      if (fills) occurrences.set(index, size === 2 ? clauses.get(clause + 1 - i) : clause);
    }
  }
  for (let term = 0; term < terms.size; term++) {
    const index = --uses.at(terms.at(term).literal).terms;
    if (fills) occurrences.set(index, term);
  }
}
