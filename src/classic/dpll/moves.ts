// The transitions of DPLL and CDCL, over dense literals and clause indices.
// A search yields each move just after making it, so its assignment shows the state that results.

import type { Code, Codes } from "../formula.js";
import type { Assignment } from "./assignment.js";

/** The rules that put a literal on the trail. */
export type AssigningRule = "decide" | "propagate" | "pure" | "backtrack" | "backjump";

export type Move =
  /** `clause` forces the literal, or is `NONE`. */
  | { rule: AssigningRule; literal: Code; clause: number }
  | { rule: "conflict"; clause: number }
  /** The conflict clause was resolved with `clause`, the reason of `literal`. */
  | { rule: "resolve"; literal: Code; clause: number; resolvent: Codes }
  | { rule: "learn" | "forget"; clause: number }
  | { rule: "restart" | "fail" | "sat" };

export interface Search {
  assignment: Assignment;
  /** They end with "sat" or "fail". */
  moves: Iterable<Move>;
}
