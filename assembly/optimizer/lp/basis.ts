// Keeping the values and the reduced costs in step with the basis and with the columns' bounds.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { columns } from "../program";
import { etaEntries, etas, keepEtas, transformColumn, transformRow } from "./etas";
import { addBasicColumn, factorize, startFactoring } from "./factor";
import {
  addColumnTo,
  basis,
  DUAL_TOLERANCE,
  equations,
  lp,
  matrix,
  NONBASIC,
  slackOf,
  Variable,
  variables,
} from "./relaxation";
import { chooseSleepers } from "./sifting";

/** By position: the sum of the columns of the variables that have moved, each times its move. */
@unmanaged
class Shift extends Vector<f64> {
  isPending: bool;
}

@unmanaged
class Snapshot extends Table<Variable> {
  objective: f64;
  etas: i32;
}

const shift = Static.record<Shift>();
const prices = Static.record<Vector<f64>>();
const snapshot = Static.record<Snapshot>();
const savedBasis = Static.record<Vector<i32>>();

/** Factorises the basis, and computes everything from it afresh. */
export function refresh(): void {
  const start = clock.steps;
  refactor();
  prices.resize(basis.size);
  for (let i = 0; i < basis.size; i++) prices.set(i, variables.at(basis.get(i)).cost);
  transformRow(prices);
  for (let j = 0; j < columns.size; j++) variables.at(j).reducedCost = variables.at(j).cost;
  for (let i = 0; i < equations.size; i++) chargePrice(i, prices.get(i));
  chooseSleepers();
  shift.reset(basis.size);
  lp.objective = 0;
  for (let v = 0; v < variables.size; v++) {
    const variable = variables.at(v);
    variable.value = 0;
    if (variable.position === NONBASIC) placeAtBound(v);
    else variable.reducedCost = 0;
  }
  applyShift();
  clock.steps += 4 * variables.size;
  lp.isFactored = true;
  lp.freshEtas = etas.size;
  lp.freshEntries = etaEntries.size;
  lp.factorSteps = clock.steps - start;
  lp.updateSteps = 0;
}

/** Gives each column the bounds that it has in the tree. */
export function followBounds(): void {
  for (let j = 0; j < columns.size; j++) {
    const column = columns.at(j);
    const variable = variables.at(j);
    if (column.lower !== variable.lower || column.upper !== variable.upper)
      setBounds(j, column.lower, column.upper);
  }
  clock.steps += columns.size;
  if (lp.isFactored) applyShift();
  else refresh();
}

export function setBounds(v: i32, lower: f64, upper: f64): void {
  const variable = variables.at(v);
  variable.lower = lower;
  variable.upper = upper;
  if (lp.isFactored && variable.position === NONBASIC) placeAtBound(v);
}

/** Moves a variable that is not basic to the bound that its reduced cost favours. `applyShift` must follow. */
export function placeAtBound(v: i32): void {
  const variable = variables.at(v);
  const isTie = abs(variable.reducedCost) <= DUAL_TOLERANCE && variable.direction !== 0;
  const isAtUpper = isTie ? variable.direction < 0 : variable.reducedCost < 0;
  const value = isAtUpper ? variable.upper : variable.lower;
  variable.direction = variable.lower === variable.upper ? 0 : isAtUpper ? -1 : 1;
  if (value === variable.value) return;
  addColumnTo(shift, v, value - variable.value);
  lp.objective += variable.reducedCost * (value - variable.value);
  variable.value = value;
  shift.isPending = true;
}

/** Moves the basic variables so that the equations hold again. */
export function applyShift(): void {
  if (!shift.isPending) return;
  shift.isPending = false;
  transformColumn(shift);
  for (let i = 0; i < basis.size; i++) {
    if (shift.get(i) === 0) continue;
    variables.at(basis.get(i)).value -= shift.get(i);
    shift.set(i, 0);
  }
  clock.steps += basis.size;
}

/** Until `restoreBasis` there must be no new factorisation. */
export function saveBasis(): void {
  snapshot.resize(variables.size);
  savedBasis.resize(basis.size);
  snapshot.objective = lp.objective;
  snapshot.etas = etas.size;
  copyState(snapshot, savedBasis, variables, basis);
}

export function restoreBasis(): void {
  copyState(variables, basis, snapshot, savedBasis);
  lp.objective = snapshot.objective;
  lp.isFactored = true;
  keepEtas(snapshot.etas);
}

function copyState(
  toVariables: Table<Variable>,
  toBasis: Vector<i32>,
  fromVariables: Table<Variable>,
  fromBasis: Vector<i32>,
): void {
  memory.copy(toVariables.data, fromVariables.data, <usize>variables.size * offsetof<Variable>());
  memory.copy(toBasis.data, fromBasis.data, <usize>basis.size * sizeof<i32>());
  clock.steps += variables.size;
}

/** Where the basis has become singular, slacks take the places of the columns that depend on others. */
function refactor(): void {
  for (let i = 0; i < basis.size; i++)
    basis.set(i, slackOf(i).position === NONBASIC ? NONBASIC : columns.size + i);
  startFactoring(basis);
  for (let j = 0; j < columns.size; j++) {
    if (variables.at(j).position !== NONBASIC) addBasicColumn(basis, j, matrix.at(j));
    variables.at(j).position = NONBASIC;
  }
  factorize(basis);
  for (let i = 0; i < basis.size; i++) {
    if (basis.get(i) === NONBASIC) {
      basis.set(i, columns.size + i);
      slackOf(i).weight = 1;
    }
    variables.at(basis.get(i)).position = i;
    variables.at(basis.get(i)).direction = 0;
  }
}

function chargePrice(position: i32, price: f64): void {
  slackOf(position).reducedCost = slackOf(position).cost - price;
  if (price === 0) return;
  const row = equations.at(position).row;
  const factor = price * equations.at(position).scale;
  for (let term = row.begin; term !== row.end; term = term.next)
    variables.at(term.index).reducedCost -= factor * term.value;
  clock.steps += row.size;
}
