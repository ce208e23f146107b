// Pseudo-random numbers for the searches that run on the host. A seed gives the same on every machine.

/** In [0, 1). */
export type Random = () => number;

/** A counter with an odd stride, scrambled. Its period is 2^32. */
export function seededRandom(seed: number): Random {
  const state = Int32Array.of(seed);
  return () => {
    state[0] += 0x9e3779b9;
    let bits = Math.imul(state[0] ^ (state[0] >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
