// The work on one cube: solve the formula under it for a while, and split it if that is not enough.
// Tasks and outcomes are plain data, so they can cross threads and machines.

import type { Cnf } from "../../cnf/cnf.js";
import { LimitError } from "../../cnf/errors.js";
import type { Literal } from "../../cnf/literal.js";
import type { Constraint } from "../../constraints/constraint.js";
import type { EngineOptions } from "../../solver/options.js";
import { checkedRequest } from "../../solver/options.js";
import type { Stats } from "../../solver/result.js";
import type { WorkerOptions } from "../options.js";
import { checkedWorkerSettings, ownCopy } from "../options.js";
import { WorkerDriver } from "../worker-driver.js";

/** Literals that are all assumed. */
export type Cube = Literal[];

export interface CubeTask {
  cube: Cube;
  /** The conflicts after which the cube is split. */
  conflicts: number;
  /** It is then split into at most 2^depth cubes. */
  depth: number;
}

export type CubeVerdict =
  | { status: "sat"; literals: Literal[] }
  /** `core` is the part of the cube that the refutation needed. */
  | { status: "unsat"; core: Cube }
  | { status: "split"; cubes: Cube[] };

/** The statistics are of this cube alone, and `time` includes splitting it. */
export type CubeOutcome = CubeVerdict & { stats: Stats };

export const COUNTS = ["conflicts", "decisions", "propagations", "restarts"] as const;

/** One thread with one formula. What it learns on a cube serves all later ones. */
export class CubeSolver {
  readonly #driver: WorkerDriver;
  #totals: Stats | undefined;

  /** `onShared` gets what `tuning.shareGlue` selects. It follows from the formula, whatever the cube. */
  constructor(
    cnf: Cnf,
    options: EngineOptions & WorkerOptions & { constraints?: readonly Constraint[] },
    onShared: (literals: Int32Array) => void,
  ) {
    this.#driver = new WorkerDriver(checkedWorkerSettings(options), { onShared });
    this.#driver.addClauses(ownCopy(cnf));
    this.#driver.addConstraints(options.constraints ?? []);
  }

  /** Throws a `LimitError` when aborted or out of memory. */
  async work(task: CubeTask, signal?: AbortSignal): Promise<CubeOutcome> {
    const start = performance.now();
    const before = this.#totals;
    const verdict = await this.#decide(task, signal);
    const stats = { ...(this.#totals as Stats), time: performance.now() - start };
    for (const name of COUNTS) stats[name] -= before?.[name] ?? 0;
    return { ...verdict, stats };
  }

  /** Takes another solver's clauses, if this one is at work. */
  addShared(literals: Int32Array): void {
    this.#driver.addShared(literals);
  }

  dispose(): void {
    this.#driver.dispose();
  }

  async #decide({ cube, conflicts, depth }: CubeTask, signal?: AbortSignal): Promise<CubeVerdict> {
    // A cube that lookahead sees no way to split is nearly decided, so it gets more time instead.
    for (let budget = conflicts; ; budget = 2 * budget + 1) {
      const result = await this.#driver.solve(
        checkedRequest({ assumptions: cube, conflicts: budget, signal }),
      );
      this.#totals = result.stats;
      if (result.status === "sat") return { status: "sat", literals: result.model.literals() };
      if (result.status === "unsat") return { status: "unsat", core: result.core };
      if (result.reason !== "conflicts") {
        throw new LimitError(`the search of a cube stopped (${result.reason})`, result.reason);
      }
      const cubes = await this.#driver.split(cube, depth);
      if (cubes.length > 1) return { status: "split", cubes };
    }
  }
}
