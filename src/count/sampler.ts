// Uniformly random models of a diagram: from the root down, each choice falls by its sides' counts.
// No probability is rounded, so the models are as uniform as the random bits.

import { type Diagram, type Evaluation, kindOf, Node } from "./diagram.js";

/** Gives 32 random bits, as a number that is not negative. */
export type RandomBits = () => number;

/** Blackman and Vigna's xoshiro128**. A sample can take thousands of bits, so it needs a long period. */
export function randomBits(seeds: () => number): RandomBits {
  const state = Int32Array.from({ length: 4 }, () => seeds() * 2 ** 32);
  const rotated = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));
  return () => {
    const result = Math.imul(rotated(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotated(state[3], 11);
    return result >>> 0;
  };
}

export class Sampler {
  /** By choice: one more than the first 32 binary places of its left side's probability; 0 until needed. */
  readonly #thresholds: Float64Array;

  /** The evaluation has a model. */
  constructor(
    private readonly diagram: Diagram,
    private readonly evaluation: Evaluation,
    private readonly random: RandomBits,
  ) {
    this.#thresholds = new Float64Array(diagram.root + 1);
  }

  /** By code: 1 if it is true. */
  next(): Uint8Array {
    const { words, starts, root } = this.diagram;
    const { isFalse } = this.evaluation;
    const isTrue = new Uint8Array(isFalse.length).fill(1, 0, 1);
    const open = [root];
    for (let node = open.pop(); node !== undefined; node = open.pop()) {
      const start = starts[node];
      const end = starts[node + 1];
      const kind = kindOf(words[start]);
      if (kind === Node.Choice)
        open.push(words[start + (this.#takesLeft(node, words[start + 1]) ? 1 : 2)]);
      else if (kind === Node.Product) for (let at = start + 1; at < end; at++) open.push(words[at]);
      else {
        let at = start + 2;
        for (const literalEnd = at + words[start + 1]; at < literalEnd; at++) isTrue[words[at]] = 1;
        for (; at < end; at++) {
          const code = 2 * words[at] + (this.random() >>> 31);
          isTrue[code ^ isFalse[code]] = 1;
        }
      }
    }
    return isTrue;
  }

  /** Compares a random fraction with the probability, 32 places at a time, until they differ. */
  #takesLeft(node: number, left: number): boolean {
    const { counts } = this.evaluation;
    this.#thresholds[node] ||= 1 + Number((counts[left] << 32n) / counts[node]);
    let drawn = this.random();
    let places = this.#thresholds[node] - 1;
    for (let rest = counts[left]; drawn === places; drawn = this.random()) {
      rest = (rest << 32n) % counts[node];
      places = Number((rest << 32n) / counts[node]);
    }
    return drawn < places;
  }
}
