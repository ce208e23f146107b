/** A seeded generator (mulberry32) of integers below a bound. */
export type Random = (bound: number) => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}

/** Shuffles in place, within consecutive windows. */
export function shuffle<Items extends { length: number; [index: number]: unknown }>(
  items: Items,
  random: Random,
  window: number = items.length,
): Items {
  for (let i = items.length - 1; i > 0; i--) {
    const j = i - random((i % window) + 1);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

export function range(length: number, first = 0): number[] {
  return Array.from({ length }, (_, i) => first + i);
}
