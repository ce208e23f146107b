// The dual simplex method (Lemke, 1954), with steepest-edge pricing (Forrest and Goldfarb, 1992).
// The reduced costs always favour the bounds that their variables are at, so the objective is a lower
// bound throughout. Each iteration raises it, by taking an infeasible variable out of the basis.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { columns } from "../program";
import { applyShift, placeAtBound, refresh } from "./basis";
import {
  addEtaEntry,
  closeEta,
  etaEntries,
  etas,
  reserveEntries,
  TINY,
  transformColumn,
  transformRow,
} from "./etas";
import { chooseEntering, tableauRow, touched } from "./ratio";
import {
  addColumnTo,
  basis,
  DUAL_TOLERANCE,
  equations,
  lp,
  NONBASIC,
  PRIMAL_TOLERANCE,
  variables,
} from "./relaxation";

/** Errors grow with each update of the inverse. */
const MAX_UPDATES = 100;
/** The pivot is computed by row and by column. If the two differ by this share, the inverse is stale. */
const PIVOT_MISMATCH: f64 = 1e-6;
const LEAST_WEIGHT: f64 = 1e-4;
/** Stands for 0 in an entry that is listed already. */
const LISTED: f64 = 1e-100;

export const enum Outcome {
  Pivoted,
  Optimal,
  /** `inverseRow` says why. */
  Infeasible,
  /** The inverse must be computed afresh. */
  Stale,
}

/** By position: the row of the inverse that belongs to the leaving variable. */
export const inverseRow = Static.record<Vector<f64>>();
const enteringColumn = Static.record<Vector<f64>>();

/** Factorises again once the updates have cost as much as that does. */
export function refreshIfDue(): void {
  if (!lp.isFactored || lp.updateSteps > lp.factorSteps || etas.size > lp.freshEtas + MAX_UPDATES)
    refresh();
}

export function iterate(): Outcome {
  const position = chooseLeaving();
  if (position < 0) return Outcome.Optimal;
  const leaving = variables.at(basis.get(position));
  const excess = leaving.value - (leaving.value > leaving.upper ? leaving.upper : leaving.lower);
  computeInverseRow(position);
  computeTableauRow();
  const entering = chooseEntering(excess);
  lp.excessSign = excess > 0 ? 1 : -1;
  if (entering < 0) return Outcome.Infeasible;

  enteringColumn.reset(basis.size);
  addColumnTo(enteringColumn, entering, 1);
  transformColumn(enteringColumn);
  const pivot = enteringColumn.get(position);
  const isSound = abs(pivot - tableauRow.get(entering)) <= PIVOT_MISMATCH * abs(pivot);
  if (!isSound && (etas.size > lp.freshEtas || pivot === 0)) {
    lp.isFactored = false;
    return Outcome.Stale;
  }
  stepDuals(position, entering, excess);
  exchange(position, entering);
  lp.iterations++;
  lp.updateSteps += etaEntries.size - lp.freshEntries;
  return Outcome.Pivoted;
}

export function computeInverseRow(position: i32): void {
  inverseRow.reset(basis.size);
  inverseRow.set(position, 1);
  transformRow(inverseRow);
}

/** The position of the variable whose infeasibility is largest for its weight, or -1. */
function chooseLeaving(): i32 {
  let best = -1;
  let bestScore: f64 = 0;
  for (let i = 0, size = basis.size; i < size; i++) {
    const variable = variables.at(basis.get(i));
    const below = variable.lower - variable.value;
    const above = variable.value - variable.upper;
    if (below <= PRIMAL_TOLERANCE && above <= PRIMAL_TOLERANCE) continue;
    const square = below > above ? below * below : above * above;
    if (square <= bestScore * variable.weight) continue;
    best = i;
    bestScore = square / variable.weight;
  }
  clock.steps += 20 + 2 * basis.size;
  return best;
}

function computeTableauRow(): void {
  while (touched.size) tableauRow.set(touched.pop(), 0);
  tableauRow.resize(variables.size);
  touched.reserve(variables.size);
  const sums = tableauRow.view;
  for (let i = 0, size = basis.size; i < size; i++) {
    const element = inverseRow.get(i);
    if (element === 0) continue;
    sums.set(columns.size + i, element);
    touched.append(columns.size + i);
    const equation = equations.at(i);
    const begin = equation.row.begin;
    const factor = element * equation.scale;
    for (let term = begin, end = equation.wakingEnd; term !== end; term = term.next) {
      const before = sums.get(term.index);
      if (before === 0) touched.append(term.index);
      const after = before + factor * term.value;
      sums.set(term.index, after === 0 ? LISTED : after);
    }
    clock.steps += 4 + begin.countUpTo(equation.wakingEnd);
  }
  clock.steps += touched.size + (basis.size >> 1);
}

/** Brings the entering variable's reduced cost to 0, and flips the variables that the step passes. */
function stepDuals(position: i32, entering: i32, excess: f64): void {
  const chosen = variables.at(entering);
  // Within the tolerance its sign may be wrong, and the step would go backwards. Its cost gives way.
  if (chosen.reducedCost * chosen.direction < 0) {
    chosen.cost -= chosen.reducedCost;
    chosen.reducedCost = 0;
  }
  const step = chosen.reducedCost / tableauRow.get(entering);
  for (let i = 0, size = touched.size; i < size; i++) {
    const v = touched.get(i);
    const variable = variables.at(v);
    if (variable.position !== NONBASIC) continue;
    variable.reducedCost -= step * tableauRow.get(v);
    if (variable.reducedCost * variable.direction < -DUAL_TOLERANCE && v !== entering)
      placeAtBound(v);
  }
  chosen.reducedCost = 0;
  variables.at(basis.get(position)).reducedCost = -step;
  lp.objective += step * excess;
  clock.steps += touched.size;
  applyShift();
}

/** Moves the leaving variable to its bound, and updates the values, the weights and the inverse. */
function exchange(position: i32, entering: i32): void {
  const leaving = variables.at(basis.get(position));
  const bound = lp.excessSign > 0 ? leaving.upper : leaving.lower;
  const pivot = enteringColumn.get(position);
  const step = (leaving.value - bound) / pivot;
  let weight: f64 = 0;
  for (let i = 0; i < basis.size; i++) weight += inverseRow.get(i) * inverseRow.get(i);
  transformColumn(inverseRow);

  reserveEntries(basis.size);
  const firstEntry = etaEntries.size;
  for (let i = 0, size = basis.size; i < size; i++) {
    const element = enteringColumn.get(i);
    if (abs(element) <= TINY || i === position) continue;
    const variable = variables.at(basis.get(i));
    const share = element / pivot;
    const updated = variable.weight + share * (share * weight - 2 * inverseRow.get(i));
    variable.weight = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
    variable.value -= step * element;
    addEtaEntry(i, element);
  }
  closeEta(position, pivot);
  clock.steps += basis.size + 3 * (etaEntries.size - firstEntry);

  const chosen = variables.at(entering);
  chosen.value += step;
  chosen.weight = max(weight / (pivot * pivot), LEAST_WEIGHT);
  chosen.position = position;
  chosen.direction = 0;
  leaving.value = bound;
  leaving.position = NONBASIC;
  leaving.direction = leaving.lower === leaving.upper ? 0 : -lp.excessSign;
  basis.set(position, entering);
}
