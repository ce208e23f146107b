import { undoConstraints } from "../constraints/seam";
import { variableOf } from "../store/literal";
import { levels, trail, unassignAbove } from "../store/trail";
import { mode } from "./mode";
import { phaseOf, savedPhases } from "./phases";
import { offerToQueue } from "./queue";
import { offerToHeap } from "./scores";

/** Unassigns every literal above `level`. All undoing hangs on this, in search and out of it. */
export function retract(level: i32): void {
  if (level >= trail.level) return;
  undoConstraints(levels.at(level + 1).start);
  unassignAbove(level);
}

/** Retracts every literal above `level`, saving its phase and offering it for decision again. */
export function backtrack(level: i32): void {
  if (level >= trail.level) return;
  const literals = trail.view;
  const phases = savedPhases.view;
  const stable = mode.stable;
  for (let i = levels.at(level + 1).start, size = trail.size; i < size; i++) {
    const literal = literals.get(i);
    const variable = variableOf(literal);
    phases.set(variable, phaseOf(literal));
    if (stable) offerToHeap(variable);
    else offerToQueue(variable);
  }
  retract(level);
}
