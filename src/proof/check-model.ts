import { type Clauses, Cnf } from "../cnf/cnf.js";
import { checkedLiterals, isList, type Literal } from "../cnf/literal.js";
import { firstFalsifiedClause, type Model } from "../cnf/model.js";
import { checkNoSurplus, type Surplus } from "../cnf/slips.js";

export type ModelCheck =
  | { valid: true }
  | {
      valid: false;
      reason: string;
      /** The first clause with no true literal, from 1. Absent if the model contradicts itself. */
      clause?: number;
    };

/** Checks that every clause has a true literal. In a list, only the listed literals are true. */
export function checkModel(
  clauses: Clauses,
  model: Model | Iterable<Literal>,
  ...surplus: Surplus
): ModelCheck {
  checkNoSurplus("checkModel", surplus);
  const cnf = Cnf.from(clauses);
  if (isModel(model)) return checkClauses(cnf, model);

  // A Set would do, but holds no more than 2^24 values.
  const listed = Int32Array.from(checkedLiterals(model, "the model")).sort();
  const value = (literal: Literal): boolean => includes(listed, literal);
  const contradicted = listed.find((literal) => literal > 0 && value(-literal));
  if (contradicted === undefined) return checkClauses(cnf, { value });
  return { valid: false, reason: `the model has both ${contradicted} and -${contradicted}` };
}

function isModel(model: Model | Iterable<Literal>): model is Model {
  return !isList(model) && typeof model?.value === "function";
}

function checkClauses(cnf: Cnf, model: Pick<Model, "value">): ModelCheck {
  const clause = firstFalsifiedClause(cnf, model);
  if (clause === 0) return { valid: true };
  return { valid: false, reason: `clause ${clause} has no true literal`, clause };
}

function includes(sorted: Int32Array, value: number): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}
