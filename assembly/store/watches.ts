// Watch lists.
// A clause longer than two is watched by its first two literals. Unless the clause is satisfied,
// neither is false once propagation is done. Binary clauses exist only here, once under each of
// their literals. All lists share one pool; a full list moves to the pool's end.

import { counters, ticksFor } from "../counters";
import { Static } from "../memory/record";
import { Region } from "../memory/region";
import { Table } from "../memory/vector";
import { Clause } from "./clause";
import { Layout, lists } from "./layout";
import { Literal } from "./literal";

const WATCH_BYTES: u32 = 8;

/** An entry of a watch list, or of the occurrence list that takes its place (see layout.ts). */
@unmanaged
export class Watch {
  /** Read through `blocker`, `other` or `signature`. */
  private word: i32;
  /** None for a binary clause. */
  clause: Clause;

  /** In a watch list: another literal of the clause. While it is true the clause need not be fetched. */
  @inline get blocker(): Literal {
    if (!ASC_NO_ASSERT) assert(lists.layout === Layout.Watches);
    return this.word;
  }

  @inline set blocker(literal: Literal) {
    this.word = literal;
  }

  /** The other literal of a binary clause, in either layout. */
  @inline get other(): Literal {
    if (!ASC_NO_ASSERT) assert(this.isBinary);
    return this.word;
  }

  /** In an occurrence list: the `signatureOf` a longer clause, as it was when listed. */
  @inline get signature(): i32 {
    if (!ASC_NO_ASSERT) assert(lists.layout === Layout.Occurrences && !this.isBinary);
    return this.word;
  }

  @inline get isBinary(): bool {
    return !this.clause.exists;
  }

  @inline get next(): Watch {
    return this.plus(1);
  }

  @inline plus(count: i32): Watch {
    return changetype<Watch>(changetype<usize>(this) + <usize>count * WATCH_BYTES);
  }

  @inline set(word: i32, clause: Clause): void {
    this.word = word;
    this.clause = clause;
  }

  @inline copy(other: Watch): void {
    store<u64>(changetype<usize>(this), load<u64>(changetype<usize>(other)));
  }
}

@unmanaged
export class WatchList {
  begin: Watch;
  end: Watch;
  limit: Watch;

  @inline get size(): i32 {
    return <i32>((changetype<usize>(this.end) - changetype<usize>(this.begin)) / WATCH_BYTES);
  }

  /** The ticks for reading the whole list. */
  @inline get ticks(): i32 {
    return ticksFor(2 * this.size);
  }

  /**
   * Starts the list on its way into the cache. WebAssembly has no instruction for that, but keeps a load
   * that nothing uses, as it might trap. This one cannot: a list has room for a watch, or begins at 0.
   */
  @inline prefetch(): void {
    load<u8>(changetype<usize>(this.begin));
  }

  /** Out of memory, the watch is dropped. */
  @inline push(word: i32, clause: Clause): void {
    if (this.end !== this.limit || this.relocate(2 * this.size + 2)) this.append(word, clause);
  }

  /** `push`, for a caller that knows there is room. */
  @inline append(word: i32, clause: Clause): void {
    const end = this.end;
    if (!ASC_NO_ASSERT) assert(end !== this.limit);
    end.set(word, clause);
    this.end = end.next;
  }

  /** Moves the list to a place with room for `capacity` watches. False when out of memory. */
  relocate(capacity: i32): bool {
    if (!ASC_NO_ASSERT) assert(capacity > 0);
    const address = watchPool.take(bytesForWatches(capacity));
    if (!address) return false;
    const begin = changetype<Watch>(address);
    this.end = moveWatches(this.begin, this.end, begin);
    this.begin = begin;
    this.limit = begin.plus(capacity);
    return true;
  }

  /** Forgets the list's place in the pool. */
  @inline abandon(): void {
    this.begin = this.end = this.limit = changetype<Watch>(0);
  }

  /** Removes one watch of `clause`, or if that is none, of the binary clause with `other`, if there is one. */
  remove(other: Literal, clause: Clause): bool {
    counters.ticks += this.ticks;
    const end = this.end;
    let watch = this.begin;
    while (
      watch !== end &&
      (watch.clause !== clause || (watch.isBinary && watch.other !== other))
    ) {
      watch = watch.next;
    }
    if (watch === end) return false;
    this.end = moveWatches(watch.next, end, watch);
    return true;
  }
}

export const watchPool = Static.record<Region>();
export const watches = Static.record<Table<WatchList>>();

/** Copies a run of watches to an earlier or separate place, and returns the copy's end. */
export function moveWatches(begin: Watch, end: Watch, to: Watch): Watch {
  let write = to;
  for (let read = begin; read !== end; read = read.next) {
    write.copy(read);
    write = write.next;
  }
  return write;
}

export function bytesForWatches(count: i64): u64 {
  return <u64>count * WATCH_BYTES;
}

/** Some room to spare, so that a list need not move as soon as it gains a watch. */
export function roomyCapacity(size: i32): i32 {
  return size ? size + (size >> 2) + 1 : 0;
}

export function watchBinary(first: Literal, second: Literal): void {
  watches.at(first).push(second, Clause.none());
  watches.at(second).push(first, Clause.none());
}

export function watchClause(clause: Clause): void {
  watches.at(clause.get(0)).push(clause.get(1), clause);
  watches.at(clause.get(1)).push(clause.get(0), clause);
}

export function unwatchClause(clause: Clause): void {
  watches.at(clause.get(0)).remove(0, clause);
  watches.at(clause.get(1)).remove(0, clause);
}
