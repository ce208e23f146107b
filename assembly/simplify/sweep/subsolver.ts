// A second solver, for a few hundred clauses at a time. It shares no state with the search.
// It is plain conflict-driven clause learning, built to start afresh at no cost: its watch lists are
// links within the clauses, and it deletes nothing. Its decisions take random values, since its
// caller wants models that differ. Its variables are numbered from 1, apart from all others.

import { counters } from "../../counters";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { randomBelow } from "../../random";
import { Literal, not, positive, signedLike, Variable, variableOf } from "../../store/literal";

export const enum Verdict {
  Unknown,
  Satisfiable,
  Unsatisfiable,
}

/** A clause in `words`: its size, the next clause to watch its first and its second literal, its literals. */
const NEXT = 1;
const HEADER = 3;
/** A call gives up after this many conflicts. */
const MAX_CONFLICTS = 100;

@unmanaged
class Node {
  level: i32;
  /** An index into `words`, or 0. */
  reason: i32;
  isSeen: i32;
}

@unmanaged
export class Subsolver {
  count: i32;
  isRefuted: bool;
  /** The clauses from this index of `words` on were learned, in this order. */
  private firstLemma: i32;
  private level: i32;
  private propagated: i32;
  /** Every variable before this one is assigned. */
  private cursor: Variable;

  /** Forgets everything, and makes room for `capacity` variables. False when out of memory. */
  start(capacity: i32): bool {
    this.count = this.level = this.propagated = this.firstLemma = 0;
    this.isRefuted = false;
    assigned.clear();
    const end = capacity + 1;
    const hasRoom = assigned.reserve(end) && lemma.reserve(end) && nodes.resize(end);
    return hasRoom && words.reset(1) && heads.resize(2 * end) && truth.resize(2 * end);
  }

  release(): void {
    words.release();
    heads.release();
    truth.release();
    nodes.release();
    assigned.release();
    lemma.release();
    urgent.release();
  }

  addVariable(): Variable {
    const literal = positive(++this.count);
    heads.set(literal, 0);
    heads.set(not(literal), 0);
    truth.set(literal, 0);
    truth.set(not(literal), 0);
    return this.count;
  }

  /** Two or more literals of distinct variables. All of these come before the first call. */
  addClause(literals: Vector<Literal>): void {
    storeClause(literals);
  }

  isTrue(literal: Literal): bool {
    return truth.get(literal) > 0;
  }

  /** Whether the clauses alone make the literal true, as far as is known. */
  isFixed(literal: Literal): bool {
    return this.isTrue(literal) && nodes.at(variableOf(literal)).level === 0;
  }

  /** Assumes up to two literals; 0 stands for none. If they conflict, the clause of their negations is learned. */
  solve(first: Literal, second: Literal): Verdict {
    if (!this.firstLemma) this.firstLemma = words.size;
    this.backtrack(0);
    urgent.clear();
    for (let conflicts = 0; !this.isRefuted && !isOutOfMemory(); ) {
      const conflict = this.propagate();
      if (conflict) {
        if (this.level === 0) this.isRefuted = true;
        else if (++conflicts > MAX_CONFLICTS) return Verdict.Unknown;
        else this.learnFrom(conflict);
        continue;
      }
      const literal =
        first && !this.isTrue(first)
          ? first
          : second && !this.isTrue(second)
            ? second
            : this.choose();
      if (!literal) return Verdict.Satisfiable;
      if (this.isTrue(not(literal))) return this.learnNegations(first, second);
      this.level++;
      this.assign(literal, 0);
    }
    return isOutOfMemory() ? Verdict.Unknown : Verdict.Unsatisfiable;
  }

  /** The index of the lemma after `previous`, or of the first for 0; 0 if there is none. */
  nextLemma(previous: i32): i32 {
    const index = previous ? previous + HEADER + words.get(previous) : this.firstLemma;
    return index < words.size ? index : 0;
  }

  lemmaSize(index: i32): i32 {
    return words.get(index);
  }

  lemmaLiteral(index: i32, position: i32): Literal {
    return words.get(index + HEADER + position);
  }

  private assign(literal: Literal, reason: i32): void {
    const node = nodes.at(variableOf(literal));
    node.level = this.level;
    node.reason = reason;
    truth.set(literal, 1);
    truth.set(not(literal), -1);
    assigned.append(literal);
  }

  private backtrack(level: i32): void {
    while (assigned.size && nodes.at(variableOf(assigned.get(assigned.size - 1))).level > level) {
      const literal = assigned.pop();
      truth.set(literal, 0);
      truth.set(not(literal), 0);
    }
    this.level = level;
    this.propagated = min(this.propagated, assigned.size);
    this.cursor = 1;
  }

  /** The variables of recent conflicts come first. 0 if all are assigned. */
  private choose(): Literal {
    let variable: Variable = 0;
    while (urgent.size && (!variable || truth.get(positive(variable)))) variable = urgent.pop();
    if (!variable || truth.get(positive(variable))) {
      while (this.cursor <= this.count && truth.get(positive(this.cursor))) this.cursor++;
      variable = this.cursor;
    }
    return variable > this.count ? 0 : signedLike(positive(variable), randomBelow(2));
  }

  /** Returns a false clause, or 0. */
  private propagate(): i32 {
    const word = words.view;
    const value = truth.view;
    let visits = 0;
    let conflict = 0;
    while (this.propagated < assigned.size && !conflict) {
      const falsified = not(assigned.get(this.propagated++));
      let clause = heads.get(falsified);
      let kept = 0;
      for (; clause; visits++) {
        const literals = clause + HEADER;
        const side = <i32>(word.get(literals) !== falsified);
        const other = word.get(literals + 1 - side);
        const next = word.get(clause + NEXT + side);
        const size = word.get(clause);
        let index = value.get(other) > 0 || conflict ? size : 2;
        while (index < size && value.get(word.get(literals + index)) < 0) index++;
        if (index < size) {
          const replacement = word.get(literals + index);
          word.set(literals + index, falsified);
          word.set(literals + side, replacement);
          word.set(clause + NEXT + side, heads.get(replacement));
          heads.set(replacement, clause);
        } else {
          word.set(clause + NEXT + side, kept);
          kept = clause;
          if (value.get(other) < 0 && !conflict) conflict = clause;
          else if (value.get(other) === 0 && !conflict) this.assign(other, clause);
        }
        clause = next;
      }
      heads.set(falsified, kept);
      visits++;
    }
    counters.ticks += 1 + (visits >> 1);
    return conflict;
  }

  /** Learns the first-UIP clause, with the literal of its second highest level second. */
  private learnFrom(conflict: i32): void {
    lemma.clear();
    lemma.append(0);
    let position = assigned.size;
    let pivot: Literal = 0;
    let jump = 0;
    for (let clause = conflict, open = 0; ; clause = nodes.at(variableOf(pivot)).reason) {
      for (let i = 0, size = words.get(clause); i < size; i++) {
        const literal = words.get(clause + HEADER + i);
        const node = nodes.at(variableOf(literal));
        if (literal === pivot || node.isSeen || node.level === 0) continue;
        node.isSeen = 1;
        urgent.push(variableOf(literal));
        if (node.level === this.level) open++;
        else if (node.level <= jump || lemma.size === 1) lemma.append(literal);
        else {
          lemma.append(lemma.get(1));
          lemma.set(1, literal);
        }
        if (node.level < this.level) jump = max(jump, node.level);
      }
      counters.ticks += 2;
      do pivot = assigned.get(--position);
      while (!nodes.at(variableOf(pivot)).isSeen);
      nodes.at(variableOf(pivot)).isSeen = 0;
      if (--open === 0) break;
    }
    for (let i = 1; i < lemma.size; i++) nodes.at(variableOf(lemma.get(i))).isSeen = 0;
    lemma.set(0, not(pivot));
    this.backtrack(jump);
    this.assign(not(pivot), storeClause(lemma));
  }

  /** Propagation has shown that the assumptions conflict. Keeping that spares later calls the work. */
  private learnNegations(first: Literal, second: Literal): Verdict {
    this.backtrack(0);
    if (first && second && !truth.get(first) && !truth.get(second)) {
      lemma.clear();
      lemma.append(not(first));
      lemma.append(not(second));
      storeClause(lemma);
    }
    return Verdict.Unsatisfiable;
  }
}

export const subsolver = Static.record<Subsolver>();

const words = Static.record<Vector<i32>>();
/** By literal: the first clause that watches it, and its value as 1, -1 or 0. */
const heads = Static.record<Vector<i32>>();
const truth = Static.record<Vector<i8>>();
const nodes = Static.record<Table<Node>>();
const assigned = Static.record<Vector<Literal>>();
const lemma = Static.record<Vector<Literal>>();
const urgent = Static.record<Vector<Variable>>();

/** Returns its index, or 0 when out of memory. A unit is stored for the proof's sake, and not watched. */
function storeClause(literals: Vector<Literal>): i32 {
  const clause = words.size;
  if (!words.reserve(<i64>clause + HEADER + literals.size)) return 0;
  words.append(literals.size);
  for (let side = 0; side < 2; side++) {
    words.append(literals.size > 1 ? heads.get(literals.get(side)) : 0);
    if (literals.size > 1) heads.set(literals.get(side), clause);
  }
  for (let i = 0; i < literals.size; i++) words.append(literals.get(i));
  return clause;
}
