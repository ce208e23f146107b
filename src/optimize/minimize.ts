// Minimising objectives in order of priority, with two searches that take turns.
// Each has a solver of its own, on a copy of the clauses: neither is slowed by the other's encoding,
// and the caller's solver is left as it was. They share their bounds.

import { LimitError, type UnknownReason } from "../cnf/errors.js";
import type { Model } from "../cnf/model.js";
import type { ClauseLog } from "../constraints/clause-log.js";
import type { LiteralSum } from "../constraints/terms.js";
import type { EngineOptions } from "../solver/options.js";
import { measured, type Questions } from "../solver/oracle.js";
import { Bounds, costOf } from "./bounds.js";
import { withCliques } from "./cliques.js";
import { CoreGuided } from "./core-guided.js";
import { LoggedSolver } from "./logged-solver.js";
import { improveModels } from "./model-improving.js";

export interface Progress {
  model: Model;
  /** The model's, for each objective. */
  costs: bigint[];
  /** For each objective: its minimum, given the minima of those before it, is at least this. */
  lowerBounds: bigint[];
}

export interface MinimizeSettings {
  engine: EngineOptions;
  onBetterModel?: (progress: Progress) => void;
  /** The work that core-guided search does alone. Most problems end within it. */
  headStart?: number;
}

const HEAD_START = 1_000_000;
/** Encoding and loading one term of the objective costs about this much. */
const HEAD_START_PER_TERM = 500;

export class Minimization {
  readonly #solvers: LoggedSolver[] = [];
  readonly #minima: bigint[] = [];
  #bounds: Bounds | undefined;

  /** The weights are positive, and their literals are true exactly when they should be paid. */
  constructor(
    private readonly objectives: LiteralSum[],
    private readonly settings: MinimizeSettings,
  ) {}

  /**
   * Starts from a model of the solver's clauses, and takes over the solver. With a reason, a limit
   * stopped it short of the optimum.
   */
  *from(first: LoggedSolver, firstModel: Model): Questions<Progress & { reason?: UnknownReason }> {
    const report = (): void => this.settings.onBetterModel?.(this.#progress(firstModel));
    this.#solvers.push(first);
    try {
      report();
      let solver = first;
      for (const objective of this.objectives) {
        this.#bounds = new Bounds(objective, this.#bounds?.model ?? firstModel, report);
        solver = yield* this.#minimize(solver, objective, this.#bounds);
        this.#minima.push(this.#bounds.upper);
      }
      return this.#progress(firstModel);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const progress = this.#progress(firstModel);
      const isOptimal = progress.costs.every((cost, i) => cost === progress.lowerBounds[i]);
      return isOptimal ? progress : { ...progress, reason: error.reason };
    } finally {
      for (const solver of this.#solvers) solver.dispose();
    }
  }

  #progress(firstModel: Model): Progress {
    const model = this.#bounds?.model ?? firstModel;
    const known = this.#bounds ? [...this.#minima, this.#bounds.lower] : [];
    return {
      model,
      costs: this.objectives.map((objective) => costOf(objective, model)),
      lowerBounds: this.objectives.map((objective, i) => known[i] ?? objective.constant),
    };
  }

  /** Returns a solver whose clauses allow only the optimal models. */
  *#minimize(solver: LoggedSolver, given: LiteralSum, bounds: Bounds): Questions<LoggedSolver> {
    const objective = bounds.meet ? given : withCliques(solver, given);
    const clauses = solver.log.copy();
    const searches: Questions<LoggedSolver>[] = [
      new CoreGuided(solver, objective, bounds).search(),
      this.#improve(clauses, objective, bounds),
    ];
    const { headStart = HEAD_START + HEAD_START_PER_TERM * objective.terms.length } = this.settings;
    const work = [0, headStart];
    const steps = [searches[0].next()];
    for (let turn = 0; ; ) {
      steps[turn] ??= searches[turn].next();
      const step = steps[turn];
      if (step.done) return step.value;
      const answer = yield* measured(step.value);
      work[turn] += answer.work;
      steps[turn] = searches[turn].next(answer.result);
      if (!steps[turn].done) turn = work[0] <= work[1] || bounds.meet ? 0 : 1;
    }
  }

  *#improve(clauses: ClauseLog, objective: LiteralSum, bounds: Bounds): Questions<LoggedSolver> {
    const solver = new LoggedSolver(clauses, this.settings.engine);
    this.#solvers.push(solver);
    yield* improveModels(solver, objective, bounds);
    return solver;
  }
}
