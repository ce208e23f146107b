// Many independent problems on a fixed number of threads.
// Each problem gets a solver of its own, so its result is the one that `solve` would give, whichever
// thread it falls to.

/// <reference lib="esnext.disposable" preserve="true" />

import type { Clauses } from "../cnf/cnf.js";
import { ArgumentError, StateError } from "../cnf/errors.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import {
  checkedRequest,
  QUESTION_OPTIONS,
  type SolveOptions,
  SOLVER_OPTIONS,
  type SolverOptions,
} from "../solver/options.js";
import type { Result } from "../solver/result.js";
import { DISPOSE } from "../solver/dispose.js";
import { Dispatcher } from "./dispatcher.js";
import { disposeWhenForgotten } from "./disposal.js";
import { checkedThreads, checkedWorkerSettings, ownCopy, type WorkerOptions } from "./options.js";
import { type SolveAllOptions, type StreamResult, solveStream } from "./stream.js";

export interface PoolOptions extends Omit<SolverOptions, "proof">, WorkerOptions {
  /** The most workers, each started when there is work for it. The default is one for each core. */
  threads?: number;
}

export interface PoolSolveOptions extends SolveOptions {
  signal?: AbortSignal;
}

export class SolverPool implements Disposable {
  readonly threads: number;
  readonly #dispatcher: Dispatcher;

  constructor(options: PoolOptions = {}, ...surplus: Surplus) {
    checkOptions("new SolverPool", options, [...SOLVER_OPTIONS, "workerUrl", "threads"], surplus);
    const settings = checkedWorkerSettings(options);
    if (settings.configuration.proofFormat) {
      throw new ArgumentError("a pool cannot write a proof: one sink cannot take many problems'");
    }
    this.threads = checkedThreads(options.threads);
    this.#dispatcher = new Dispatcher(settings, this.threads);
    disposeWhenForgotten(this, this.#dispatcher);
  }

  /** Queues one problem. Its `timeout` counts from when a worker starts on it. */
  async solve(
    clauses: Clauses,
    options: PoolSolveOptions = {},
    ...surplus: Surplus
  ): Promise<Result> {
    checkOptions("solve", options, QUESTION_OPTIONS, surplus);
    const { assumptions, timeout, conflicts, signal } = checkedRequest(options);
    const question = { assumptions, timeout, conflicts };
    const cnf = ownCopy(clauses);
    return new Promise((resolve, reject) => {
      this.#dispatcher.submit({ cnf, question, signal, resolve, reject, owner: this });
    });
  }

  /** One result for each problem. Problems are read only a little ahead of the results taken. */
  solveAll(
    problems: Iterable<Clauses> | AsyncIterable<Clauses>,
    options: SolveAllOptions = {},
    ...surplus: Surplus
  ): AsyncGenerator<StreamResult, void> {
    checkOptions("solveAll", options, [...QUESTION_OPTIONS, "ordered", "readAhead"], surplus);
    return solveStream(problems, options, this.threads, (job) =>
      this.#dispatcher.submit({ ...job, owner: this }),
    );
  }

  /** Ends the workers. Problems that have no result yet throw a `StateError`. Twice does no harm. */
  dispose(): void {
    this.#dispatcher.end(new StateError("the pool has been disposed"));
  }

  declare [Symbol.dispose]: () => void;
  static {
    SolverPool.prototype[DISPOSE] = SolverPool.prototype.dispose;
  }
}
