// Choosing the column to branch on: reliability branching (Achterberg, Koch and Martin, 2005).
// A column's pseudocosts are what moving it down and up by 1 has raised the relaxation's cost, on
// average. Until there are enough of those, a few iterations are tried on each side, and undone.
// All of this only guides the search.

import { Static } from "../../memory/record";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { stops } from "../cuts/stops";
import { applyShift, restoreBasis, saveBasis, setBounds } from "../lp/basis";
import { lp, relaxedCost, relaxedValue } from "../lp/relaxation";
import { iterate, Outcome, refreshIfDue } from "../lp/simplex";
import { columns, program } from "../program";

export const INTEGRALITY_TOLERANCE: f64 = 1e-6;
const RELIABLE_TRIALS: f64 = 4;
const TRIAL_ITERATIONS = 25;
/** Trials stop after this many in a row have found no better column. */
const FRUITLESS_TRIALS = 6;
/** Trials may take this many steps, and half of all the others. */
const FREE_TRIAL_STEPS: i64 = 20000000;
/** A side that gains nothing still leaves the other to decide. */
const LEAST_GAIN: f64 = 1e-6;

@unmanaged
class Pseudocost {
  total: f64;
  count: f64;
}

@unmanaged
class Choice {
  column: i32;
  score: f64;
  /** What each side is expected to add to the cost. */
  downGain: f64;
  upGain: f64;
  fruitless: i32;
  trialSteps: i64;
}

export const choice = Static.record<Choice>();
/** The columns whose relaxed values are not integers. */
export const fractional = Static.record<Vector<i32>>();
/** Down and up for each column, and then for all of them together. */
const pseudocosts = Static.record<Table<Pseudocost>>();
/** The candidates that have yet to be tried, the most promising last. */
const untried = Static.record<Vector<u64>>();

export function startBranching(): void {
  pseudocosts.resize(2 * columns.size + 2);
}

export function listFractional(): void {
  fractional.clear();
  for (let j = 0; j < columns.size; j++) {
    const value = relaxedValue(j);
    const column = columns.at(j);
    const isInside = value > column.lower && value < column.upper;
    if (isInside && abs(value - nearest(value)) > INTEGRALITY_TOLERANCE) fractional.push(j);
  }
  clock.steps += columns.size;
}

export function noteGain(column: i32, isUp: i32, distance: f64, gain: f64): void {
  if (!(distance > INTEGRALITY_TOLERANCE && gain < Infinity)) return;
  addTrial(pseudocosts.at(2 * column + isUp), max(gain, 0) / distance);
  addTrial(pseudocosts.at(2 * columns.size + isUp), max(gain, 0) / distance);
}

/** What rounding a fractional column down or up is expected to cost. */
export function expectedGain(column: i32, isUp: i32): f64 {
  let known = pseudocosts.at(2 * column + isUp);
  if (!known.count) known = pseudocosts.at(2 * columns.size + isUp);
  return distanceOf(column, isUp) * (known.count ? known.total / known.count : 1);
}

export function distanceOf(column: i32, isUp: i32): f64 {
  const value = relaxedValue(column);
  return isUp ? ceil(value) - value : value - floor(value);
}

/** Starts on the fractional columns, of which there is at least one. */
export function beginChoosing(): void {
  refreshIfDue();
  if (stops.size) dropCounters();
  choice.score = -1;
  choice.fruitless = 0;
  untried.clear();
  const mayTry = 3 * choice.trialSteps < clock.steps + 2 * FREE_TRIAL_STEPS;
  for (let i = 0; i < fractional.size; i++) {
    const j = fractional.get(i);
    const down = expectedGain(j, 0);
    const up = expectedGain(j, 1);
    const trials = min(pseudocosts.at(2 * j).count, pseudocosts.at(2 * j + 1).count);
    if (!mayTry || trials >= RELIABLE_TRIALS) consider(j, down, up);
    // Positive floats are in the order of their bits.
    else untried.push(keyed(reinterpret<u32>(<f32>scoreOf(down, up)), j));
  }
  clock.steps += 12 * fractional.size;
  sortByKey(untried);
  if (untried.size) saveBasis();
}

/** On routes, the counters follow from the arcs. */
function dropCounters(): void {
  let kept = 0;
  for (let i = 0; i < fractional.size; i++)
    if (columns.at(fractional.get(i)).range === 1) fractional.set(kept++, fractional.get(i));
  if (kept) fractional.size = kept;
}

/** Tries one more column. False once the choice is made. */
export function tryNextColumn(): bool {
  if (!untried.size || choice.fruitless >= FRUITLESS_TRIALS) return false;
  const start = clock.steps;
  const column = <i32>itemOf(untried.pop());
  const down = trySide(column, 0);
  const up = trySide(column, 1);
  choice.fruitless = consider(column, down, up) ? 0 : choice.fruitless + 1;
  // With one side cut off, branching costs nothing, so no column can be better.
  if (max(down, up) === Infinity) untried.clear();
  choice.trialSteps += clock.steps - start;
  return true;
}

function trySide(index: i32, isUp: i32): f64 {
  const column = columns.at(index);
  const value = relaxedValue(index);
  const before = relaxedCost();
  const updateSteps = lp.updateSteps;
  setBounds(index, isUp ? ceil(value) : column.lower, isUp ? column.upper : floor(value));
  applyShift();
  let outcome = Outcome.Pivoted;
  for (let i = 0; i < TRIAL_ITERATIONS && outcome === Outcome.Pivoted; i++) {
    if (relaxedCost() > program.cutoff - 1 + 0.2) break;
    outcome = iterate();
  }
  const gain = outcome === Outcome.Infeasible ? Infinity : relaxedCost() - before;
  const isCutOff = relaxedCost() > program.cutoff - 1 + 0.2;
  restoreBasis();
  lp.updateSteps = updateSteps;
  noteGain(index, isUp, distanceOf(index, isUp), gain);
  return isCutOff ? Infinity : gain;
}

function consider(column: i32, downGain: f64, upGain: f64): bool {
  const score = scoreOf(downGain, upGain);
  if (choice.score >= 0 && !(score > choice.score)) return false;
  choice.column = column;
  choice.score = score;
  choice.downGain = downGain;
  choice.upGain = upGain;
  return true;
}

function scoreOf(downGain: f64, upGain: f64): f64 {
  return max(downGain, LEAST_GAIN) * max(upGain, LEAST_GAIN);
}

function addTrial(pseudocost: Pseudocost, gain: f64): void {
  pseudocost.total += gain;
  pseudocost.count++;
}
