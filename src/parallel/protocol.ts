// The messages between a host and its worker.
// The worker says "ready" once. The host says "configure" once, and then makes one call at a time;
// the worker may send notices while it works, and ends each call with "return" or "throw".
// Messages keep their order, so an "abort" or "share" that comes too late never meets a later call.

import type { UnknownReason } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { LiteralModel } from "../cnf/model.js";
import type { Constraint } from "../constraints/constraint.js";
import type { ProofFormat } from "../engine/engine.js";
import type { Briefing, News } from "../optimize/exchange.js";
import type { CostBounds } from "../optimize/result.js";
import type { DriverSnapshot } from "../solver/driver.js";
import type { SolverOptions } from "../solver/options.js";
import type { Result, Stats } from "../solver/result.js";
import type { PackedError } from "./errors.js";
import type { PackedAnswer, PackedQuery, ProblemEdits } from "./problem/protocol.js";

export interface Configuration {
  options: Omit<SolverOptions, "proof">;
  proofFormat: ProofFormat | undefined;
}

/** A change to the worker's solver. */
export type Edit =
  | { kind: "addClauses"; literals: Int32Array; declaredVariables: number }
  /** Zero-terminated clauses, for one `addClause` each. */
  | { kind: "addClause"; literals: Int32Array }
  | { kind: "addConstraints"; constraints: readonly Constraint[] }
  /** Makes a new solver a copy of another. */
  | { kind: "restore"; snapshot: DriverSnapshot }
  | { kind: "push" | "pop" };

export interface Question {
  assumptions: Literal[];
  hint?: Literal[];
  wishes?: Literal[];
  timeout: number;
  conflicts: number;
}

/** Independent problems. Their clauses lie end to end, so that one buffer moves them all. */
export interface Batch {
  literals: Int32Array;
  problems: (Question & { length: number; declaredVariables: number })[];
}

/** Each call's arguments and return value. */
export interface Calls {
  solve: { takes: { edits: Edit[]; question: Question; aborted: boolean }; gives: PackedResults };
  split: { takes: { edits: Edit[]; cube: Literal[]; depth: number }; gives: Literal[][] };
  implied: { takes: { edits: Edit[]; assumptions: Literal[] }; gives: Literal[] | "conflict" };
  snapshot: { takes: { edits: Edit[] }; gives: DriverSnapshot };
  query: {
    takes: { edits: ProblemEdits[]; query: PackedQuery; strictNames: boolean; aborted: boolean };
    gives: { answer?: PackedAnswer; error?: PackedError };
  };
  /** Helps another worker's problem to optimise. */
  help: { takes: { id: number; briefing: Briefing }; gives: undefined };
  /** Gives the results of the first few problems, except those that a notice has given. */
  batch: { takes: Batch; gives: PackedResults };
}

export type Call = { [Kind in keyof Calls]: { kind: Kind } & Calls[Kind]["takes"] }[keyof Calls];

/** Between a problem and its helper with this id. The host passes it on, either way. */
type HelperNews = { kind: "news"; id: number; news: News };

/** What the host may say during a call. */
export type Interjection =
  | { kind: "abort" }
  | { kind: "share"; literals: Int32Array }
  | { kind: "proofWritten" }
  | HelperNews;

/** What the worker may say during a call. */
export type Notice =
  | { kind: "progress"; stats: Stats; shared: Int32Array }
  | { kind: "proof"; bytes: Uint8Array }
  | { kind: "premises"; literals: Int32Array }
  | { kind: "bounds"; stats: Stats; bounds: CostBounds | undefined }
  | { kind: "improvement"; best: PackedAnswer }
  /** A problem wants a helper started, or all of them ended. */
  | { kind: "helper"; id: number; briefing: Briefing }
  | { kind: "dismissal" }
  | HelperNews
  /** The problem after these results is slow, and the worker will start none after it. */
  | { kind: "slow"; results: PackedResults };

export type ToWorker = ({ kind: "configure" } & Configuration) | Call | Interjection;

export type ToHost =
  | { kind: "ready"; version: string }
  | Notice
  | { kind: "return"; value: unknown }
  | { kind: "throw"; error: PackedError };

/** Results whose models and cores lie end to end in `literals`. */
export interface PackedResults {
  literals: Int32Array;
  results: { ending: "sat" | "unsat" | UnknownReason; length: number; stats: Stats }[];
}

export function packResults(results: Result[]): PackedResults {
  const lists = results.map((result) => {
    if (result.status === "sat") return result.model.literals();
    return result.status === "unsat" ? result.core : [];
  });
  return {
    literals: concatenated(lists),
    results: results.map((result, i) => ({
      ending: result.status === "unknown" ? result.reason : result.status,
      length: lists[i].length,
      stats: result.stats,
    })),
  };
}

export function unpackResults({ literals, results }: PackedResults): Result[] {
  let end = 0;
  return results.map(({ ending, length, stats }): Result => {
    end += length;
    const own = literals.subarray(end - length, end);
    if (ending === "sat") return { status: "sat", model: new LiteralModel(own), stats };
    if (ending === "unsat") return { status: "unsat", core: Array.from(own), stats };
    return { status: "unknown", reason: ending, stats };
  });
}

export function concatenated(lists: ArrayLike<number>[]): Int32Array {
  const whole = new Int32Array(lists.reduce((total, list) => total + list.length, 0));
  let end = 0;
  for (const list of lists) {
    whole.set(list, end);
    end += list.length;
  }
  return whole;
}
