// The DPLL search: propagate, assign pure literals, decide, and on a conflict flip the latest
// decision. A flipped decision is no longer one, so no branch is searched twice.

import type { Clauses } from "../../cnf/cnf.js";
import type { Budget, ProcedureLimits } from "../../tasks/budget.js";
import { type Code, Formula, NONE } from "../formula.js";
import { checkedFlag } from "../options.js";
import { Assignment } from "./assignment.js";
import { type Choice, chooserFor } from "./choices.js";
import type { AssigningRule, Move, Search } from "./moves.js";

export interface DpllSearchOptions extends ProcedureLimits {
  /** The default is "moms". */
  choose?: Choice;
  /** The default is true. */
  pureLiterals?: boolean;
}

export function dpllSearch(clauses: Clauses, options: DpllSearchOptions, budget: Budget): Search {
  const findsPureLiterals = checkedFlag("pureLiterals", options.pureLiterals, true);
  const assignment = new Assignment(new Formula(clauses), budget, findsPureLiterals);
  return { assignment, moves: dpll(assignment, chooserFor(options.choose ?? "moms", assignment)) };
}

function* dpll(assignment: Assignment, choose: () => Code): Generator<Move> {
  const { trail, falsified } = assignment;
  // The places on the trail of the decisions whose other branch is still to come.
  const decisions: number[] = [];

  const assign = (rule: AssigningRule, literal: Code, clause = NONE): Move => {
    assignment.assign(literal);
    return { rule, literal, clause };
  };
  const extend = (): Move => {
    const unit = assignment.takeUnit();
    if (unit !== NONE) return assign("propagate", assignment.freeLiteral(unit), unit);
    const pure = assignment.takePure();
    if (pure !== NONE) return assign("pure", pure);
    decisions.push(trail.length);
    return assign("decide", choose());
  };

  for (;;) {
    if (falsified.length > 0) {
      yield { rule: "conflict", clause: falsified[0] };
      const place = decisions.pop();
      if (place === undefined) return yield { rule: "fail" };
      const decision = trail[place];
      assignment.undoTo(place);
      yield assign("backtrack", decision ^ 1);
    } else if (assignment.openCount === 0) return yield { rule: "sat" };
    else yield extend();
  }
}
