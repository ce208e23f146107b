// Constraints as clauses, for a proof, for the TypeScript engine, and for weights past the core's.

import { Cnf } from "../cnf/cnf.js";
import { LimitError } from "../cnf/errors.js";
import { MAX_VARIABLE } from "../cnf/literal.js";
import { ClauseLog } from "./clause-log.js";
import type { AtMost, Constraint } from "./constraint.js";
import { encodeAtMost } from "./encodings/cardinality.js";
import { encodeTour } from "./encodings/tour.js";
import { encodeWeightedAtMost } from "./encodings/weighted.js";
import { encodeXor } from "./encodings/xor.js";
import { commonFactor, dividedBy, normalized, totalWeight } from "./terms.js";
import { graphOf } from "./tour.js";

/** A redundant one needs no clause. */
export function encodeConstraint(log: ClauseLog, constraint: Constraint): void {
  if (constraint.kind === "xor") encodeXor(log, constraint.literals, constraint.condition);
  else if (constraint.kind === "atMost") encodeLinear(log, constraint);
  else if (constraint.kind === "tour") encodeTour(log, graphOf(constraint), constraint.condition);
}

/** The same models over the variables of `cnf`, which must count those of the constraints. */
export function withEncodings(cnf: Cnf, constraints: readonly Constraint[]): Cnf {
  if (constraints.length === 0) return cnf;
  const log = new ClauseLog(cnf.variableCount);
  log.append(cnf.literals);
  for (const constraint of constraints) encodeConstraint(log, constraint);
  if (log.variableCount > MAX_VARIABLE) {
    throw new LimitError(`the new variables would pass the limit of ${MAX_VARIABLE}`, "memory");
  }
  return new Cnf(log.literals.view(), log.variableCount);
}

function encodeLinear(log: ClauseLog, { terms: given, bound: limit, condition }: AtMost): void {
  const sum = normalized({ terms: given, constant: 0n });
  const bound = limit - sum.constant;
  if (bound < 0n) {
    log.add(-condition);
    return;
  }
  for (const term of sum.terms) if (term.weight > bound) log.add(-condition, -term.literal);
  const light = sum.terms.filter((term) => term.weight <= bound);
  if (totalWeight(light) <= bound) return;
  const factor = commonFactor(light);
  const terms = dividedBy(light, factor);
  if (terms.some((term) => term.weight > 1n)) {
    encodeWeightedAtMost(log, terms, bound / factor, condition);
  } else {
    const literals = terms.map((term) => term.literal);
    encodeAtMost(log, literals, Number(bound / factor), condition);
  }
}
