// The fewest assumptions to give up. Each solution says how many it breaks, and the next must break fewer.

import { atMost } from "../formula/arithmetic.js";
import { type Formula, not } from "../formula/formula.js";
import type { LoggedSolver } from "../optimize/logged-solver.js";
import { decide, type Questions } from "../solver/oracle.js";
import type { Call } from "./call.js";

/** In their order. The assumptions cannot all hold. Nothing if there is no solution even without them. */
export function* fewestToGiveUp(
  call: Call,
  solver: LoggedSolver,
  assumed: Formula[],
): Questions<Formula[] | undefined> {
  const hint = call.assume(assumed);
  const breaches = assumed.map((each) => not(each));
  let fewest: Formula[] | undefined;
  while (fewest?.length !== 1) {
    const bound = fewest ? call.assume([atMost(fewest.length - 1, breaches)]) : [];
    const answer = yield* decide(call.loaded(solver), bound, hint);
    if (answer.status === "unsat") break;
    const solution = call.solution(answer.model);
    fewest = assumed.filter((each) => !solution.value(each));
  }
  return fewest;
}
