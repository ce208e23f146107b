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
import { isNegative, Literal, not, positive } from "../store/literal";
import { finish, isPending, reopenEverywhere, Work } from "../store/pending";
import { root } from "../store/root";
import { isAssigned, openLevel, trail } from "../store/trail";
import { RoundRobinPass } from "./round-robin";

@unmanaged
class Probing extends RoundRobinPass {
  describe(): void {
    this.layout = Layout.Watches;
    this.effort = options.probeEffort;
    this.gain = counters.probedUnits;
    this.reward = options.probeReward;
    this.forfeitsBudget = true;
    this.opens = true;
  }

  begin(): bool {
    return this.startRound();
  }

  step(): bool {
    const variable = this.nextPending(Work.ProbePositive | Work.ProbeNegative);
    if (!variable) return false;
    probe(positive(variable));
    probe(not(positive(variable)));
    return true;
  }

  end(): void {
    if (!this.remaining) reopenEverywhere(Work.ProbePositive | Work.ProbeNegative);
  }
}

export const probing = Static.record<Probing>();

function workOn(literal: Literal): Work {
  return isNegative(literal) ? Work.ProbeNegative : Work.ProbePositive;
}

function probe(literal: Literal): void {
  if (
    isAssigned(literal) ||
    !isPending(literal, workOn(literal)) ||
    root.refuted ||
    isOutOfMemory()
  )
    return;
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
