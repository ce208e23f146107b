// The move-to-front queue that orders decisions in focused mode (Biere and Fröhlich, 2015).
// Stamps grow from the back of the queue to its front. Every variable in front of `cursor` is
// assigned, so the search for a decision starts there. Eliminated variables are not in it.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Table, Vector } from "../memory/vector";
import { positive, Variable } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { isAssigned } from "../store/trail";
import { variableStates } from "../store/variables";

@unmanaged
class Link {
  older: Variable;
  newer: Variable;
  stamp: u32;
}

@unmanaged
class Queue {
  cursor: Variable;
  cursorStamp: u32;
  lastStamp: u32;
}

const queue = Static.record<Queue>();
/** A ring through the unused variable 0, whose older neighbour is the front. */
export const links = Static.record<Table<Link>>();
const bumpOrder = Static.record<Vector<u64>>();

/** The next variable towards the back. From 0 that is the front, and from the back it is 0. */
export function olderThan(variable: Variable): Variable {
  return links.at(variable).older;
}

export function stampOf(variable: Variable): u32 {
  return links.at(variable).stamp;
}

export function enqueue(variable: Variable): void {
  if (queue.lastStamp === u32.MAX_VALUE) restamp();
  const link = links.at(variable);
  const front = olderThan(0);
  link.older = front;
  link.newer = 0;
  link.stamp = ++queue.lastStamp;
  links.at(front).newer = variable;
  links.at(0).older = variable;
}

export function dequeue(variable: Variable): void {
  const link = links.at(variable);
  links.at(link.older).newer = link.newer;
  links.at(link.newer).older = link.older;
}

/** Moves assigned variables to the front, keeping their order among themselves. */
export function bumpInQueue(variables: Vector<Variable>): void {
  bumpOrder.clear();
  if (!bumpOrder.reserve(variables.size)) return;
  for (let i = 0; i < variables.size; i++) {
    bumpOrder.append(keyed(stampOf(variables.get(i)), variables.get(i)));
  }
  sortByKey(bumpOrder);
  for (let i = 0; i < bumpOrder.size; i++) {
    const variable = <Variable>itemOf(bumpOrder.get(i));
    // Backtracking brings the cursor forward again if the variable loses its value.
    if (variable === queue.cursor) moveCursor(olderThan(variable));
    dequeue(variable);
    enqueue(variable);
  }
}

/** The variable is free to be decided again. */
export function offerToQueue(variable: Variable): void {
  if (stampOf(variable) > queue.cursorStamp) moveCursor(variable);
}

export function rewindQueue(): void {
  moveCursor(olderThan(0));
}

/** The frontmost variable that needs a value and is not deferred, or 0. */
export function nextInQueue(): Variable {
  let variable = queue.cursor;
  let steps = 0;
  for (; isAssigned(positive(variable)) || variableStates.at(variable).isDeferred; steps++) {
    variable = olderThan(variable);
  }
  counters.ticks += steps >> 2;
  moveCursor(variable);
  return variable;
}

function moveCursor(variable: Variable): void {
  queue.cursor = variable;
  queue.cursorStamp = stampOf(variable);
}

function restamp(): void {
  queue.lastStamp = 0;
  for (let variable = links.at(0).newer; variable; variable = links.at(variable).newer) {
    links.at(variable).stamp = ++queue.lastStamp;
  }
  moveCursor(queue.cursor);
}

/** Keeps the order of the variables that stay. */
export function renumberQueue(map: Renumbering): void {
  bumpOrder.clear();
  if (!bumpOrder.reserve(map.end)) return;
  for (let variable = links.at(0).newer; variable; variable = links.at(variable).newer) {
    if (map.keeps(variable)) bumpOrder.append(map.get(variable));
  }
  links.trim(map.end);
  links.at(0).older = links.at(0).newer = 0;
  queue.lastStamp = 0;
  for (let i = 0; i < bumpOrder.size; i++) enqueue(<Variable>bumpOrder.get(i));
  bumpOrder.release();
  rewindQueue();
}
