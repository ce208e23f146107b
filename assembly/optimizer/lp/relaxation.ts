// The linear relaxation: the program without integrality, and with only some of its rows.
// Each row that it has gets a slack, which is minus the row's scaled sum, so that all are equations.
// Variables are the columns and then the slacks. Each has two finite bounds, so any basis is made
// dual feasible by putting each other variable at the bound that its reduced cost favours. That is
// why the dual simplex method needs no first phase here, and can go on from wherever it was.
// Nothing in lp/ is trusted: certificate.ts turns what it finds into exact reasoning.

import { Static } from "../../memory/record";
import { Region } from "../../memory/region";
import { Table, Vector } from "../../memory/vector";
import { clock, random } from "../clock";
import { Entry, List, recycle } from "../list";
import { columns, program, Row, rows } from "../program";

export const NONBASIC = -1;
export const PRIMAL_TOLERANCE: f64 = 1e-7;
export const DUAL_TOLERANCE: f64 = 1e-10;
/** Larger costs are scaled down to this, so that rounding errors stay under the tolerance. */
const LARGEST_COST: f64 = 1000;
/** Random changes to the costs, of this relative size, break the ties that would stall the method. */
const PERTURBATION: f64 = 1e-5;
/** What all of those changes together may cost a bound, in the objective's own units. */
const PERTURBED_COST: f64 = 0.1;

@unmanaged
export class Variable {
  lower: f64;
  upper: f64;
  value: f64;
  cost: f64;
  reducedCost: f64;
  /** If it is basic: the squared length of its row of the inverse, for steepest-edge pricing. */
  weight: f64;
  /** The way that it can move: 1 from its lower bound, -1 from its upper, 0 if basic or fixed. */
  direction: f64;
  position: i32;
  /** As in sifting.ts. */
  isAsleep: bool;
  padding: i16;
}

/** A row of the program, as the relaxation has it. */
@unmanaged
export class Equation {
  scale: f64;
  index: i32;
  /** Its row's terms from here on are asleep. */
  wakingEnd: Entry;

  @inline get row(): Row {
    return rows.at(this.index);
  }
}

@unmanaged
class Relaxation {
  /** The scaled cost of the present values, which is a lower bound but for the perturbation. */
  objective: f64;
  costScale: f64;
  /** Whether the factorisation and the values fit the present equations. */
  isFactored: bool;
  /** The etas and their entries that the last factorisation made, and the steps that it took. */
  freshEtas: i32;
  freshEntries: i32;
  factorSteps: i64;
  /** The steps that the etas added since have cost. */
  updateSteps: i64;
  iterations: i64;
  /** Once it is infeasible: 1 if the basic variable that shows it is too high, and -1 if too low. */
  excessSign: f64;
}

export const lp = Static.record<Relaxation>();
export const variables = Static.record<Table<Variable>>();
export const equations = Static.record<Table<Equation>>();
/** By column: its scaled coefficients in the equations. */
export const matrix = Static.record<Table<List>>();
/** By position: the basic variable. */
export const basis = Static.record<Vector<i32>>();
const pool = Static.record<Region>();

export function slackOf(equation: i32): Variable {
  return variables.at(columns.size + equation);
}

export function relaxedValue(column: i32): f64 {
  return variables.at(column).value;
}

/** The size of its reduced cost, in the objective's own units. */
export function priceOf(column: i32): f64 {
  return abs(variables.at(column).reducedCost) / lp.costScale;
}

/** The relaxation's cost, in the objective's own units. */
export function relaxedCost(): f64 {
  return lp.objective / lp.costScale;
}

export function startRelaxation(): void {
  let largest: f64 = 1;
  for (let j = 0; j < columns.size; j++) largest = max(largest, abs(columns.at(j).cost));
  lp.costScale = min(1, LARGEST_COST / largest);
  variables.resize(columns.size);
  matrix.resize(columns.size);
  const allowance = PERTURBED_COST / <f64>(min(columns.size, rows.size) + 1);
  for (let j = 0; j < columns.size; j++) {
    const column = columns.at(j);
    const size = min(PERTURBATION * (abs(column.cost) + 1), allowance / max(column.range, 1));
    const change = size * (0.5 + 0.5 * random.fraction());
    const variable = variables.at(j);
    variable.cost = lp.costScale * (column.cost + (column.cost < 0 ? -change : change));
    variable.position = NONBASIC;
  }
}

/** Its slack is basic, so the basis stays one. */
export function addEquation(index: i32): void {
  const row = rows.at(index);
  const position = equations.size;
  let largest: f64 = 1;
  for (let term = row.begin; term !== row.end; term = term.next)
    largest = max(largest, abs(term.value));
  let scale: f64 = 1;
  while (scale * largest > 1.5) scale /= 2;
  row.isInRelaxation = true;
  row.idleFor = 0;
  equations.resize(position + 1);
  equations.at(position).index = index;
  equations.at(position).scale = scale;
  variables.resize(variables.size + 1);
  const slack = slackOf(position);
  slack.lower = -scale * row.upper;
  slack.upper = -scale * row.lower;
  slack.weight = 1;
  slack.position = position;
  basis.push(columns.size + position);
  enterInMatrix(position);
}

/** Drops the equations whose slacks are basic and whose rows have been idle for this long. */
export function dropIdleEquations(givenAge: i32, cutAge: i32): void {
  let kept = 0;
  for (let i = 0; i < equations.size; i++) {
    const equation = equations.at(i);
    const row = equation.row;
    const age = equation.index < program.givenRows ? givenAge : cutAge;
    row.isInRelaxation = slackOf(i).position === NONBASIC || row.idleFor < age;
    if (!row.isInRelaxation) continue;
    equations.move(i, kept);
    variables.move(columns.size + i, columns.size + kept++);
  }
  clock.steps += 10 * equations.size;
  if (kept === equations.size) return;
  equations.size = kept;
  variables.size = columns.size + kept;
  basis.clear();
  for (let v = 0; v < variables.size; v++) if (variables.at(v).position !== NONBASIC) basis.push(v);
  recycle(pool);
  matrix.clear();
  matrix.resize(columns.size);
  for (let i = 0; i < kept; i++) enterInMatrix(i);
  lp.isFactored = false;
}

/** Adds a multiple of a variable's column to a vector over the positions. */
export function addColumnTo(vector: Vector<f64>, variable: i32, factor: f64): void {
  const view = vector.view;
  if (variable >= columns.size) {
    view.set(variable - columns.size, view.get(variable - columns.size) + factor);
    return;
  }
  const list = matrix.at(variable);
  for (let entry = list.begin; entry !== list.end; entry = entry.next)
    view.set(entry.index, view.get(entry.index) + factor * entry.value);
  clock.steps += 2 + list.size;
}

function enterInMatrix(position: i32): void {
  const equation = equations.at(position);
  const row = equation.row;
  for (let term = row.begin; term !== row.end; term = term.next)
    matrix.at(term.index).push(pool, position, equation.scale * term.value);
  clock.steps += 4 * row.size;
  lp.isFactored = false;
}
