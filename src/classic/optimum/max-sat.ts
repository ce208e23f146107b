// MaxSAT by branch-and-bound: the cost is the weight of the falsified soft clauses.
// One formula holds the hard clauses and then the soft ones. Only the hard ones propagate.

import { check } from "../../cnf/checks.js";
import { type Clauses, Cnf } from "../../cnf/cnf.js";
import { ArgumentError } from "../../cnf/errors.js";
import { isList } from "../../cnf/literal.js";
import { Budget } from "../../tasks/budget.js";
import { Assignment } from "../dpll/assignment.js";
import { type Code, Formula } from "../formula.js";
import { type BestFirstOptions, bestFirst, type OptimumResult } from "./best-first.js";
import { branchOnOpenClauses } from "./branch-and-bound.js";
import { checkedWeight, checkTotalWeight } from "./weights.js";

export interface MinimumFalsifiedOptions extends BestFirstOptions {
  /** The clauses that may be false, at a cost. */
  soft: Clauses;
  /** One for each soft clause. The default is 1 each. */
  weights?: Iterable<number>;
}

/** A model of the `hard` clauses, which may be none, that falsifies the least soft weight. */
export function solveMinimumFalsified(
  hard: Clauses,
  options: MinimumFalsifiedOptions,
): OptimumResult {
  check(isList(options?.soft), "soft", "a Cnf or a list of clauses", options?.soft);
  const budget = new Budget(options, ["soft", "weights", "tree"]);
  const [required, soft] = [Cnf.from(hard), Cnf.from(options.soft)];
  const softWeights = checkedWeights(options.weights, soft.clauseCount);
  const literals = new Int32Array(required.literals.length + soft.literals.length);
  literals.set(required.literals);
  literals.set(soft.literals, required.literals.length);

  const formula = new Formula(new Cnf(literals));
  const weights = new Float64Array(formula.count);
  let hardCount = 0;
  for (let clause = 0; clause < formula.count; clause++) {
    const place = formula.numberOf(clause) - 1 - required.clauseCount;
    if (place < 0) hardCount++;
    else weights[clause] = softWeights[place];
  }
  const assignment = new Assignment(formula, budget);
  const estimate = falsifiedWeightEstimate(assignment, weights);
  return bestFirst(
    assignment,
    { hardCount, estimate, branch: branchOnOpenClauses(assignment) },
    options,
  );
}

/** What is falsified, plus for each variable the lighter side of its opposing unit clauses. */
function falsifiedWeightEstimate(assignment: Assignment, weights: Float64Array): () => number {
  const unitWeights = new Float64Array(assignment.values.length);
  return () => {
    let total = assignment.falsified.reduce((sum, clause) => sum + weights[clause], 0);
    const units: Code[] = [];
    assignment.forEachOpen((clause, size) => {
      if (size > 1) return;
      const literal = assignment.freeLiteral(clause);
      unitWeights[literal] += weights[clause];
      units.push(literal);
    });
    for (const literal of units) {
      total += Math.min(unitWeights[literal], unitWeights[literal ^ 1]);
      unitWeights[literal] = unitWeights[literal ^ 1] = 0;
    }
    return total;
  };
}

function checkedWeights(given: Iterable<number> | undefined, count: number): Float64Array {
  if (given === undefined) return new Float64Array(count).fill(1);
  check(isList(given), "weights", "a list of numbers", given);
  const weights = Float64Array.from(given, (weight, i) => checkedWeight(weight, i + 1));
  if (weights.length !== count) {
    throw new ArgumentError(`there are ${count} soft clauses but ${weights.length} weights`);
  }
  checkTotalWeight(weights);
  return weights;
}
