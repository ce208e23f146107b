// Counting's long computations, and the limits on them.
// A limit does not end such a computation. It only stops asking for more, so a later call can go on.

import { LimitError, type UnknownReason } from "../cnf/errors.js";
import { deadlineAfter, type Limits } from "../tasks/limits.js";
import type { Task } from "../tasks/task.js";

/** It pauses about every millisecond, and throws a `LimitError` if it runs out of memory. */
export type Steps<Value> = Generator<unknown, Value, never>;

export interface Unknown {
  status: "unknown";
  reason: UnknownReason;
}

/** Totals over all the work so far. */
export interface CountStats {
  conflicts: number;
  /** The independent parts of the formula that were counted, and those that the cache had already. */
  components: number;
  cacheHits: number;
  /** The most bytes that the WebAssembly module has used. */
  memory: number;
}

export function outOfMemory(): LimitError {
  return new LimitError("counting ran out of memory", "memory");
}

export function* withinLimits<Value>(
  steps: Steps<Value>,
  limits: Limits,
  stats: CountStats,
): Task<Value | Unknown> {
  const deadline = deadlineAfter(limits.timeout);
  const conflictLimit = stats.conflicts + limits.conflicts;
  try {
    while (!limits.signal?.aborted) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() >= deadline) return { status: "unknown", reason: "timeout" };
      if (stats.conflicts > conflictLimit) return { status: "unknown", reason: "conflicts" };
      yield;
    }
    return { status: "unknown", reason: "aborted" };
  } catch (error) {
    if (error instanceof LimitError) return { status: "unknown", reason: error.reason };
    throw error;
  }
}

/** Steps that many calls share. Each goes on where the last one left off, and all get the same ending. */
export class SharedSteps<Value> {
  #ending: { value: Value } | { error: unknown } | undefined;

  constructor(private readonly steps: Steps<Value>) {}

  *finish(): Steps<Value> {
    while (!this.#ending) {
      try {
        const step = this.steps.next();
        if (step.done) this.#ending = step;
      } catch (error) {
        this.#ending = { error };
      }
      if (!this.#ending) yield;
    }
    if ("error" in this.#ending) throw this.#ending.error;
    return this.#ending.value;
  }
}
