// Printing a FlatZinc run: solutions, the verdict, statistics and the log.

import type { FlatZincResult } from "../../flatzinc/solve.js";
import type { FlatZinc } from "../../formats/flatzinc/flatzinc.js";
import { solutionText, statisticsText, VERDICTS } from "../../formats/flatzinc/output.js";
import type { CostBounds } from "../../optimize/result.js";
import type { Stats } from "../../solver/result.js";
import { print, printDiagnostic, warn } from "./output.js";

interface ReportOptions {
  printsImprovements?: boolean;
  statistics?: boolean;
  verbose?: boolean;
}

/** Checking and printing an improvement reads the whole model. The search gets this many times as long before the next. */
const SEARCH_PER_PRINT = 10;
const LOG_MILLISECONDS = 1000;

export class FlatZincReport {
  /** The best solution, until it is printed. */
  #pending: (() => Float64Array) | undefined;
  #printAt = 0;
  #logAt = 0;
  #solutionCount = 0;
  #objective: number | undefined;
  #startedAt: number | undefined;

  /** There is no model if the time ran out while it was read. */
  constructor(
    private readonly model: FlatZinc | undefined,
    private readonly options: ReportOptions,
  ) {
    if (model)
      this.#log(
        `read ${model.variables.length} variables and ${model.constraints.length} constraints`,
      );
  }

  start(): void {
    this.#startedAt = performance.now();
    this.#log("the search starts");
  }

  solution(values: () => Float64Array): void {
    this.#solutionCount++;
    this.#pending = values;
    if (this.model?.goal === "satisfy") this.#printPending();
    else this.#printIfDue();
  }

  progress({ conflicts }: Stats, bounds: CostBounds | undefined): void {
    this.#printIfDue();
    if (performance.now() < this.#logAt) return;
    this.#logAt = performance.now() + LOG_MILLISECONDS;
    const range = bounds
      ? `, the optimum is from ${bounds.lowerBound} to ${bounds.upperBound}`
      : "";
    this.#log(`${conflicts} conflicts${range}`);
  }

  finish(result: FlatZincResult): void {
    const { isComplete, unbounded, reason } = result;
    this.#printPending();
    if (reason === "memory") warn("out of memory");
    if (unbounded) {
      const others = unbounded.length > 1 ? ` and ${unbounded.length - 1} more` : "";
      warn(
        `not all values were searched, for lack of bounds within 2^53 on ${unbounded[0].name}${others}`,
      );
    }
    if (this.#solutionCount === 0) print(isComplete ? VERDICTS.unsat : VERDICTS.unknown);
    else if (isComplete) print(VERDICTS.complete);
    if (this.options.statistics) this.#printStatistics(result);
  }

  #printIfDue(): void {
    if (this.options.printsImprovements && performance.now() >= this.#printAt) this.#printPending();
  }

  #printPending(): void {
    if (!this.#pending || !this.model) return;
    const { outputs, goal, objective } = this.model;
    const start = performance.now();
    const values = this.#pending();
    this.#pending = undefined;
    if (goal !== "satisfy")
      this.#objective = typeof objective === "number" ? objective : values[objective.index];
    print(solutionText(outputs, values));
    this.#printAt = start + (1 + SEARCH_PER_PRINT) * (performance.now() - start);
  }

  #printStatistics({ stats, bound }: FlatZincResult): void {
    const [now, seconds] = [
      performance.now(),
      (milliseconds: number): number => Math.round(milliseconds) / 1000,
    ];
    const startedAt = this.#startedAt ?? now;
    print(
      statisticsText({
        initTime: seconds(startedAt),
        solveTime: seconds(now - startedAt),
        nSolutions: this.#solutionCount,
        objective: this.#objective,
        objectiveBound: bound,
        variables: this.model?.variables.length,
        nodes: stats?.decisions,
        failures: stats?.conflicts,
        restarts: stats?.restarts,
        propagations: stats?.propagations,
        peakMem: Math.round(process.resourceUsage().maxRSS / 1024),
      }),
    );
  }

  #log(message: string): void {
    if (this.options.verbose) printDiagnostic(`% ${process.uptime().toFixed(2)} s: ${message}\n`);
  }
}
