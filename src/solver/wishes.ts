// Hints and wishes. An engine grants wishes by deciding them first, in their order, which takes one
// call where they conflict little. But that order can make a formula far harder than it is. So it gets
// a budget of conflicts, after which a hint is left to the phases, and wishes are settled one by one.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { deadlineAfter } from "../tasks/limits.js";
import type { Task } from "../tasks/task.js";
import type { Request } from "./options.js";
import type { Result } from "./result.js";

export const ORDERED_CONFLICTS = 1000;

/** One call of the engine, which decides `wishes` first. */
export type Ask = (
  assumptions: Literal[],
  wishes: Literal[],
  limits: Partial<Request>,
) => Task<Result>;

/** `conflictsSoFar` is the solver's total now. */
export function* grantWishes(
  ask: Ask,
  request: Partial<Request>,
  conflictsSoFar: number,
  budget: number,
): Generator<PromiseLike<unknown> | undefined, Result, boolean> {
  const { assumptions = [], wishes = [], hint = [], timeout = Infinity, signal } = request;
  const deadline = deadlineAfter(timeout);
  const conflictLimit = conflictsSoFar + (request.conflicts ?? Infinity);
  /** The assumptions, and then each wish that is settled, or its negation. */
  const settled = [...assumptions];
  function* limited(
    firm: Literal[],
    wished: Literal[],
    most: number,
  ): ReturnType<typeof grantWishes> {
    const conflicts = Math.min(most, conflictLimit - conflictsSoFar);
    const timeout = Math.max(deadline - performance.now(), 0);
    const result = yield* ask(firm, wished, { conflicts, timeout, signal });
    conflictsSoFar = result.stats.conflicts;
    return result;
  }

  let model: Model | undefined;
  for (let next = 0; ; ) {
    const ordered = yield* limited(settled, wishes.slice(next).concat(hint), budget);
    const isOverBudget = ordered.status === "unknown" && ordered.reason === "conflicts";
    if (!isOverBudget || conflictsSoFar >= conflictLimit) return ordered;
    // The free search then gets as many conflicts as the ordered one has had.
    for (const end = conflictsSoFar + budget; conflictsSoFar <= end; ) {
      const tried = model ? [...settled, wishes[next]] : settled;
      const free = yield* limited(tried, [], Infinity);
      if (free.status === "sat") model = free.model;
      else if (free.status === "unsat" && model) settled.push(-wishes[next++]);
      else return free;
      while (next < wishes.length && model.value(wishes[next])) settled.push(wishes[next++]);
      if (next === wishes.length) return { status: "sat", model, stats: free.stats };
      if (performance.now() >= deadline)
        return { status: "unknown", reason: "timeout", stats: free.stats };
      yield;
    }
  }
}
