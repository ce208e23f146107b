// Cuts from a knapsack: a side of a row, with weights that are positive and items that are 0 or 1.
// A cover is a set of items that do not fit together, so at most all but one are taken. The other
// items are lifted in by the procedure of Letchford and Souli, "On Lifted Cover Inequalities", 2019.

import { Static } from "../../memory/record";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { Row } from "../program";
import { inequality } from "./inequality";
import { offerCut } from "./pool";

/** Weights are sort keys, and are multiplied by a cover's size. */
const MAX_WEIGHT: f64 = 4294967295;
const TAKEN: f64 = 1e-6;

const order = Static.record<Vector<u64>>();
/** The cover's items by weight, the lightest first. */
const cover = Static.record<Vector<u64>>();
/** Entry h is the weight of the cover's h + 1 heaviest items, each capped, times the count of capped ones. */
const steps = Static.record<Vector<i64>>();

export function cutByCover(row: Row, sign: i64): void {
  if (!startKnapsack(row, sign) || !findCover()) return;
  // The heaviest items are capped at the one weight with which the cover would just fit: room / capped.
  let room = inequality.limit;
  let light = 0;
  for (; weightAt(light) * (cover.size - light) <= room; light++) room -= weightAt(light);
  const capped = <i64>(cover.size - light);
  steps.clear();
  for (let i = cover.size - 1, total: i64 = 0; i >= 0; i--) {
    total += i >= light ? room : capped * weightAt(i);
    steps.push(total);
  }
  for (let i = 0; i < inequality.size; i++)
    inequality.at(i).coefficient = stepsBelow(capped * inequality.at(i).coefficient);
  for (let i = 0; i < light; i++) inequality.at(<i32>itemOf(cover.get(i))).coefficient = 1;
  inequality.limit = cover.size - 1;
  offerCut();
}

/** A heavy item, such as "this depot is shut", excludes each item that does not fit beside it. */
export function cutByExclusion(row: Row, sign: i64): void {
  if (!startKnapsack(row, sign) || inequality.size < 3) return;
  let heaviest = 0;
  for (let i = 1; i < inequality.size; i++) {
    if (inequality.at(i).coefficient > inequality.at(heaviest).coefficient) heaviest = i;
  }
  const heavy = inequality.at(heaviest);
  // A column that is left out has no weight, and must not be excluded even by an item that never fits.
  const room = max(inequality.limit - heavy.coefficient, 0);
  order.clear();
  for (let i = 0; i < inequality.size; i++) {
    const term = inequality.at(i);
    if (i !== heaviest && term.coefficient > room && term.relaxed + heavy.relaxed > 1.01)
      order.push(i);
    term.coefficient = 0;
  }
  heavy.coefficient = inequality.limit = 1;
  while (order.size) {
    const term = inequality.at(<i32>order.pop());
    term.coefficient = 1;
    offerCut();
    term.coefficient = 0;
  }
}

/** Wide columns are left out by a weight of 0, which only adds room. False if that leaves no knapsack. */
function startKnapsack(row: Row, sign: i64): bool {
  if (row.widest > MAX_WEIGHT || row.size > 1 << 20) return false;
  inequality.startFrom(row, sign);
  for (let i = 0; i < inequality.size; i++) {
    const term = inequality.at(i);
    if (term.coefficient < 0) inequality.complement(term);
    if (term.range > 1) term.coefficient = 0;
  }
  return inequality.limit > 0;
}

/** Takes the items that the relaxation takes most until they do not fit, and drops those not needed for that. */
function findCover(): bool {
  order.clear();
  for (let i = 0; i < inequality.size; i++) {
    const term = inequality.at(i);
    if (term.coefficient && term.relaxed > TAKEN)
      order.push(keyed(<u32>(min(term.relaxed, 1) * 1e6), i));
  }
  sortByKey(order);
  clock.steps += 20 * order.size + 4 * inequality.size;
  let excess = -inequality.limit;
  let first = order.size;
  while (first > 0 && excess <= 0)
    excess += inequality.at(<i32>itemOf(order.get(--first))).coefficient;
  if (excess <= 0) return false;
  cover.clear();
  for (let i = first; i < order.size; i++) {
    const item = itemOf(order.get(i));
    const term = inequality.at(<i32>item);
    if (term.coefficient < excess && term.relaxed < 1 - TAKEN) excess -= term.coefficient;
    else cover.push(keyed(<u32>term.coefficient, item));
  }
  sortByKey(cover);
  return true;
}

function weightAt(place: i32): i64 {
  return inequality.at(<i32>itemOf(cover.get(place))).coefficient;
}

function stepsBelow(weight: i64): i64 {
  let low = 0;
  for (let high = steps.size; low < high; ) {
    const middle = (low + high) >> 1;
    if (steps.get(middle) < weight) low = middle + 1;
    else high = middle;
  }
  return low;
}
