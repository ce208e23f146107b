// A weighted sum in binary, by a network of adders (Warners, 1998).
// It is linear in the number of bits, whatever the weights, and propagates least.

import type { Literal } from "../../cnf/literal.js";
import type { ClauseLog } from "../clause-log.js";

/** About how many literals the network writes. */
export function adderSize(buckets: readonly Literal[][]): number {
  return 50 * buckets.reduce((total, bucket) => total + bucket.length, 0);
}

export class Adder {
  /** From the lowest; 0 for a bit that is never set. */
  readonly #bits: Literal[] = [];

  constructor(
    private readonly log: ClauseLog,
    buckets: readonly Literal[][],
  ) {
    let carries: Literal[] = [];
    for (let bit = 0; bit < buckets.length || carries.length > 0; bit++) {
      // A queue keeps the network shallow.
      const queue = [...(buckets[bit] ?? []), ...carries];
      carries = [];
      for (let next = 0; queue.length - next > 1; ) {
        const inputs = queue.slice(next, next + 3);
        next += inputs.length;
        queue.push(this.#parity(inputs));
        carries.push(this.#carry(inputs));
      }
      this.#bits.push(queue.at(-1) ?? 0);
    }
  }

  /** A sum past the bound has a bit that the bound lacks, and all of the bound's higher bits. */
  limit(bound: bigint, condition: Literal): void {
    if (bound >> BigInt(this.#bits.length) > 0n) return;
    let higher: Literal[] = [];
    for (let bit = this.#bits.length - 1; bit >= 0; bit--) {
      const literal = this.#bits[bit];
      if ((bound >> BigInt(bit)) & 1n) {
        if (!literal) return;
        higher = this.#shortened([...higher, -literal]);
      } else if (literal) this.log.addIf(condition, [...higher, -literal]);
    }
  }

  /** Names a long run of higher bits, so that weights of thousands of digits stay linear. */
  #shortened(literals: Literal[]): Literal[] {
    if (literals.length < 32) return literals;
    const name = this.log.newVariable();
    this.log.addIf(name, literals);
    return [name];
  }

  #parity(inputs: Literal[]): Literal {
    const output = this.log.newVariable();
    for (let row = 0; row < 1 << inputs.length; row++) {
      const [a, b, c] = inputs.map((input, i) => ((row >> i) & 1 ? -input : input));
      this.log.add(a, b, c, (row ^ (row >> 1) ^ (row >> 2)) & 1 ? output : -output);
    }
    return output;
  }

  /** True when two of the two or three inputs are. */
  #carry([a, b, c = 0]: Literal[]): Literal {
    const { log } = this;
    const output = log.newVariable();
    log.add(-a, -b, output);
    log.add(a, c, -output);
    log.add(b, c, -output);
    if (c) {
      log.add(-a, -c, output);
      log.add(-b, -c, output);
      log.add(a, b, -output);
    }
    return output;
  }
}
