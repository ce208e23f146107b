// Solving a FlatZinc model: its solutions, each checked against the model as it was read, and a verdict.

import { BackjumpError, LimitError, type UnknownReason } from "../cnf/errors.js";
import type { FlatZinc, Value, Variable } from "../formats/flatzinc/flatzinc.js";
import { isSolution } from "../formats/flatzinc/meaning.js";
import { IntegerVariable } from "../formula/formula.js";
import type { Helpers } from "../optimize/exchange.js";
import type { CostBounds } from "../optimize/result.js";
import { PAUSING_SOLUTIONS, Problem } from "../problem/problem.js";
import type { Solution } from "../problem/solution.js";
import type { EngineOptions } from "../solver/options.js";
import type { Stats } from "../solver/result.js";
import { runTaskAsync, type Task } from "../tasks/task.js";
import { Domains } from "./domains.js";
import { firstChoices } from "./search-order.js";
import { FlatZincTranslation } from "./translate.js";

export interface FlatZincOptions {
  engine: EngineOptions;
  /** How many are wanted of a model that has no objective. */
  solutionCount: number;
  signal: AbortSignal;
  helpers?: Helpers;
  /** Once the model has been stated. */
  onStart(): void;
  /** With an objective, each is better than the last. `values` gives them by variable, and is worth calling only for those that are wanted. */
  onSolution(values: () => Float64Array): void;
  onProgress(stats: Stats, bounds?: CostBounds): void;
}

export interface FlatZincResult {
  /** Whether there is no other solution, or no better one. */
  isComplete: boolean;
  /** If the search ended, but only within bounds that the model does not state: the variables that had those. */
  unbounded?: Variable[];
  reason?: UnknownReason;
  stats?: Stats;
  /** The best that the objective could be. */
  bound?: bigint;
}

export async function solveFlatZinc(
  model: FlatZinc,
  options: FlatZincOptions,
): Promise<FlatZincResult> {
  const domains = new Domains(model);
  if (domains.all.some((domain) => domain.size === 0)) return { isComplete: true };
  const run = new Run(model, domains, options);
  try {
    await runTaskAsync(run.state());
    options.onStart();
    return await (run.listsSolutions ? runTaskAsync(run.list()) : run.optimize());
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { isComplete: false, reason: error.reason };
  } finally {
    run.problem.dispose();
  }
}

class Run {
  readonly problem: Problem;
  readonly listsSolutions: boolean;
  readonly #outputs: Set<Value>;
  readonly #translation: FlatZincTranslation;

  constructor(
    private readonly model: FlatZinc,
    private readonly domains: Domains,
    private readonly options: FlatZincOptions,
  ) {
    this.problem = new Problem(options.engine);
    this.listsSolutions = model.goal === "satisfy" && options.solutionCount > 1;
    // Solutions are told apart by their output, so that must be variables of the problem.
    this.#outputs = new Set(this.listsSolutions ? model.outputs.flatMap((each) => each.value) : []);
    this.#translation = new FlatZincTranslation(model, domains.all, this.#outputs);
  }

  *state(): Task<void> {
    for (const _ of this.#translation.state(this.problem) as Iterable<unknown>) {
      if (this.options.signal.aborted) throw new LimitError("stopped while loading", "aborted");
      yield;
    }
  }

  *list(): Task<FlatZincResult> {
    const { signal, solutionCount } = this.options;
    const over = [...this.#outputs].flatMap((each) => this.#namedOperand(each) ?? []);
    let count = 0;
    for (const solution of this.problem[PAUSING_SOLUTIONS]({ over, signal })) {
      if (solution) this.#report(solution);
      if (solution && ++count === solutionCount) return { isComplete: false };
      yield;
    }
    return this.#ended(this.domains.assumed.length === 0);
  }

  /** The optimiser has searches that `solve` lacks, so it takes models with no objective too. */
  async optimize(): Promise<FlatZincResult> {
    const { goal } = this.model;
    const { signal, helpers, onProgress } = this.options;
    const sum = this.#translation.objective;
    const result = await this.problem.optimizeAsync({
      objectives:
        goal === "satisfy" ? [] : [goal === "minimize" ? { minimize: sum } : { maximize: sum }],
      hint: this.#hint(),
      signal,
      helpers,
      onProgress,
      onImprovement: ({ model }) => this.#report(model),
    });
    const { stats } = result;
    if (result.status === "unknown") return { isComplete: false, reason: result.reason, stats };
    if (result.status === "unsat")
      return { ...this.#ended(this.domains.assumed.length === 0), stats };
    if (goal === "satisfy") return { isComplete: false, stats };
    const isCovered = this.domains.coverAllBetterThan(Number(result.cost));
    const bound = isCovered ? result[goal === "minimize" ? "lowerBound" : "upperBound"] : undefined;
    if (result.status === "sat") return { isComplete: false, reason: result.reason, stats, bound };
    return { ...this.#ended(isCovered), stats, bound };
  }

  #ended(isComplete: boolean): FlatZincResult {
    return isComplete ? { isComplete } : { isComplete, unbounded: this.domains.assumed };
  }

  #report(solution: Solution): void {
    this.options.onSolution(() => {
      const values = this.#translation.valuesIn(solution);
      if (isSolution(this.model, values)) return values;
      throw new BackjumpError(
        "the solver's solution does not satisfy the model; please report this bug",
      );
    });
  }

  #hint(): Map<string, boolean | number> {
    const hint = new Map<string, boolean | number>();
    const { variables } = this.#translation;
    for (const [variable, value] of firstChoices(this.model.search, (each) =>
      variables.domainOf(each),
    )) {
      const operand = this.#namedOperand(variable);
      if (operand) hint.set(`${operand}`, typeof operand === "string" ? value === 1 : value);
    }
    return hint;
  }

  /** Nothing unless the value is a variable of the problem. */
  #namedOperand(value: Value): string | IntegerVariable | undefined {
    const { variables } = this.#translation;
    const operand = typeof value !== "number" && variables.has(value) && variables.operandOf(value);
    return typeof operand === "string" || operand instanceof IntegerVariable ? operand : undefined;
  }
}
