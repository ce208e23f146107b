// Every table that has an entry for each internal variable grows and shrinks here, so nothing else
// has to ask for room on the trail, in a clause or in the lists of analysis.

import { options } from "../options";
import { randomBelow } from "../random";
import { externals } from "../store/externals";
import { lists } from "../store/layout";
import { Variable, variableOf } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { root } from "../store/root";
import { growScratch, trimScratch } from "../store/scratch";
import { assign, assignments, NO_REASON, prepareLevels, trail, values } from "../store/trail";
import { variables, variableStates } from "../store/variables";
import { watches } from "../store/watches";
import { assumptions } from "./assumptions";
import { wishes } from "./wishes";
import { mode } from "./mode";
import { bestPhases, renumberPhases, savedPhases, targetPhases } from "./phases";
import { dequeue, enqueue, links, offerToQueue, renumberQueue, rewindQueue } from "./queue";
import { fillHeap, growHeap, offerToHeap, renumberScores } from "./scores";
import { growVisits, trimVisits } from "./visits";

/** Literals must fit a tagged reason; memory runs out long before. */
const MAX_VARIABLES: i64 = 1 << 29;

/** Adds `count` nameless variables, internal and external. False when out of memory. */
export function addVariables(count: i32): bool {
  const firstExternal = max(externals.size, 1);
  const end = <i32>min(<i64>firstExternal + count, MAX_VARIABLES);
  return externals.resize(end) && addInternals(firstExternal, count);
}

/** Gives `count` external variables in a row an internal one each. False when out of memory. */
export function addInternals(firstExternal: Variable, count: i32): bool {
  const first = variables.count + 1;
  const size = <i32>min(<i64>first + count, MAX_VARIABLES);
  const grown =
    assignments.resize(size) &&
    watches.resize(2 * size) &&
    values.resize(2 * size) &&
    variableStates.resize(size) &&
    links.resize(size) &&
    savedPhases.resize(size) &&
    targetPhases.resize(size) &&
    bestPhases.resize(size) &&
    trail.reserve(size) &&
    prepareLevels() &&
    growScratch(size) &&
    growVisits(size);
  if (!grown) return false;
  variables.count = size - 1;
  lists.churn += count;
  if (mode.stable && !growHeap()) return false;
  for (let variable = first, external = firstExternal; variable < size; variable++, external++) {
    variableStates.at(variable).external = external;
    externals.at(external).internal = variable;
    enqueue(variable);
    if (mode.stable) offerToHeap(variable);
    else offerToQueue(variable);
  }
  if (options.seed && count > 1) shuffleQueue(first, count);
  return true;
}

/** At the root, with no lists: moves every table's entries, and gives the room of the others back. */
export function renumberVariables(map: Renumbering): void {
  const size = map.end;
  const unitsBefore = trail.size;
  variables.count = size - 1;
  map.moveRecords(variableStates);
  renumberRoot(map);
  map.applyToLiterals(assumptions);
  map.applyToLiterals(wishes);
  watches.trim(2 * size);
  trimScratch(size);
  trimVisits(size);
  renumberPhases(map, unitsBefore - trail.size);
  renumberQueue(map);
  renumberScores(map);
  if (mode.stable) fillHeap();
}

/** The units that stay are propagated again, as some clause or assumption still has them. */
function renumberRoot(map: Renumbering): void {
  const oldSize = trail.size;
  const oldCleanedAt = lists.cleanedAt;
  values.trim(2 * map.end);
  values.reset(2 * map.end);
  assignments.trim(map.end);
  trail.size = trail.propagated = lists.cleanedAt = 0;
  for (let i = 0; i < oldSize; i++) {
    const unit = trail.view.get(i);
    if (map.keeps(variableOf(unit))) assign(map.literal(unit), NO_REASON);
    if (i < oldCleanedAt) lists.cleanedAt = trail.size;
  }
  root.logged = trail.size;
  trail.trim(map.end);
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
