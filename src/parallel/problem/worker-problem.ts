// A problem on a thread of its own. Changes are checked here, and travel with the next call.

/// <reference lib="esnext.disposable" preserve="true" />

import { StateError } from "../../cnf/errors.js";
import type { Sum } from "../../formula/arithmetic.js";
import type { Formula } from "../../formula/formula.js";
import { SOURCE } from "../../generated/problem-worker.js";
import {
  checkConstraint,
  checkedPreference,
  checkProblemOptions,
  withObjective,
} from "../../problem/checked.js";
import type {
  BackboneResult,
  Diagnosis,
  MinimizeOptions,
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
import type { QueryName } from "./protocol.js";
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

  constructor(options: WorkerProblemOptions & ThreadOptions = {}) {
    checkProblemOptions(options);
    const settings = checkedWorkerSettings(options, SOURCE);
    this.#threads = checkedThreads(options.threads ?? 1);
    this.#link = new ProblemLink(settings, options.strictNames === true);
  }

  require(formula: Formula, label?: string): void {
    checkConstraint(formula, label);
    this.#alive("require").edits.require(formula, label);
  }

  prefer(formula: Formula, options: PreferOptions = {}): void {
    const preference = checkedPreference(formula, options);
    this.#alive("prefer").edits.prefer(formula, preference);
  }

  push(): void {
    this.#alive("push").edits.push();
  }

  pop(): void {
    const { edits } = this.#alive("pop");
    if (edits.openScopes === 0) throw new StateError("pop: there is no push to undo");
    edits.pop();
  }

  solve(options: ProblemSolveOptions = {}): Promise<ProblemResult> {
    return this.#ask("solve", options);
  }

  /** For `for await`. Its variables and its scope are those of the problem at the first `next`. */
  async *solutions(options: OverOptions = {}): AsyncGenerator<Solution, void> {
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

  explain(options: QueryOptions = {}): Promise<string[] | undefined> {
    return this.#ask("explain", options);
  }

  diagnose(options: QueryOptions = {}): Promise<Diagnosis | undefined> {
    return this.#ask("diagnose", options);
  }

  backbone(options: OverOptions = {}): Promise<BackboneResult> {
    return this.#ask("backbone", options);
  }

  async minimize(sum: Sum, options: MinimizeOptions & ThreadOptions = {}): Promise<Optimum> {
    return this.optimize(withObjective(options, { minimize: sum }));
  }

  async maximize(sum: Sum, options: MinimizeOptions & ThreadOptions = {}): Promise<Optimum> {
    return this.optimize(withObjective(options, { maximize: sum }));
  }

  optimize(options: OptimizeOptions & ThreadOptions = {}): Promise<Optimum> {
    return this.#ask("optimize", options, this.#threads);
  }

  /** Ends the worker. A call that is running or waiting throws a `StateError`. Twice does no harm. */
  dispose(): void {
    this.#link.dispose();
  }

  declare [Symbol.dispose]: () => void;
  static {
    WorkerProblem.prototype[DISPOSE] = WorkerProblem.prototype.dispose;
  }

  async #ask<Answer>(name: QueryName, options: AnyOptions, threads = 1): Promise<Answer> {
    const query = checkedQuery(name, options, threads);
    return this.#alive(name).ask(query);
  }

  #alive(call: string): ProblemLink {
    this.#link.checkAlive(call);
    return this.#link;
  }
}
