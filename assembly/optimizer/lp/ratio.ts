// The dual ratio test: which variable enters the basis (Koberstein, "The Dual Simplex Method", 2005).
// As the dual step grows, each candidate's reduced cost reaches 0 at its own ratio. The step may pass
// it, and flip the variable to its other bound, while the leaving variable is still infeasible after
// the flips. Among candidates at about the last ratio, the largest pivot is the safest (Harris, 1973).

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { DUAL_TOLERANCE, PRIMAL_TOLERANCE, variables } from "./relaxation";

const SMALLEST_PIVOT: f64 = 1e-9;
/** A shorter step is taken rather than a pivot that is this much smaller than one that it passes. */
const PIVOT_SHARE: f64 = 1e-3;

@unmanaged
class Candidate {
  ratio: f64;
  pivot: f64;
  /** What flipping it takes off the leaving variable's infeasibility. */
  relief: f64;
  variable: i32;
  padding: i32;
}

/** By variable: the leaving variable's row of the tableau. It is 0 but for those in `touched`. */
export const tableauRow = Static.record<Vector<f64>>();
export const touched = Static.record<Vector<i32>>();
/** The one past the last is a place to swap through. */
const candidates = Static.record<Table<Candidate>>();

/** `excess` is how far the leaving variable is past its bound. -1 if no flips can bring it back. */
export function chooseEntering(excess: f64): i32 {
  const count = listCandidates(excess > 0 ? 1 : -1);
  const passed = passBreakpoints(count, abs(excess) - PRIMAL_TOLERANCE);
  if (passed === count) return -1;
  let reach = f64.MAX_VALUE;
  for (let i = passed; i < count; i++) {
    const candidate = candidates.at(i);
    if (candidate.ratio < reach)
      reach = min(reach, candidate.ratio + DUAL_TOLERANCE / candidate.pivot);
  }
  let best = candidates.at(passed);
  for (let i = passed; i < count; i++) {
    const candidate = candidates.at(i);
    if (candidate.ratio <= reach && candidate.pivot > best.pivot) best = candidate;
  }
  let largest: f64 = 0;
  for (let i = 0; i < passed; i++) largest = max(largest, candidates.at(i).pivot);
  return (best.pivot >= PIVOT_SHARE * largest ? best : lastOfSize(passed, PIVOT_SHARE * largest))
    .variable;
}

function listCandidates(sign: f64): i32 {
  candidates.reserve(touched.size + 1);
  let count = 0;
  for (let i = 0, size = touched.size; i < size; i++) {
    const v = touched.get(i);
    const variable = variables.at(v);
    const pivot = sign * variable.direction * tableauRow.get(v);
    if (pivot <= SMALLEST_PIVOT) continue;
    const candidate = candidates.view.at(count++);
    candidate.ratio = (variable.direction * variable.reducedCost) / pivot;
    candidate.pivot = pivot;
    candidate.relief = pivot * (variable.upper - variable.lower);
    candidate.variable = v;
  }
  candidates.size = count + 1;
  clock.steps += 2 * touched.size + 4 * count;
  return count;
}

/**
 * Puts first the candidates that the step passes, and then the one at which it stops. Gives their count.
 * Most steps pass none. The others are a weighted median, which quickselect finds in linear time.
 */
function passBreakpoints(count: i32, infeasibility: f64): i32 {
  let split = 0;
  for (let i = 1; i < count; i++)
    if (candidates.at(i).ratio < candidates.at(split).ratio) split = i;
  let start = 0;
  for (let end = count; start < end; split = (start + end) >> 1) {
    swap(split, end - 1);
    const ratio = candidates.at(end - 1).ratio;
    let middle = start;
    let relief: f64 = 0;
    for (let i = start; i < end - 1; i++) {
      if (candidates.at(i).ratio >= ratio) continue;
      relief += candidates.at(i).relief;
      swap(i, middle++);
    }
    swap(middle, end - 1);
    clock.steps += 2 * (end - start);
    if (relief >= infeasibility && middle > start) end = middle;
    else {
      infeasibility -= relief + candidates.at(middle).relief;
      if (infeasibility <= 0) return middle;
      start = middle + 1;
    }
  }
  return start;
}

/** Of the first `count` candidates with at least this pivot, the one with the greatest ratio. */
function lastOfSize(count: i32, pivot: f64): Candidate {
  let best = -1;
  for (let i = 0; i < count; i++) {
    if (candidates.at(i).pivot < pivot) continue;
    if (best < 0 || candidates.at(i).ratio > candidates.at(best).ratio) best = i;
  }
  return candidates.at(best);
}

function swap(first: i32, second: i32): void {
  if (first === second) return;
  candidates.move(first, candidates.size - 1);
  candidates.move(second, first);
  candidates.move(candidates.size - 1, second);
}
