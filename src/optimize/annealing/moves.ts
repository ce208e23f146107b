// Moves from one solution to another. One decision takes a new value, and others then change to mend the
// rules that this breaks: an ejection chain (Glover, 1996). Where it can, a decision mends a rule by trading
// the first one's two values, so swaps, Kempe chains and couples that move together all come about unasked.

import type { Literal } from "../../cnf/literal.js";
import type { Random } from "../../tasks/random.js";
import { type Decision, isTrueAt, Spelling, spelledValue } from "./decisions.js";
import type { Network } from "./network.js";

/** A chain is given up at this length, or with this many rules broken. */
const MAX_CHANGES = 6;
const MAX_BROKEN = 6;
/** For a helper that the chain has not changed yet. */
const TRIES = 4;

export class Moves {
  /** By input: its decision, and its place there. */
  readonly #owners: Decision[] = [];
  readonly #places: Int32Array;
  /** The present move's decisions, and the values that they had. */
  readonly #changed: Decision[] = [];
  readonly #left: number[] = [];

  constructor(
    private readonly network: Network,
    private readonly decisions: Decision[],
    private readonly random: Random,
  ) {
    this.#places = new Int32Array(network.values.length);
    this.#owners.length = network.values.length;
    for (const decision of decisions) {
      decision.inputs.forEach((input, place) => {
        this.#owners[input] = decision;
        this.#places[input] = place;
      });
    }
  }

  /** Goes to a solution, given by its inputs. */
  jumpTo(isTrue: (input: number) => boolean): void {
    for (const decision of this.decisions) this.#change(decision, spelledValue(decision, isTrue));
    this.keep();
  }

  /** True if it has come to a solution. `keep` or `undo` must follow. */
  make(): boolean {
    const first = this.decisions[this.#below(this.decisions.length)];
    this.#change(first, this.#otherValue(first));
    for (;;) {
      const broken = this.network.brokenRules();
      if (broken.length === 0) return true;
      if (broken.length > MAX_BROKEN || this.#changed.length === MAX_CHANGES) return false;
      if (!this.#mendOneOf(broken)) return false;
    }
  }

  keep(): void {
    this.network.keep();
    while (this.#changed.pop()) this.#left.pop();
  }

  undo(): void {
    this.network.undo();
    for (let each = this.#changed.pop(); each; each = this.#changed.pop())
      each.value = this.#left.pop() as number;
  }

  #mendOneOf(broken: readonly number[]): boolean {
    for (let tries = 0; tries < TRIES; tries++) {
      const helper = this.network.helperOf(broken[this.#below(broken.length)], this.random);
      const decision = this.#owners[Math.abs(helper)];
      if (!helper || this.#changed.includes(decision)) continue;
      this.#change(decision, this.#valueFor(decision, helper));
      return true;
    }
    return false;
  }

  /** One that makes the helper true, where that is in range. */
  #valueFor(decision: Decision, helper: Literal): number {
    const { spelling, value, valueCount } = decision;
    const place = this.#places[Math.abs(helper)];
    const [entered, left] = [this.#changed[0].value, this.#left[0]];
    const traded =
      value === left ? entered : value === entered ? left : this.#left[this.#left.length - 1];
    if (traded < valueCount && isTrueAt(decision, place, traded) === helper > 0) return traded;
    if (spelling === Spelling.Options) return helper > 0 ? place : this.#otherValue(decision);
    if (spelling === Spelling.Unary) return helper > 0 ? place + 1 : place;
    return Math.min(value + Math.sign(helper) * 2 ** place, valueCount - 1);
  }

  /** A wide integer takes steps of all sizes. */
  #otherValue({ spelling, value, valueCount }: Decision): number {
    if (spelling !== Spelling.Bits) return (value + 1 + this.#below(valueCount - 1)) % valueCount;
    const step = Math.floor(valueCount ** this.random());
    return (value + (this.random() < 0.5 ? step : valueCount - step)) % valueCount;
  }

  #change(decision: Decision, value: number): void {
    const { network } = this;
    const { inputs } = decision;
    this.#changed.push(decision);
    this.#left.push(decision.value);
    decision.value = value;
    for (let place = 0; place < inputs.length; place++) {
      if (isTrueAt(decision, place, value) !== network.holds(inputs[place]))
        network.turn(inputs[place]);
    }
    network.visits += 20 + inputs.length;
    network.settle();
  }

  #below(count: number): number {
    return Math.floor(this.random() * count);
  }
}
