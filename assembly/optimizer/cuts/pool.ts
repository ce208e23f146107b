// The cuts of one round. Each is put back in terms of the columns and given small coefficients. Those
// that cut deepest, and are unlike each other, then join the relaxation.

import { Static } from "../../memory/record";
import { Region } from "../../memory/region";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { List, recycle } from "../list";
import { addEquation, relaxedValue } from "../lp/relaxation";
import { addTerm, closeCut, columns, openRow, rows } from "../program";
import { floorOf, inequality } from "./inequality";
import { listed, sum } from "./sum";

/** The largest coefficient of a cut. It has many divisors, so simple ratios survive the rounding. */
const LARGEST_COEFFICIENT: i64 = 55440;
/** So that a cut's sums are as exact as those of a given row. */
const LARGEST_REACH: f64 = <f64>((<i64>1) << 48);
const LEAST_DEPTH: f64 = 1e-4;
/** The cosine of the angle between two cuts of one round is at most this. */
const MAX_LIKENESS: f64 = 0.8;
const MAX_CUTS = 100;
/** A dense cut slows every iteration. It may have this many terms, and a tenth of the columns. */
const FREE_TERMS = 200;

@unmanaged
class Cut extends List {
  limit: f64;
  norm: f64;
}

const cuts = Static.record<Table<Cut>>();
/** The cuts by depth, the deepest last. */
const order = Static.record<Vector<u64>>();
const taken = Static.record<Vector<i32>>();
const pool = Static.record<Region>();

export function startPool(): void {
  sum.makeRoom();
  recycle(pool);
  cuts.clear();
  order.clear();
}

/** Offers `inequality` as a cut. */
export function offerCut(): void {
  sum.empty();
  sum.limit = inequality.limit;
  for (let i = 0; i < inequality.size; i++) {
    const term = inequality.at(i);
    const coefficient = term.sign * term.coefficient;
    if (!coefficient) continue;
    sum.limit += coefficient * term.origin;
    if (term.source < columns.size) sum.add(term.source, coefficient);
    else sum.addRow(term.source - columns.size, coefficient);
  }
  shrinkSum();
  keepSum();
  clock.steps += 4 * inequality.size + 16 * listed.size;
}

/** Gives how many it has added. */
export function addBestCuts(): i32 {
  sortByKey(order);
  taken.clear();
  while (order.size && taken.size < MAX_CUTS) {
    const id = <i32>itemOf(order.pop());
    const cut = cuts.at(id);
    if (isLikeTaken(cut)) continue;
    taken.push(id);
    const row = openRow(cut.size);
    for (let term = cut.begin; term !== cut.end; term = term.next)
      addTerm(row, term.index, term.value);
    closeCut(row, cut.limit);
    addEquation(rows.size - 1);
  }
  return taken.size;
}

/** Rounds each coefficient to a multiple of one unit. The limit grows by the most that this can add. */
function shrinkSum(): void {
  let largest: i64 = 0;
  for (let i = 0; i < listed.size; i++) {
    if (!columns.at(listed.get(i)).isFixed) largest = max(largest, abs(sum.get(listed.get(i))));
  }
  const unit = max((largest + LARGEST_COEFFICIENT / 2) / LARGEST_COEFFICIENT, 1);
  let factor: i64 = 0;
  for (let i = 0; i < listed.size; i++) {
    const j = listed.get(i);
    const column = columns.at(j);
    const rounded = column.isFixed ? 0 : floorOf(sum.get(j) + unit / 2, unit);
    const change = rounded * unit - sum.get(j);
    sum.limit += change * <i64>(change > 0 ? column.upper : column.lower);
    sum.set(j, rounded);
    for (let other = abs(rounded); other && factor !== 1; ) {
      const rest = factor % other;
      factor = other;
      other = rest;
    }
  }
  factor = max(factor, 1);
  sum.limit = floorOf(floorOf(sum.limit, unit), factor);
  for (let i = 0; factor > 1 && i < listed.size; i++)
    sum.set(listed.get(i), sum.get(listed.get(i)) / factor);
}

function keepSum(): void {
  let excess = -(<f64>sum.limit);
  let square: f64 = 0;
  let reach: f64 = 0;
  let size = 0;
  for (let i = 0; i < listed.size; i++) {
    const coefficient = <f64>sum.get(listed.get(i));
    excess += coefficient * relaxedValue(listed.get(i));
    square += coefficient * coefficient;
    reach += abs(coefficient) * columns.at(listed.get(i)).range;
    size += <i32>(coefficient !== 0);
  }
  const depth = excess / sqrt(square);
  if (
    !size ||
    !(depth > LEAST_DEPTH) ||
    reach > LARGEST_REACH ||
    size > FREE_TERMS + columns.size / 10
  )
    return;
  order.push(keyed(reinterpret<u32>(<f32>depth), cuts.size));
  cuts.resize(cuts.size + 1);
  const cut = cuts.at(cuts.size - 1);
  cut.limit = <f64>sum.limit;
  cut.norm = sqrt(square);
  cut.reserve(pool, size);
  for (let i = 0; i < listed.size; i++) {
    if (sum.get(listed.get(i))) cut.push(pool, listed.get(i), <f64>sum.get(listed.get(i)));
  }
}

function isLikeTaken(cut: Cut): bool {
  sum.empty();
  for (let term = cut.begin; term !== cut.end; term = term.next)
    sum.add(term.index, <i64>term.value);
  for (let i = 0; i < taken.size; i++) {
    const other = cuts.at(taken.get(i));
    let product: f64 = 0;
    for (let term = other.begin; term !== other.end; term = term.next)
      product += term.value * <f64>sum.get(term.index);
    clock.steps += other.size;
    if (product > MAX_LIKENESS * cut.norm * other.norm) return true;
  }
  return false;
}
