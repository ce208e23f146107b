// The three answers, in the solver's shape.

import type { Model } from "../cnf/model.js";
import type { Budget, ProcedureReason, ProcedureResult } from "../tasks/budget.js";

export type Answer<Status> = Extract<ProcedureResult, { status: Status }>;

export function sat(budget: Budget, model: Model): Answer<"sat"> {
  return { status: "sat", model, stats: budget.stats() };
}

export function unsat(budget: Budget): Answer<"unsat"> {
  return { status: "unsat", core: [], stats: budget.stats() };
}

/** For after the budget has said no. */
export function unknown(budget: Budget): Answer<"unknown"> {
  return { status: "unknown", reason: budget.reason as ProcedureReason, stats: budget.stats() };
}
