// Core-guided search: OLL (Andres and others, 2012; Morgado, Dodaro and Marques-Silva, 2014).
// It assumes that no term is paid. Each core proves that one of its terms is, which raises the lower
// bound; a totalizer over the core then supplies the term "two are paid", and so on. Throughout,
// every model costs at least `floor` plus the weights of its true terms.

import type { Literal } from "../../cnf/literal.js";
import type { LiteralSum } from "../../constraints/terms.js";
import { totalizer, type UnaryCount } from "../../constraints/encodings/totalizer.js";
import { type Answer, decide, measured, type Questions } from "../../solver/oracle.js";
import type { Result } from "../../solver/result.js";
import type { Bounds } from "../bounds.js";
import { lesser } from "../cliques.js";
import type { LoggedSolver } from "../logged-solver.js";

/** The conflicts for a question that only tries to make a core better. */
const SIDE_CONFLICTS = 1000;
/** Shrinking stops after this much work since it last gained anything. */
const MAX_FRUITLESS_WORK = 100_000;
const FIRST_CREDIT = 2_000_000;
const REWARD = 10;
/** After this many cores in a row, the terms are tried a window at a time. */
const STREAK_BEFORE_WINDOWS = 30;
const WINDOW = 300;

/** A term that says that at least `reached` literals of an earlier core are true. */
interface Output {
  count: UnaryCount;
  reached: number;
}

export class CoreGuided {
  #floor: bigint;
  readonly #weights = new Map<Literal, bigint>();
  /** No weight is more. */
  #heaviest = 0n;
  readonly #outputs = new Map<Literal, Output>();
  /** Cores get their totalizers only once no disjoint one is left (Berg and Järvisalo, 2017). */
  #waiting: { core: Literal[]; weight: bigint }[] = [];
  /** Stratification: lighter terms are not assumed yet. */
  #threshold = 0n;
  /** The work left for side questions. Needed ones, and those that succeed, add to it. */
  #credit = FIRST_CREDIT;
  /** While it is set, the weights lack the terms of some cores. */
  #isRelaxing = false;

  constructor(
    private readonly solver: LoggedSolver,
    objective: LiteralSum,
    private readonly bounds: Bounds,
  ) {
    this.#floor = objective.constant;
    for (const { literal, weight } of objective.terms) this.#addWeight(literal, weight);
  }

  /** Ends with the optimum proved. Some model must cost no more than the upper bound. */
  *search(): Questions<void> {
    const { bounds } = this;
    bounds.raise(this.#floor);
    this.#lowerThreshold();
    for (let streak = 0; this.#floor < bounds.upper; ) {
      this.#harden();
      const assumptions = this.#assumptions(this.#weights.keys());
      const answer = yield* this.#findCore(assumptions);
      if (answer.status === "unsat") {
        if (++streak === STREAK_BEFORE_WINDOWS) yield* this.#findCoresByWindow();
        continue;
      }
      streak = 0;
      if (this.#floor === bounds.upper) break;
      if (this.#waiting.length > 0) yield* this.#relaxWaiting(true);
      else this.#lowerThreshold();
    }
  }

  /** With the optimum known: has the solver allow only optimal models, if this search has got that far. */
  *restrictToOptimal(): Questions<boolean> {
    if (this.#floor < this.bounds.upper || this.#isRelaxing) return false;
    yield* this.#relaxWaiting(false);
    this.#harden();
    return true;
  }

  /** Those of the terms that are still to pay, and heavy enough, as assumptions that they are false. */
  #assumptions(terms: Iterable<Literal>): Literal[] {
    const assumptions: Literal[] = [];
    for (const term of terms) {
      if ((this.#weights.get(term) ?? 0n) >= this.#threshold) assumptions.push(-term);
    }
    return assumptions;
  }

  /** Pays for the core, or offers the model. */
  *#findCore(assumptions: Literal[]): Questions<Answer> {
    const { driver } = this.solver;
    const before = driver.stats.propagations;
    const answer = yield* decide(driver, assumptions);
    this.#credit += answer.stats.propagations - before + assumptions.length;
    if (answer.status === "sat") this.bounds.offer(answer.model);
    else this.#pay(yield* this.#shrink(answer.core));
    return answer;
  }

  /** Assuming every term for each of very many small cores is quadratic. Most lie close together. */
  *#findCoresByWindow(): Questions<void> {
    const terms = [...this.#weights.keys()].sort((a, b) => Math.abs(a) - Math.abs(b));
    for (let start = 0; terms.length > 2 * WINDOW && start < terms.length; ) {
      const answer = yield* this.#findCore(this.#assumptions(terms.slice(start, start + WINDOW)));
      if (answer.status === "sat") start += WINDOW;
    }
  }

  /** Asks a question that is not needed, but may make a core better. */
  *#tryAside(assumptions: Literal[]): Questions<{ result: Result; work: number }> {
    const answer = yield* measured({
      driver: this.solver.driver,
      assumptions,
      conflicts: SIDE_CONFLICTS,
      borrowsModel: true,
    });
    if (answer.result.status === "sat") this.bounds.offer(answer.result.model);
    this.#credit += answer.result.status === "unsat" ? REWARD * answer.work : -answer.work;
    return answer;
  }

  /** Takes in the heaviest terms left out, and those of more than half their weight. */
  #lowerThreshold(): void {
    let heaviest = 0n;
    for (const weight of this.#weights.values()) {
      if (weight > heaviest && (weight < this.#threshold || !this.#threshold)) heaviest = weight;
    }
    this.#threshold = heaviest / 2n + 1n;
  }

  /** A term that would cost more than the best model is false in every model that matters. */
  #harden(): void {
    const gap = this.bounds.upper - this.#floor;
    if (this.#heaviest <= gap) return;
    this.#heaviest = 0n;
    this.#weights.forEach((weight, literal) => {
      if (weight > gap) {
        this.solver.log.add(-literal);
        this.#weights.delete(literal);
      } else if (weight > this.#heaviest) this.#heaviest = weight;
    });
  }

  /** Takes failed assumptions and gives their terms, less those that quick tries can do without. */
  *#shrink(failed: Literal[]): Questions<Literal[]> {
    const weightOf = (assumption: Literal): bigint => this.#weights.get(-assumption) as bigint;
    // The lightest term sets the core's worth, so it is the first to try without.
    let untried = failed.sort((a, b) => Number(weightOf(b) - weightOf(a)));
    const needed: Literal[] = [];
    for (let fruitless = 0; fruitless < MAX_FRUITLESS_WORK && untried.length > 0; ) {
      if (needed.length + untried.length === 1 || this.#credit < 0) break;
      const candidate = untried.pop() as Literal;
      const { result, work } = yield* this.#tryAside([...needed, ...untried]);
      fruitless += work;
      if (result.status !== "unsat") needed.push(candidate);
      else {
        const core = new Set(result.core);
        untried = untried.filter((each) => core.has(each));
        fruitless = 0;
      }
    }
    return [...needed, ...untried].map((assumption) => -assumption);
  }

  #pay(core: Literal[]): void {
    const weight = core.map((each) => this.#weights.get(each) as bigint).reduce(lesser);
    this.#floor += weight;
    this.bounds.raise(this.#floor);
    for (const literal of core) this.#addWeight(literal, -weight);
    this.#waiting.push({ core, weight });
  }

  *#relaxWaiting(exhausts: boolean): Questions<void> {
    this.#isRelaxing = true;
    for (const { core, weight } of this.#waiting.splice(0)) {
      this.solver.log.addIf(0, core);
      for (const literal of core) {
        const output = this.#outputs.get(literal);
        if (output) this.#addOutput(output.count, output.reached + 1, weight);
      }
      const count = totalizer(this.solver.log, core);
      const paid = exhausts ? yield* this.#exhaust(count, weight) : 1;
      this.#addOutput(count, paid + 1, weight);
    }
    this.#isRelaxing = false;
  }

  /** How many of a core's literals quick tries show to be true. All but the first are paid here. */
  *#exhaust(count: UnaryCount, weight: bigint): Questions<number> {
    for (let paid = 1; ; paid++) {
      if (paid === count.size || this.#credit < 0) return paid;
      const { result } = yield* this.#tryAside([-count.atLeast(paid + 1)]);
      if (result.status !== "unsat") return paid;
      this.#floor += weight;
      this.bounds.raise(this.#floor);
    }
  }

  #addOutput(count: UnaryCount, reached: number, weight: bigint): void {
    if (reached > count.size) return;
    const literal = count.atLeast(reached);
    this.#outputs.set(literal, { count, reached });
    this.#addWeight(literal, weight);
  }

  #addWeight(literal: Literal, change: bigint): void {
    const before = this.#weights.get(literal);
    const weight = before ? before + change : change;
    if (weight > this.#heaviest) this.#heaviest = weight;
    if (weight > 0n) this.#weights.set(literal, weight);
    else this.#weights.delete(literal);
  }
}
