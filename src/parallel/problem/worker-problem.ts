// A problem on a thread of its own. Changes are checked here, and travel with the next call.

/// <reference lib="esnext.disposable" preserve="true" />

import { StateError } from "../../cnf/errors.js";
import { checkNoSurplus, type Surplus } from "../../cnf/slips.js";
import type { Sum } from "../../formula/arithmetic.js";
import type { Formula } from "../../formula/formula.js";
import { SOURCE } from "../../generated/problem-worker.js";
import {
  checkConstraint,
  checkedDeclarations,
  checkedPreference,
  checkProblemOptions,
  checkQueryOptions,
} from "../../problem/checked.js";
import type {
  BackboneResult,
  Declared,
  Diagnosis,
  MinimizeOptions,
  Objective,
  OptimizeOptions,
  Optimum,
  OverOptions,
  PreferOptions,
  ProblemOptions,
  ProblemResult,
  ProblemSolveOptions,
  QueryOptions,
} from "../../problem/options.js";
import type { AnyOptions } from "../../problem/query.js";
import type { Solution } from "../../problem/solution.js";
import { DISPOSE } from "../../solver/dispose.js";
import { checkedThreads, checkedWorkerSettings, type WorkerOptions } from "../options.js";
import { ProblemLink } from "./link.js";
import { checkedQuery, type Query } from "./query.js";

export interface WorkerProblemOptions extends ProblemOptions, WorkerOptions {}

export interface ThreadOptions {
  /** How many threads optimise. The default is 1, or what the constructor was given. */
  threads?: number;
}

/** A `Problem` whose calls give promises. They run in the order in which they were made. */
export class WorkerProblem implements Disposable {
  readonly #link: ProblemLink;
  readonly #threads: number;
  #iteratorCount = 0;

  constructor(options: WorkerProblemOptions & ThreadOptions = {}, ...surplus: Surplus) {
    checkProblemOptions("new WorkerProblem", options, surplus, ["workerUrl", "threads"]);
    const settings = checkedWorkerSettings(options, SOURCE);
    this.#threads = checkedThreads(options.threads ?? 1);
    this.#link = new ProblemLink(settings, options.strictNames !== false);
  }

  require(formula: Formula, label?: string): void;
  require(formula: Formula, label?: string, ...surplus: unknown[]): void {
    checkConstraint(formula, label, surplus);
    this.#alive("require").edits.require(formula, label);
  }

  prefer(formula: Formula, options: PreferOptions = {}, ...surplus: Surplus): void {
    const preference = checkedPreference(formula, options, surplus);
    this.#alive("prefer").edits.prefer(formula, preference);
  }

  declare(...variables: Declared[]): void {
    const checked = checkedDeclarations(variables);
    this.#alive("declare").edits.declare(checked);
  }

  push(): void;
  push(...surplus: unknown[]): void {
    checkNoSurplus("push", surplus, "it only opens a scope");
    this.#alive("push").edits.push();
  }

  pop(): void;
  pop(...surplus: unknown[]): void {
    checkNoSurplus("pop", surplus, "it closes one scope");
    const { edits } = this.#alive("pop");
    if (edits.openScopes === 0) throw new StateError("pop: there is no push to undo");
    edits.pop();
  }

  solve(options: ProblemSolveOptions = {}, ...surplus: Surplus): Promise<ProblemResult> {
    return this.#ask("solve", options, surplus);
  }

  /** For `for await`. Its variables and its scope are those of the problem at the first `next`. */
  async *solutions(options: OverOptions = {}, ...surplus: Surplus): AsyncGenerator<Solution, void> {
    checkQueryOptions("solutions", options, surplus);
    const first = checkedQuery("solutions", options);
    const iterator = ++this.#iteratorCount;
    const step = (query: Query): Promise<{ model: Solution } | undefined> =>
      this.#alive("solutions").ask({ ...query, packed: { ...query.packed, iterator } });
    const next = checkedQuery("next", { signal: options.signal });
    try {
      for (let found = await step(first); found; found = await step(next)) yield found.model;
    } finally {
      // This only frees the iterator, so a worker that has ended is no fault.
      const packed = { ...next.packed, name: "return", iterator } as const;
      await this.#link.ask({ ...next, packed }).catch(() => {});
    }
  }

  explain(options: QueryOptions = {}, ...surplus: Surplus): Promise<string[] | undefined> {
    return this.#ask("explain", options, surplus);
  }

  diagnose(options: QueryOptions = {}, ...surplus: Surplus): Promise<Diagnosis | undefined> {
    return this.#ask("diagnose", options, surplus);
  }

  backbone(options: OverOptions = {}, ...surplus: Surplus): Promise<BackboneResult> {
    return this.#ask("backbone", options, surplus);
  }

  minimize(
    sum: Sum,
    options: MinimizeOptions & ThreadOptions = {},
    ...surplus: Surplus
  ): Promise<Optimum> {
    return this.#optimize("minimize", options, surplus, { minimize: sum });
  }

  maximize(
    sum: Sum,
    options: MinimizeOptions & ThreadOptions = {},
    ...surplus: Surplus
  ): Promise<Optimum> {
    return this.#optimize("maximize", options, surplus, { maximize: sum });
  }

  optimize(options: OptimizeOptions & ThreadOptions = {}, ...surplus: Surplus): Promise<Optimum> {
    return this.#optimize("optimize", options, surplus);
  }

  /** Ends the worker. A call that is running or waiting throws a `StateError`, unless its signal has aborted it. Twice does no harm. */
  dispose(): void {
    this.#link.dispose();
  }

  declare [Symbol.dispose]: () => void;
  static {
    WorkerProblem.prototype[DISPOSE] = WorkerProblem.prototype.dispose;
  }

  async #ask<Answer>(
    name: "solve" | "explain" | "diagnose" | "backbone",
    options: AnyOptions,
    surplus: Surplus,
  ): Promise<Answer> {
    checkQueryOptions(name, options, surplus, ["onProgress"]);
    const query = checkedQuery(name, options);
    return this.#alive(name).ask(query);
  }

  async #optimize(
    call: "minimize" | "maximize" | "optimize",
    given: AnyOptions,
    surplus: Surplus,
    objective?: Objective,
  ): Promise<Optimum> {
    checkQueryOptions(call, given, surplus, ["onProgress", "threads"]);
    const options = objective ? { ...given, objectives: [objective] } : given;
    const query = checkedQuery("optimize", options, this.#threads);
    return this.#alive(call).ask(query);
  }

  #alive(call: string): ProblemLink {
    this.#link.checkAlive(call);
    return this.#link;
  }
}
