// One call on a problem: its assumptions and limits, and an algorithm for each thing that it can ask.

import { checkIsOptions } from "../cnf/checks.js";
import { ArgumentError, describe, LimitError } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { literalsOf } from "../encode/translate.js";
import { checkedSum, type WeightedOperands } from "../formula/arithmetic.js";
import { checkedFormulas, type Formula } from "../formula/formula.js";
import { LoggedSolver } from "../optimize/logged-solver.js";
import { Minimization, type Progress } from "../optimize/minimize.js";
import { type Best, bestOf, checkOnImprovement, finished } from "../optimize/result.js";
import type { EngineOptions } from "../solver/options.js";
import { checkedRequest, type Request } from "../solver/options.js";
import { decideWithinLimits, Oracle, type Questions } from "../solver/oracle.js";
import type { Result } from "../solver/result.js";
import { Backbone } from "./backbone.js";
import { Call } from "./call.js";
import { minimalConflict } from "./conflict.js";
import type { ModelWalk } from "./model-walk.js";
import type {
  BackboneResult,
  Failure,
  Objective,
  OptimizeOptions,
  Optimum,
  OverOptions,
  ProblemResult,
} from "./options.js";
import type { Scratch } from "./scratch.js";
import type { Solution } from "./solution.js";
import type { Statement } from "./statement.js";

/** A misspelt option would answer another question. One object may serve the constructor as well. */
const OPTIONS = [
  "assumptions",
  "over",
  "objectives",
  "timeout",
  "conflicts",
  "signal",
  "onProgress",
  "onImprovement",
  "headStart",
  "engine",
  "seed",
  "maxMemory",
  "module",
  "tuning",
];

export class Query {
  /** With the assumptions as literals. */
  readonly request: Request;
  readonly oracle: Oracle;
  readonly call: Call;
  readonly #assumed: Formula[];

  constructor(
    private readonly statement: Statement,
    scratch: Scratch,
    private readonly options: OverOptions & OptimizeOptions,
  ) {
    checkIsOptions(options);
    const stray = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (stray) throw new ArgumentError(`there is no option ${describe(stray)}`);
    const limits = checkedRequest({ ...options, assumptions: [] });
    this.#assumed = checkedFormulas(options.assumptions ?? [], "assumptions");
    this.call = new Call(statement, scratch);
    this.request = { ...limits, assumptions: this.call.assume(this.#assumed) };
    this.oracle = new Oracle(this.request);
  }

  named(result: Result): ProblemResult {
    if (result.status !== "sat") return this.#failure(result);
    return { ...result, model: this.call.solution(result.model) };
  }

  /** `solver` has the selectors open. */
  *explain(solver: LoggedSolver): Questions<string[] | undefined> {
    const driver = this.call.loaded(solver);
    const { selectors } = this.statement;
    const found = yield* minimalConflict(driver, this.request.assumptions, [...selectors.values()]);
    const members = new Set(found);
    return (
      found && [...selectors].filter((entry) => members.has(entry[1])).map((entry) => entry[0])
    );
  }

  *backbone(solver: LoggedSolver): Questions<BackboneResult> {
    const variables = this.call.variables(this.options.over);
    const { assumptions } = this.request;
    const driver = this.call.loaded(solver);
    const first = yield* decideWithinLimits(driver, assumptions);
    if (first.status !== "sat") return this.#failure(first);
    try {
      const walkFrom = (model: Model): ModelWalk => this.call.walk(model, assumptions);
      const backbone = new Backbone(driver, assumptions, first.model, walkFrom);
      const areForced = yield* backbone.areForced([...variables.values()].map(literalsOf));
      const model = this.call.solution(first.model);
      const forced = new Map<string, boolean | number>();
      for (const [name, variable] of [...variables].filter((_, i) => areForced[i])) {
        forced.set(name, typeof variable === "number" ? model.value(name) : model.integer(name));
      }
      return { status: "sat", forced, model, stats: this.oracle.stats() };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { status: "unknown", reason: error.reason, stats: this.oracle.stats() };
    }
  }

  *optimize(solver: LoggedSolver, engine: EngineOptions): Questions<Optimum> {
    const { statement, call } = this;
    const { onImprovement, headStart } = this.options;
    checkOnImprovement(this.options);
    const goals = checkedObjectives(this.options.objectives ?? []);
    for (const [, sum] of [...statement.penalties].sort((a, b) => b[0] - a[0])) {
      goals.push({ sum, sign: 1n });
    }
    const objectives = goals.map(({ sum, sign }) => call.objective(sum, sign));
    const { assumptions } = this.request;
    const first = yield* decideWithinLimits(call.loaded(solver), assumptions);
    if (first.status !== "sat") return this.#failure(first);

    const log = call.copyClauses();
    for (const literal of [...statement.selectors.values(), ...assumptions]) log.add(literal);
    const signs = goals.map((goal) => goal.sign);
    const best = (progress: Progress): Best<Solution> =>
      bestOf(progress, call.solution(progress.model), signs);
    const onBetterModel =
      onImprovement && ((progress: Progress): void => onImprovement(best(progress)));
    const minimization = new Minimization(objectives, { engine, onBetterModel, headStart });
    const last = yield* minimization.from(new LoggedSolver(log, engine), first.model);
    return finished(best(last), last.reason, this.oracle.stats());
  }

  #failure(result: Exclude<Result, { status: "sat" }>): Failure {
    if (result.status === "unknown") return result;
    // Deleting keeps one formula for each literal, where several meant the same.
    const failed = new Set(result.core);
    const core = this.#assumed.filter((_, i) => failed.delete(this.request.assumptions[i]));
    return { ...result, core };
  }
}

function checkedObjectives(
  objectives: Iterable<Objective>,
): { sum: WeightedOperands; sign: bigint }[] {
  if (!isList(objectives)) {
    throw new ArgumentError(`objectives must be a list, not ${describe(objectives)}`);
  }
  return Array.from(objectives, (objective, i) => {
    const [minimizes, maximizes] = ["minimize", "maximize"].map((key) => key in Object(objective));
    if (minimizes === maximizes) {
      throw new ArgumentError(`objective ${i + 1} must be { minimize: sum } or { maximize: sum }`);
    }
    const sum = "minimize" in objective ? objective.minimize : objective.maximize;
    return { sum: checkedSum(sum, `objective ${i + 1}`), sign: minimizes ? 1n : -1n };
  });
}
