// Cuts for routes. The arcs that are on make no cycle, so within any set of stops they are fewer than the stops
// (Dantzig, Fulkerson and Johnson, 1954), and fewer by one for each path that the set's demands would fill
// (Laporte and Nobert, 1983). Or else they are fewer than the stops that are not skipped, if one of those, the
// anchor, is counted either way (Balas, 1989). All that holds at every node of the tree.
// Sets that break it are sought by growing one from each stop, by the stop that the relaxation ties to it most.

import { Static } from "../../memory/record";
import { Region } from "../../memory/region";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { recycle } from "../list";
import { addEquation } from "../lp/relaxation";
import { rows } from "../program";
import { hasRoomForMore, keptRowFor, keepSumAs, NOT_KEPT } from "./kept";
import { arcs, NO_ROW, relaxedSwitch, Stop, stops } from "./stops";
import { sum } from "./sum";

const LEAST_EXCESS: f64 = 0.05;
const LEAST_TIE: f64 = 1e-6;
const NO_ANCHOR = -1;

/** Stops in the order in which they joined. Of those, the first `cutSize` break a cut most. */
@unmanaged
class Members extends Vector<i32> {
  cutSize: i32;
  /** Of that cut: its paths, and its anchor if it counts skips. */
  paths: f64;
  anchor: i32;
}

const members = Static.record<Members>();
/** The stops outside the set that are tied to it. */
const frontier = Static.record<Vector<i32>>();
const pool = Static.record<Region>();

/** Adds cuts that the relaxed values break. False if it finds none. */
export function addRouteCuts(): bool {
  if (!stops.size) return false;
  listTies();
  let hasAdded = false;
  for (let seed = 0; seed < stops.size; seed++) {
    if (stops.at(seed).isCovered || stops.at(seed).skipped > 1 - LEAST_EXCESS) continue;
    growFrom(seed);
    if (members.cutSize && addCut()) hasAdded = true;
    for (let i = 0; i < members.cutSize; i++) stops.at(members.get(i)).isCovered = true;
    while (members.size) stops.at(members.pop()).place = 0;
  }
  return hasAdded;
}

function listTies(): void {
  recycle(pool);
  for (let i = 0; i < stops.size; i++) stops.at(i).abandon();
  for (let from = 0; from < stops.size; from++) {
    const stop = stops.at(from);
    stop.isCovered = false;
    stop.skipped = stop.skip ? relaxedSwitch(stop.skip) : 0;
    for (let i = stop.firstArc; i < stop.endArc; i++) {
      const arc = arcs.at(i);
      const value = arc.on ? relaxedSwitch(arc.on) : 1;
      if (!(value > LEAST_TIE)) continue;
      stop.push(pool, arc.to, value);
      stops.at(arc.to).push(pool, from, value);
    }
  }
  clock.steps += arcs.size + 20 * stops.size;
}

function growFrom(seed: i32): void {
  /** The relaxed arcs within the set, less its stops. */
  let surplus: f64 = 0;
  let demand: f64 = 0;
  let skipped: f64 = 0;
  let anchor = seed;
  /** Each stop so far has joined by a whole arc, so all would grow alike. */
  let isWhole = true;
  let best = LEAST_EXCESS;
  // Paths that each fit may still be too few for all demands together.
  const takesAll = stops.at(seed).demand > 0 && !(seed && areAlike(seed - 1, seed));
  members.cutSize = 0;
  frontier.push(seed);
  while (frontier.size) {
    const index = takeMostTied();
    const stop = stops.at(index);
    surplus += stop.tie - 1;
    if (surplus < -1 - LEAST_TIE) isWhole = false;
    if (isWhole) stop.isCovered = true;
    demand += stop.demand;
    skipped += stop.skipped;
    if (stop.skipped < stops.at(anchor).skipped) anchor = index;
    join(index, stop);
    if (!frontier.size && takesAll) offerStranger(seed);
    const paths = max(ceil(demand / stop.capacity), 1);
    const bySkips = 1 + skipped - stops.at(anchor).skipped;
    if (surplus + max(paths, bySkips) <= best + LEAST_TIE) continue;
    best = surplus + max(paths, bySkips);
    members.cutSize = members.size;
    members.paths = bySkips >= paths ? 1 : paths;
    members.anchor = bySkips >= paths ? anchor : NO_ANCHOR;
  }
}

function areAlike(first: i32, second: i32): bool {
  return stops.at(first).capacity === stops.at(second).capacity;
}

/** The next stop that has the seed's capacity and is not in the set, if there is one. */
function offerStranger(seed: i32): void {
  let index = seed;
  while (index < stops.size && stops.at(index).place) index++;
  if (index < stops.size && areAlike(index, seed)) frontier.push(index);
  clock.steps += index - seed;
}

function takeMostTied(): i32 {
  let best = 0;
  let bestTie: f64 = 0;
  for (let i = 0; i < frontier.size; i++) {
    const stop = stops.at(frontier.get(i));
    if (stop.tie + stop.skipped <= bestTie) continue;
    best = i;
    bestTie = stop.tie + stop.skipped;
  }
  clock.steps += 2 * frontier.size;
  const index = frontier.get(best);
  frontier.set(best, frontier.get(frontier.size - 1));
  frontier.size--;
  return index;
}

function join(index: i32, stop: Stop): void {
  members.push(index);
  stop.place = members.size;
  stop.tie = 0;
  for (let entry = stop.begin; entry !== stop.end; entry = entry.next) {
    const other = stops.at(entry.index);
    if (other.place) continue;
    if (!other.tie) frontier.push(entry.index);
    other.tie += entry.value;
  }
  clock.steps += 30 + 3 * stop.size;
}

/** False if the relaxation has it already, or there is no room for it. */
function addCut(): bool {
  let key: u32 = 0;
  for (let i = 0; i < members.cutSize; i++) key += hashOf(members.get(i));
  if (members.anchor === NO_ANCHOR) key = ~key;
  else key += <u32>stops.at(members.anchor).skip;
  let index = keptRowFor(key);
  if (index === NOT_KEPT) {
    if (!hasRoomForMore()) return false;
    writeCut();
    index = keepSumAs(key);
  }
  if (rows.at(index).isInRelaxation) return false;
  addEquation(index);
  return true;
}

function hashOf(index: i32): u32 {
  const mixed = <u32>(index + 1) * 0x9e3779b1;
  return (mixed ^ (mixed >> 15)) * (mixed | 1);
}

function writeCut(): void {
  sum.makeRoom();
  sum.empty();
  sum.limit = members.cutSize - <i64>members.paths;
  for (let i = 0; i < members.cutSize; i++) {
    const stop = stops.at(members.get(i));
    const countsSkip = members.anchor !== NO_ANCHOR && members.anchor !== members.get(i);
    if (countsSkip && stop.skip) addSwitch(stop.skip);
    addArcsWithin(stop);
  }
}

function addSwitch(on: i32): void {
  if (on) sum.add(abs(on) - 1, on > 0 ? 1 : -1);
  if (on <= 0) sum.limit--;
}

/** Where those are most of an equation's terms, taking the equation away leaves the fewer others. */
function addArcsWithin(stop: Stop): void {
  let count = 0;
  for (let i = stop.firstArc; i < stop.endArc; i++) {
    const place = stops.at(arcs.at(i).to).place;
    if (!place || place > members.cutSize) continue;
    addSwitch(arcs.at(i).on);
    count++;
  }
  clock.steps += 2 * (stop.endArc - stop.firstArc);
  if (stop.row === NO_ROW) return;
  const row = rows.at(stop.row);
  if (row.lower !== row.upper || row.widest !== 1 || 2 * count <= row.size) return;
  const on = arcs.at(stop.firstArc).on;
  const multiplier = (on > 0 ? -1 : 1) * <i64>row.find(abs(on) - 1).value;
  sum.addRow(stop.row, multiplier);
  sum.limit += multiplier * <i64>row.lower;
}
