import type { UnknownReason } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { EngineName, Totals } from "../engine/engine.js";

/** Totals over the solver's whole life. */
export interface Stats extends Totals {
  engine: EngineName;
  /** Why the TypeScript engine stands in for the WebAssembly one, if it does. */
  fallback?: string;
  /** Milliseconds of searching. */
  time: number;
}

export type Result =
  | { status: "sat"; model: Model; stats: Stats }
  /** `core` holds assumptions that cannot all be true; none if the clauses alone conflict. */
  | { status: "unsat"; core: Literal[]; stats: Stats }
  | { status: "unknown"; reason: UnknownReason; stats: Stats };
