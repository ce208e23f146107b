// The backbone: the variables that have one value in every model.
// The candidates are the literals of one model. Each is either proved, or struck out by a model
// without it. The solver is steered against all candidates, so that one model strikes out many. But
// a group of k alternatives needs k models, and the solver's each cost the whole formula. So a walk
// on the host looks for a model nearby first, and the solver is asked only when that fails.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { FALSE, TRUE } from "../encode/circuit.js";
import type { Driver } from "../solver/driver.js";
import { decide, type Questions } from "../solver/oracle.js";
import type { ModelWalk } from "./model-walk.js";

/** Setting up the walk costs about this many questions, and many calls need no more. */
const QUESTIONS_BEFORE_WALK = 3;
// The walk spends only what it has earned: this much for each candidate, and the formula's size at
// the start and for each model of the solver's. So at worst it adds a constant factor.
const WORK_PER_CANDIDATE = 10_000;
/** About a millisecond. */
const WORK_PER_PAUSE = 50_000;

export class Backbone {
  /** Literals of the first model still to be judged. The walk, once there is one, strikes out its own. */
  readonly #candidates = new Set<Literal>();
  /** What the solver has proved. The walk knows more, once there is one. */
  readonly #proved = new Set<Literal>();
  #questions = 0;
  #isSteered = false;
  #walk: ModelWalk | undefined;
  #credit = 0;
  #nextPause = WORK_PER_PAUSE;

  /** `model` is one under the assumptions. `walkFrom` gives a walk that keeps to them. */
  constructor(
    private readonly driver: Driver,
    private readonly assumptions: Literal[],
    private readonly model: Model,
    private readonly walkFrom: (model: Model) => ModelWalk,
  ) {}

  /** For each list of the solver's variables, whether the assumptions force all of it. */
  *areForced(lists: Literal[][]): Questions<boolean[]> {
    const values = lists.map((list) => list.map((each) => (this.model.value(each) ? each : -each)));
    const candidates = this.#candidates;
    for (const literals of values) for (const literal of literals) candidates.add(literal);
    const implied = this.driver.consequences(this.assumptions);
    for (const literal of implied ?? []) if (candidates.has(literal)) this.#proved.add(literal);

    const verdicts = lists.map(() => true);
    const untried = [...lists.keys()].filter((index) => lists[index].length > 0).reverse();
    while (untried.length > 0) {
      if (!this.#walk && this.#questions >= QUESTIONS_BEFORE_WALK) {
        const walk = this.#startWalk();
        const places = values.map((literals) => (literals.length ? walk.placeOf(literals[0]) : 0));
        untried.sort((a, b) => places[b] - places[a]);
      }
      const index = untried.pop() as number;
      const literals = values[index];
      let isForced = !literals.some((literal) => this.#isStruckOut(literal));
      for (let i = 0; isForced && i < literals.length; i++) {
        isForced = this.#isProved(literals[i]) || (yield* this.#test(literals[i]));
      }
      for (const literal of literals) candidates.delete(literal);
      verdicts[index] = isForced;
    }
    return verdicts;
  }

  #startWalk(): ModelWalk {
    this.#walk = this.walkFrom(this.model);
    this.#walk.fix(this.#proved);
    this.#credit = this.#walk.size;
    return this.#walk;
  }

  #isProved(literal: Literal): boolean {
    return this.#proved.has(literal) || this.#walk?.isFixed(literal) === true;
  }

  #isStruckOut(literal: Literal): boolean {
    return !this.#candidates.has(literal) || this.#walk?.hasVaried(literal) === true;
  }

  /** Whether a candidate that is neither proved nor struck out is forced. */
  *#test(candidate: Literal): Questions<boolean> {
    const walk = this.#walk;
    if (walk && walk.work >= this.#nextPause) {
      this.#nextPause = walk.work + WORK_PER_PAUSE;
      // The oracle sees to limits and turns at each question, and this one is answered at once.
      yield { driver: this.driver, assumptions: [TRUE, FALSE] };
    }
    if (walk && this.#walksAwayFrom(candidate, walk)) return false;
    return yield* this.#ask(candidate);
  }

  #walksAwayFrom(candidate: Literal, walk: ModelWalk): boolean {
    const before = walk.work;
    this.#credit = Math.max(this.#credit, 0) + WORK_PER_CANDIDATE;
    const hasMoved = walk.moveTo(
      -candidate,
      Math.min(this.#credit, walk.size + WORK_PER_CANDIDATE),
    );
    this.#credit -= walk.work - before;
    return hasMoved;
  }

  *#ask(candidate: Literal): Questions<boolean> {
    if (!this.#isSteered) this.#steer();
    this.#questions++;
    const answer = yield* decide(this.driver, [...this.assumptions, -candidate]);
    this.#isSteered = answer.status === "unsat";
    if (answer.status === "unsat") {
      this.#proved.add(candidate);
      this.#walk?.fix([candidate]);
      return true;
    }
    if (this.#walk) {
      this.#walk.jumpTo(answer.model);
      this.#credit += this.#walk.size;
    } else {
      for (const each of this.#candidates)
        if (!answer.model.value(each)) this.#candidates.delete(each);
    }
    return false;
  }

  #steer(): void {
    const open = [...this.#candidates].filter((each) => !this.#isStruckOut(each));
    this.driver.prefer(Int32Array.from(open.map((each) => -each)));
  }
}
