// Validity, entailment and equivalence: each holds exactly when there is no counterexample.

import { LimitError } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { and, type Formula, iff, implies, not } from "../formula/formula.js";
import type { EngineOptions, SolveOptions } from "../solver/options.js";
import { Problem } from "./problem.js";
import type { Solution } from "./solution.js";

export type Judgement = { holds: true } | { holds: false; counterexample: Solution };

/** A limit throws a `LimitError`. */
export type JudgementOptions = EngineOptions & Omit<SolveOptions, "assumptions">;

/** Whether the formula is true under every assignment. */
export function checkValidity(formula: Formula, options: JudgementOptions = {}): Judgement {
  const problem = new Problem(options);
  try {
    problem.require(not(formula));
    const result = problem.solve(options);
    if (result.status === "unsat") return { holds: true };
    if (result.status === "sat") return { holds: false, counterexample: result.model };
    throw new LimitError(`stopped before the answer (${result.reason})`, result.reason);
  } finally {
    problem.dispose();
  }
}

/** Whether the conclusion is true whenever all the premises are. */
export function checkEntailment(
  premises: Formula | Iterable<Formula>,
  conclusion: Formula,
  options?: JudgementOptions,
): Judgement {
  return checkValidity(implies(isList(premises) ? and(premises) : premises, conclusion), options);
}

export function checkEquivalence(
  left: Formula,
  right: Formula,
  options?: JudgementOptions,
): Judgement {
  return checkValidity(iff(left, right), options);
}
