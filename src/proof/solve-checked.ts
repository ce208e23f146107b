import { type Clauses, Cnf } from "../cnf/cnf.js";
import { BackjumpError } from "../cnf/errors.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import {
  checkedRequest,
  checkedSettings,
  QUESTION_OPTIONS,
  type SolveOptions,
  SOLVER_OPTIONS,
  type SolverOptions,
} from "../solver/options.js";
import type { Result } from "../solver/result.js";
import { solve } from "../solver/solve.js";
import { checkModel } from "./check-model.js";
import { checkProof } from "./check-proof.js";

/**
 * Like `solve`, but a model has been checked against the clauses and assumptions, and "unsat" with
 * its core against a proof. An answer that fails its check is thrown as an error, never returned.
 */
export function solveChecked(
  clauses: Clauses,
  options: SolverOptions & SolveOptions = {},
  ...surplus: Surplus
): Result {
  checkOptions("solveChecked", options, [...QUESTION_OPTIONS, "hint", ...SOLVER_OPTIONS], surplus);
  const { assumptions } = checkedRequest(options);
  const format = checkedSettings(options).proof;
  const cnf = Cnf.from(clauses);
  const pieces: Uint8Array[] = [];
  const write = (bytes: Uint8Array): unknown => {
    pieces.push(bytes);
    return options.proof?.write(bytes.slice());
  };
  const result = solve(cnf, { ...options, assumptions, proof: { format, write } });

  let fault: string | undefined;
  if (result.status === "sat") {
    const check = checkModel(cnf, result.model);
    if (!check.valid) fault = check.reason;
    else if (!assumptions.every((literal) => result.model.value(literal)))
      fault = "an assumption is false";
  } else if (result.status === "unsat") {
    const check = checkProof(cnf, pieces, { format: "drat", assumptions: result.core });
    const assumed = new Set(assumptions);
    if (!check.valid) fault = check.reason;
    else if (!result.core.every((literal) => assumed.has(literal)))
      fault = "the core is not of the assumptions";
  }
  if (fault)
    throw new BackjumpError(`the solver's answer failed its check, which is a bug: ${fault}`);
  return result;
}
