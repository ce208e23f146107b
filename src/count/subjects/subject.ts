// What is counted, as the user knows it: clauses in numbers, or a problem in names.

import type { Literal } from "../../cnf/literal.js";
import type { FormulaLog } from "../formula.js";
import type { Steps } from "../steps.js";

/** It is a snapshot. Its own variables have the same numbers in each formula that it writes. */
export interface Subject<Assumption = unknown, Variable = unknown, Sample = unknown> {
  /** Whether some of the user's variables are hidden, and so need values of their own in a sample. */
  readonly isProjected: boolean;
  /** The shown variables that are Booleans, with their numbers. */
  booleans(): Iterable<[Variable, number]>;
  checked(assumptions: Iterable<Assumption>): Assumption[];
  /** Literals of shown variables, or constants, that say just what the assumptions do, if there are such. */
  cubeOf(assumptions: Assumption[]): Literal[] | undefined;
  /** The same subject, but with the assumptions' variables too. Those that are new to it are hidden. */
  withVariablesOf(assumptions: Assumption[]): Subject<Assumption, Variable, Sample>;
  /** The formula with the assumptions as part of it. It has their variables. */
  write(assumptions: Assumption[]): Steps<FormulaLog>;
  /** `model` has each variable's true literal. */
  sampleOf(model: Int32Array): Sample;
}
