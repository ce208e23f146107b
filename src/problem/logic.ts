// Validity, entailment and equivalence: each holds exactly when there is no counterexample.

import { LimitError } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import type { Surplus } from "../cnf/slips.js";
import { and, type Formula, iff, implies, not } from "../formula/formula.js";
import { LIMIT_OPTIONS } from "../solver/options.js";
import { checkProblemOptions } from "./checked.js";
import type { ProblemOptions, QueryOptions } from "./options.js";
import { Problem } from "./problem.js";
import type { Solution } from "./solution.js";

export type Judgement = { holds: true } | { holds: false; counterexample: Solution };

/** A limit throws a `LimitError`. */
export type JudgementOptions = ProblemOptions & Omit<QueryOptions, "assumptions" | "onProgress">;

/** Whether the formula is true under every assignment. */
export function checkValidity(
  formula: Formula,
  options?: JudgementOptions,
  ...surplus: Surplus
): Judgement {
  return judge("checkValidity", formula, options, surplus);
}

/** Whether the conclusion is true whenever all the premises are. */
export function checkEntailment(
  premises: Formula | Iterable<Formula>,
  conclusion: Formula,
  options?: JudgementOptions,
  ...surplus: Surplus
): Judgement {
  const formula = implies(isList(premises) ? and(premises) : premises, conclusion);
  return judge("checkEntailment", formula, options, surplus);
}

export function checkEquivalence(
  left: Formula,
  right: Formula,
  options?: JudgementOptions,
  ...surplus: Surplus
): Judgement {
  return judge("checkEquivalence", iff(left, right), options, surplus);
}

function judge(
  call: string,
  formula: Formula,
  options: JudgementOptions = {},
  surplus: Surplus,
): Judgement {
  checkProblemOptions(call, options, surplus, LIMIT_OPTIONS);
  const { timeout, conflicts, signal, ...settings } = options;
  const problem = new Problem(settings);
  try {
    problem.require(not(formula));
    const result = problem.solve({ timeout, conflicts, signal });
    if (result.status === "unsat") return { holds: true };
    if (result.status === "sat") return { holds: false, counterexample: result.model };
    throw new LimitError(`stopped before the answer (${result.reason})`, result.reason);
  } finally {
    problem.dispose();
  }
}
