// A minimal conflicting set, by deletion: drop a member, and keep it only if the rest then agree.
// Each core drops every member that it did not use, so most go without a question of their own.

import type { Literal } from "../cnf/literal.js";
import type { Driver } from "../solver/driver.js";
import { decide, type Questions } from "../solver/oracle.js";

/** Selectors that conflict under the assumptions, none of them idle, in the order given; or none do. */
export function* minimalConflict(
  driver: Driver,
  assumptions: Literal[],
  selectors: Literal[],
): Questions<Literal[] | undefined> {
  const needed: Literal[] = [];
  let untried = [...selectors];
  for (let dropped: Literal | undefined; ; ) {
    // What is settled goes first, where the solver keeps it from one question to the next.
    const answer = yield* decide(driver, assumptions.concat(needed, untried));
    if (answer.status === "unsat") {
      const core = new Set(answer.core);
      untried = untried.filter((selector) => core.has(selector));
    } else if (dropped) needed.push(dropped);
    else return undefined;
    dropped = untried.pop();
    if (!dropped) return needed.reverse();
  }
}
