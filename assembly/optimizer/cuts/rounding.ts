// Mixed-integer rounding (Nemhauser and Wolsey, 1990), in integers. With a divisor d, and r the
// remainder of the limit, each number a becomes  ⌊a / d⌋ · (d − r) + max(0, a mod d − r).
// That function is superadditive and never falls, so it keeps an inequality over integers true.
// On a row of the tableau it gives Gomory's cut; on a given row, Marchand and Wolsey's (2001).

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { equations, slackOf } from "../lp/relaxation";
import { computeInverseRow, inverseRow } from "../lp/simplex";
import { columns, program, Row } from "../program";
import { floorOf, inequality } from "./inequality";
import { offerCut } from "./pool";
import { listed, sum } from "./sum";

/** No number on the way to a cut is more than 32 times the sum that is kept under this. */
const ROOM: f64 = <f64>((<i64>1) << 57);
/** A coarser scale would turn the multipliers' rounding into terms of the cut. */
const LEAST_SCALE: f64 = 1e7;
/** A limit that is nearer than this share of the divisor to a multiple gives an unsafe or a weak cut. */
const LEAST_REMAINDER: f64 = 0.02;
const DIVISORS_TRIED = 6;
const COMPLEMENTS_TRIED = 10;
const INSIDE: f64 = 1e-6;

const divisors = Static.record<Vector<i64>>();

/** From the row of the tableau at a position whose variable is not an integer. */
export function cutFromTableau(position: i32): void {
  computeInverseRow(position);
  let magnitude = program.totalRange;
  for (let i = 0; i < equations.size; i++) {
    const multiplier = abs(inverseRow.get(i)) * equations.at(i).scale;
    if (multiplier) magnitude += (multiplier + 1) * equations.at(i).row.magnitude;
  }
  clock.steps += 3 * equations.size;
  if (!(magnitude * LEAST_SCALE < ROOM)) return;
  const scale = <i64>(ROOM / magnitude);
  // Each row's terms less its sum are 0, so any multiples of those add up to an exact equation.
  inequality.start(0);
  sum.empty();
  for (let i = 0; i < equations.size; i++) {
    const equation = equations.at(i);
    const multiplier = <i64>nearest(inverseRow.get(i) * equation.scale * <f64>scale);
    if (!multiplier) continue;
    const row = equation.row;
    sum.addRow(equation.index, multiplier);
    const relaxed = -slackOf(i).value / equation.scale;
    inequality.add(columns.size + equation.index, -multiplier, row.lower, row.upper, relaxed);
  }
  for (let i = 0; i < listed.size; i++) inequality.addColumn(listed.get(i), sum.get(listed.get(i)));
  if (depthWith(scale) > 0) roundBy(scale);
}

/** From one side of a given row, trying the coefficients of its fractional columns as divisors. */
export function cutByRounding(row: Row, sign: i64): void {
  // Halving a divisor three times must leave an integer.
  const stretch: i64 = 8;
  if (row.magnitude * row.widest > ROOM / 64) return;
  inequality.startFrom(row, stretch * sign);
  divisors.clear();
  for (let i = 0; i < inequality.size && divisors.size < DIVISORS_TRIED; i++) {
    if (inequality.at(i).relaxed > INSIDE) divisors.push(abs(inequality.at(i).coefficient));
  }
  let divisor: i64 = 0;
  let depth: f64 = 0;
  for (let i = 0, count = divisors.size; i < divisors.size; i++) {
    const tried = depthWith(divisors.get(i));
    if (tried > depth) {
      depth = tried;
      divisor = divisors.get(i);
    }
    for (let part: i64 = 2; i === count - 1 && divisor && part <= stretch; part *= 2)
      divisors.push(divisor / part);
  }
  if (!divisor) return;
  for (let i = 0, left = COMPLEMENTS_TRIED; i < inequality.size && left > 0; i++) {
    const term = inequality.at(i);
    if (term.relaxed <= INSIDE) continue;
    left--;
    inequality.complement(term);
    const tried = depthWith(divisor);
    if (tried > depth) depth = tried;
    else inequality.complement(term);
  }
  roundBy(divisor);
}

/** How far the relaxed values are past the cut that this divisor would give. */
function depthWith(divisor: i64): f64 {
  const remainder = remainderOf(inequality.limit, divisor);
  const share = <f64>remainder / <f64>divisor;
  if (share < LEAST_REMAINDER || share > 1 - LEAST_REMAINDER / 10) return 0;
  let excess = -(<f64>rounded(inequality.limit, divisor, remainder));
  let square: f64 = 0;
  for (let i = 0; i < inequality.size; i++) {
    const term = inequality.at(i);
    const coefficient = <f64>rounded(term.coefficient, divisor, remainder);
    excess += coefficient * term.relaxed;
    square += coefficient * coefficient;
  }
  clock.steps += 6 * inequality.size;
  return excess / sqrt(square + 1);
}

function roundBy(divisor: i64): void {
  const remainder = remainderOf(inequality.limit, divisor);
  inequality.limit = rounded(inequality.limit, divisor, remainder);
  for (let i = 0; i < inequality.size; i++)
    inequality.at(i).coefficient = rounded(inequality.at(i).coefficient, divisor, remainder);
  offerCut();
}

function rounded(value: i64, divisor: i64, remainder: i64): i64 {
  const quotient = floorOf(value, divisor);
  return quotient * (divisor - remainder) + max(value - quotient * divisor - remainder, 0);
}

function remainderOf(value: i64, divisor: i64): i64 {
  return value - floorOf(value, divisor) * divisor;
}
