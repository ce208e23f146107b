// It stands apart from `Solver`, so that a bundle which needs only this can leave that out.

import { type Clauses, checkedCnf } from "../cnf/cnf.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import { Driver } from "./driver.js";
import {
  checkedGuidedRequest,
  checkedSettings,
  type Guidance,
  SOLVE_OPTIONS,
  type SolveOptions,
  SOLVER_OPTIONS,
  type SolverOptions,
} from "./options.js";
import type { Result } from "./result.js";

const OPTIONS = /* @__PURE__ */ SOLVE_OPTIONS.concat(SOLVER_OPTIONS);

/** Solves one formula, with a solver of its own. */
export function solve(
  clauses: Clauses,
  options: SolverOptions & SolveOptions & Guidance = {},
  ...surplus: Surplus
): Result {
  checkOptions("solve", options, OPTIONS, surplus);
  const request = checkedGuidedRequest(options);
  const settings = checkedSettings(options);
  settings.sealed = true;
  const driver = new Driver(settings);
  try {
    // Breaking symmetry could lose the very model that is wanted.
    if (request.hint || request.wishes) driver.addClauses(checkedCnf(clauses));
    else driver.addOnlyFormula(checkedCnf(clauses));
    return driver.solve(request);
  } finally {
    driver.dispose();
  }
}
