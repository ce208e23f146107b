// Clauses and their watch lists, each kind in one typed array.
// Variable v has the literals 2v and 2v + 1. A clause is an offset into the arena, never 0, and is
// watched by its first two literals. A watch is two words: a blocker, which is another literal of
// the clause, and the clause, negated if it is binary and so need not be fetched.

import type { Allowance } from "./allowance.js";

// The words of a clause.
export const SIZE = 0;
/** 0 for an original clause. */
export const GLUE = 1;
/** The conflict count at its last use, wrapped to 31 bits. */
export const USED_AT = 2;
/** The index of the literal at which the last search for a watch ended. */
export const SEARCHED = 3;
export const LITERALS = 4;

// The words of a list's header: offsets into the pool.
export const BEGIN = 0;
export const END = 1;
const LIMIT = 2;
export const HEADER_WORDS = 4;

export class ClauseStore {
  arena = new Int32Array(0);
  pool = new Int32Array(0);
  headers = new Int32Array(0);
  private arenaTop = 1;
  private poolTop = 0;

  constructor(private readonly allowance: Allowance) {}

  addVariable(variable: number): void {
    this.headers = this.allowance.fit(this.headers, 2 * (variable + 1) * HEADER_WORDS);
  }

  add(literals: number[], glue: number, usedAt: number): number {
    const clause = this.arenaTop;
    this.arenaTop += LITERALS + literals.length;
    const arena = this.allowance.fit(this.arena, this.arenaTop);
    this.arena = arena;
    arena[clause + SIZE] = literals.length;
    arena[clause + GLUE] = glue;
    arena[clause + USED_AT] = usedAt;
    arena[clause + SEARCHED] = 2;
    for (let i = 0; i < literals.length; i++) arena[clause + LITERALS + i] = literals[i];
    this.watchClause(clause);
    return clause;
  }

  literalsOf(clause: number): Int32Array {
    return this.arena.subarray(clause + LITERALS, this.after(clause));
  }

  isSatisfied(clause: number, values: Int8Array): boolean {
    for (let i = clause + LITERALS, end = this.after(clause); i < end; i++) {
      if (values[this.arena[i]] > 0) return true;
    }
    return false;
  }

  forEach(visit: (clause: number) => void): void {
    for (let clause = 1; clause < this.arenaTop; clause = this.after(clause)) visit(clause);
  }

  /** Keeps the clauses that pass, sliding them together. No reason may point into the arena. */
  compact(keeps: (clause: number) => boolean): void {
    const { arena, headers } = this;
    for (let list = 0; list < headers.length; list += HEADER_WORDS) {
      headers[list + END] = headers[list + BEGIN];
    }
    let top = 1;
    for (let clause = 1, next: number; clause < this.arenaTop; clause = next) {
      next = this.after(clause);
      if (!keeps(clause)) continue;
      if (top < clause) arena.copyWithin(top, clause, next);
      this.watchClause(top);
      top += next - clause;
    }
    this.arenaTop = top;
  }

  /** May replace `pool`. */
  watch(literal: number, blocker: number, clause: number): void {
    const headers = this.headers;
    const list = literal * HEADER_WORDS;
    if (headers[list + END] === headers[list + LIMIT]) this.enlarge(list);
    const end = headers[list + END];
    this.pool[end] = blocker;
    this.pool[end + 1] = clause;
    headers[list + END] = end + 2;
  }

  private after(clause: number): number {
    return clause + LITERALS + this.arena[clause + SIZE];
  }

  private watchClause(clause: number): void {
    const first = this.arena[clause + LITERALS];
    const second = this.arena[clause + LITERALS + 1];
    const tagged = this.arena[clause + SIZE] === 2 ? -clause : clause;
    this.watch(first, second, tagged);
    this.watch(second, first, tagged);
  }

  /** Moves a list to the pool's end. Doubling keeps the holes smaller than the lists. */
  private enlarge(list: number): void {
    const headers = this.headers;
    const words = headers[list + END] - headers[list + BEGIN];
    const begin = this.poolTop;
    this.poolTop += 2 * words + 8;
    this.pool = this.allowance.fit(this.pool, this.poolTop);
    this.pool.copyWithin(begin, headers[list + BEGIN], headers[list + END]);
    headers[list + BEGIN] = begin;
    headers[list + END] = begin + words;
    headers[list + LIMIT] = this.poolTop;
  }
}
