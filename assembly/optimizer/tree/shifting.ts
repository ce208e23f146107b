// Rounding the relaxed values without solving again (Berthold, "Primal Heuristics for Mixed Integer
// Programs", 2006: shifting and one-opt). Each fractional column goes the way that breaks least, other
// columns then move to mend what broke, and at last each takes what room is left to lower the cost.
// With wide columns, where one unit matters little, that is close to the relaxation's own cost, and a
// dive would solve again for each of hundreds. The result is only a proposal: the tree checks it.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { relaxedValue } from "../lp/relaxation";
import { columns, program, rows } from "../program";
import { fractional, INTEGRALITY_TOLERANCE } from "./branching";

/** It gets one step in this many, and one in as many more for each few misses in a row. */
const SHARE: i64 = 16;
const FEW_MISSES = 4;
/** Mending may take this many steps for each entry of the program. */
const MENDING_PER_ENTRY: i64 = 8;

@unmanaged
class Shifting {
  private dueAt: i64;
  private misses: i32;

  get isDue(): bool {
    return clock.steps >= this.dueAt;
  }

  /** True if `proposal` seems to be a solution under the cutoff. */
  attempt(): bool {
    const start = clock.steps;
    copyRelaxed();
    roundFractional();
    const isHit = mend() && lowerCost() < program.cutoff;
    this.misses = isHit ? 0 : this.misses + 1;
    this.dueAt = clock.steps + SHARE * (1 + this.misses / FEW_MISSES) * (clock.steps - start);
    return isHit;
  }
}

export const shifting = Static.record<Shifting>();
/** By column, within its present bounds. */
export const proposal = Static.record<Vector<f64>>();
/** By given row: its sum in the proposal. */
const sums = Static.record<Vector<f64>>();
/** The rows that are broken, and some that have been mended since. */
const broken = Static.record<Vector<i32>>();
/** By column: its last move. It never goes back, so mending cannot go round in a circle. */
const lastMoves = Static.record<Vector<f64>>();

function copyRelaxed(): void {
  proposal.reset(columns.size);
  lastMoves.resize(columns.size);
  sums.reset(program.givenRows);
  for (let j = 0; j < columns.size; j++) {
    const column = columns.at(j);
    const value = min(max(relaxedValue(j), column.lower), column.upper);
    const isWhole = abs(value - nearest(value)) <= INTEGRALITY_TOLERANCE;
    if (value !== 0) move(j, isWhole ? nearest(value) : value);
  }
  clock.steps += 2 * columns.size + program.givenRows;
}

function roundFractional(): void {
  for (let i = 0; i < fractional.size; i++) {
    const j = fractional.get(i);
    const down = floor(proposal.get(j));
    const lead = harmOf(j, down + 1 - proposal.get(j)) - harmOf(j, down - proposal.get(j));
    const isUp = lead === 0 ? proposal.get(j) - down > 0.5 : lead < 0;
    move(j, down + <f64>isUp);
  }
  // All columns are integers now, so what the sums have beside an integer is rounding error.
  broken.clear();
  lastMoves.reset(columns.size);
  for (let i = 0; i < program.givenRows; i++) {
    sums.set(i, nearest(sums.get(i)));
    if (excessOf(i, sums.get(i)) !== 0) broken.push(i);
  }
  clock.steps += 2 * program.givenRows;
}

/** False if it gives up. */
function mend(): bool {
  const limit = clock.steps + MENDING_PER_ENTRY * program.entries;
  while (broken.size) {
    const index = broken.get(broken.size - 1);
    const excess = excessOf(index, sums.get(index));
    if (excess === 0) broken.pop();
    else if (clock.steps > limit || !relieve(index, excess)) return false;
  }
  return true;
}

/** Moves the column of a broken row that does least harm, and of those the cheapest. False if none can move. */
function relieve(index: i32, excess: f64): bool {
  const row = rows.at(index);
  let best = -1;
  let bestValue: f64 = 0;
  let bestHarm = Infinity;
  let bestCost = Infinity;
  for (let term = row.begin; term !== row.end; term = term.next) {
    const column = columns.at(term.index);
    const present = proposal.get(term.index);
    const wanted = present - copysign(ceil(abs(excess / term.value)), excess * term.value);
    const value = min(max(wanted, column.lower), column.upper);
    const change = value - present;
    if (change === 0 || change * lastMoves.get(term.index) < 0) continue;
    const harm = harmOf(term.index, change);
    if (harm > bestHarm || (harm === bestHarm && change * column.cost >= bestCost)) continue;
    best = term.index;
    bestValue = value;
    bestHarm = harm;
    bestCost = change * column.cost;
  }
  clock.steps += 2 * row.size;
  if (best < 0) return false;
  move(best, bestValue);
  const column = columns.at(best);
  for (let use = column.begin; use !== column.end; use = use.next)
    if (excessOf(use.index, sums.get(use.index)) !== 0) broken.push(use.index);
  return true;
}

/** The columns that the relaxation wanted come first. Gives the cost. */
function lowerCost(): f64 {
  for (let i = 0; i < fractional.size; i++) takeRoom(fractional.get(i));
  let cost: f64 = 0;
  for (let j = 0; j < columns.size; j++) {
    takeRoom(j);
    cost += columns.at(j).cost * proposal.get(j);
  }
  clock.steps += 2 * columns.size;
  return cost;
}

/** Moves a column the cheaper way, as far as breaks no row. */
function takeRoom(index: i32): void {
  const column = columns.at(index);
  if (column.cost === 0) return;
  const present = proposal.get(index);
  let room = column.cost > 0 ? present - column.lower : column.upper - present;
  for (let use = column.begin; use !== column.end && room > 0; use = use.next) {
    const row = rows.at(use.index);
    const side = use.value * column.cost > 0 ? row.lower : row.upper;
    room = min(room, floor(abs((side - sums.get(use.index)) / use.value)));
    clock.steps += 2;
  }
  if (room > 0) move(index, present - copysign(room, column.cost));
}

/** How much more the column's rows would be broken, each in units of this column. */
function harmOf(index: i32, change: f64): f64 {
  const column = columns.at(index);
  let harm: f64 = 0;
  for (let use = column.begin; use !== column.end; use = use.next) {
    const sum = sums.get(use.index);
    const after = excessOf(use.index, sum + change * use.value);
    harm += (abs(after) - abs(excessOf(use.index, sum))) / abs(use.value);
  }
  clock.steps += 4 * column.size;
  return harm;
}

/** How far a sum is above the row's upper side, or less than 0 if it is under the lower. */
function excessOf(index: i32, sum: f64): f64 {
  const row = rows.at(index);
  return sum > row.upper ? sum - row.upper : sum < row.lower ? sum - row.lower : 0;
}

function move(index: i32, value: f64): void {
  const column = columns.at(index);
  const change = value - proposal.get(index);
  proposal.set(index, value);
  lastMoves.set(index, change);
  for (let use = column.begin; use !== column.end; use = use.next)
    sums.set(use.index, sums.get(use.index) + change * use.value);
  clock.steps += 2 + column.size;
}
