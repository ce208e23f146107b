// Minimising objectives in order of priority.
// A first model comes from the hard constraints alone, before any objective is encoded. Each level of
// each objective is then a stage, whose minimum becomes a constraint for the stages after it.

import { LimitError, type UnknownReason } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog } from "../constraints/clause-log.js";
import type { AtMost } from "../constraints/constraint.js";
import type { LiteralSum } from "../constraints/terms.js";
import type { EngineOptions } from "../solver/options.js";
import type { Answer, Questions } from "../solver/oracle.js";
import { Bounds, costOf } from "./bounds.js";
import {
  type Instance,
  Renumbering,
  type Source,
  type Valuation,
  type Values,
  valuationOf,
} from "./instance.js";
import { solverFor } from "./instance-solver.js";
import { type Level, levelsOf } from "./levels.js";
import { LITERALS_PER_WORK, type LoggedSolver } from "./logged-solver.js";
import { polish } from "./polish.js";
import { Search } from "./portfolio.js";
import type { SearchOptions } from "./searches/names.js";
import { Stage } from "./stage.js";

/** What is to be minimised, in its caller's numbers. */
export interface Goal {
  /** The objectives' constants, which are the least that they could cost. */
  floors: bigint[];
  /** Looks for any model of the hard constraints. */
  first: Questions<Answer>;
  /** A model that takes no search, for when a limit comes before the first. */
  fallback?(reason: UnknownReason): Valuation | undefined;
  /** It has those constraints. */
  hard: ClauseLog;
  /** Exact, whatever the model says of the variables that encode the objectives. */
  costsOf(model: Valuation): bigint[];
  encode(): Questions<Source>;
}

export interface Progress {
  model: Valuation;
  /** The model's, for each objective. */
  costs: bigint[];
  /** For each objective: its minimum, given the minima of those before it, is at least this. */
  lowerBounds: bigint[];
}

export type Outcome =
  /** With a reason, a limit stopped it short of the optimum. */
  | { status: "sat"; progress: Progress; reason?: UnknownReason }
  /** With no core, the assumptions are refuted only as a whole. */
  | { status: "unsat"; core?: Literal[] }
  | { status: "unknown"; reason: UnknownReason };

export interface MinimizeSettings extends SearchOptions {
  engine: EngineOptions;
  onBetterModel?: (progress: Progress) => void;
}

/**
 * The work that clause learning gets for a first model by itself, once it has loaded, and then its share
 * beside the others. Sums earn it nothing, as local search and the relaxation are often quicker with those.
 */
const FIRST_WORK = 100_000;
const FIRST_WORK_PER_LITERAL = 5;
const FIRST_SHARE = 2;
/** Most objectives that are proved at all are proved before later ones get any work. */
const POLISH_DELAY = 100_000;
const POLISH_SHARE = 3;

export class Minimization {
  #best: Omit<Progress, "lowerBounds"> | undefined;
  /** For each objective: what its finished levels cost, with its constant. */
  readonly #floors: bigint[];
  /** What keeps those costs, in the instance's numbers. */
  readonly #minima: AtMost[] = [];
  #present: { objective: number; factor: bigint; bounds: Bounds } | undefined;
  #coreSolver: LoggedSolver | undefined;

  constructor(
    private readonly goal: Goal,
    private readonly settings: MinimizeSettings,
  ) {
    this.#floors = [...goal.floors];
  }

  /** Nothing until there is a model. */
  get progress(): Progress | undefined {
    const lowerBounds = [...this.#floors];
    const present = this.#present;
    if (present?.factor) lowerBounds[present.objective] += present.factor * present.bounds.lower;
    return this.#best && { ...this.#best, lowerBounds };
  }

  *run(): Questions<Outcome> {
    const first = new Search(this.goal.first, FIRST_SHARE);
    try {
      return (
        (yield* this.#minimize(first)) ?? { status: "sat", progress: this.progress as Progress }
      );
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const model = !this.#best && this.goal.fallback?.(error.reason);
      if (model) this.#consider(model);
      const { progress } = this;
      if (!progress) return { status: "unknown", reason: error.reason };
      return this.#isOptimal
        ? { status: "sat", progress }
        : { status: "sat", progress, reason: error.reason };
    } finally {
      first.abandon();
      this.#coreSolver?.dispose();
    }
  }

  get #isOptimal(): boolean {
    const { progress } = this;
    return progress?.costs.every((cost, i) => cost === progress.lowerBounds[i]) === true;
  }

  /** Gives an outcome only if there is no model. */
  *#minimize(first: Search<Answer>): Questions<Outcome | undefined> {
    const { size, literals } = this.goal.hard;
    const alone = size / LITERALS_PER_WORK + FIRST_WORK + FIRST_WORK_PER_LITERAL * literals.length;
    if (!this.settings.searches) yield* first.advanceBy(alone);
    if (first.isDone && first.value.status === "unsat") return first.value;
    if (first.isDone && first.value.status === "sat") this.#consider(first.value.model);
    if (this.#isOptimal) return undefined;

    const source = yield* this.goal.encode();
    const renumbering = new Renumbering(source.logs);
    const instance = yield* renumbering.instanceOf(source);
    const coreSolver = (units: Literal[]): Questions<LoggedSolver> =>
      this.#solverFor(instance, units);
    const levels = stagesOf(instance);
    let best: Values | undefined;
    for (const [i, { objective, sum, factor }] of levels.entries()) {
      /** The last model that the caller got, which may be polished beyond the stage's best. */
      let reported: Values | undefined;
      const report = (values: Values): void => {
        if (this.#consider(renumbering.modelOf(values))) reported = values;
      };
      const bounds = new Bounds(sum, instance.variableCount, report);
      const stage = new Stage(instance, bounds, {
        ...this.settings,
        coreSolver,
        origin: { source, renumbering, minima: this.#minima },
        isLast: i + 1 === levels.length,
      });
      this.#present = { objective, factor, bounds };
      try {
        if (best) bounds.offer(valuationOf(best));
        else if (!first.isDone) yield* stage.findModel(first);
        if (!bounds.best) {
          if (!first.isDone || first.value.status === "unsat")
            return first.isDone ? (first.value as Outcome) : { status: "unsat" };
          this.#consider(first.value.model);
          yield* stage.adopt(renumbering.valuesOf(first.value.model));
        }
        if (i + 1 < levels.length && !this.settings.searches) {
          const sums = levels.slice(i).map((level) => level.sum);
          const polishing = polish(instance, sums, bounds, report, this.settings);
          stage.add(new Search(polishing, POLISH_SHARE), POLISH_DELAY);
        }
        yield* stage.minimize();
        if (i + 1 < levels.length) yield* this.#keepMinimum(instance, stage, sum, bounds.upper);
      } finally {
        stage.dispose();
      }
      best =
        reported && costOf(sum, valuationOf(reported)) === bounds.upper ? reported : bounds.best;
      this.#present = undefined;
      if (factor) this.#floors[objective] += factor * bounds.upper;
    }
    return undefined;
  }

  *#keepMinimum(
    instance: Instance,
    stage: Stage,
    { terms }: LiteralSum,
    bound: bigint,
  ): Questions<void> {
    const constraint: AtMost = { kind: "atMost", terms, bound, condition: 0 };
    instance.constraints.push(constraint);
    this.#minima.push(constraint);
    if (!(yield* stage.restrictByCores())) this.#coreSolver?.log.addConstraint(constraint);
  }

  *#solverFor(instance: Instance, units: Literal[]): Questions<LoggedSolver> {
    if (this.#coreSolver) for (const unit of units) this.#coreSolver.log.add(unit);
    else this.#coreSolver = yield* solverFor(instance, this.settings.engine, units);
    return this.#coreSolver;
  }

  /** Keeps and reports a model that is better than the last, by the first objective in which they differ. */
  #consider(model: Valuation): boolean {
    const costs = this.goal.costsOf(model);
    const known = this.#best?.costs;
    const differing = costs.findIndex((cost, i) => cost !== known?.[i]);
    if (known && !(costs[differing] < known[differing])) return false;
    this.#best = { model, costs };
    this.settings.onBetterModel?.(this.progress as Progress);
    return true;
  }
}

/** With no objective there is still one, which looks for any model. */
function stagesOf({ objectives }: Instance): (Level & { objective: number })[] {
  const stages = objectives.flatMap((sum, objective) =>
    levelsOf(sum).map((level) => ({ ...level, objective })),
  );
  return stages.length > 0
    ? stages
    : [{ sum: { terms: [], constant: 0n }, factor: 0n, objective: 0 }];
}
