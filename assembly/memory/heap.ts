// A heap of variables by activity, as in MiniSat (Eén and Sörensson, 2003). It serves the smaller
// searches; the core's main one has a heap that is tuned for its cache misses, in search/scores.ts.
// Activities fade because the amount that a bump adds keeps growing.

import { Static } from "./record";
import { Vector } from "./vector";

const RESCALE_AT: f64 = 1e100;
const GROWTH: f64 = 1 / 0.95;

/** Entry 0 is unused, and the children of entry i are 2i and 2i + 1. */
@unmanaged
class Entries extends Vector<i32> {
  increment: f64;
}

const entries = Static.record<Entries>();
/** By variable: its entry, or 0. */
const places = Static.record<Vector<i32>>();
const activities = Static.record<Vector<f64>>();

/** Makes room for the variables below `end`. False when out of memory. */
export function growHeap(end: i32): bool {
  if (!entries.reserve(end) || !places.resize(end) || !activities.resize(end)) return false;
  if (!entries.size) entries.append(0);
  return true;
}

/** Forgets the activities too. */
export function releaseHeap(): void {
  entries.release();
  places.release();
  activities.release();
}

/** In units of what a bump now adds. */
export function activityOf(variable: i32): f64 {
  return activities.get(variable) / max(entries.increment, 1);
}

/** For a variable that is not in the heap. */
export function setActivity(variable: i32, activity: f64): void {
  activities.set(variable, activity);
}

export function offerToHeap(variable: i32): void {
  if (places.get(variable)) return;
  entries.append(variable);
  rise(variable, entries.size - 1);
}

/** The most active variable, or 0 if the heap is empty. */
export function takeFromHeap(): i32 {
  if (entries.size <= 1) return 0;
  const variable = entries.get(1);
  const last = entries.pop();
  if (last !== variable) sink(last);
  places.set(variable, 0);
  return variable;
}

export function emptyHeap(): void {
  while (entries.size > 1) places.set(entries.pop(), 0);
}

export function bumpActivity(variable: i32): void {
  activities.set(variable, activities.get(variable) + entries.increment);
  if (places.get(variable)) rise(variable, places.get(variable));
}

/** Before each conflict's bumps. */
export function fadeActivities(): void {
  entries.increment = max(entries.increment * GROWTH, 1);
  if (entries.increment < RESCALE_AT) return;
  for (let variable = 1; variable < activities.size; variable++)
    activities.set(variable, activities.get(variable) / entries.increment);
  entries.increment = 1;
}

function activityAt(index: i32): f64 {
  return activities.get(entries.get(index));
}

function put(variable: i32, index: i32): void {
  entries.set(index, variable);
  places.set(variable, index);
}

function rise(variable: i32, from: i32): void {
  const activity = activities.get(variable);
  let index = from;
  for (; index > 1 && activity > activityAt(index >> 1); index >>= 1)
    put(entries.get(index >> 1), index);
  put(variable, index);
}

function sink(variable: i32): void {
  const activity = activities.get(variable);
  let index = 1;
  for (let child = 2; child < entries.size; child = 2 * index) {
    if (child + 1 < entries.size && activityAt(child + 1) > activityAt(child)) child++;
    if (activityAt(child) <= activity) break;
    put(entries.get(child), index);
    index = child;
  }
  put(variable, index);
}
