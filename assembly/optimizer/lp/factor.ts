// Sparse LU factorisation of a basis, by Gaussian elimination in Markowitz's order (1957): each pivot
// is a large enough entry whose row and column are short, so that few zeros fill in.
// A slack's column is a unit vector, so its row is done with before the first pivot.

import { Static } from "../../memory/record";
import { Region } from "../../memory/region";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { Entry, List, recycle } from "../list";
import { addEtaEntry, closeEta, keepEtas, reserveEntries, TINY } from "./etas";

/** A pivot is at least this share of the largest entry left in its column, which bounds the error. */
const PIVOT_SHARE: f64 = 0.1;
const SMALLEST_PIVOT: f64 = 1e-9;
/** Looking at more of the shortest columns hardly lessens the fill (Zlatev, 1980). */
const COLUMNS_TRIED = 4;
const NONE = -1;

/** A column of the basis. Its settled entries are in the upper triangle, and the open ones follow. */
@unmanaged
class Pending extends List {
  variable: i32;
  /** How many of its entries are in rows that have had their pivots. */
  settled: i32;
  /** The columns with as many open entries form a chain. */
  previous: i32;
  following: i32;
  /** Its pivot's row and value, once it has one. */
  position: i32;
  pivot: f64;

  @inline get open(): Entry {
    return this.begin.plus(this.settled);
  }

  @inline get openCount(): i32 {
    return this.size - this.settled;
  }
}

/** It lists the columns that have ever had an entry in it. */
@unmanaged
class Line extends List {
  openCount: i32;
  /** The last column in which the present elimination has met it. */
  metIn: i32;
  /** The present pivot column's entry in it, over the pivot; otherwise 0. */
  multiplier: f64;
}

const pending = Static.record<Table<Pending>>();
const lines = Static.record<Table<Line>>();
/** By count of open entries: the first column of that chain. */
const chains = Static.record<Vector<i32>>();
/** Rows that have had just one open entry. */
const singletons = Static.record<Vector<i32>>();
const pivotOrder = Static.record<Vector<i32>>();
const pool = Static.record<Region>();

/** `owners` has, by position, the variable that pivots there: so far the slacks, and elsewhere `NONE`. */
export function startFactoring(owners: Vector<i32>): void {
  recycle(pool);
  keepEtas(0);
  pending.clear();
  lines.clear();
  lines.resize(owners.size);
  chains.resize(owners.size + 1);
  for (let count = 0; count < chains.size; count++) chains.set(count, NONE);
  singletons.clear();
  pivotOrder.clear();
  clock.steps += 4 * owners.size;
}

export function addBasicColumn(owners: Vector<i32>, variable: i32, entries: List): void {
  const id = pending.size;
  pending.resize(id + 1);
  const column = pending.at(id);
  column.variable = variable;
  column.position = NONE;
  column.reserve(pool, entries.size + 2);
  for (let entry = entries.begin; entry !== entries.end; entry = entry.next) {
    column.push(pool, entry.index, entry.value);
    if (owners.get(entry.index) === NONE) noteEntry(entry.index, id);
    else settle(column, column.end.plus(-1));
  }
  link(id);
  clock.steps += 10 + 4 * entries.size;
}

/** Gives each column a position in `owners`. One that depends on the others gets none. */
export function factorize(owners: Vector<i32>): void {
  for (let i = 0; i < lines.size; i++) if (lines.at(i).openCount === 1) singletons.push(i);
  for (let left = pending.size; left > 0; left--) {
    if (chains.get(1) !== NONE || !pivotOnSingleton(owners)) pivotOnShortColumn(owners);
  }
  while (pivotOrder.size) {
    const column = pending.at(pivotOrder.pop());
    reserveEntries(column.settled);
    for (let entry = column.begin; entry !== column.open; entry = entry.next)
      if (abs(entry.value) > TINY) addEtaEntry(entry.index, entry.value);
    closeEta(column.position, column.pivot);
    clock.steps += 4 + column.settled;
  }
}

function pivotOnSingleton(owners: Vector<i32>): bool {
  while (singletons.size) {
    const position = singletons.pop();
    const line = lines.at(position);
    if (line.openCount !== 1 || owners.get(position) !== NONE) continue;
    let use = line.begin;
    while (pending.at(use.index).position !== NONE) use = use.next;
    const column = pending.at(use.index);
    const entry = column.find(position);
    if (abs(entry.value) < smallestPivotIn(column)) continue;
    eliminate(owners, use.index, entry);
    return true;
  }
  return false;
}

function pivotOnShortColumn(owners: Vector<i32>): void {
  let bestId = NONE;
  let best = changetype<Entry>(0);
  let bestFill = f64.MAX_VALUE;
  for (let count = 0, tried = 0; count < chains.size && tried < COLUMNS_TRIED; count++) {
    for (let id = chains.get(count); id !== NONE && tried < COLUMNS_TRIED; tried++) {
      const column = pending.at(id);
      const smallest = smallestPivotIn(column);
      for (let entry = column.open; entry !== column.end; entry = entry.next) {
        const fill = <f64>(count - 1) * <f64>(lines.at(entry.index).openCount - 1);
        if (abs(entry.value) < smallest || fill >= bestFill) continue;
        bestId = id;
        best = entry;
        bestFill = fill;
      }
      if (bestId === NONE) {
        retire(id, lines.size);
        return;
      }
      if (bestFill === 0) tried = COLUMNS_TRIED;
      id = column.following;
    }
    if (tried && count >= 2 * pending.at(bestId).openCount + 8) break;
  }
  eliminate(owners, bestId, best);
}

function smallestPivotIn(column: Pending): f64 {
  let largest: f64 = 0;
  for (let entry = column.open; entry !== column.end; entry = entry.next)
    if (abs(entry.value) > largest) largest = abs(entry.value);
  clock.steps += 4 + 2 * column.openCount;
  return max(PIVOT_SHARE * largest, SMALLEST_PIVOT);
}

/** Takes multiples of the pivot's row from the column's other open rows. */
function eliminate(owners: Vector<i32>, id: i32, pivot: Entry): void {
  const column = pending.at(id);
  const position = pivot.index;
  column.pivot = pivot.value;
  retire(id, position);
  column.remove(pivot);
  owners.set(position, column.variable);
  pivotOrder.push(id);
  reserveEntries(column.openCount);
  for (let entry = column.open; entry !== column.end; entry = entry.next) {
    const multiplier = entry.value / column.pivot;
    lines.at(entry.index).multiplier = multiplier;
    lines.at(entry.index).metIn = NONE;
    if (abs(multiplier) > TINY) addEtaEntry(entry.index, multiplier);
  }
  closeEta(position, 1);
  const line = lines.at(position);
  for (let use = line.begin; use !== line.end; use = use.next) {
    if (pending.at(use.index).position === NONE) update(use.index, column);
  }
  for (let entry = column.open; entry !== column.end; entry = entry.next)
    lines.at(entry.index).multiplier = 0;
}

function update(id: i32, pivotColumn: Pending): void {
  const column = pending.at(id);
  unlink(id);
  let above = column.open;
  while (above.index !== pivotColumn.position) above = above.next;
  const value = above.value;
  settle(column, above);
  if (pivotColumn.openCount && abs(value) > TINY) {
    for (let entry = column.open; entry !== column.end; entry = entry.next) {
      const line = lines.at(entry.index);
      entry.value -= line.multiplier * value;
      line.metIn = id;
    }
    for (let entry = pivotColumn.open; entry !== pivotColumn.end; entry = entry.next) {
      const line = lines.at(entry.index);
      if (line.metIn === id || abs(line.multiplier) <= TINY) continue;
      column.push(pool, entry.index, -line.multiplier * value);
      noteEntry(entry.index, id);
    }
  }
  link(id);
  clock.steps += 8 + 2 * column.openCount;
}

/** Takes a column out of the elimination. */
function retire(id: i32, position: i32): void {
  const column = pending.at(id);
  unlink(id);
  column.position = position;
  for (let entry = column.open; entry !== column.end; entry = entry.next)
    if (--lines.at(entry.index).openCount === 1) singletons.push(entry.index);
}

function settle(column: Pending, entry: Entry): void {
  entry.swapWith(column.open);
  column.settled++;
}

function noteEntry(position: i32, id: i32): void {
  lines.at(position).push(pool, id, 0);
  lines.at(position).openCount++;
}

function link(id: i32): void {
  const column = pending.at(id);
  column.previous = NONE;
  column.following = chains.get(column.openCount);
  if (column.following !== NONE) pending.at(column.following).previous = id;
  chains.set(column.openCount, id);
}

function unlink(id: i32): void {
  const column = pending.at(id);
  if (column.following !== NONE) pending.at(column.following).previous = column.previous;
  if (column.previous === NONE) chains.set(column.openCount, column.following);
  else pending.at(column.previous).following = column.following;
}
