// A worker is never garbage-collected while it listens for messages, so its owner has to end it.

import { StateError } from "../cnf/errors.js";
import type { Result } from "../solver/result.js";
import type { WorkerSettings } from "./options.js";

/** What disposing ends a call with. */
export class Disposal extends StateError {
  constructor(noun: string) {
    super(`the ${noun} has been disposed`);
  }

  /** A call that was aborted first, as in a page's clean-up, ends as an aborted call does. */
  static followsAbort(error: unknown, signal: AbortSignal | undefined): boolean {
    return error instanceof Disposal && signal?.aborted === true;
  }
}

/** The result of a call that was aborted before its worker gave one. */
export function abortedResult({ configuration }: WorkerSettings): Result & { status: "unknown" } {
  const { engine = "wasm" } = configuration.options;
  const totals = { conflicts: 0, decisions: 0, propagations: 0, restarts: 0, memory: 0 };
  return { status: "unknown", reason: "aborted", stats: { engine, time: 0, ...totals } };
}

interface Workers {
  end(failure: Error): void;
}

let registry: FinalizationRegistry<Workers> | undefined;

/** Each call of `owner` must refer to it until it settles; idle `workers` must not. */
export function disposeWhenForgotten(owner: object, workers: Workers): void {
  if (typeof FinalizationRegistry !== "function") return;
  registry ??= new FinalizationRegistry(endForgotten);
  registry.register(owner, workers);
}

function endForgotten(workers: Workers): void {
  workers.end(new StateError("the workers' owner has been garbage-collected"));
}
