// A pass that takes the pending variables in turn.
// Each run goes round once from where the last one stopped, so a small budget starves no variable.

import { counters } from "../counters";
import { positive, Variable } from "../store/literal";
import { isPending, Work } from "../store/pending";
import { variables } from "../store/variables";
import { isActive } from "./occurrences";
import { Pass } from "./pass";

@unmanaged
export class RoundRobinPass extends Pass {
  /** The variable that was last taken. */
  variable: Variable;
  /** How many variables this run has yet to look at. */
  remaining: i32;

  /** False if there is no variable. */
  startRound(): bool {
    this.remaining = variables.count;
    return this.remaining > 0;
  }

  /** The next active variable on which the work is pending, or 0 if this run has gone round. */
  nextPending(work: Work): Variable {
    const before = this.remaining;
    let isFound = false;
    for (; this.remaining > 0 && !isFound; this.remaining--) {
      this.variable = this.variable < variables.count ? this.variable + 1 : 1;
      isFound = isPending(positive(this.variable), work) && isActive(this.variable);
    }
    counters.ticks += (before - this.remaining) >> 3;
    return isFound ? this.variable : 0;
  }
}
