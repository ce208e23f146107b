// Unit propagation over clauses and sums, and undoing it.

import { Static } from "../../memory/record";
import { totals } from "../totals";
import { occurrences, sums, terms, uses } from "./formula";
import { assign, Kind, levelStarts, Literal, not, Reason, reasonBy, trail, values } from "./trail";
import { arena, Header, watches } from "./watches";

@unmanaged
class Falsified {
  literal: Literal;
}

/** The literal whose watches were being visited at the last conflict. A binary conflict names only the other. */
export const falsified = Static.record<Falsified>();

/** Gives a conflict, or 0 at the fixed point. */
export function propagate(): Reason {
  let conflict: Reason = 0;
  while (!conflict && trail.propagated < trail.size) {
    const literal = not(trail.get(trail.propagated++));
    falsified.literal = literal;
    if (terms.size) conflict = propagateSums(literal);
    if (!conflict) conflict = propagateClauses(literal);
  }
  return conflict;
}

export function backtrack(level: i32): void {
  if (level >= trail.level) return;
  const start = levelStarts.get(level + 1);
  for (let i = start; terms.size && i < trail.propagated; i++) addToSlacks(not(trail.get(i)), 1);
  for (let i = start; i < trail.size; i++) {
    values.set(trail.get(i), 0);
    values.set(not(trail.get(i)), 0);
  }
  trail.size = start;
  trail.propagated = min(trail.propagated, start);
  trail.level = level;
}

/** Makes true each open literal that weighs more than the slack. Gives a conflict, or 0. */
export function propagateSum(index: i32): Reason {
  const sum = sums.at(index);
  const reason = reasonBy(Kind.Sum, index);
  if (sum.slack < 0) return reason;
  for (let i = sum.firstTerm; i < sum.termEnd && terms.at(i).weight > sum.slack; i++) {
    if (!values.get(terms.at(i).literal)) assign(terms.at(i).literal, reason);
    totals.ticks++;
  }
  return 0;
}

/** All slacks fall before any sum is looked at, so that a conflict leaves none half done. */
function propagateSums(literal: Literal): Reason {
  addToSlacks(literal, -1);
  const use = uses.at(literal);
  let conflict: Reason = 0;
  for (let i = use.terms; i < use.end && !conflict; i++)
    conflict = propagateSum(terms.at(occurrences.get(i)).sum);
  return conflict;
}

function addToSlacks(literal: Literal, sign: i64): void {
  const use = uses.at(literal);
  for (let i = use.terms; i < use.end; i++) {
    const term = terms.at(occurrences.get(i));
    sums.at(term.sum).slack += sign * term.weight;
  }
  totals.ticks += use.end - use.terms;
}

function propagateClauses(literal: Literal): Reason {
  const list = watches.at(literal);
  const value = values.view;
  const words = arena.view;
  let write = list.begin;
  let conflict: Reason = 0;
  let ticks = 4;
  for (let read = write, end = list.end; read !== end; read = read.next) {
    const clause = read.clause;
    let other = read.blocker;
    ticks++;
    if (!conflict && value.get(other) <= 0) {
      if (clause) {
        ticks += 4;
        other = words.get(clause) ^ words.get(clause + 1) ^ literal;
        if (value.get(other) <= 0 && moveWatch(clause, other, literal)) continue;
      }
      const reason = clause ? reasonBy(Kind.Long, clause) : reasonBy(Kind.Binary, literal);
      if (!value.get(other)) assign(other, reason);
      else if (value.get(other) < 0) conflict = clause ? reason : reasonBy(Kind.Binary, other);
    }
    write.blocker = other;
    write.clause = clause;
    write = write.next;
  }
  list.end = write;
  totals.ticks += ticks;
  return conflict;
}

/** Puts `other` first, and watches a literal that is not false in place of `literal`, if there is one. */
function moveWatch(clause: i32, other: Literal, literal: Literal): bool {
  const words = arena.view;
  const value = values.view;
  words.set(clause, other);
  for (let i = clause + 2, end = clause + words.get(clause + Header.Size); i < end; i++) {
    const candidate = words.get(i);
    if (value.get(candidate) < 0) continue;
    words.set(clause + 1, candidate);
    words.set(i, literal);
    watches.at(candidate).push(other, clause);
    return true;
  }
  words.set(clause + 1, literal);
  return false;
}
