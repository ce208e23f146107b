// Making variables: every table that has an entry for each grows here, so nothing else has to ask
// for room on the trail, in a clause or in the lists of analysis.

import { options } from "../options";
import { randomBelow } from "../random";
import { draft } from "../store/formula";
import { Variable } from "../store/literal";
import { names } from "../store/names";
import { assignments, levels, trail, values } from "../store/trail";
import { marks, variableFlags, variables } from "../store/variables";
import { watches } from "../store/watches";
import { assumptions } from "./assumptions";
import { analyzed, clauseLevels, explored } from "./marks";
import { mode } from "./mode";
import { bestPhases, savedPhases, targetPhases } from "./phases";
import { dequeue, enqueue, links, offerToQueue, rewindQueue } from "./queue";
import { growHeap, offerToHeap } from "./scores";

/** Literals must fit a tagged reason; memory runs out long before. */
const MAX_VARIABLES: i64 = 1 << 29;

/** Adds `count` nameless variables. False when out of memory. */
export function addVariables(count: i32): bool {
  const first = variables.count + 1;
  const size = <i32>min(<i64>first + count, MAX_VARIABLES);
  const grown =
    assignments.resize(size) &&
    watches.resize(2 * size) &&
    values.resize(2 * size) &&
    marks.resize(2 * size) &&
    variableFlags.resize(size) &&
    names.resize(size) &&
    links.resize(size) &&
    savedPhases.resize(size) &&
    targetPhases.resize(size) &&
    bestPhases.resize(size) &&
    trail.reserve(size) &&
    levels.reserve(<i64>size + assumptions.size) &&
    draft.reserve(size + 1) &&
    analyzed.reserve(size) &&
    explored.reserve(size) &&
    clauseLevels.reserve(size);
  if (!grown) return false;
  variables.count = size - 1;
  if (mode.stable && !growHeap()) return false;
  for (let variable = first; variable < size; variable++) {
    enqueue(variable);
    offerForDecision(variable);
  }
  if (options.seed && count > 1) shuffleQueue(first, count);
  return true;
}

export function offerForDecision(variable: Variable): void {
  if (mode.stable) offerToHeap(variable);
  else offerToQueue(variable);
}

/** Moves a few variables to the front: enough for another search, and the encoder's order survives. */
function shuffleQueue(first: Variable, count: i32): void {
  for (let moves = 1 + <i32>sqrt(<f64>count); moves > 0; moves--) {
    const variable = first + randomBelow(count);
    dequeue(variable);
    enqueue(variable);
  }
  rewindQueue();
}
