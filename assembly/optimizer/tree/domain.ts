// The columns' bounds at the present node, and their propagation through the given rows.
// A row's sum can be from `least` to `most`. No column may move so far that the sum cannot reach a side.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { columns, program, Row, rows } from "../program";
import { witness } from "../witness";

/** Bounds of wide columns can creep round a cycle of rows, so each propagation narrows only so many. */
const NARROWINGS_PER_COLUMN = 8;

/** A column's bounds before a change. */
@unmanaged
class Change {
  lower: f64;
  upper: f64;
  column: i32;
}

@unmanaged
class Trail extends Table<Change> {
  /** Some column has no value left, or some row cannot hold. It lasts until `undoTo`. */
  hasConflict: bool;
  fixedCount: i32;
}

export const trail = Static.record<Trail>();
const queue = Static.record<Vector<i32>>();

export function startDomain(): void {
  for (let i = 0; i < program.givenRows; i++) enqueue(i);
  for (let j = 0; j < columns.size; j++) trail.fixedCount += <i32>columns.at(j).isFixed;
}

/** Keeps a column within these bounds too. */
export function narrow(index: i32, lower: f64, upper: f64): void {
  const column = columns.at(index);
  lower = max(lower, column.lower);
  upper = min(upper, column.upper);
  if (lower > upper) trail.hasConflict = true;
  if (lower > upper || (lower === column.lower && upper === column.upper)) return;
  trail.reserve(<i64>trail.size + 1);
  const change = trail.view.at(trail.size++);
  change.column = index;
  change.lower = column.lower;
  change.upper = column.upper;
  moveBounds(index, lower, upper, true);
}

/**
 * False at a conflict. Once every column is fixed, that means exactly that some row is broken.
 * It may stop short of its fixed point, so nothing may count on a column having been narrowed.
 */
export function propagate(): bool {
  const hadWitness = hasWitness();
  const limit = trail.size + NARROWINGS_PER_COLUMN * columns.size;
  for (let i = 0; i < queue.size; i++) {
    const row = rows.at(queue.get(i));
    row.isQueued = false;
    if (row.least > row.upper || row.most < row.lower || row.lower > row.upper)
      trail.hasConflict = true;
    if (!trail.hasConflict && trail.size < limit) narrowBy(row);
  }
  queue.clear();
  if (hadWitness) assert(hasWitness());
  return !trail.hasConflict;
}

/** Only in the debug build: whether the node holds a witness. */
export function hasWitness(): bool {
  return !ASC_NO_ASSERT && !trail.hasConflict && witness.isInBounds;
}

export function undoTo(size: i32): void {
  while (queue.size) rows.at(queue.pop()).isQueued = false;
  while (trail.size > size) {
    const change = trail.view.at(--trail.size);
    moveBounds(change.column, change.lower, change.upper, false);
  }
  trail.hasConflict = false;
}

function narrowBy(row: Row): void {
  const headroom = row.upper - row.least;
  const surplus = row.most - row.lower;
  const room = min(headroom, surplus);
  for (let term = row.begin; term !== row.end; term = term.next) {
    const column = columns.at(term.index);
    const size = abs(term.value);
    if (size * (column.upper - column.lower) <= room) continue;
    const rise = floor((term.value > 0 ? headroom : surplus) / size);
    const fall = floor((term.value > 0 ? surplus : headroom) / size);
    narrow(term.index, column.upper - fall, column.lower + rise);
  }
  clock.steps += 4 + row.size;
}

function moveBounds(index: i32, lower: f64, upper: f64, isNarrowing: bool): void {
  const column = columns.at(index);
  const lowerMove = lower - column.lower;
  const upperMove = upper - column.upper;
  trail.fixedCount += <i32>(lower === upper) - <i32>column.isFixed;
  column.lower = lower;
  column.upper = upper;
  for (let use = column.begin; use !== column.end; use = use.next) {
    const row = rows.at(use.index);
    const rise = use.value * (use.value > 0 ? lowerMove : upperMove);
    const fall = use.value * (use.value > 0 ? upperMove : lowerMove);
    row.least += rise;
    row.most += fall;
    if (!isNarrowing) continue;
    const pressesUpper = rise > 0 && row.most > row.upper && row.upper - row.least < row.widest;
    const pressesLower = fall < 0 && row.least < row.lower && row.most - row.lower < row.widest;
    if (pressesUpper || pressesLower) enqueue(use.index);
  }
  clock.steps += 4 + 2 * column.size;
}

function enqueue(index: i32): void {
  if (rows.at(index).isQueued) return;
  rows.at(index).isQueued = true;
  queue.push(index);
}
