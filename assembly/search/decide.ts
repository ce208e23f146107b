import { narrowingLiteral, sides } from "../constraints/bounds/network";
import { counters } from "../counters";
import { Variable } from "../store/literal";
import { openLevel, trail } from "../store/trail";
import { variables } from "../store/variables";
import { mode } from "./mode";
import { preferredLiteral } from "./phases";
import { nextInQueue, rewindQueue } from "./queue";
import { fillHeap, nextInHeap } from "./scores";
import { nextWish, wishes } from "./wishes";

export function allAssigned(): bool {
  return trail.size + variables.eliminated === variables.count;
}

/** 0 if only deferred variables are left. */
export function nextVariable(): Variable {
  if (sides.haveNewDeferrals) {
    sides.haveNewDeferrals = false;
    if (mode.stable) fillHeap();
    else rewindQueue();
  }
  return mode.stable ? nextInHeap() : nextInQueue();
}

export function decide(): void {
  counters.decisions++;
  const wish = wishes.size ? nextWish() : 0;
  if (wish) {
    openLevel(wish);
    return;
  }
  const variable = nextVariable();
  openLevel(variable ? preferredLiteral(variable) : narrowingLiteral());
}
