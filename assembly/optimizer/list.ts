// Sparse vectors: lists of an index and a value, in a region that their owner frees as a whole.

import { Region, releaseChunks } from "../memory/region";

@unmanaged
export class Entry {
  value: f64;
  index: i32;

  @inline get next(): Entry {
    return this.plus(1);
  }

  @inline plus(count: i32): Entry {
    return changetype<Entry>(changetype<usize>(this) + <usize>count * offsetof<Entry>());
  }

  @inline countUpTo(end: Entry): i32 {
    return <i32>((changetype<usize>(end) - changetype<usize>(this)) / offsetof<Entry>());
  }

  @inline set(index: i32, value: f64): void {
    this.index = index;
    this.value = value;
  }

  @inline swapWith(other: Entry): void {
    const index = this.index;
    const value = this.value;
    this.set(other.index, other.value);
    other.set(index, value);
  }
}

@unmanaged
export class List {
  begin: Entry;
  end: Entry;
  private roomEnd: Entry;

  @inline get size(): i32 {
    return this.begin.countUpTo(this.end);
  }

  @inline push(pool: Region, index: i32, value: f64): void {
    if (this.end === this.roomEnd) this.reserve(pool, 2 * this.size + 2);
    const entry = this.end;
    entry.set(index, value);
    this.end = entry.next;
  }

  /** Moves it to a place with room for `capacity` entries. */
  reserve(pool: Region, capacity: i32): void {
    const size = this.size;
    const address = pool.take(<u64>capacity * offsetof<Entry>());
    memory.copy(address, changetype<usize>(this.begin), <usize>size * offsetof<Entry>());
    this.begin = changetype<Entry>(address);
    this.end = this.begin.plus(size);
    this.roomEnd = this.begin.plus(capacity);
  }

  /** Forgets its place in the pool. */
  @inline abandon(): void {
    this.begin = this.end = this.roomEnd = changetype<Entry>(0);
  }

  /** The index must be there. */
  @inline find(index: i32): Entry {
    let entry = this.begin;
    while (entry.index !== index) entry = entry.next;
    return entry;
  }

  /** The last entry takes its place. */
  @inline remove(entry: Entry): void {
    this.end = this.end.plus(-1);
    entry.set(this.end.index, this.end.value);
  }
}

/** Frees every list in the pool, and keeps room for as many again. */
export function recycle(pool: Region): void {
  const bytes = pool.takenBytes;
  releaseChunks(pool.retire());
  pool.reserve(bytes);
}
