// The clauses that propagate, given and learned, and their watches.
// A long clause lies in the arena, is known by the index of its first literal, and is watched by its
// first two. Shorter ones exist only in watches; a unit is a binary clause with the constant.

import { Static } from "../../memory/record";
import { Region } from "../../memory/region";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Table, Vector } from "../../memory/vector";
import { totals } from "../totals";
import { assignmentOf, FALSE, Kind, Literal, Reason, reasonBy, values } from "./trail";

@unmanaged
export class Watch {
  /** If this is true, so is the clause. Of a binary clause it is the other literal. */
  blocker: Literal;
  /** 0 for a binary clause. */
  clause: i32;

  @inline get next(): Watch {
    return changetype<Watch>(changetype<usize>(this) + offsetof<Watch>());
  }
}

@unmanaged
export class WatchList {
  begin: Watch;
  end: Watch;
  private roomEnd: Watch;

  @inline push(blocker: Literal, clause: i32): void {
    if (this.end === this.roomEnd) this.grow();
    const watch = this.end;
    watch.blocker = blocker;
    watch.clause = clause;
    this.end = watch.next;
  }

  /** The room that it leaves is never used again, but doubling keeps that under half of the pool. */
  private grow(): void {
    const bytes = changetype<usize>(this.end) - changetype<usize>(this.begin);
    const room = (bytes + offsetof<Watch>()) << 1;
    const address = pool.take(room);
    memory.copy(address, changetype<usize>(this.begin), bytes);
    this.begin = changetype<Watch>(address);
    this.end = changetype<Watch>(address + bytes);
    this.roomEnd = changetype<Watch>(address + room);
  }
}

/** Where a clause's header words are, from its first literal. */
export const enum Header {
  Glue = -3,
  /** The conflict at which it was last used. */
  UsedAt = -2,
  Size = -1,
}

const HEADER_WORDS = 3;
/** Learned clauses of at most this glue count as used later than they were, by `GLUE_CREDIT` conflicts a step. */
const MAX_CREDITED_GLUE = 6;
const GLUE_CREDIT = 2000;
const DELETED = -1;

@unmanaged
class Arena extends Vector<i32> {
  /** The learned clauses are those past this. */
  givenEnd: i32;
  learnedCount: i32;
}

export const arena = Static.record<Arena>();
/** By literal: the clauses to look at when it becomes false. */
export const watches = Static.record<Table<WatchList>>();
const pool = Static.record<Region>();
const candidates = Static.record<Vector<u64>>();

/** Stores and watches a clause that is not empty. Gives the reason that it is for its first literal. */
export function attach(literals: Vector<Literal>, start: i32, size: i32, glue: i32): Reason {
  const first = literals.get(start);
  const second = size > 1 ? literals.get(start + 1) : FALSE;
  const clause = size > 2 ? arena.size + HEADER_WORDS : 0;
  watches.at(first).push(second, clause);
  watches.at(second).push(first, clause);
  if (!clause) return reasonBy(Kind.Binary, second);
  arena.push(glue);
  arena.push(<i32>totals.conflicts);
  arena.push(size);
  for (let i = 0; i < size; i++) arena.push(literals.get(start + i));
  return reasonBy(Kind.Long, clause);
}

/** Deletes the half of the long learned clauses that is least likely to be used again. */
export function reduce(): void {
  candidates.clear();
  for (let clause = firstLearned(); clause < arena.size; clause = after(clause)) {
    const age = <u32>totals.conflicts - <u32>arena.get(clause + Header.UsedAt);
    const penalty = GLUE_CREDIT * min(arena.get(clause + Header.Glue), MAX_CREDITED_GLUE + 1);
    if (!isReason(clause)) candidates.push(keyed(age + penalty, clause));
  }
  sortByKey(candidates);
  for (let i = candidates.size >> 1; i < candidates.size; i++) {
    arena.set(itemOf(candidates.get(i)) + Header.Glue, DELETED);
    arena.learnedCount--;
  }
  for (let literal = 0; literal < watches.size; literal++) unwatchLearned(watches.at(literal));
  totals.ticks += watches.size + (arena.size >> 1);
  compact();
}

function firstLearned(): i32 {
  return arena.givenEnd + HEADER_WORDS;
}

function after(clause: i32): i32 {
  return clause + arena.get(clause + Header.Size) + HEADER_WORDS;
}

/** The literal that a clause implies is always its first. */
function isReason(clause: i32): bool {
  const first = arena.get(clause);
  return values.get(first) > 0 && assignmentOf(first).reason === reasonBy(Kind.Long, clause);
}

function unwatchLearned(list: WatchList): void {
  const end = list.end;
  list.end = list.begin;
  for (let watch = list.begin; watch !== end; watch = watch.next) {
    if (watch.clause <= arena.givenEnd) list.push(watch.blocker, watch.clause);
  }
}

/** Moves the learned clauses that stay to the front, and watches them by the literals that they had. */
function compact(): void {
  let to = firstLearned();
  for (let from = to, next = 0; from < arena.size; from = next) {
    next = after(from);
    if (arena.get(from + Header.Glue) === DELETED) continue;
    if (isReason(from)) assignmentOf(arena.get(from)).reason = reasonBy(Kind.Long, to);
    for (let i = -HEADER_WORDS; from + i + HEADER_WORDS < next; i++)
      arena.set(to + i, arena.get(from + i));
    watches.at(arena.get(to)).push(arena.get(to + 1), to);
    watches.at(arena.get(to + 1)).push(arena.get(to), to);
    to += next - from;
  }
  arena.size = to - HEADER_WORDS;
}
