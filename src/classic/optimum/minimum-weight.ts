// The lightest model, by branch-and-bound: the cost is the weight of the true variables.
// An open clause is positive if all its free literals are. Only those can add to the cost: with
// none left, making every free variable false satisfies the rest.

import { check, checkInteger } from "../../cnf/checks.js";
import type { Clauses } from "../../cnf/cnf.js";
import { isList, MAX_VARIABLE } from "../../cnf/literal.js";
import { Budget } from "../../tasks/budget.js";
import { Assignment } from "../dpll/assignment.js";
import { type Code, Formula, NONE } from "../formula.js";
import {
  type BestFirstOptions,
  bestFirst,
  type Objective,
  type OptimumResult,
} from "./best-first.js";
import { checkedWeight, checkTotalWeight } from "./weights.js";

export interface MinimumWeightOptions extends BestFirstOptions {
  /** Pairs, such as a `Map`'s. A variable that is not listed weighs 1. */
  weights?: Iterable<readonly [variable: number, weight: number]>;
}

/** A model whose true variables weigh the least. */
export function solveMinimumWeight(
  clauses: Clauses,
  options: MinimumWeightOptions = {},
): OptimumResult {
  const budget = new Budget(options, ["weights", "tree"]);
  const formula = new Formula(clauses);
  const weights = checkedWeights(formula, options.weights ?? []);
  const assignment = new Assignment(formula, budget);
  return bestFirst(assignment, new TrueWeight(assignment, weights), options);
}

interface PositiveClause {
  variables: number[];
  /** The least weight among them. */
  price: number;
}

class TrueWeight implements Objective {
  readonly hardCount: number;

  constructor(
    private readonly assignment: Assignment,
    private readonly weights: Float64Array,
  ) {
    this.hardCount = assignment.formula.count;
  }

  /**
   * Positive clauses that share no variable each need a true one of their own. They are picked
   * greedily: first those that ask the most for each variable that they use up.
   */
  estimate(): number {
    let total = 0;
    for (const literal of this.assignment.trail)
      if (!(literal & 1)) total += this.weights[literal >> 1];
    const worth = ({ price, variables }: PositiveClause): number => price / variables.length;
    const used = new Set<number>();
    for (const { variables, price } of this.#positiveClauses().sort(
      (a, b) => worth(b) - worth(a),
    )) {
      if (variables.some((variable) => used.has(variable))) continue;
      for (const variable of variables) used.add(variable);
      total += price;
    }
    return total;
  }

  /** The variable that does the most for the positive clauses, and above all for the short ones. */
  branch(): Code {
    const votes = new Map<number, number>();
    let best = NONE;
    for (const { variables } of this.#positiveClauses()) {
      for (const variable of variables) {
        const total = (votes.get(variable) ?? 0) + 1 / variables.length ** 2;
        if (total > (votes.get(best) ?? 0)) best = variable;
        votes.set(variable, total);
      }
    }
    return best === NONE ? NONE : 2 * best;
  }

  #positiveClauses(): PositiveClause[] {
    const { values, formula } = this.assignment;
    const { literals, starts } = formula;
    const found: PositiveClause[] = [];
    this.assignment.forEachOpen((clause) => {
      const variables: number[] = [];
      let price = Number.POSITIVE_INFINITY;
      for (let i = starts[clause]; i < starts[clause + 1]; i++) {
        if (values[literals[i]] !== 0) continue;
        if (literals[i] & 1) return;
        variables.push(literals[i] >> 1);
        price = Math.min(price, this.weights[literals[i] >> 1]);
      }
      found.push({ variables, price });
    });
    return found;
  }
}

function checkedWeights(
  formula: Formula,
  pairs: Iterable<readonly [number, number]>,
): Float64Array {
  check(isList(pairs), "weights", "a Map or a list of [variable, weight] pairs", pairs);
  const weights = new Float64Array(formula.variables.length).fill(1);
  const seen = new Set<number>();
  for (const pair of pairs) {
    const place = `weights, position ${seen.size + 1}`;
    check(Array.isArray(pair) && pair.length === 2, place, "a [variable, weight] pair", pair);
    const [variable, weight] = pair;
    checkInteger(`${place}: the variable`, variable, 1, MAX_VARIABLE);
    check(!seen.has(variable), `${place}: the variable`, "one that has no weight yet", variable);
    checkedWeight(weight, seen.add(variable).size);
    const code = formula.codeOf(variable);
    if (code !== NONE) weights[code >> 1] = weight;
  }
  checkTotalWeight(weights);
  return weights;
}
