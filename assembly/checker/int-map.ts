// A hash map from positive integers to non-zero ones, so that memory follows how many variables or
// clause ids there are and not how large they are. Open addressing, at most half full.

import { release } from "../memory/allocator";
import { itemOf, keyed, keyOf } from "../memory/sort";
import { Vector, View } from "../memory/vector";

const FIRST_SLOTS = 64;
/** 2^32 over the golden ratio: it spreads runs of keys evenly over the product's top bits. */
const SPREAD: u32 = 0x9e3779b1;

@unmanaged
export class IntMap extends Vector<u64> {
  private count: i32;

  /** 0 if the key is absent. */
  @inline find(key: i32): u32 {
    return this.size ? itemOf(this.get(this.slotOf(key))) : 0;
  }

  /** Adds the key or replaces its value. Out of memory, nothing changes. */
  put(key: i32, value: u32): void {
    if (2 * this.count >= this.size && !this.double()) return;
    const slot = this.slotOf(key);
    if (!this.get(slot)) this.count++;
    this.set(slot, keyed(key, value));
  }

  removeAll(): void {
    this.reset(this.size);
    this.count = 0;
  }

  /** The key's slot, or the empty one where it belongs. */
  @inline private slotOf(key: i32): i32 {
    const slots = this.view;
    const mask = this.size - 1;
    let slot = <i32>((<u32>key * SPREAD) >> clz(mask));
    while (slots.get(slot) && keyOf(slots.get(slot)) !== <u32>key) slot = (slot + 1) & mask;
    return slot;
  }

  private double(): bool {
    const old: View<u64> = this.view;
    const oldSize = this.size;
    const oldCapacity = this.capacity;
    this.data = 0;
    this.capacity = 0;
    if (!this.reset(max(2 * oldSize, FIRST_SLOTS))) {
      this.data = changetype<usize>(old);
      this.size = oldSize;
      this.capacity = oldCapacity;
      return false;
    }
    for (let i = 0; i < oldSize; i++) {
      const entry = old.get(i);
      if (entry) this.set(this.slotOf(keyOf(entry)), entry);
    }
    release(changetype<usize>(old));
    return true;
  }
}
