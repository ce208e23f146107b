// Limits for procedures built of several passes.
// A spent budget unwinds to `attempt`, so that no pass can mistake another's half-done work for a result.

import type { Driver } from "../solver/driver.js";
import type { Result } from "../solver/result.js";
import {
  Budget,
  checkProcedureOptions,
  type ProcedureLimits,
  type ProcedureReason,
  type ProcedureResult,
  type ProcedureStats,
} from "../tasks/budget.js";

type Outcome<Status> = Extract<ProcedureResult, { status: Status }>;

export type Unknown = Outcome<"unknown">;

/** A `ProcedureResult` whose answers show their `Work`, and whose "unsat" adds a `Refutation`. */
export type ResultWith<Work, Refutation> =
  (Outcome<"sat"> & Work) | (Outcome<"unsat"> & Work & Refutation) | Unknown;

class Stop {
  constructor(readonly reason: ProcedureReason) {}
}

export class Meter {
  readonly #budget: Budget;
  readonly #limits: ProcedureLimits;

  /** These procedures hold a fixed multiple of their input, so size has no limit by default. */
  constructor(limits: ProcedureLimits = {}) {
    checkProcedureOptions(limits);
    this.#limits = limits;
    this.#budget = new Budget({ ...limits, maxSize: limits.maxSize ?? Number.POSITIVE_INFINITY });
  }

  /** What `work` returns, or "unknown" if a limit stops it. */
  attempt<Answer>(work: () => Answer): Answer | Unknown {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      return { status: "unknown", reason: error.reason, stats: this.stats() };
    }
  }

  /** Counts a step that visits about `work` literals. */
  step(work: number): void {
    if (!this.#budget.step(1 + work)) this.#stop();
  }

  hold(size: number): void {
    if (!this.#budget.fits(size)) this.#stop();
  }

  /** Runs the core on what is left of the limits. The call is a step, and so is each conflict. */
  search(driver: Driver): Exclude<Result, { status: "unknown" }> {
    this.step(0);
    const { timeout = Number.POSITIVE_INFINITY, maxSteps = Number.POSITIVE_INFINITY } =
      this.#limits;
    const { time, steps } = this.stats();
    if (time >= timeout) throw new Stop("timeout");
    const before = driver.stats.conflicts;
    const result = driver.solve({
      timeout: timeout - time,
      conflicts: Math.floor(Math.max(maxSteps - steps, 0)),
    });
    for (let i = before; i < result.stats.conflicts; i++) this.#budget.step(0);
    if (result.status !== "unknown") return result;
    if (result.reason === "conflicts") throw new Stop("steps");
    throw new Stop(result.reason === "memory" ? "size" : "timeout");
  }

  stats(): ProcedureStats {
    return this.#budget.stats();
  }

  #stop(): never {
    throw new Stop(this.#budget.reason as ProcedureReason);
  }
}
