import type { UnknownReason } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { EngineName } from "../engine/engine.js";

/** Totals over the solver's whole life. */
export interface Stats {
  engine: EngineName;
  /** Why the TypeScript engine stands in for the WebAssembly one, if it does. */
  fallback?: string;
  /** Milliseconds of searching. */
  time: number;
  conflicts: number;
  decisions: number;
  propagations: number;
  restarts: number;
  /** The most bytes that the engine has needed. */
  memory: number;
  /** All of the engine's counters. Their names may change in any release. */
  counters: Readonly<Record<string, number>>;
}

export type Result =
  | { status: "sat"; model: Model; stats: Stats }
  /** `core` holds assumptions that cannot all be true; none if the clauses alone conflict. */
  | { status: "unsat"; core: Literal[]; stats: Stats }
  | { status: "unknown"; reason: UnknownReason; stats: Stats };
