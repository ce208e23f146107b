// Where a test can watch the optimiser, and check that each step keeps a best solution.

import type { Literal } from "../cnf/literal.js";
import type { BinaryProgram } from "./linear/binary-program.js";
import type { Optimizer } from "./linear/optimizer.js";
import type { IntegerProgram } from "./presolve/integer-program.js";

export interface PresolveStep {
  name: string;
  before: BinaryProgram;
  /** Literals that are made true in `before`. */
  given?: Literal[];
  /** Nothing if the step has found that there is no solution. */
  after: BinaryProgram | IntegerProgram | undefined;
  /** How much less the solutions cost afterwards. */
  offset?: number;
}

export interface Auditor {
  onStep(step: PresolveStep): void;
  /** The module has the program, and is about to branch and cut. */
  onTree(optimizer: Optimizer, program: IntegerProgram): void;
}

export const audit: { auditor?: Auditor } = {};
