// From relaxed values to solutions. Every column is fixed, and propagation, which is exact, is the judge.
// Each try leaves the columns' bounds as it found them, and is true if it has lowered the cutoff.

import { Static } from "../../memory/record";
import { relaxedValue } from "../lp/relaxation";
import { columns, program, solution } from "../program";
import { narrow, propagate, trail, undoTo } from "./domain";
import { proposal, shifting } from "./shifting";

@unmanaged
class Finds {
  /** The present slice has found a solution. */
  isNew: bool;
}

export const finds = Static.record<Finds>();

/** The wide columns go last, each as near to its relaxed value as the others leave room for. */
export function tryRounding(): bool {
  const size = trail.size;
  for (let j = 0; j < columns.size; j++) if (columns.at(j).range === 1) fixNearRelaxed(j);
  for (let j = 0; j < columns.size && propagate(); j++) fixNearRelaxed(j);
  return takeAndUndoTo(size);
}

/** Only when it is due. */
export function tryShifting(): bool {
  if (!shifting.isDue || !shifting.attempt()) return false;
  const size = trail.size;
  for (let j = 0; j < columns.size; j++) narrow(j, proposal.get(j), proposal.get(j));
  return takeAndUndoTo(size);
}

/** Every column is fixed, and propagation has passed them. */
export function takeSolution(): bool {
  let cost: f64 = 0;
  for (let j = 0; j < columns.size; j++) cost += columns.at(j).cost * columns.at(j).lower;
  if (!(cost < program.cutoff)) return false;
  for (let j = 0; j < columns.size; j++) solution.set(j, columns.at(j).lower);
  program.cutoff = cost;
  finds.isNew = true;
  return true;
}

function takeAndUndoTo(size: i32): bool {
  const isBetter = propagate() && takeSolution();
  undoTo(size);
  return isBetter;
}

function fixNearRelaxed(index: i32): void {
  const column = columns.at(index);
  const value = min(max(nearest(relaxedValue(index)), column.lower), column.upper);
  narrow(index, value, value);
}
