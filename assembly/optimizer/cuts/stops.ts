// The program's routes, as src/optimize/presolve/routes.ts has found them: stops, and arcs between them.
// In every solution each stop has at most one arc that is on, and those arcs make no cycle.
// A switch is a binary column plus 1, negated for its complement.

import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import { List } from "../list";
import { relaxedValue } from "../lp/relaxation";
import { rows } from "../program";

export const NO_ROW = -1;

/** Its entries are the stops that the relaxation ties to it, by an arc in either direction. */
@unmanaged
export class Stop extends List {
  /** A row that has the switches of all its arcs, or `NO_ROW`. */
  row: i32;
  /** The demands on one path of arcs add up to no more than the capacity, which its stops share. */
  demand: f64;
  capacity: f64;
  /** The relaxed values of its skip, and of its arcs to and from the set that is growing. */
  skipped: f64;
  tie: f64;
  /** Its arcs are those from the first of these up to the second. */
  firstArc: i32;
  endArc: i32;
  /** A switch that excludes every arc to it or from it, or 0. */
  skip: i32;
  /** Its place in the set, counted from 1, or 0. */
  place: i32;
  /** As a seed, it would mostly lead to a set that this round has seen. */
  isCovered: bool;
}

@unmanaged
export class Arc {
  to: i32;
  /** A switch, or 0 if it is always on. */
  on: i32;
}

export const stops = Static.record<Table<Stop>>();
export const arcs = Static.record<Table<Arc>>();

export function addStop(demand: f64, capacity: f64, row: i32, skip: i32): void {
  stops.resize(stops.size + 1);
  const stop = stops.at(stops.size - 1);
  stop.demand = demand;
  stop.capacity = capacity;
  stop.row = row;
  stop.skip = skip;
  stop.firstArc = stop.endArc = arcs.size;
}

/** From the last stop. The cuts mostly stand in for the row that it comes from. */
export function addArc(to: i32, on: i32, row: i32): void {
  rows.at(row).isDeferred = true;
  arcs.resize(arcs.size + 1);
  arcs.at(arcs.size - 1).to = to;
  arcs.at(arcs.size - 1).on = on;
  stops.at(stops.size - 1).endArc = arcs.size;
}

export function relaxedSwitch(on: i32): f64 {
  return on > 0 ? relaxedValue(on - 1) : 1 - relaxedValue(~on);
}
