// Times that follow from an order of the tasks, as in list scheduling. Each integer in turn takes the least
// value that its machines and its sums allow, once the integers that it must follow have theirs. So a move
// changes the order, or a choice such as a task's machine, and all times close up behind it.
// No two tasks overlap, by construction. Every other rule is left to the network to judge.

import type { Literal } from "../../cnf/literal.js";
import type { Random } from "../../tasks/random.js";
import { type Decision, Spelling } from "./decisions.js";
import type { Network } from "./network.js";
import { Node, type Task, type Wiring } from "./wiring.js";

/** The integer, times `divisor`, is at least the constant, the other integers' multiples and the true literals' weights. */
interface Push {
  divisor: number;
  constant: number;
  integers: { time: Time; factor: number }[];
  literals: { literal: Literal; weight: number }[];
}

interface Time {
  decision: Decision;
  tasks: Task[];
  pushes: Push[];
  /** Of each unit. */
  cost: number;
  /** In the last pass. */
  value: number;
  /** The last pass to come to it. */
  pass: number;
}

/** Placing recurses along a chain of integers. */
const MAX_TIMES = 3000;
const SWAP_SHARE = 0.3;

export class Schedule {
  /** By the last pass: what the integers' own costs and their mean value have gained. */
  rise = 0;
  drift = 0;
  /** Those of tasks come first, in their order. */
  readonly #times: Time[];
  readonly #taskCount: number;
  /** By machine: when its last task so far ends. */
  readonly #ends: Float64Array;
  #pass = 0;
  /** The last shift, if it may still be taken back. */
  #from = 0;
  #to = 0;
  #isSwap = false;

  private constructor(
    private readonly network: Network,
    times: Time[],
    machineCount: number,
  ) {
    const starts = times.filter((time) => time.tasks.length > 0);
    this.#times = [...starts, ...times.filter((time) => time.tasks.length === 0)];
    this.#taskCount = starts.length;
    this.#ends = new Float64Array(machineCount);
  }

  /** All wide integers are its own. Nothing if some task starts at no such integer. */
  static of(wiring: Wiring, decisions: Decision[], network: Network): Schedule | undefined {
    const times = decisions
      .filter((decision) => decision.spelling === Spelling.Bits)
      .map(
        (decision): Time => ({
          decision,
          tasks: [],
          pushes: [],
          cost: network.costs[decision.inputs[0]],
          value: 0,
          pass: 0,
        }),
      );
    const byInput = new Map<number, Time>();
    for (const time of times) for (const input of time.decision.inputs) byInput.set(input, time);
    const tasks = wiring.machines.flat();
    if (times.length > MAX_TIMES || !tasks.every((task) => byInput.has(task.start)))
      return undefined;
    for (const task of tasks) byInput.get(task.start)?.tasks.push(task);
    wiring.kinds.forEach((kind, node) => {
      if (kind === Node.Rule) addPush(wiring, node, byInput);
    });
    return new Schedule(network, times, wiring.machines.length);
  }

  /** Takes the order that the integers have, or else that in which they could start if no machine were busy. */
  readOrder(isByReadiness: boolean): void {
    for (const time of this.#times) time.value = time.decision.value;
    this.#sort();
    if (!isByReadiness) return;
    this.retime(false);
    this.#sort();
  }

  /** Moves one task by a distance of any size, or swaps two. */
  shift(random: Random): void {
    const count = this.#taskCount;
    const distance = Math.floor(count ** random());
    this.#from = Math.floor(random() * count);
    this.#to = (this.#from + (random() < 0.5 ? distance : count - distance)) % count;
    this.#isSwap = random() < SWAP_SHARE;
    this.#move(this.#from, this.#to);
  }

  keep(): void {
    this.#to = this.#from;
  }

  undo(): void {
    this.#move(this.#to, this.#from);
    this.keep();
  }

  /** Finds each integer's new value. False if one would pass its greatest. */
  retime(hasMachines = true): boolean {
    this.#pass++;
    this.#ends.fill(-Infinity);
    this.rise = 0;
    let total = 0;
    for (const time of this.#times) {
      this.#place(time, hasMachines);
      if (time.value >= time.decision.valueCount) return false;
      this.rise += time.cost * (time.value - time.decision.value);
      total += time.value - time.decision.value;
    }
    this.drift = total / this.#times.length;
    return true;
  }

  /** Calls `set` for each integer that has changed. */
  write(set: (decision: Decision, value: number) => void): void {
    for (const { decision, value } of this.#times)
      if (value !== decision.value) set(decision, value);
  }

  #place(time: Time, hasMachines: boolean): void {
    if (time.pass === this.#pass) return;
    time.pass = this.#pass;
    const { network } = this;
    const { tasks, pushes } = time;
    let value = 0;
    for (const { divisor, constant, integers, literals } of pushes) {
      let sum = constant;
      for (const { time: earlier, factor } of integers) {
        this.#place(earlier, hasMachines);
        sum += factor * earlier.value;
      }
      for (const { literal, weight } of literals) if (network.holds(literal)) sum += weight;
      value = Math.max(value, Math.ceil(sum / divisor));
      network.visits += 4 + 2 * integers.length + literals.length;
    }
    for (const { machine, offset, present } of tasks)
      if (hasMachines && network.holds(present))
        value = Math.max(value, this.#ends[machine] - offset);
    for (const { machine, offset, length, present } of tasks)
      if (network.holds(present)) this.#ends[machine] = offset + value + length;
    network.visits += 4 + 2 * tasks.length;
    time.value = value;
  }

  #sort(): void {
    const startOf = ({ value, tasks }: Time): number => value + tasks[0].offset;
    const starts = this.#times.splice(0, this.#taskCount);
    this.#times.unshift(...starts.sort((a, b) => startOf(a) - startOf(b)));
  }

  #move(from: number, to: number): void {
    const times = this.#times;
    const moved = times[from];
    const step = this.#isSwap ? to - from : Math.sign(to - from);
    for (let i = from; i !== to; i += step) times[i] = times[i + step];
    times[to] = moved;
  }
}

/** If just one integer helps the rule by rising. */
function addPush(wiring: Wiring, rule: number, byInput: Map<number, Time>): void {
  const push: Push = { divisor: 0, constant: -wiring.bounds[rule], integers: [], literals: [] };
  const pushed: Time[] = [];
  for (let i = wiring.starts[rule]; i < wiring.starts[rule + 1]; i++) {
    const [literal, weight] = [wiring.literals.data[i], wiring.weights[i]];
    const time = byInput.get(Math.abs(literal));
    if (!time) push.literals.push({ literal, weight });
    else if (literal < 0) push.constant += weight;
    if (time?.decision.inputs[0] !== Math.abs(literal)) continue;
    if (literal > 0) push.integers.push({ time, factor: weight });
    else {
      pushed.push(time);
      push.divisor = weight;
    }
  }
  if (pushed.length === 1) pushed[0].pushes.push(push);
}
