// The cutting-planes solver's decisions, by activity.
// Every unassigned variable is in the heap. Assigned ones leave it lazily.

import { counters } from "../counters";
import { bumpActivity, takeFromHeap } from "../memory/heap";
import { Literal, positive, Variable, variableOf } from "../store/literal";
import { nodeOf, truth } from "./state";

/** Once for each conflict, however often it is called. */
export function bumpOnce(literal: Literal): void {
  const node = nodeOf(literal);
  if (node.bumpedAt === counters.cuttingConflicts) return;
  node.bumpedAt = counters.cuttingConflicts;
  bumpActivity(variableOf(literal));
}

/** The most active unassigned variable, or 0. */
export function takeMostActive(): Variable {
  for (let variable = takeFromHeap(); variable; variable = takeFromHeap()) {
    counters.ticks += 2;
    if (!truth.get(positive(variable))) return variable;
  }
  return 0;
}
