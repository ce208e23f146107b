// Cube-and-conquer on this machine's threads, and cubes for other solvers.

import { checkInteger } from "../../cnf/checks.js";
import { type Clauses, Cnf, checkedCnf } from "../../cnf/cnf.js";
import { checkOptions, checkNoSurplus, type Surplus } from "../../cnf/slips.js";
import type { Constraint } from "../../constraints/constraint.js";
import { Driver } from "../../solver/driver.js";
import { checkedSettings, ENGINE_OPTIONS, type EngineOptions } from "../../solver/options.js";
import { shareGlueFor } from "../members.js";
import { checkedThreads, checkedWorkerSettings, type WorkerOptions } from "../options.js";
import {
  Conquest,
  CONQUEST_OPTIONS,
  type ConquestOptions,
  type CubeQueue,
  type CubeResult,
} from "./conquer.js";
import { type Cube, type CubeOutcome, CubeSolver, type CubeTask } from "./work.js";

export interface CubeOptions extends ConquestOptions, EngineOptions, WorkerOptions {
  /** The default is one for each core. They divide `maxMemory` equally. */
  threads?: number;
  /** @internal They hold beside the clauses. */
  constraints?: readonly Constraint[];
}

export const MAX_CUBE_DEPTH = 20;

/** Solves one formula by splitting it among threads. Which model it finds may differ from run to run. */
export async function solveByCubes(
  clauses: Clauses,
  options: CubeOptions = {},
  ...surplus: Surplus
): Promise<CubeResult> {
  const known = [...CONQUEST_OPTIONS, ...ENGINE_OPTIONS, "workerUrl", "threads"];
  checkOptions("solveByCubes", options, known, surplus);
  checkedWorkerSettings(options);
  const cnf = Cnf.from(clauses);
  const conquest = new Conquest(cnf, options);
  const queue = new LocalQueue(cnf, checkedThreads(options.threads), options);
  return conquest.run(queue).finally(() => queue.close());
}

/** At most 2^depth cubes, chosen by lookahead, of which every assignment satisfies exactly one. */
export function makeCubes(clauses: Clauses, depth: number, ...surplus: Surplus): Cube[] {
  checkNoSurplus("makeCubes", surplus);
  checkInteger("depth", depth, 0, MAX_CUBE_DEPTH);
  const driver = new Driver(checkedSettings({}));
  try {
    driver.addClauses(checkedCnf(clauses));
    return driver.split([], depth);
  } finally {
    driver.dispose();
  }
}

class LocalQueue implements CubeQueue {
  readonly #solvers: CubeSolver[] = [];
  readonly #idle: CubeSolver[] = [];
  readonly #waiting: ((solver: CubeSolver) => void)[] = [];

  constructor(
    private readonly cnf: Cnf,
    private readonly threads: number,
    private readonly options: CubeOptions,
  ) {}

  async run(task: CubeTask, isNeeded: () => boolean): Promise<CubeOutcome | undefined> {
    const solver = this.#idle.pop() ?? this.#newSolver() ?? (await this.#nextFree());
    const outcome = isNeeded() ? await solver.work(task) : undefined;
    const next = this.#waiting.shift();
    if (next) next(solver);
    else this.#idle.push(solver);
    return outcome;
  }

  close(): void {
    for (const solver of this.#solvers) solver.dispose();
  }

  #nextFree(): Promise<CubeSolver> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #newSolver(): CubeSolver | undefined {
    if (this.#solvers.length === this.threads) return undefined;
    const { maxMemory, tuning } = this.options;
    const options = {
      ...this.options,
      maxMemory: maxMemory && Math.floor(maxMemory / this.threads),
      tuning: { shareGlue: shareGlueFor(this.threads), ...tuning },
    };
    const solver: CubeSolver = new CubeSolver(this.cnf, options, (literals) => {
      for (const other of this.#solvers) if (other !== solver) other.addShared(literals);
    });
    this.#solvers.push(solver);
    return solver;
  }
}
