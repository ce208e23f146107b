import { not, variableOf } from "../store/literal";
import { assignments, levels, trail, values } from "../store/trail";
import { mode } from "./mode";
import { phaseOf, savedPhases } from "./phases";
import { offerToQueue } from "./queue";
import { offerToHeap } from "./scores";

/**
 * Unassigns every literal above `level`, saving its phase. Literals of lower levels that lie among
 * them stay, and are propagated again: a clause that they passed over as satisfied may now be unit.
 */
export function backtrack(level: i32): void {
  if (level >= trail.level) return;
  const value = values.view;
  const literals = trail.view;
  const stable = mode.stable;
  const start = levels.at(level + 1).start;
  let kept = start;
  for (let i = start, size = trail.size; i < size; i++) {
    const literal = literals.get(i);
    const variable = variableOf(literal);
    const assignment = assignments.at(variable);
    if (assignment.level <= level) {
      assignment.position = kept;
      literals.set(kept++, literal);
      continue;
    }
    value.set(literal, 0);
    value.set(not(literal), 0);
    savedPhases.set(variable, phaseOf(literal));
    if (stable) offerToHeap(variable);
    else offerToQueue(variable);
  }
  trail.size = kept;
  trail.propagated = min(trail.propagated, start);
  trail.level = level;
}
