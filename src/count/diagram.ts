// A decision diagram (d-DNNF; Darwiche, 2001), and counting in it.
// Its nodes are numbered in the order of their records. Children come before parents, and the root is last.
// A record is a word with its kind in two bits and its size above them, and then that many words:
//
//   choice    two nodes              They have the same variables, and no model in common.
//   product   nodes                  No two share a variable.
//   leaf      n, n codes, variables  The literals are true, and the variables are free.
//
// Codes and variables are the module's, so a variable's codes are twice it and one more.

import { inSlices } from "../optimize/slices.js";
import { outOfMemory, SharedSteps, type Steps } from "./steps.js";

/** As in assembly/counter/count/diagram.ts. */
export enum Node {
  Choice,
  Product,
  Leaf,
}

export function kindOf(header: number): Node {
  return header & 3;
}

/** A diagram's counts under some assumptions. */
export interface Evaluation {
  /** By code: 1 if an assumption makes it false. */
  isFalse: Uint8Array;
  /** By node. */
  counts: bigint[];
}

/** An operation on bigints takes about as long as visiting this many literals. */
const VISITS_PER_OPERATION = 16;

export class Diagram {
  /** By node: where its record begins. One more entry has the end. */
  readonly starts: Int32Array;
  readonly #plain: SharedSteps<Evaluation>;

  constructor(
    readonly words: Int32Array,
    readonly variableCount: number,
    /** For the bigints of one answer. They lie in the JavaScript heap, where running out cannot be caught. */
    private readonly maxBytes: number,
  ) {
    const starts = [0];
    for (let at = 0; at < words.length; starts.push(at)) at += 1 + (words[at] >> 2);
    this.starts = Int32Array.from(starts);
    this.#plain = new SharedSteps(this.#evaluatePlain());
  }

  get root(): number {
    return this.starts.length - 2;
  }

  /** Only the nodes that the assumptions touch need arithmetic. The others keep their plain counts. */
  *evaluate(assumedCodes: readonly number[]): Steps<Evaluation> {
    const plain = yield* this.#plain.finish();
    if (assumedCodes.length === 0) return plain;
    const isFalse = new Uint8Array(2 * this.variableCount);

    for (const code of assumedCodes) isFalse[code ^ 1] = 1;
    return yield* this.#evaluate(isFalse, plain.counts);
  }

  /**
   * By variable: the models in which it is true. Each model takes one side of every choice that it meets,
   * so the models that pass through a node are handed down from the root.
   */
  *tally({ isFalse, counts }: Evaluation): Steps<bigint[]> {
    const { words, starts, root } = this;
    // Every flow, and every variable's answer, can be as long as the count.
    const bytesEach = counts[root].toString(16).length / 2;
    if (bytesEach * (root + 2 * this.variableCount) > this.maxBytes) throw outOfMemory();
    const flows = new Array<bigint>(root + 1).fill(0n);
    const whenTrue = new Array<bigint>(this.variableCount).fill(0n);
    // Free variables come in long runs, so each has the difference from the variable before it.
    const freeSteps = whenTrue.concat(0n);
    flows[root] = counts[root];
    yield* inSlices(root + 1, (index) => {
      const node = root - index;
      const flow = flows[node];
      if (!flow) return 0;
      const start = starts[node];
      const end = starts[node + 1];
      const kind = kindOf(words[start]);
      if (kind === Node.Choice) {
        const left = words[start + 1];
        const right = words[start + 2];
        const share = counts[right] ? (flow / counts[node]) * counts[left] : flow;
        flows[left] = add(flows[left], share);
        flows[right] = add(flows[right], flow - share);
      } else if (kind === Node.Product) {
        for (let at = start + 1; at < end; at++) flows[words[at]] = add(flows[words[at]], flow);
      } else {
        let at = start + 2;
        for (const literalEnd = at + words[start + 1]; at < literalEnd; at++)
          if (!(words[at] & 1)) whenTrue[words[at] >> 1] += flow;
        for (; at < end; at++) {
          freeSteps[words[at]] += flow;
          while (at + 1 < end && words[at + 1] === words[at] + 1) at++;
          freeSteps[words[at] + 1] -= flow;
        }
      }
      return (VISITS_PER_OPERATION + bytesEach / 4) * (end - start);
    });
    let whenFree = 0n;
    yield* inSlices(whenTrue.length, (variable) => {
      whenFree = add(whenFree, freeSteps[variable]);
      if (!isFalse[2 * variable]) {
        const share = isFalse[2 * variable + 1] ? whenFree : whenFree >> 1n;
        whenTrue[variable] = add(whenTrue[variable], share);
      }
      return VISITS_PER_OPERATION + bytesEach;
    });
    return whenTrue;
  }

  /** A node's count has no more bits than the node has variables. */
  *#evaluatePlain(): Steps<Evaluation> {
    const { words, starts, root } = this;
    const sizes = new Int32Array(root + 1);
    let bits = 0;
    yield* inSlices(root + 1, (node) => {
      const start = starts[node];
      const kind = kindOf(words[start]);
      const end = kind === Node.Choice ? start + 2 : starts[node + 1];
      if (kind === Node.Leaf) sizes[node] = end - start - 2;
      else for (let at = start + 1; at < end; at++) sizes[node] += sizes[words[at]];
      bits += sizes[node];
      return end - start;
    });
    if (bits / 8 > this.maxBytes) throw outOfMemory();
    return yield* this.#evaluate(new Uint8Array(2 * this.variableCount), undefined);
  }

  *#evaluate(isFalse: Uint8Array, plain: bigint[] | undefined): Steps<Evaluation> {
    const { words, starts, root } = this;
    const counts = plain?.slice() ?? new Array<bigint>(root + 1).fill(0n);
    const isTouched = new Uint8Array(root + 1);
    const childCount = (at: number): bigint => counts[words[at]];
    yield* inSlices(root + 1, (node) => {
      const start = starts[node];
      const end = starts[node + 1];
      const kind = kindOf(words[start]);
      if (kind === Node.Leaf) {
        const count = this.#leafCount(start, end, isFalse);
        isTouched[node] = count === counts[node] ? 0 : 1;
        counts[node] = count;
        return VISITS_PER_OPERATION + end - start;
      }
      for (let at = start + 1; at < end; at++) isTouched[node] |= isTouched[words[at]];
      if (!isTouched[node]) return end - start;
      counts[node] =
        kind === Node.Choice
          ? add(childCount(start + 1), childCount(start + 2))
          : productOf(start + 1, end, childCount);
      return VISITS_PER_OPERATION * (end - start);
    });
    return { isFalse, counts };
  }

  #leafCount(start: number, end: number, isFalse: Uint8Array): bigint {
    const { words } = this;
    let at = start + 2;
    for (const literalEnd = at + words[start + 1]; at < literalEnd; at++)
      if (isFalse[words[at]]) return 0n;
    let free = end - at;
    for (; at < end; at++) free -= isFalse[2 * words[at]] | isFalse[2 * words[at] + 1];
    return 1n << BigInt(free);
  }
}

/** By halves, so that many small factors do not each pass over one long number. */
export function productOf(start: number, end: number, factor: (index: number) => bigint): bigint {
  if (end - start <= 1) return end > start ? factor(start) : 1n;
  const middle = (start + end) >> 1;
  const first = productOf(start, middle, factor);
  const second = first && productOf(middle, end, factor);
  return first === 1n ? second : first * second;
}

/** Adding 0 would still copy the other. */
function add(first: bigint, second: bigint): bigint {
  return first && second ? first + second : first || second;
}
