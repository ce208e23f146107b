// Whether the tasks that a nogood has present can be put in any order, by trying the orders.

import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import { Propagator, Quantity } from "../globals/propagator";
import { isSupposed } from "./nogood";
import { greatestOf, leastOf } from "./quantities";

/** A nogood passes if this many partial orders lead to no schedule. Up to seven tasks, that is all of them. */
const MAX_TRIES = 20000;

@unmanaged
class Window {
  firstStart: i64;
  lastStart: i64;
  length: i64;
  isPlaced: i64;
}

@unmanaged
class Windows extends Table<Window> {
  tries: i32;
}

const windows = Static.record<Windows>();

/** A task is taken at its least length, which leaves the others the most room. */
export function hasNoSchedule(propagator: Propagator): bool {
  windows.clear();
  windows.tries = 0;
  for (let i = 0; i < propagator.size; i += 2) {
    const start = propagator.member<Quantity>(i);
    const length = leastOf(propagator.member<Quantity>(i + 1));
    if (length <= 0 || !isSupposed(start.literal) || !windows.resize(windows.size + 1)) continue;
    const window = windows.at(windows.size - 1);
    window.firstStart = leastOf(start);
    window.lastStart = greatestOf(start);
    window.length = length;
  }
  const hasOrder = canPlaceRest(i64.MIN_VALUE, windows.size);
  windows.release();
  return !hasOrder;
}

/** Each task starts as soon as it can after `time`. */
function canPlaceRest(time: i64, count: i32): bool {
  if (count === 0) return true;
  if (++windows.tries > MAX_TRIES || !hasRoomForRest(time)) return false;
  for (let i = 0; i < windows.size; i++) {
    const window = windows.at(i);
    if (window.isPlaced) continue;
    window.isPlaced = 1;
    if (canPlaceRest(max(time, window.firstStart) + window.length, count - 1)) return true;
    window.isPlaced = 0;
  }
  return false;
}

/** Each could be next, and end to end they would be over by the last deadline. */
function hasRoomForRest(time: i64): bool {
  let first = i64.MAX_VALUE;
  let last = i64.MIN_VALUE;
  let load: i64 = 0;
  for (let i = 0; i < windows.size; i++) {
    const window = windows.at(i);
    if (window.isPlaced) continue;
    if (time > window.lastStart) return false;
    first = min(first, max(time, window.firstStart));
    last = max(last, window.lastStart + window.length);
    load += window.length;
  }
  return first + load <= last;
}
