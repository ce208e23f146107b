// The score heap that orders decisions in stable mode (exponential VSIDS, Eén and Sörensson, 2003).
// In that mode every unassigned variable is in the heap; assigned ones leave it lazily. Scores fade
// because the amount that a bump adds keeps growing.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { options } from "../options";
import { positive, Variable } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { isAssigned } from "../store/trail";
import { isEliminated, variables, variableStates } from "../store/variables";

const RESCALE_AT: f64 = 1e150;

/** Keeping the score in the heap itself saves a scattered load at every comparison. */
@unmanaged
class Entry {
  score: f64;
  variable: Variable;
  /** Makes the size a power of two. */
  padding: i32;
}

@unmanaged
class Heap {
  /** Entries 1 to `size` are in use; the children of entry i are 2i and 2i + 1. */
  size: i32;
  increment: f64;
}

const heap = Static.record<Heap>();
const entries = Static.record<Table<Entry>>();
const scores = Static.record<Vector<f64>>();
/** By variable: its entry, or 0. */
const positions = Static.record<Vector<i32>>();

export function scoreOf(variable: Variable): f64 {
  return scores.get(variable);
}

/** Brings every variable into the heap. The tables are made only now: easy formulas never ask. */
export function fillHeap(): void {
  if (!growHeap()) return;
  for (let variable = 1; variable <= variables.count; variable++) {
    if (!isAssigned(positive(variable)) && !isEliminated(variable)) offerToHeap(variable);
  }
  counters.ticks += variables.count >> 2;
}

/** Makes room for every variable. False when out of memory. */
export function growHeap(): bool {
  const size = variables.count + 1;
  const known = max(scores.size, 1);
  if (!entries.resize(size) || !positions.resize(size) || !scores.resize(size)) return false;
  if (heap.increment === 0) heap.increment = 1;
  // Until they are bumped, later variables go first, as they do in the queue.
  for (let variable = known; variable < size; variable++)
    scores.set(variable, 1 - 1 / <f64>variable);
  return true;
}

/** Keeps the scores of the variables that stay, and leaves the heap empty. */
export function renumberScores(map: Renumbering): void {
  map.moveEntries(scores);
  entries.trim(scores.size);
  positions.trim(scores.size);
  positions.reset(scores.size);
  heap.size = 0;
}

/** The variable is free to be decided again. */
export function offerToHeap(variable: Variable): void {
  if (!positions.get(variable)) siftUp(++heap.size, variable, scoreOf(variable));
}

export function bumpScores(bumped: Vector<Variable>): void {
  for (let i = 0; i < bumped.size; i++) {
    const variable = bumped.get(i);
    const score = scoreOf(variable) + heap.increment;
    scores.set(variable, score);
    if (positions.get(variable)) siftUp(positions.get(variable), variable, score);
  }
  heap.increment *= 1000 / <f64>(1000 - options.scoreDecay);
  if (heap.increment > RESCALE_AT) rescale();
}

/** The best variable that needs a value and is not deferred, or 0. */
export function nextInHeap(): Variable {
  for (; heap.size; removeTop()) {
    const variable = entries.at(1).variable;
    if (isAssigned(positive(variable))) continue;
    if (!isEliminated(variable) && !variableStates.at(variable).isDeferred) return variable;
  }
  return 0;
}

function place(position: i32, variable: Variable, score: f64): void {
  const entry = entries.at(position);
  entry.variable = variable;
  entry.score = score;
  positions.set(variable, position);
}

function siftUp(from: i32, variable: Variable, score: f64): void {
  let position = from;
  for (; position > 1; position >>= 1) {
    const parent = entries.at(position >> 1);
    if (parent.score >= score) break;
    place(position, parent.variable, parent.score);
  }
  place(position, variable, score);
}

/** Moves the hole down to a leaf without a branch on the scores, then fills it from the end. */
function removeTop(): void {
  const view = entries.view;
  positions.set(view.at(1).variable, 0);
  const size = --heap.size;
  let hole = 1;
  for (let child = 2; child <= size; child = 2 * hole) {
    child += <i32>(view.at(child + 1).score > view.at(child).score);
    place(hole, view.at(child).variable, view.at(child).score);
    hole = child;
  }
  if (hole <= size) siftUp(hole, view.at(size + 1).variable, view.at(size + 1).score);
  counters.ticks += 2;
}

function rescale(): void {
  const factor = 1 / heap.increment;
  for (let variable = 1; variable < scores.size; variable++) {
    scores.set(variable, scoreOf(variable) * factor);
  }
  for (let position = 1; position <= heap.size; position++) entries.at(position).score *= factor;
  heap.increment = 1;
}
