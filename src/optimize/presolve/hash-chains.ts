// Finding the items that have one hash, with no object for any of them. Items are numbers below a capacity.

/** Ends a chain. */
export const NO_ITEM = -1;

/** For hashes that add up, and so do not depend on the order of their terms. */
export function hashOf(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
}

export class HashChains {
  /** The latest item of each hash, with linear probing; at most half full. */
  readonly #slots: Int32Array;
  /** By item. */
  readonly #hashes: Int32Array;
  readonly #earlier: Int32Array;

  constructor(capacity: number) {
    this.#slots = new Int32Array(2 << (32 - Math.clz32(capacity))).fill(NO_ITEM);
    this.#hashes = new Int32Array(capacity);
    this.#earlier = new Int32Array(capacity);
  }

  add(hash: number, item: number): void {
    const slot = this.#slotOf(hash);
    this.#hashes[item] = hash;
    this.#earlier[item] = this.#slots[slot];
    this.#slots[slot] = item;
  }

  latest(hash: number): number {
    return this.#slots[this.#slotOf(hash)];
  }

  before(item: number): number {
    return this.#earlier[item];
  }

  /** The items of each hash that has several, in the order in which they came. */
  groups(): number[][] {
    const groups: number[][] = [];
    for (const latest of this.#slots) {
      if (latest === NO_ITEM || this.before(latest) === NO_ITEM) continue;
      const group: number[] = [];
      for (let item = latest; item !== NO_ITEM; item = this.before(item)) group.push(item);
      groups.push(group.reverse());
    }
    return groups.sort((a, b) => a[0] - b[0]);
  }

  #slotOf(hash: number): number {
    const slots = this.#slots;
    let slot = hash >>> (Math.clz32(slots.length) + 1);
    while (slots[slot] !== NO_ITEM && this.#hashes[slots[slot]] !== hash)
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
