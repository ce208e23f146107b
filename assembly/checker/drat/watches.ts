// Watch lists.
// A clause of two literals or more is watched by its first two. Each literal has two lists, one for
// core clauses and one for the rest, so that the core can be propagated without a look at the rest.
// All lists share one pool; a full list moves to the pool's end with twice the room.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { Clause, ClauseRef, clauseAt } from "../clauses";
import { Literal, TRUE, values } from "../literals";
import { variableAt } from "./trail";

/** A clause, whether it is binary, and a blocker: a literal of it that, if true, saves the visit. */
export type Watch = u64;

export class Watches {
  @inline static of(ref: ClauseRef, isBinary: bool, blocker: Literal): Watch {
    return ((<u64>(ref | <u32>isBinary)) << 32) | <u64>(<u32>blocker);
  }

  @inline static blocker(watch: Watch): Literal {
    return <Literal>watch;
  }

  @inline static clause(watch: Watch): ClauseRef {
    return <u32>(watch >> 32) & ~1;
  }

  @inline static isBinary(watch: Watch): bool {
    return <bool>((watch >> 32) & 1);
  }
}

/** The watches from `start` up to `end` in the pool, with room up to `limit`. */
@unmanaged
export class WatchList {
  start: i32;
  end: i32;
  limit: i32;

  /** Out of memory, the watch is dropped. The pool may move. */
  @inline push(watch: Watch): void {
    if (this.end < this.limit || this.relocate()) pool.set(this.end++, watch);
  }

  /** The last watch takes the place of the removed one. */
  @inline removeAt(index: i32): void {
    pool.set(index, pool.get(--this.end));
  }

  private relocate(): bool {
    const size = this.end - this.start;
    const start = pool.size;
    if (!pool.resize(start + max(2 * size, 2))) return false;
    for (let i = 0; i < size; i++) pool.set(start + i, pool.get(this.start + i));
    this.start = start;
    this.end = start + size;
    this.limit = pool.size;
    return true;
  }
}

export const pool = Static.record<Vector<Watch>>();
/** By literal. */
export const coreLists = Static.record<Table<WatchList>>();
export const otherLists = Static.record<Table<WatchList>>();

/** False when out of memory. */
export function fitWatches(): bool {
  return coreLists.resize(values.size) && otherLists.resize(values.size);
}

export function removeAllWatches(): void {
  pool.clear();
  otherLists.clear();
  fitWatches();
}

/**
 * Watches a clause, at the root. It chooses the two literals that stay true or open the longest as
 * the root shrinks, so the choice holds all the way back through the proof.
 */
export function watch(ref: ClauseRef): void {
  const clause = clauseAt(ref);
  if (clause.size < 2) return;
  moveBestTo(clause, 0);
  moveBestTo(clause, 1);
  addWatches(otherLists, ref);
}

export function moveWatchesToCore(ref: ClauseRef): void {
  const clause = clauseAt(ref);
  if (clause.size < 2) return;
  removeWatch(otherLists.at(clause.get(0)), ref);
  removeWatch(otherLists.at(clause.get(1)), ref);
  addWatches(coreLists, ref);
}

export function removeDeletedWatches(list: WatchList): void {
  for (let i = list.end - 1; i >= list.start; i--) {
    if (clauseAt(Watches.clause(pool.get(i))).isDeleted) list.removeAt(i);
  }
}

function addWatches(lists: Table<WatchList>, ref: ClauseRef): void {
  const clause = clauseAt(ref);
  const isBinary = clause.size === 2;
  lists.at(clause.get(0)).push(Watches.of(ref, isBinary, clause.get(1)));
  lists.at(clause.get(1)).push(Watches.of(ref, isBinary, clause.get(0)));
}

function removeWatch(list: WatchList, ref: ClauseRef): void {
  const watches = pool.view;
  for (let i = list.end - 1, start = list.start; i >= start; i--) {
    if (Watches.clause(watches.get(i)) !== ref) continue;
    list.removeAt(i);
    return;
  }
}

function moveBestTo(clause: Clause, position: i32): void {
  let best = position;
  let bestRank = rank(clause.get(position));
  for (let i = position + 1; i < clause.size; i++) {
    const candidateRank = rank(clause.get(i));
    if (candidateRank <= bestRank) continue;
    best = i;
    bestRank = candidateRank;
  }
  const literal = clause.get(best);
  clause.set(best, clause.get(position));
  clause.set(position, literal);
}

/** True literals rank highest, earliest first; then open ones; then false ones, latest first. */
function rank(literal: Literal): i32 {
  const value = values.get(literal);
  if (!value) return 0;
  const earliness = i32.MAX_VALUE - variableAt(literal).unitId;
  return value === TRUE ? earliness : -earliness;
}
