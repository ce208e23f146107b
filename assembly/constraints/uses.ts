// Use lists: for one literal or variable, the constraints that have it.
// The lists of one table share a pool, and a full list moves to the pool's end.

import { Region } from "../memory/region";

@unmanaged
export class Use {
  /** The constraint's address. */
  owner: usize;
  /** The literal's place in the constraint. */
  index: i32;
  /** Its weight there, which saves fetching the term. */
  weight: i64;

  @inline get next(): Use {
    return changetype<Use>(changetype<usize>(this) + offsetof<Use>());
  }

  @inline set(owner: usize, index: i32, weight: i64): void {
    this.owner = owner;
    this.index = index;
    this.weight = weight;
  }
}

@unmanaged
export class UseList {
  begin: Use;
  end: Use;
  limit: Use;

  @inline get size(): i32 {
    return <i32>((changetype<usize>(this.end) - changetype<usize>(this.begin)) / offsetof<Use>());
  }

  /** Out of memory, the use is dropped. */
  @inline push(pool: Region, owner: usize, index: i32, weight: i64): void {
    if (this.end === this.limit && !this.grow(pool)) return;
    this.end.set(owner, index, weight);
    this.end = this.end.next;
  }

  private grow(pool: Region): bool {
    const bytes = <u64>this.size * offsetof<Use>();
    const room = 2 * bytes + offsetof<Use>();
    const address = pool.take(room);
    if (!address) return false;
    memory.copy(address, changetype<usize>(this.begin), <usize>bytes);
    this.begin = changetype<Use>(address);
    this.end = changetype<Use>(address + <usize>bytes);
    this.limit = changetype<Use>(address + <usize>room);
    return true;
  }
}
