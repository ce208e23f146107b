// Model-improving search: ask for a model cheaper than the best so far, until there is none.
// Its steps do not depend on how the weights split, which is where cores are slow.

import { commonFactor, dividedBy, type LiteralSum } from "../encode/terms.js";
import { encodeObjective } from "../encode/weighted.js";
import { CONFLICTS_PER_TURN, type Questions } from "../solver/oracle.js";
import type { Bounds } from "./bounds.js";
import type { LoggedSolver } from "./logged-solver.js";

/**
 * Ends with the optimum proved, and the solver's clauses allowing only optimal models.
 * The best model so far costs more than the objective's constant.
 */
export function* improveModels(
  solver: LoggedSolver,
  objective: LiteralSum,
  bounds: Bounds,
): Questions<void> {
  const { log } = solver;
  const gap = (): bigint => bounds.upper - objective.constant;
  const affordable = objective.terms.filter((term) => term.weight <= gap());
  for (const term of objective.terms) if (term.weight > gap()) log.add(-term.literal);
  const factor = commonFactor(affordable);
  const sum = encodeObjective(log, dividedBy(affordable, factor), gap() / factor);

  while (!bounds.meet) {
    const toBeat = bounds.upper;
    const isCheaper = log.newVariable();
    sum.limit((gap() - 1n) / factor, isCheaper);
    // Better models tend to lie near the best one (Demirović and Stuckey, 2019).
    solver.driver.prefer(Int32Array.from(affordable, (term) => -term.literal));
    while (bounds.upper === toBeat && !bounds.meet) {
      const { driver } = solver;
      const result = yield { driver, assumptions: [isCheaper], conflicts: CONFLICTS_PER_TURN };
      if (result.status === "sat") bounds.offer(result.model);
      if (result.status === "unsat") bounds.raise(toBeat);
    }
    log.add(-isCheaper);
  }
  sum.limit(gap() / factor, 0);
}
