// The backbone: the literals that are true in every model.
// The candidates are those of one model. Each is either proved, or struck out by a model without it,
// and the search is steered against all candidates so that one model strikes out many.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { Driver } from "../solver/driver.js";
import { decide, type Questions } from "../solver/oracle.js";

/** Those literals of `variables` that the assumptions force, given one model under them. */
export function* forcedLiterals(
  driver: Driver,
  assumptions: Literal[],
  variables: Literal[],
  model: Model,
): Questions<Set<Literal>> {
  const forced = new Set<Literal>();
  const propagate = (literals: Literal[]): void => {
    const implied = driver.propagate(literals);
    if (implied !== "conflict") for (const literal of implied) forced.add(literal);
  };
  propagate([]);
  propagate(assumptions);
  let candidates = variables.map((variable) => (model.value(variable) ? variable : -variable));
  let isSteered = false;
  for (let candidate = candidates.pop(); candidate; candidate = candidates.pop()) {
    if (forced.has(candidate)) continue;
    if (!isSteered) driver.prefer(Int32Array.from(candidates, (literal) => -literal));
    const answer = yield* decide(driver, [...assumptions, -candidate]);
    isSteered = answer.status === "unsat";
    if (answer.status === "unsat") forced.add(candidate);
    else candidates = candidates.filter((literal) => answer.model.value(literal));
  }
  return forced;
}
