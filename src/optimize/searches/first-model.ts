// A first model of the hard constraints. With no hint of the user's, it is that nothing be paid, which
// often costs no more than any other start. Where it meets conflicts, the search soon goes its own way.

import type { Literal } from "../../cnf/literal.js";
import type { LiteralSum } from "../../constraints/terms.js";
import type { Driver } from "../../solver/driver.js";
import { type Answer, decide, type Questions } from "../../solver/oracle.js";

const HOPEFUL_CONFLICTS = 100;

export function* firstModel(
  driver: Driver,
  assumptions: Literal[],
  hint: Literal[] | undefined,
  objectives: LiteralSum[],
): Questions<Answer> {
  if (hint) return yield* decide(driver, assumptions, hint);
  const unpaid = objectives.flatMap(({ terms }) => terms.map((term) => -term.literal));
  const result = yield { driver, assumptions, hint: unpaid, conflicts: HOPEFUL_CONFLICTS };
  return result.status === "unknown" ? yield* decide(driver, assumptions) : result;
}
