import { counters } from "../counters";
import { Variable } from "../store/literal";
import { openLevel, trail } from "../store/trail";
import { variables } from "../store/variables";
import { mode } from "./mode";
import { preferredLiteral } from "./phases";
import { nextInQueue } from "./queue";
import { nextInHeap } from "./scores";

export function allAssigned(): bool {
  return trail.size + variables.eliminated === variables.count;
}

export function nextVariable(): Variable {
  return mode.stable ? nextInHeap() : nextInQueue();
}

export function decide(): void {
  counters.decisions++;
  openLevel(preferredLiteral(nextVariable()));
}
