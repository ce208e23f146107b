// Cube-and-conquer (Heule, Kullmann, Wieringa and Biere, 2011), wherever the cubes are worked on.
// It starts from the empty cube. A model ends it once verified, and "unsat" needs a complete cover.

import { checkInteger } from "../../cnf/checks.js";
import type { Cnf } from "../../cnf/cnf.js";
import { BackjumpError, LimitError, type UnknownReason } from "../../cnf/errors.js";
import { firstFalsifiedClause, LiteralModel } from "../../cnf/model.js";
import type { EngineOptions } from "../../solver/options.js";
import { checkedRequest, type Request } from "../../solver/options.js";
import type { Result, Stats } from "../../solver/result.js";
import { Cover } from "./cover.js";
import { COUNTS, type Cube, type CubeOutcome, type CubeTask } from "./work.js";

/** Counts are sums over the finished cubes, `memory` is the most of one solver, and `time` is elapsed. */
export interface CubeStats extends Stats {
  /** The cubes that were refuted, and those that were split. */
  refuted: number;
  split: number;
  /** The cubes that wait or are being worked on. */
  open: number;
  /** The refuted share of all assignments, from 0 to 1. It is a rough guide to progress. */
  covered: number;
}

export type CubeResult = Result & { stats: CubeStats };

export interface ConquestOptions {
  /** Milliseconds. */
  timeout?: number;
  signal?: AbortSignal;
  /** Called about four times a second. */
  onProgress?: (stats: CubeStats) => void;
  /** The conflicts after which a cube is split. The default is 5,000. */
  cubeConflicts?: number;
  /** @internal The cubes to start from. "unsat" then says that none of them has a model. */
  roots?: readonly Cube[];
  /** @internal Called if the roots are all refuted, but are not all there is. */
  onUncovered?: () => void;
  /** @internal Called with each outcome. */
  onOutcome?: (task: CubeTask, outcome: CubeOutcome) => void;
}

/** Where cubes are worked on. */
export interface CubeQueue {
  /** `isNeeded` turns false once other refutations cover the cube; it may then give nothing. */
  run(task: CubeTask, isNeeded: () => boolean): Promise<CubeOutcome | undefined>;
}

interface Context {
  queue: CubeQueue;
  cover: Cover;
  resolve(result: CubeResult): void;
}

export const CONQUEST_OPTIONS: readonly string[] = [
  "timeout",
  "signal",
  "onProgress",
  "cubeConflicts",
];

const CUBE_CONFLICTS = 5000;
const SPLIT_DEPTH = 3;
/** Where splitting does not make cubes easier, a growing budget keeps their number from exploding. */
const BUDGET_GROWTH = 2;
const PROGRESS_MILLISECONDS = 250;
/** The longest delay that a timer takes. */
const MAX_DELAY = 2 ** 31 - 1;

export class Conquest {
  readonly #request: Request;
  readonly #start = performance.now();
  readonly #totals: CubeStats;
  #isOver = false;

  /** Checks the options' values, and starts the clock. */
  constructor(
    private readonly cnf: Cnf,
    private readonly options: ConquestOptions & EngineOptions,
  ) {
    this.#request = checkedRequest(options as object);
    checkInteger("cubeConflicts", options.cubeConflicts ?? 1, 1, Number.MAX_SAFE_INTEGER);
    const counts = { conflicts: 0, decisions: 0, propagations: 0, restarts: 0, memory: 0 };
    const engine = options.engine ?? "wasm";
    this.#totals = { engine, time: 0, ...counts, refuted: 0, split: 0, open: 0, covered: 0 };
  }

  /** The caller then stops the queue, whose remaining outcomes and errors are ignored. */
  async run(queue: CubeQueue): Promise<CubeResult> {
    const { signal, timeout } = this.#request;
    const cover = new Cover(this.options);
    const cleanUps: (() => void)[] = [() => cover.dispose()];
    try {
      return await new Promise<CubeResult>((resolve, reject) => {
        const stop = (reason: UnknownReason): void =>
          resolve({ status: "unknown", reason, stats: this.#stats() });
        const abort = (): void => stop("aborted");
        if (signal?.aborted) return abort();
        signal?.addEventListener("abort", abort);
        const deadline =
          timeout <= MAX_DELAY
            ? setTimeout(stop, timeout - this.#stats().time, "timeout")
            : undefined;
        const ticker = setInterval(() => this.#report().catch(reject), PROGRESS_MILLISECONDS);
        cleanUps.push(
          () => signal?.removeEventListener("abort", abort),
          () => clearTimeout(deadline),
          () => clearInterval(ticker),
        );
        this.#conquer({ queue, cover, resolve }).catch((error) =>
          error instanceof LimitError ? stop(error.reason) : reject(error),
        );
      });
    } finally {
      this.#isOver = true;
      for (const cleanUp of cleanUps) cleanUp();
    }
  }

  async #conquer(context: Context): Promise<void> {
    const { roots = [[]], cubeConflicts: conflicts = CUBE_CONFLICTS } = this.options;
    const { cover, resolve } = context;
    let isAnswered = false;
    const answer = (result: CubeResult): void => {
      isAnswered = true;
      resolve(result);
    };
    await Promise.all(
      roots.map((cube) =>
        this.#explore({ cube, conflicts, depth: SPLIT_DEPTH }, { ...context, resolve: answer }),
      ),
    );
    if (isAnswered || this.#isOver) return;
    if (!roots.every((cube) => cover.includes(cube))) {
      throw new BackjumpError("the cubes do not cover the whole space; please report this bug");
    }
    this.options.onUncovered?.();
    resolve({ status: "unsat", core: [], stats: this.#stats() });
  }

  async #explore(task: CubeTask, context: Context): Promise<void> {
    const { queue, cover, resolve } = context;
    const isNeeded = (): boolean => !this.#isOver && !cover.includes(task.cube);
    this.#totals.open++;
    const outcome = await queue.run(task, isNeeded);
    this.#totals.open--;
    if (this.#isOver) return;
    if (outcome) this.#count(task, outcome);
    if (outcome?.status === "sat") {
      const model = new LiteralModel(Int32Array.from(outcome.literals));
      const clause = firstFalsifiedClause(this.cnf, model);
      if (clause) throw new BackjumpError(`a worker's model falsifies clause ${clause}`);
      resolve({ status: "sat", model, stats: this.#stats() });
    } else if (outcome?.status === "split" && isNeeded()) {
      const conflicts = Math.min(BUDGET_GROWTH * task.conflicts, Number.MAX_SAFE_INTEGER);
      await Promise.all(
        outcome.cubes.map((cube) => this.#explore({ ...task, cube, conflicts }, context)),
      );
    } else {
      if (outcome?.status === "unsat") cover.add(outcome.core);
      this.#totals.covered += shareOf(task.cube);
      if (cover.includes([]))
        resolve({ status: "unsat", core: [], stats: { ...this.#stats(), covered: 1 } });
    }
  }

  #count(task: CubeTask, outcome: CubeOutcome): void {
    const totals = this.#totals;
    const { stats, status } = outcome;
    for (const name of COUNTS) totals[name] += stats[name];
    totals.memory = Math.max(totals.memory, stats.memory);
    totals.engine = stats.engine;
    if (stats.fallback) totals.fallback = stats.fallback;
    if (status !== "sat") totals[status === "split" ? "split" : "refuted"]++;
    this.options.onOutcome?.(task, outcome);
  }

  async #report(): Promise<void> {
    this.options.onProgress?.(this.#stats());
  }

  #stats(): CubeStats {
    return { ...this.#totals, time: performance.now() - this.#start };
  }
}

function shareOf(cube: Cube): number {
  return 2 ** -cube.length;
}
