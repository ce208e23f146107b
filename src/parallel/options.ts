// What the ways of using workers have in common: their options, and the checks on them.
// Everything is checked on the calling thread, so a worker is never the first to see a mistake.

import { platform } from "#platform";
import { check, checkInteger } from "../cnf/checks.js";
import { type Clauses, Cnf } from "../cnf/cnf.js";
import { SOURCE } from "../generated/worker.js";
import { checkedSettings, MAX_THREADS, type SolverOptions } from "../solver/options.js";
import type { Configuration } from "./protocol.js";

export interface WorkerOptions {
  /** Where a copy of `backjump/worker.js` is served. By default an embedded copy is used. */
  workerUrl?: string | URL;
}

/** All that it takes to start a worker. */
export interface WorkerSettings {
  url: string | undefined;
  /** The embedded script, for when there is no `url`. */
  script: string;
  configuration: Configuration;
}

export function checkedWorkerSettings(
  options: SolverOptions & WorkerOptions,
  script: string = SOURCE,
): WorkerSettings {
  const { seed, maxMemory, proof, tuning } = checkedSettings(options);
  const { workerUrl, engine, module, sliceTicks, sealed } = options;
  const isUrl = workerUrl instanceof URL || (typeof workerUrl === "string" && workerUrl !== "");
  check(workerUrl === undefined || isUrl, "workerUrl", "a URL", workerUrl);
  return {
    url: workerUrl?.toString(),
    script,
    configuration: {
      options: { engine, seed, maxMemory, module, tuning: { ...tuning }, sliceTicks, sealed },
      proofFormat: proof,
    },
  };
}

export function checkedThreads(threads: number | undefined): number {
  if (threads === undefined) return Math.min(platform.cores(), MAX_THREADS);
  checkInteger("threads", threads, 1, MAX_THREADS);
  return threads;
}

/** The clauses, checked, in an array that is ours to keep or to transfer. */
export function ownCopy(clauses: Clauses): Cnf {
  if (!(clauses instanceof Cnf)) return Cnf.from(clauses);
  return new Cnf(clauses.literals.slice(), clauses.declaredVariables);
}
