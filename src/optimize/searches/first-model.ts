// A first model of the hard constraints. Past the user's hint, if any, it hopes that nothing be paid, which
// often costs no more than any other start. Where that meets conflicts, the hope is soon given up.

import type { Literal } from "../../cnf/literal.js";
import type { LiteralSum } from "../../constraints/terms.js";
import type { Driver } from "../../solver/driver.js";
import { type Answer, decide, type Questions } from "../../solver/oracle.js";
import { LARGE_SIZE } from "../instance.js";

const HOPEFUL_CONFLICTS = 100;
/**
 * Large sets of hard constraints are mostly loose, so a restart or a long backjump undoes much that was
 * right, and stable mode's heap is dear. The later searches have solvers of their own, so simplifying
 * this one is less likely to repay its cost.
 */
const WHEN_LARGE = {
  longestJump: 100,
  restartInterval: 500,
  modeInterval: 5000,
  openingDelay: 40,
  simplifyDelay: 75,
};

/** `size` is about the literals that the driver has. */
export function* firstModel(
  driver: Driver,
  size: number,
  assumptions: Literal[],
  hint: Literal[] | undefined,
  objectives: LiteralSum[],
): Questions<Answer> {
  const restore = driver.retune(size > LARGE_SIZE ? WHEN_LARGE : {});
  try {
    const hopeful = hint ? [...hint] : [];
    const hinted = new Set(hint?.map(Math.abs));
    for (const { terms } of objectives)
      for (const { literal } of terms) if (!hinted.has(Math.abs(literal))) hopeful.push(-literal);
    const result = yield { driver, assumptions, hint: hopeful, conflicts: HOPEFUL_CONFLICTS };
    return result.status === "unknown" ? yield* decide(driver, assumptions, hint) : result;
  } finally {
    restore();
  }
}
