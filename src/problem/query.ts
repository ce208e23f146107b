// One call on a problem: its assumptions and limits, and an algorithm for each thing that it can ask.

import { LimitError, type UnknownReason } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { LiteralSum } from "../constraints/terms.js";
import { literalsOf } from "../encode/translate.js";
import { checkedFormulas, type Formula } from "../formula/formula.js";
import { LARGE_SIZE, type Valuation } from "../optimize/instance.js";
import { LoggedSolver } from "../optimize/logged-solver.js";
import { firstModel } from "../optimize/searches/first-model.js";
import { optimized } from "../optimize/call.js";
import type { Goal, Progress } from "../optimize/minimize.js";
import { type Best, bestOf, checkOnImprovement } from "../optimize/result.js";
import type { Driver } from "../solver/driver.js";
import type { EngineOptions } from "../solver/options.js";
import { checkedRequest, type Request } from "../solver/options.js";
import { type Answer, decideWithinLimits, Oracle, type Questions } from "../solver/oracle.js";
import type { Result } from "../solver/result.js";
import { Backbone } from "./backbone.js";
import { Call, objectiveOf } from "./call.js";
import { checkedObjectives } from "./checked.js";
import { minimalConflict } from "./conflict.js";
import type { ModelWalk } from "./model-walk.js";
import type {
  BackboneResult,
  Broken,
  Diagnosis,
  Failure,
  OptimizeOptions,
  Optimum,
  OverOptions,
  ProblemResult,
  ProblemSolveOptions,
} from "./options.js";
import { fewestToGiveUp } from "./relax.js";
import type { Scratch } from "./scratch.js";
import type { Solution } from "./solution.js";
import type { Statement } from "./statement.js";

export type AnyOptions = Omit<OverOptions & ProblemSolveOptions, "onProgress"> & OptimizeOptions;

export class Query {
  /** With the assumptions as literals. */
  readonly request: Request;
  readonly oracle: Oracle;
  readonly call: Call;
  readonly #assumed: Formula[];

  constructor(
    private readonly statement: Statement,
    scratch: Scratch,
    private readonly options: AnyOptions,
  ) {
    const limits = checkedRequest({ ...options, assumptions: [] });
    this.#assumed = checkedFormulas(options.assumptions ?? [], "assumptions");
    this.call = new Call(statement, scratch);
    this.request = { ...limits, assumptions: this.call.assume(this.#assumed) };
    this.oracle = new Oracle(this.request);
  }

  /** The solver's driver, with the hint and the wishes ready in `request`. */
  guided(solver: LoggedSolver, start?: Solution): Driver {
    const { call, request } = this;
    const { hint = start, wishes } = this.options;
    if (wishes !== undefined) request.wishes = call.assume(checkedFormulas(wishes, "wishes"));
    if (hint !== undefined) request.hint = call.hinted(hint);
    const driver = call.loaded(solver);
    // A name may be in no clause, as one is that only a preference has.
    if (request.hint) driver.declare(Int32Array.from(request.hint));
    return driver;
  }

  named(result: Result): ProblemResult {
    const hinted = result.status === "unknown" && this.#hintedModel(result.reason);
    if (hinted) return { status: "sat", model: this.call.solution(hinted), stats: result.stats };
    if (result.status !== "sat") return this.#failure(result);
    return { ...result, model: this.call.solution(result.model) };
  }

  /** `solver` has the selectors. */
  *explain(solver: LoggedSolver): Questions<string[] | undefined> {
    const driver = this.call.loaded(solver);
    const { selectors } = this.statement.labels;
    const found = yield* minimalConflict(driver, this.request.assumptions, [...selectors.values()]);
    return found && this.#labelsOf(found);
  }

  /** `open` has the selectors, and `solver` has none. */
  *diagnose(open: LoggedSolver, solver: LoggedSolver): Questions<Diagnosis | undefined> {
    const members = new Set([
      ...this.statement.labels.selectors.values(),
      ...this.request.assumptions,
    ]);
    const found = yield* minimalConflict(this.call.loaded(open), [], [...members]);
    if (!found) return undefined;
    const relax = yield* fewestToGiveUp(this.call, solver, this.#assumed);
    return { labels: this.#labelsOf(found), assumptions: this.#assumptionsOf(found), relax };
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

  /** `start` serves as the hint, if the caller has none. */
  *optimize(
    solver: LoggedSolver,
    engineOptions: EngineOptions,
    start?: Solution,
  ): Questions<Optimum> {
    const engine = { ...engineOptions, spares: new WeakMap() };
    const { statement, call, oracle, request, options } = this;
    checkOnImprovement(options);
    const goals = checkedObjectives(options.objectives ?? []);
    oracle.note(solver.unloaded);
    const penalties = [...statement.penalties].sort((a, b) => b[0] - a[0]).map(([, sum]) => sum);
    const objectives: LiteralSum[] = [];
    function* addObjectives(): Questions<void> {
      for (const { sum, sign } of goals.slice(objectives.length))
        objectives.push(yield* call.objective(sum, sign));
      for (const sum of penalties.slice(objectives.length - goals.length))
        objectives.push(yield* objectiveOf(sum));
    }
    try {
      yield* addObjectives();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      if (!this.#hintedModel(error.reason, start))
        return { status: "unknown", reason: error.reason, stats: oracle.stats() };
      // The hint will be the answer, and that needs its costs.
      Array.from(addObjectives() as Iterable<unknown>);
    }
    const signs = [...goals.map((goal) => goal.sign), ...penalties.map(() => 1n)];
    const preferences = [...statement.labelledPreferences];
    const best = (progress: Progress): Best<Solution> & Broken =>
      withBroken(bestOf(progress, call.solution(progress.model), signs), preferences);
    const goal: Goal = {
      floors: objectives.map((objective) => objective.constant),
      first: this.#firstModel(solver, engine, objectives, start),
      fallback: (reason) => this.#hintedModel(reason, start),
      hard: statement.log,
      costsOf: call.costsOf(objectives),
      encode: () => call.source(objectives, request.assumptions),
    };
    const result = yield* optimized(goal, { oracle, request, engine, options, signs, best });
    return result.status === "unsat" ? this.#failure(result) : result;
  }

  *#firstModel(
    main: LoggedSolver,
    engine: EngineOptions,
    objectives: LiteralSum[],
    start: Solution | undefined,
  ): Questions<Answer> {
    // The problem's own solver would hold its memory for good, and another hands it to the next search.
    const solver = main.backlog > LARGE_SIZE ? new LoggedSolver(main.log, engine) : main;
    try {
      yield* solver.load();
      const driver = this.guided(solver, start);
      const { assumptions, hint } = this.request;
      return yield* firstModel(driver, solver.log.size, assumptions, hint, objectives);
    } finally {
      if (solver !== main) solver.dispose();
    }
  }

  /** For a call that a limit has stopped with no model. Wishes may outrank the hint, and an aborted call wants nothing. */
  #hintedModel(reason: UnknownReason, start?: Solution): Valuation | undefined {
    const { hint = start, wishes } = this.options;
    if (hint === undefined || wishes !== undefined || reason === "aborted") return undefined;
    return this.call.modelOf(hint, this.request.assumptions);
  }

  #failure(result: Exclude<Result, { status: "sat" }>): Failure {
    if (result.status === "unknown") return result;
    return { ...result, core: this.#assumptionsOf(result.core) };
  }

  #labelsOf(literals: Literal[]): string[] {
    const members = new Set(literals);
    const entries = [...this.statement.labels.selectors];
    return entries.filter(([, selector]) => members.has(selector)).map(([label]) => label);
  }

  #assumptionsOf(literals: Literal[]): Formula[] {
    // Deleting keeps one formula for each literal, where several meant the same.
    const members = new Set(literals);
    return this.#assumed.filter((_, i) => members.delete(this.request.assumptions[i]));
  }
}

/** Most callers never look, so the labels are found when they first do. */
function withBroken(
  best: Best<Solution>,
  preferences: Statement["labelledPreferences"],
): Best<Solution> & Broken {
  let labels: string[] | undefined;
  const get = (): string[] => {
    labels ??= [
      ...new Set(
        preferences.filter((each) => !best.model.value(each.formula)).map((each) => each.label),
      ),
    ];
    return labels;
  };
  return Object.defineProperty(best, "broken", { get, enumerable: true }) as Best<Solution> &
    Broken;
}
