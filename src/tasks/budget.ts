// Limits for the procedures that run on the host, and their results in the solver's shape.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { checkOptions } from "../cnf/slips.js";
import { checkedLimit } from "./limits.js";

export interface ProcedureLimits {
  /** Milliseconds. */
  timeout?: number;
  /** The most steps, as each procedure counts them. */
  maxSteps?: number;
  /** The most literals or nodes that the procedure may hold, beyond its input. */
  maxSize?: number;
}

export type ProcedureReason = "timeout" | "steps" | "size";

export interface ProcedureStats {
  /** Milliseconds. */
  time: number;
  steps: number;
}

export type ProcedureResult =
  | { status: "sat"; model: Model; stats: ProcedureStats }
  /** `core` is empty: the procedures take no assumptions. */
  | { status: "unsat"; core: Literal[]; stats: ProcedureStats }
  | { status: "unknown"; reason: ProcedureReason; stats: ProcedureStats };

/** A few hundred megabytes at the most, so that no procedure exhausts the heap unasked. */
export const DEFAULT_MAX_SIZE = 10_000_000;
/** Reading the clock costs about as much as visiting a hundred literals. */
const WORK_BETWEEN_LOOKS = 10_000;

export function checkProcedureOptions(options: unknown, others: readonly string[] = []): void {
  checkOptions("this procedure", options, ["timeout", "maxSteps", "maxSize", ...others]);
}

let isInterrupted = (): boolean => false;

/** @internal For the command: once `poll` says so, the time of every budget on this thread is up. */
export function interruptBudgetsWhen(poll: () => boolean): void {
  isInterrupted = poll;
}

/** Each method says whether the procedure may go on. After the first "no", `reason` says why. */
export class Budget {
  reason: ProcedureReason | undefined;
  #steps = 0;
  #workUntilLook = 0;
  readonly #start = performance.now();
  readonly #deadline: number;
  readonly #maxSteps: number;
  readonly #maxSize: number;

  /** `others` are the procedure's own options, which come in the same object. */
  constructor(limits: ProcedureLimits, others: readonly string[] = []) {
    checkProcedureOptions(limits, others);
    this.#deadline = this.#start + checkedLimit("timeout", limits.timeout);
    this.#maxSteps = checkedLimit("maxSteps", limits.maxSteps);
    this.#maxSize = checkedLimit("maxSize", limits.maxSize ?? DEFAULT_MAX_SIZE);
  }

  /** Counts a step that visits about `work` literals. */
  step(work = 1): boolean {
    if (this.#steps >= this.#maxSteps) this.reason ??= "steps";
    else if (this.spend(work)) this.#steps++;
    return this.reason === undefined;
  }

  /** Counts work that is no step of its own. */
  spend(work: number): boolean {
    this.#workUntilLook -= work;
    if (this.#workUntilLook <= 0) {
      this.#workUntilLook = WORK_BETWEEN_LOOKS;
      if (performance.now() >= this.#deadline || isInterrupted()) this.reason ??= "timeout";
    }
    return this.reason === undefined;
  }

  fits(size: number): boolean {
    if (size > this.#maxSize) this.reason ??= "size";
    return this.reason === undefined;
  }

  stats(): ProcedureStats {
    return { time: performance.now() - this.#start, steps: this.#steps };
  }
}
