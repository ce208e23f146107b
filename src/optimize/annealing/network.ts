// The values of a wiring's nodes, kept up as inputs change, and the way back to the last ones kept.
// Once it has settled, each gate and rule is true just when its slack is not negative.

import { IntBuffer } from "../../cnf/int-buffer.js";
import type { Literal } from "../../cnf/literal.js";
import type { Random } from "../../tasks/random.js";
import { inSlices, type Pauses } from "../slices.js";
import { Node, type Wiring } from "./wiring.js";

export class Network {
  /** By node. */
  readonly values: Uint8Array;
  /** The sum of the true nodes' costs. */
  cost = 0;
  visits = 0;
  /** By node: its bound, less the weights of its true inputs. */
  readonly #slacks: Float64Array;
  /** Node n is read by those from `useStarts[n]` up to the next, whose slacks gain so much when it turns true. */
  readonly #useStarts: Int32Array;
  readonly #users: Int32Array;
  readonly #gains: Float64Array;
  /** The nodes that have turned since the values were last kept, in order. */
  readonly #trail = new IntBuffer();
  /** Those whose slacks have changed sign. Taking the oldest first spares most gates a turn there and back. */
  readonly #queue = new IntBuffer();
  /** The rules that have turned false since then, some of which hold again. */
  readonly #broken: number[] = [];
  readonly #kinds: Uint8Array;

  /** `costs` is by node. `connect` must follow. */
  constructor(
    private readonly wiring: Wiring,
    readonly costs: Float64Array,
  ) {
    const { kinds, bounds, literals } = wiring;
    this.values = new Uint8Array(kinds.length);
    this.#kinds = new Uint8Array(kinds);
    this.#slacks = new Float64Array(bounds);
    this.#useStarts = new Int32Array(kinds.length + 1);
    this.#users = new Int32Array(literals.length);
    this.#gains = new Float64Array(literals.length);
  }

  /** Lists each node's users, and gives it the value that it has with all inputs false. */
  *connect(): Pauses<void> {
    const { kinds, starts, weights } = this.wiring;
    const literals = this.wiring.literals.view();
    // Each list is filled from its end, which so becomes its start.
    const ends = this.#useStarts;
    for (let i = 0; i < literals.length; i++) ends[Math.abs(literals[i])]++;
    for (let node = 1; node < ends.length; node++) ends[node] += ends[node - 1];
    yield* inSlices(kinds.length, (node) => {
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        const place = --ends[Math.abs(literals[i])];
        this.#users[place] = node;
        this.#gains[place] = -Math.sign(literals[i]) * weights[i];
        if (this.holds(literals[i])) this.#slacks[node] -= weights[i];
      }
      this.values[node] = Number(kinds[node] !== Node.Input && this.#slacks[node] >= 0);
      this.cost += this.values[node] * this.costs[node];
      return 2 * (starts[node + 1] - starts[node]);
    });
  }

  holds(literal: Literal): boolean {
    return this.values[literal < 0 ? -literal : literal] !== literal >>> 31;
  }

  /** Gives a node its other value. After inputs, `settle` must follow. */
  turn(node: number): void {
    const [slacks, users, gains] = [this.#slacks, this.#users, this.#gains];
    const sign = this.#toggle(node);
    this.#trail.push(node);
    for (let i = this.#useStarts[node], end = this.#useStarts[node + 1]; i < end; i++) {
      const before = slacks[users[i]];
      const after = before + sign * gains[i];
      slacks[users[i]] = after;
      if (before < 0 !== after < 0) this.#queue.push(users[i]);
    }
  }

  settle(): void {
    const queue = this.#queue;
    for (let i = 0; i < queue.length; i++) {
      const node = queue.data[i];
      const isTrue = this.#slacks[node] >= 0;
      if (isTrue === (this.values[node] === 1)) continue;
      this.turn(node);
      if (!isTrue && this.#kinds[node] === Node.Rule) this.#broken.push(node);
    }
    queue.length = 0;
  }

  /** The rules that have broken since the values were last kept. */
  brokenRules(): readonly number[] {
    const broken = this.#broken;
    let kept = 0;
    for (const rule of broken) if (!this.values[rule]) broken[kept++] = rule;
    while (broken.length > kept) broken.pop();
    return broken;
  }

  /** A literal of an input that is false, and would bring this false literal nearer to true. 0 if it finds none. */
  helperOf(literal: Literal, random: Random): Literal {
    const { kinds, starts, literals } = this.wiring;
    for (let wanted = literal; ; ) {
      const node = Math.abs(wanted);
      if (kinds[node] === Node.Input) return wanted;
      // A gate turns true as its inputs turn false.
      const sign = wanted > 0 ? -1 : 1;
      const [start, size] = [starts[node], starts[node + 1] - starts[node]];
      let [place, left] = [Math.floor(random() * size), size];
      for (; left > 0 && this.holds(sign * literals.data[start + place]); left--)
        place = place + 1 === size ? 0 : place + 1;
      this.visits += 8 + size - left;
      if (left === 0) return 0;
      wanted = sign * literals.data[start + place];
    }
  }

  keep(): void {
    this.#trail.length = 0;
    while (this.#broken.length > 0) this.#broken.pop();
  }

  undo(): void {
    const [slacks, users, gains, trail] = [this.#slacks, this.#users, this.#gains, this.#trail];
    while (trail.length > 0) {
      const node = trail.data[--trail.length];
      const sign = this.#toggle(node);
      for (let i = this.#useStarts[node], end = this.#useStarts[node + 1]; i < end; i++)
        slacks[users[i]] += sign * gains[i];
    }
    this.keep();
  }

  /** Gives 1 if the node is now true, and else -1. */
  #toggle(node: number): number {
    this.values[node] ^= 1;
    const sign = 2 * this.values[node] - 1;
    this.cost += sign * this.costs[node];
    this.visits += 4 + this.#useStarts[node + 1] - this.#useStarts[node];
    return sign;
  }
}
