// A first model of the hard constraints. With no hint of the user's, it is that nothing be paid, which
// often costs no more than any other start. Where it meets conflicts, the search soon goes its own way.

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
    if (hint) return yield* decide(driver, assumptions, hint);
    const unpaid: Literal[] = [];
    for (const { terms } of objectives) for (const term of terms) unpaid.push(-term.literal);
    const result = yield { driver, assumptions, hint: unpaid, conflicts: HOPEFUL_CONFLICTS };
    return result.status === "unknown" ? yield* decide(driver, assumptions) : result;
  } finally {
    restore();
  }
}
