// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on a problem's own decisions. Its gates follow
// at once, where the searches on clauses and rows must flip or decide each. So it suits objectives that are
// formulas, such as "these two are apart", of which a relaxation sees little.
// It goes only from solution to solution, in runs that cool from a heat that the steps uphill suggest.

import type { Literal } from "../../cnf/literal.js";
import type { AtMost } from "../../constraints/constraint.js";
import type { LiteralSum } from "../../constraints/terms.js";
import type { Random } from "../../tasks/random.js";
import type { Valuation } from "../instance.js";
import { inSlices, type Pauses, VISITS_PER_WORK } from "../slices.js";
import { decisionsOf } from "./decisions.js";
import { Moves } from "./moves.js";
import { Network } from "./network.js";
import { Schedule } from "./schedule.js";
import { type Logic, Wiring } from "./wiring.js";

/** The network's visits are cheaper than most, since its arrays are small. */
const NETWORK_VISITS_PER_WORK = 50;
const VISITS_PER_SLICE = 400_000;
/** The first run tries each value of each decision this often, and each later one is longer by the second. */
const FIRST_SWEEPS = 10;
const GROWTH = 2;
/** A run cools from this much of the uphill steps' geometric mean to this much of the least. */
const FIRST_HEAT = 0.1;
const LAST_HEAT = 0.15;
const SAMPLES = 500;
/** Where fewer moves come to a solution, as in a league's fixtures, the searches that go through broken rules do better. */
const LEAST_SOLUTION_SHARE = 0.08;

/** All in the circuit's numbers. */
export interface Subject {
  logic: Logic;
  units: Literal[];
  limits: AtMost[];
  objective: LiteralSum;
  /** There must be one. Of its variables, only the inputs count. */
  best(): Valuation;
  /** Its cost, which may be more than its inputs come to. */
  cutoff(): bigint;
  offer(inputs: Valuation): void;
}

/** `turn` is the work between two offers. It ends only where it is of no use. */
export function* anneal(subject: Subject, turn: number, random: Random): Pauses<void> {
  const wiring = yield* wiringOf(subject);
  const decisions = yield* decisionsOf(wiring, subject.logic.integers);
  if (wiring.isIncomplete || decisions.length === 0) return;
  const costs = new Float64Array(wiring.kinds.length);
  let offset = Number(subject.objective.constant);
  for (const { weight, literal } of subject.objective.terms) {
    const node = wiring.nodeOf(literal);
    costs[Math.abs(node)] += Math.sign(node) * Number(weight);
    if (node < 0) offset += Number(weight);
  }
  const network = new Network(wiring, costs);
  yield* network.connect();
  const hasTasks = wiring.machines.length > 0;
  const schedule = hasTasks ? Schedule.of(wiring, decisions, network) : undefined;
  if (hasTasks && !schedule) return;

  const moves = new Moves(network, decisions, schedule, random);
  const annealer = new Annealer(subject, wiring, network, moves, offset, random);
  const values = decisions.reduce((sum, each) => sum + Math.min(each.valueCount, 32), 0);
  for (let length = FIRST_SWEEPS * values, work = turn; ; length *= GROWTH) {
    if (!(yield* annealer.begin(length))) return;
    while (annealer.movesLeft > 0) {
      const slice = annealer.run();
      yield { work: slice };
      work += slice;
      if (!annealer.hasBetter || (work < turn && annealer.movesLeft > 0)) continue;
      annealer.offer();
      work = 0;
    }
  }
}

function* wiringOf({ logic, units, limits, objective }: Subject): Pauses<Wiring> {
  const wiring = new Wiring(logic);
  const { conflicts } = logic;
  const visitsOf = (add: () => unknown): number => {
    const before = wiring.literals.length;
    add();
    return 30 * (wiring.literals.length - before);
  };
  let start = 0;
  yield* inSlices(conflicts.length, (end) => {
    if (conflicts[end]) return 0;
    const conflict = Array.from(conflicts.subarray(start, end));
    start = end + 1;
    return visitsOf(() => wiring.forbid(conflict));
  });
  const { terms } = objective;
  yield* inSlices(terms.length, (i) => visitsOf(() => wiring.nodeOf(terms[i].literal)));
  for (const unit of units) wiring.forbid([-unit]);
  for (const { terms, bound } of limits) wiring.limit(terms, bound);
  return wiring;
}

class Annealer {
  movesLeft = 0;
  hasBetter = false;
  readonly #inputs: number[];
  readonly #bestValues: Uint8Array;
  #bestCost = Infinity;
  #heat = 0;
  #cooling = 1;

  constructor(
    private readonly subject: Subject,
    private readonly wiring: Wiring,
    private readonly network: Network,
    private readonly moves: Moves,
    /** The objective, less the network's cost. */
    private readonly offset: number,
    private readonly random: Random,
  ) {
    this.#inputs = moves.decisions.flatMap((each) => each.inputs);
    this.#bestValues = new Uint8Array(wiring.kinds.length);
  }

  /** Starts a run from the best solution. False if its moves do not suit the problem. */
  *begin(length: number): Pauses<boolean> {
    const { network, moves } = this;
    const best = this.subject.best();
    if (!moves.jumpTo((input) => best.value(this.wiring.variables[input]))) return false;
    this.#noteIfBest();
    const [before, rises] = [network.cost, [] as number[]];
    let solutions = 0;
    yield* inSlices(SAMPLES, () => {
      const isSolution = moves.make(Infinity);
      solutions += Number(isSolution);
      if (isSolution && network.cost > before) rises.push(network.cost - before);
      moves.undo();
      return VISITS_PER_WORK * this.#takeWork();
    });
    if (solutions < LEAST_SOLUTION_SHARE * SAMPLES) return false;
    const mean = Math.exp(rises.reduce((sum, rise) => sum + Math.log(rise), 0) / rises.length) || 1;
    const last = LAST_HEAT * Math.min(mean, ...rises);
    this.#heat = Math.max(FIRST_HEAT * mean, last);
    this.#cooling = (last / this.#heat) ** (1 / length);
    this.movesLeft = length;
    return true;
  }

  /** For one slice. Gives its work. */
  run(): number {
    const { network, moves } = this;
    this.#bestCost = Math.min(this.#bestCost, Number(this.subject.cutoff()) - this.offset);
    for (; this.movesLeft > 0 && network.visits < VISITS_PER_SLICE; this.movesLeft--) {
      this.#heat *= this.#cooling;
      if (moves.make(network.cost - this.#heat * Math.log(this.random()))) {
        moves.keep();
        this.#noteIfBest();
      } else moves.undo();
    }
    return this.#takeWork();
  }

  offer(): void {
    const { wiring, subject } = this;
    const [given, values] = [subject.best(), this.#bestValues];
    this.hasBetter = false;
    subject.offer({
      value(literal) {
        const input = wiring.inputOf(literal);
        return input ? values[input] === Number(literal > 0) : given.value(literal);
      },
    });
  }

  #takeWork(): number {
    const { visits } = this.network;
    this.network.visits = 0;
    return visits / NETWORK_VISITS_PER_WORK;
  }

  #noteIfBest(): void {
    const { values, cost } = this.network;
    if (cost >= this.#bestCost) return;
    for (const input of this.#inputs) this.#bestValues[input] = values[input];
    this.network.visits += this.#inputs.length >> 2;
    [this.#bestCost, this.hasBetter] = [cost, true];
  }
}
