// Minimising one objective of an instance: the searches, and when each joins the others.

import type { Literal } from "../cnf/literal.js";
import type { Constraint } from "../constraints/constraint.js";
import { type LiteralSum, totalWeight, type WeightedLiteral } from "../constraints/terms.js";
import type { EngineOptions } from "../solver/options.js";
import { decide, type Questions } from "../solver/oracle.js";
import { annealingOf, isOverFormulas, type Origin } from "./annealing/subject.js";
import type { Bounds } from "./bounds.js";
import { withCliques } from "./cliques.js";
import { exchange, type Helpers } from "./exchange.js";
import {
  hasTour,
  type Instance,
  isModel,
  Role,
  sizeOf,
  type Values,
  valuationOf,
} from "./instance.js";
import { solverFor } from "./instance-solver.js";
import { isLinear } from "./linear/binary-program.js";
import { LITERALS_PER_WORK, type LoggedSolver } from "./logged-solver.js";
import { Portfolio, Search } from "./portfolio.js";
import { RowSearches } from "./row-searches.js";
import { CoreGuided } from "./searches/core-guided.js";
import { shedHeaviest, takeLightest, tryShedding } from "./searches/greedy.js";
import { bisect, improveModels } from "./searches/model-improving.js";
import { isWanted, type SearchOptions } from "./searches/names.js";

/** The work that core-guided search does alone: little where there are sums, and on clauses enough for most. */
const HEAD_START = 20_000;
const CLAUSES_HEAD_START = 300_000;
const CLAUSES_HEAD_START_PER_TERM = 30;
/** About what it takes to start a thread. */
const HELPERS_DELAY = 50_000;
/**
 * With the objective as a constraint, each conflict reads all its terms, and a long one takes as many steps.
 * Where others can improve models, that waits.
 */
const MODELS_DELAY_PER_TERM = 100;
const MODELS_DELAY_PER_PAIR = 0.01;
/** A greedy choice that meets few conflicts is the quickest way to a good model. One that takes longer is given up. */
const GREED_PER_SIZE = 3;
/** Beside the 1 of a plain search. */
const GREEDY_SHARE = 12;
/**
 * For the first model and for better ones, as the searches on rows see little of which tasks exclude each other.
 * A tour that is hard to find at all has time windows, and is as much a schedule until it has a model.
 */
const SCHEDULE_SHARE = 12;

export interface StageSettings extends SearchOptions {
  engine: EngineOptions;
  /** No later objective could want a value that this one can do without. */
  isLast: boolean;
  origin?: Origin;
  /** The one solver that goes on from each stage to the next, with these literals made true in it. */
  coreSolver(units: Literal[]): Questions<LoggedSolver>;
}

export class Stage {
  readonly #portfolio: Portfolio;
  readonly #rows: RowSearches;
  readonly #delay: number;
  readonly #size: number;
  readonly #isSchedule: boolean;
  #isPreparationAdded = false;
  #coreGuided: CoreGuided | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly bounds: Bounds,
    private readonly settings: StageSettings,
  ) {
    this.#portfolio = new Portfolio(bounds);
    this.#isSchedule = isSchedule(instance, bounds.objective);
    const { origin } = settings;
    const isLogical = this.#isSchedule || (origin && isOverFormulas(bounds.objective, origin));
    this.#rows = new RowSearches(instance, bounds, this.#portfolio, { ...settings, isLogical });
    const onClauses =
      CLAUSES_HEAD_START + CLAUSES_HEAD_START_PER_TERM * bounds.objective.terms.length;
    this.#delay = settings.searches ? 0 : instance.constraints.length > 0 ? HEAD_START : onClauses;
    this.#size = sizeOf(instance);
  }

  /** Runs beside a search for any model, until that ends, there is a model, or there is known to be none. */
  *findModel(rival: Search): Questions<void> {
    if (this.#isSchedule || hasTour(this.instance)) rival.share = SCHEDULE_SHARE;
    this.#portfolio.add(rival);
    this.#addPreparation(0);
    yield* this.#portfolio.run(() => rival.isDone || this.bounds.best !== undefined);
    if (!rival.isDone) this.#portfolio.remove(rival);
  }

  /** Takes values that are a model's but for the variables that only the objective's encoding has. */
  *adopt(values: Values): Questions<void> {
    const { instance, bounds } = this;
    if (isModel(instance, values)) return bounds.offer(valuationOf(values));
    const hint: Literal[] = [];
    instance.roles.forEach((role, i) => {
      if (i > 0 && role !== Role.Encoding) hint.push(values[i] ? i : -i);
    });
    for (const term of bounds.objective.terms) hint.push(-term.literal);
    const answer = yield* decide((yield* this.settings.coreSolver([])).driver, [], hint);
    if (answer.status === "sat") bounds.offer(answer.model);
  }

  /** Gives some of the work to one more search, after this much. */
  add(search: Search, delay = 0): void {
    this.#portfolio.add(search, delay);
  }

  /** With a model in the bounds: ends when they meet. */
  *minimize(): Questions<void> {
    const [portfolio, settings] = [this.#portfolio, this.settings];
    if (this.bounds.meet) return;
    // The solvers wait for the rows' reduction, which may spare them most of a large instance.
    if (this.#size / LITERALS_PER_WORK >= this.#delay)
      yield* this.#rows.preparation.advanceBy(Infinity);
    if (isWanted("cores", settings))
      portfolio.add(new Search(this.#byGreed(), GREEDY_SHARE), this.#rows.headStart);
    if (isWanted("neighbourhoods", settings))
      portfolio.add(this.#rows.neighbourhoods, this.#delay + HEAD_START);
    if (settings.helpers?.count)
      portfolio.add(new Search(this.#withHelpers(settings.helpers)), HELPERS_DELAY);
    this.#addPreparation(this.#delay);
    if (settings.origin && isWanted("annealing", settings)) {
      const search = annealingOf(this.instance, this.bounds, settings.origin, settings.engine);
      if (search) portfolio.add(search, settings.searches ? 0 : HEAD_START);
    }
    // Where the chosen searches cannot run, this one stands in.
    const isStranded = !isWanted("cores", settings) && !this.#rows.canRun;
    const { objective } = this.bounds;
    const mayWait = !settings.searches && isLinear(this.instance, objective);
    const terms = mayWait ? objective.terms.length : 0;
    const delay = this.#delay + MODELS_DELAY_PER_TERM * terms + MODELS_DELAY_PER_PAIR * terms ** 2;
    if (isWanted("models", settings) || isStranded)
      portfolio.add(
        new Search(this.#byModels(), this.#isSchedule ? SCHEDULE_SHARE : 1),
        this.#isSchedule ? 0 : delay,
      );
    yield* portfolio.run();
  }

  /** Afterwards: has the core solver allow only the optimal models, if its own search has shown which they are. */
  *restrictByCores(): Questions<boolean> {
    return this.#coreGuided !== undefined && (yield* this.#coreGuided.restrictToOptimal());
  }

  dispose(): void {
    this.#portfolio.dispose();
  }

  /** On the solver that core-guided search then takes over. */
  *#byGreed(): Questions<void> {
    const units = this.settings.isLast ? this.#rows.fixed : [];
    const solver = yield* this.settings.coreSolver(units);
    const objective = withLiterals(this.bounds.objective, units, this.instance);
    const choose = hasTour(this.instance) ? takeLightest : shedHeaviest;
    const greed = new Search(choose(solver, this.#smallSteps(objective), this.bounds));
    try {
      yield* greed.advanceBy(GREED_PER_SIZE * this.#size);
    } finally {
      greed.abandon();
    }
    this.#portfolio.add(new Search(this.#byCores(solver, objective)));
  }

  /** Going without an integer's highest bit is no small step, but halves the integer. */
  #smallSteps({ terms }: LiteralSum): WeightedLiteral[] {
    const { roles } = this.instance;
    return terms.filter(({ literal }) => roles[Math.abs(literal)] !== Role.IntegerPart);
  }

  *#byCores(solver: LoggedSolver, given: LiteralSum): Questions<void> {
    const objective = yield* withCliques(solver, given);
    this.#coreGuided = new CoreGuided(solver, objective, this.bounds);
    yield* this.#coreGuided.search();
  }

  *#byModels(): Questions<void> {
    const objective = withLiterals(this.bounds.objective, this.#rows.fixed, this.instance);
    const solver = yield* solverFor(this.instance, this.settings.engine, this.#rows.fixed);
    try {
      this.bounds.raise(objective.constant);
      const terms = this.#smallSteps(objective);
      if (terms.length > 0) yield* tryShedding(solver, terms, this.bounds);
      else yield* bisect(solver, objective, this.bounds);
      yield* improveModels(solver, objective, this.bounds);
    } finally {
      solver.dispose();
    }
  }

  *#withHelpers({ count, start }: Helpers): Questions<void> {
    const { instance, bounds } = this;
    const { engine, seed, maxMemory, tuning } = this.settings.engine;
    const briefing = {
      instance,
      objective: bounds.objective,
      best: bounds.best as Values,
      engine: { engine, seed, maxMemory, tuning },
    };
    yield* exchange(instance, bounds, (onNews) =>
      Array.from({ length: count }, (_, i) => start({ ...briefing, number: i + 1 }, onNews)),
    );
  }

  #addPreparation(delay: number): void {
    if (!this.#isPreparationAdded) this.#portfolio.add(this.#rows.preparation, delay);
    this.#isPreparationAdded = true;
  }
}

/** It has tasks on a machine, or it minimises integers and is mostly comparisons of them that may or may not hold. */
function isSchedule({ constraints, roles }: Instance, { terms }: LiteralSum): boolean {
  if (constraints.some((each) => each.kind === "noOverlap")) return true;
  const isPart = ({ literal }: WeightedLiteral): boolean =>
    roles[Math.abs(literal)] === Role.IntegerPart;
  const isOptional = (each: Constraint): boolean =>
    each.kind === "atMost" && each.condition !== 0 && each.terms.every(isPart);
  return terms.every(isPart) && 2 * constraints.filter(isOptional).length > constraints.length;
}

/** The sum where these literals are true. */
function withLiterals(
  { terms, constant }: LiteralSum,
  literals: Literal[],
  { variableCount }: Instance,
): LiteralSum {
  const signs = new Int8Array(variableCount + 1);
  for (const literal of literals) signs[Math.abs(literal)] = Math.sign(literal);
  const agreementOf = ({ literal }: WeightedLiteral): number => signs[Math.abs(literal)] * literal;
  return {
    terms: terms.filter((term) => agreementOf(term) === 0),
    constant: constant + totalWeight(terms.filter((term) => agreementOf(term) > 0)),
  };
}
