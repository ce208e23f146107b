// Branch-and-bound with the caller's objective. The clauses always have to hold.

import { check } from "../../cnf/checks.js";
import type { Clauses } from "../../cnf/cnf.js";
import { Budget } from "../../tasks/budget.js";
import { Assignment } from "../dpll/assignment.js";
import { chooserFor } from "../dpll/choices.js";
import { boundToSearch, type SearchState } from "../dpll/search-state.js";
import { type Code, Formula, NONE } from "../formula.js";
import {
  type BestFirstOptions,
  bestFirst,
  type Objective,
  type OptimumResult,
} from "./best-first.js";

/** Cost plus bound must be at most the cost of every model that extends the assignment. */
export interface BranchAndBoundOptions extends BestFirstOptions {
  /** What the assignment costs so far; for a total one, what it costs. The default is 0. */
  cost?: (state: SearchState) => number;
  /** The least that finishing a partial assignment adds to its cost. The default is 0. */
  bound?: (state: SearchState) => number;
}

/** A model of the least cost. */
export function solveBranchAndBound(
  clauses: Clauses,
  options: BranchAndBoundOptions = {},
): OptimumResult {
  const budget = new Budget(options, ["cost", "bound", "tree"]);
  const formula = new Formula(clauses);
  const assignment = new Assignment(formula, budget);
  const cost = checkedMeasure("cost", options.cost, assignment);
  const bound = checkedMeasure("bound", options.bound, assignment);
  const isTotal = (): boolean => assignment.trail.length === formula.variables.length;
  const objective: Objective = {
    hardCount: formula.count,
    estimate: () => cost() + (isTotal() ? 0 : bound()),
    branch: branchOnOpenClauses(assignment),
  };
  return bestFirst(assignment, objective, options);
}

export function branchOnOpenClauses(assignment: Assignment): () => Code {
  const choose = chooserFor("jeroslow-wang", assignment);
  return () => (assignment.openCount > 0 ? choose() : NONE);
}

function checkedMeasure(
  name: string,
  measure: BranchAndBoundOptions["cost"],
  assignment: Assignment,
): () => number {
  if (measure === undefined) return () => 0;
  check(typeof measure === "function", name, "a function", measure);
  const ask = boundToSearch(measure, assignment);
  return () => {
    const value = ask() as number;
    check(
      Number.isFinite(value) && value >= 0,
      `the result of ${name}`,
      "a finite number that is not negative",
      value,
    );
    return value;
  };
}
