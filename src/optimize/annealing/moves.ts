// Moves from one solution to another. One decision takes a new value, and others then change to mend the
// rules that this breaks: an ejection chain (Glover, 1996). Where it can, a decision mends a rule by trading
// the first one's two values, so swaps, Kempe chains and couples that move together all come about unasked.

import type { Literal } from "../../cnf/literal.js";
import type { Random } from "../../tasks/random.js";
import { type Decision, isTrueAt, Spelling, spelledValue } from "./decisions.js";
import type { Network } from "./network.js";
import type { Schedule } from "./schedule.js";

/** A chain is given up at this length, or with this many rules broken. */
const MAX_CHANGES = 6;
const MAX_BROKEN = 6;
/** For a helper that the chain has not changed yet. */
const TRIES = 4;
/** Of the moves on a schedule that has other decisions too. */
const SHIFT_SHARE = 0.5;

export class Moves {
  /** By input: its decision, and its place there. */
  readonly #owners: Decision[] = [];
  readonly #places: Int32Array;
  /** Those that do not follow from a schedule. */
  readonly #free: Decision[];
  /** The present move's decisions, and the values that they had. */
  readonly #changed: Decision[] = [];
  readonly #left: number[] = [];

  constructor(
    private readonly network: Network,
    readonly decisions: Decision[],
    private readonly schedule: Schedule | undefined,
    private readonly random: Random,
  ) {
    this.#free = decisions.filter((each) => !this.#isTime(each));
    this.#places = new Int32Array(network.values.length);
    this.#owners.length = network.values.length;
    for (const decision of decisions) {
      decision.inputs.forEach((input, place) => {
        this.#owners[input] = decision;
        this.#places[input] = place;
      });
    }
  }

  /** Goes to a solution, given by its inputs. False if it is none once its times have closed up. */
  jumpTo(isTrue: (input: number) => boolean): boolean {
    for (const decision of this.decisions) this.#set(decision, spelledValue(decision, isTrue));
    this.network.settle();
    this.keep();
    this.schedule?.readOrder(false);
    const isSolution = this.#retime(Infinity);
    this.keep();
    if (!this.schedule || !isSolution) return isSolution;
    // A first model often has the jobs one after another, which no small steps would soon undo.
    this.schedule.readOrder(true);
    if (this.#retime(this.network.cost)) this.keep();
    else this.undo();
    this.schedule.readOrder(false);
    return true;
  }

  /** True if it has come to a solution that costs at most `limit`. `keep` or `undo` must follow. */
  make(limit: number): boolean {
    const [free, { schedule }] = [this.#free, this];
    const shifts = schedule && (free.length === 0 || this.random() < SHIFT_SHARE);
    if (!shifts && !this.#makeChain(free[this.#below(free.length)])) return false;
    // A task that changes its machine may need another place in the order too.
    if (shifts || this.random() < SHIFT_SHARE) schedule?.shift(this.random);
    return this.#retime(limit);
  }

  keep(): void {
    this.network.keep();
    this.schedule?.keep();
    while (this.#changed.pop()) this.#left.pop();
  }

  undo(): void {
    this.network.undo();
    this.schedule?.undo();
    for (let each = this.#changed.pop(); each; each = this.#changed.pop())
      each.value = this.#left.pop() as number;
  }

  /** False if it is given up. The rules on times are left for `retime`. */
  #makeChain(first: Decision): boolean {
    this.#change(first, this.#otherValue(first));
    for (;;) {
      const broken = this.network.brokenRules();
      if (broken.length === 0) return true;
      const isLong = broken.length > MAX_BROKEN || this.#changed.length === MAX_CHANGES;
      if (isLong || !this.#mendOneOf(broken)) return this.schedule !== undefined;
    }
  }

  /** Whether that gives a solution within the limit. */
  #retime(given: number): boolean {
    const { network, schedule } = this;
    let limit = given;
    if (schedule) {
      if (!schedule.retime()) return false;
      // Most moves leave a makespan as it is, and then those that bring the tasks forward are the way on.
      limit -= schedule.drift;
      if (network.cost + schedule.rise > limit) return false;
      schedule.write(this.#set);
      network.settle();
    }
    return network.cost <= limit && network.brokenRules().length === 0;
  }

  #isTime(decision: Decision): boolean {
    return this.schedule !== undefined && decision.spelling === Spelling.Bits;
  }

  #mendOneOf(broken: readonly number[]): boolean {
    for (let tries = 0; tries < TRIES; tries++) {
      const helper = this.network.helperOf(broken[this.#below(broken.length)], this.random);
      const decision = this.#owners[Math.abs(helper)];
      if (!helper || this.#isTime(decision) || this.#changed.includes(decision)) continue;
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
    this.#set(decision, value);
    this.network.settle();
  }

  readonly #set = (decision: Decision, value: number): void => {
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
  };

  #below(count: number): number {
    return Math.floor(this.random() * count);
  }
}
