// Failed-literal probing (Freeman, 1995): a literal whose propagation conflicts is false.
// An unrolled circuit is full of these, such as the states that cannot be reached in so few steps.
// Whatever a probe implies without conflict could not fail either, and so needs no probe of its own.
// Going up the variables follows a circuit from its inputs, so that each unit helps to find the next.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { options } from "../options";
import { retract } from "../search/backtrack";
import { propagate, propagateRoot } from "../search/propagate";
import { dominatorOf } from "../search/trace";
import { addShort, Origin } from "../store/formula";
import { Layout } from "../store/layout";
import { FIRST_LITERAL, isNegative, Literal, not, positive, variableOf } from "../store/literal";
import { finish, isPending, reopen, Work } from "../store/pending";
import { openLevel, trail } from "../store/trail";
import { literalEnd, variables } from "../store/variables";
import { isActive } from "./occurrences";
import { Pass } from "./pass";

@unmanaged
class Probing extends Pass {
  /** The last literal looked at. A run goes round from there. */
  literal: Literal;
  remaining: i32;

  describe(): void {
    this.layout = Layout.Watches;
    this.effort = options.probeEffort;
    this.gain = counters.probedUnits;
    this.reward = options.probeReward;
    this.forfeitsBudget = true;
    this.opens = true;
  }

  begin(): bool {
    this.remaining = 2 * variables.count;
    return this.remaining > 0;
  }

  step(): bool {
    const before = this.remaining;
    let isFound = false;
    for (; this.remaining > 0 && !isFound; this.remaining--) {
      this.literal =
        this.literal + 1 < literalEnd() ? max(this.literal + 1, FIRST_LITERAL) : FIRST_LITERAL;
      isFound = isPending(this.literal, workOn(this.literal)) && isActive(variableOf(this.literal));
    }
    counters.ticks += (before - this.remaining) >> 4;
    if (isFound) probe(this.literal);
    return this.remaining > 0;
  }

  end(): void {
    if (this.remaining > 0) return;
    for (let variable = 1; variable <= variables.count; variable++) {
      reopen(positive(variable), Work.ProbePositive | Work.ProbeNegative);
    }
  }
}

export const probing = Static.record<Probing>();

function workOn(literal: Literal): Work {
  return isNegative(literal) ? Work.ProbeNegative : Work.ProbePositive;
}

function probe(literal: Literal): void {
  const start = trail.size;
  openLevel(literal);
  const conflict = propagate();
  if (isOutOfMemory()) return;
  const failed = conflict.exists ? dominatorOf(conflict) : 0;
  for (let i = start; !failed && i < trail.size; i++) finish(trail.get(i), workOn(trail.get(i)));
  retract(0);
  if (!failed) return;
  addShort(not(failed), 0, Origin.Derived);
  propagateRoot();
  counters.probedUnits += trail.size - start;
}
