// What a caller's choice rule, objective or bound may see of a search, in the caller's numbers.
// It reads the live assignment and cannot change it.

import { ArgumentError } from "../../cnf/errors.js";
import { isLiteral, type Literal, literalError } from "../../cnf/literal.js";
import { type Code, type Formula, NONE } from "../formula.js";
import type { Assignment } from "./assignment.js";

/** Valid during the call that it is passed to. */
export interface SearchState {
  /** Undefined while the literal is free. Its variable must be in a clause. */
  value(literal: Literal): boolean | undefined;
  /** The true literals, oldest first. */
  trail(): Literal[];
  /** The free literals of each clause that is neither satisfied nor falsified. */
  openClauses(): Literal[][];
}

/** Binds a caller's function to a search. Its cost is unknown, so the clock is read after each call. */
export function boundToSearch(
  callback: (state: SearchState) => unknown,
  assignment: Assignment,
): () => unknown {
  const { formula, values, budget } = assignment;
  const state: SearchState = {
    value(literal) {
      const value = values[checkedCode(formula, literal, "value")];
      return value === 0 ? undefined : value > 0;
    },
    trail: () => formula.numbering.decodeAll(assignment.trail),
    openClauses() {
      const clauses: Literal[][] = [];
      assignment.forEachOpen((each) =>
        clauses.push(formula.numbering.decodeAll(assignment.freeLiterals(each))),
      );
      return clauses;
    },
  };
  return () => {
    const result = callback(state);
    budget.spend(Number.POSITIVE_INFINITY);
    return result;
  };
}

/** The code of a caller's literal, met at `place`. */
export function checkedCode(formula: Formula, literal: unknown, place: string): Code {
  if (!isLiteral(literal)) throw literalError(literal, place);
  const code = formula.codeOf(literal);
  if (code !== NONE) return code;
  throw new ArgumentError(`${place}: variable ${Math.abs(literal)} is in no clause`);
}
