// It stands apart from `Solver`, so that a bundle which needs only this can leave that out.

import { type Clauses, checkedCnf } from "../cnf/cnf.js";
import { Driver } from "./driver.js";
import {
  checkedGuidedRequest,
  checkedSettings,
  type Guidance,
  type SolveOptions,
  type SolverOptions,
} from "./options.js";
import type { Result } from "./result.js";

/** Solves one formula, with a solver of its own. */
export function solve(
  clauses: Clauses,
  options: SolverOptions & SolveOptions & Guidance = {},
): Result {
  const request = checkedGuidedRequest(options);
  const settings = checkedSettings({ ...options });
  // Set after the check, where a key that it does not know costs a search for misspellings.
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
