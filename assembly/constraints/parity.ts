// Propagating parity constraints: a matrix for each group that is connected by variables.
// A group that is too large to eliminate in gets a matrix for each constraint, which then propagates
// only by itself. The matrices are made anew, at the root, whenever the constraints have changed.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Region, releaseChunks } from "../memory/region";
import { itemOf, keyed, keyOf, sortByKey } from "../memory/sort";
import { Table, Vector } from "../memory/vector";
import { options } from "../options";
import { Clause } from "../store/clause";
import { isNegative, Literal, positive, Variable, variableOf } from "../store/literal";
import { logRootUnits } from "../store/root";
import { trail } from "../store/trail";
import { variables } from "../store/variables";
import { Components } from "./components";
import { explanationOf } from "./constraint";
import { closedRows, listFalseLiterals, Matrix, Row } from "./matrix";
import { UseList } from "./uses";
import { Xor, xors } from "./xors";

/** The most words that the first elimination of a matrix may touch: about 3,000 rows and columns. */
const MAX_ELIMINATION_WORK: f64 = <f64>(1 << 29);

@unmanaged
class Following {
  /** The matrices have been told of the literals before this index of the trail. */
  told: i32;
}

const following = Static.record<Following>();
/** Holds the matrices and the use lists. */
const region = Static.record<Region>();
/** By variable: its matrices and columns. It stops short of variables that came later. */
const columns = Static.record<Table<UseList>>();
const pendingMatrices = Static.record<Vector<Matrix>>();
const causes = Static.record<Vector<Literal>>();

// While the matrices are made.
const components = Static.record<Components>();
/** The constraints, by component. */
const grouped = Static.record<Vector<u64>>();
const members = Static.record<Vector<Variable>>();
/** By variable: one more than its index in `members`, or 0. */
const places = Static.record<Vector<i32>>();

export function hasXors(): bool {
  return xors.size > 0;
}

/** Propagates the matrices until one of them has consequences. Returns a conflict or none. */
export function propagateParity(): Clause {
  if (xors.haveChanged) makeMatrices();
  if (isOutOfMemory()) return Clause.none();
  for (; following.told < trail.size; following.told++) tell(trail.get(following.told));
  while (pendingMatrices.size && following.told === trail.size) {
    // A matrix stays pending at a conflict, so that it is met again if nothing is undone.
    const matrix = pendingMatrices.get(pendingMatrices.size - 1);
    const conflict = matrix.propagate();
    if (conflict) return explainRow(conflict, 0, 0);
    pendingMatrices.pop().isPending = 0;
  }
  return Clause.none();
}

/** The trail is about to shrink to `size`. */
export function undoParity(size: i32): void {
  while (closedRows.size && closedRows.get(closedRows.size - 1).closedAt > size)
    closedRows.pop().matrix.reopenRow();
  while (following.told > size) {
    const variable = variableOf(trail.get(--following.told));
    if (variable >= columns.size) continue;
    const list = columns.at(variable);
    for (let use = list.begin; use !== list.end; use = use.next)
      changetype<Matrix>(use.owner).unassigned.put(use.index, true);
  }
}

/** The clause by which the row made `implied` true, or for 0, by which it is false. */
export function explainRow(row: Row, implied: Literal, depth: i32): Clause {
  causes.clear();
  if (implied) causes.push(implied);
  listFalseLiterals(row, variableOf(implied), causes);
  return explanationOf(causes, depth);
}

/** At the root, with no lazy reason left on it. */
export function releaseMatrices(): void {
  releaseChunks(region.retire());
  columns.release();
  pendingMatrices.release();
  closedRows.release();
  causes.release();
  following.told = 0;
}

function tell(literal: Literal): void {
  if (variableOf(literal) >= columns.size) return;
  const list = columns.at(variableOf(literal));
  counters.ticks += list.size;
  for (let use = list.begin; use !== list.end; use = use.next) {
    const matrix = changetype<Matrix>(use.owner);
    // A matrix knows what it has implied itself.
    if (!matrix.unassigned.has(use.index)) continue;
    matrix.note(use.index, !isNegative(literal));
    if (!matrix.isPending) pendingMatrices.push(matrix);
    matrix.isPending = 1;
  }
}

function makeMatrices(): void {
  logRootUnits();
  releaseMatrices();
  xors.haveChanged = false;
  const end = variables.count + 1;
  if (!components.reset(end) || !places.reset(end) || !columns.resize(end)) return;
  counters.ticks += end >> 2;
  for (let i = 0; i < xors.size; i++) {
    const xor = xors.get(i);
    for (let j = 1; j < xor.size; j++) components.join(xor.variable(0), xor.variable(j));
  }
  for (let i = 0; i < xors.size; i++)
    grouped.push(keyed(components.rootOf(xors.get(i).variable(0)), changetype<u32>(xors.get(i))));
  sortByKey(grouped);
  for (let start = 0, stop = 1; start < grouped.size; stop++) {
    if (stop < grouped.size && keyOf(grouped.get(stop)) === keyOf(grouped.get(start))) continue;
    if (makeMatrix(start, stop)) start = stop;
    for (; start < stop; start++) makeMatrix(start, start + 1);
  }
  components.release();
  grouped.release();
  members.release();
  places.release();
}

/** From a range of `grouped`. False if it would be too large. */
function makeMatrix(start: i32, stop: i32): bool {
  while (members.size) places.set(members.pop(), 0);
  for (let i = start; i < stop; i++) {
    const xor = changetype<Xor>(itemOf(grouped.get(i)));
    for (let j = 0; j < xor.size; j++) {
      if (places.get(xor.variable(j))) continue;
      members.push(xor.variable(j));
      places.set(xor.variable(j), members.size);
    }
    counters.ticks += xor.size;
  }
  const rowCount = stop - start;
  const work = <f64>rowCount * <f64>min(rowCount, members.size) * <f64>(1 + (members.size >> 6));
  if (rowCount > 1 && (work > MAX_ELIMINATION_WORK || !options.gauss)) return false;
  const matrix = Matrix.create(region, rowCount, members.size);
  if (isOutOfMemory()) return true;
  for (let column = 0; column < members.size; column++) {
    matrix.setLiteral(column, positive(members.get(column)));
    columns.at(members.get(column)).push(region, changetype<usize>(matrix), column, 0);
  }
  for (let i = start; i < stop; i++) {
    const xor = changetype<Xor>(itemOf(grouped.get(i)));
    const row = matrix.row(i - start);
    row.parity = xor.parity;
    for (let j = 0; j < xor.size; j++) row.bits.put(places.get(xor.variable(j)) - 1, true);
  }
  matrix.isPending = 1;
  pendingMatrices.push(matrix);
  return true;
}
