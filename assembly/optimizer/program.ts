// The integer program: minimise the costs of the columns, each an integer from 0 to its `range`,
// while each row's sum stays between its two sides.
// Every number here is an integer, and the host keeps each row's `magnitude` under 2^50. So sums of
// them are exact in floating point, as is the floor of a quotient.

import { Static } from "../memory/record";
import { Region } from "../memory/region";
import { Table, Vector } from "../memory/vector";
import { clock } from "./clock";
import { List } from "./list";

/** Its entries are its rows, without the cuts. */
@unmanaged
export class Column extends List {
  cost: f64;
  range: f64;
  /** Its bounds at the present node of the tree. */
  lower: f64;
  upper: f64;

  @inline get isFixed(): bool {
    return this.lower === this.upper;
  }
}

/** Its entries are its columns. Both sides are finite: one that says nothing is the sum's own extreme. */
@unmanaged
export class Row extends List {
  lower: f64;
  upper: f64;
  /** No sum of its terms and one side is larger in size. */
  magnitude: f64;
  /** The most that one column can move the sum. */
  widest: f64;
  /** The extremes of the sum within the columns' present bounds. Cuts do not keep them up. */
  least: f64;
  most: f64;
  isQueued: bool;
  isInRelaxation: bool;
  /** A given row that the relaxation takes only once its binary columns are integers. */
  isDeferred: bool;
  /** A cut that is found again whenever it is needed. */
  isKept: bool;
  /** For how many relaxations in a row it has had no multiplier. */
  idleFor: i32;
}

@unmanaged
class Program {
  /** The rows past this many are cuts. */
  givenRows: i32;
  entries: i32;
  /** As for a row. */
  costMagnitude: f64;
  totalRange: f64;
  /** Only solutions that cost less are wanted. */
  cutoff: f64;
}

export const program = Static.record<Program>();
export const columns = Static.record<Table<Column>>();
export const rows = Static.record<Table<Row>>();
/** By column: the last solution that a search has found. */
export const solution = Static.record<Vector<f64>>();
const pool = Static.record<Region>();

export function addColumn(cost: f64, range: f64): void {
  columns.resize(columns.size + 1);
  const column = columns.at(columns.size - 1);
  column.cost = cost;
  column.range = column.upper = range;
  program.costMagnitude += abs(cost) * range;
  program.totalRange += range;
  solution.push(0);
}

/** Starts a row, which `addTerm` fills and `closeRow` ends. */
export function openRow(size: i32): Row {
  rows.resize(rows.size + 1);
  const row = rows.at(rows.size - 1);
  row.reserve(pool, size);
  return row;
}

export function addTerm(row: Row, index: i32, coefficient: f64): void {
  const reach = coefficient * columns.at(index).range;
  row.push(pool, index, coefficient);
  row.least += min(reach, 0);
  row.most += max(reach, 0);
  row.widest = max(row.widest, abs(reach));
}

/** The sides may be infinite. */
export function closeRow(row: Row, lower: f64, upper: f64): void {
  row.lower = min(max(lower, row.least), row.most + 1);
  row.upper = max(min(upper, row.most), row.least - 1);
  row.magnitude = 2 * (row.most - row.least) + 1;
}

/** Ends a row that says that its sum is at most `limit`. */
export function closeCut(row: Row, limit: f64): void {
  closeRow(row, -Infinity, limit);
  // A cut that nothing meets leaves the sides crossed, which the relaxation cannot take.
  row.lower = min(row.lower, row.upper);
}

/** After the last given row: tells each column its rows. */
export function listUses(): void {
  const counts = solution;
  program.givenRows = rows.size;
  for (let i = 0; i < rows.size; i++) {
    const row = rows.at(i);
    program.entries += row.size;
    for (let term = row.begin; term !== row.end; term = term.next)
      counts.set(term.index, counts.get(term.index) + 1);
  }
  for (let j = 0; j < columns.size; j++) columns.at(j).reserve(pool, <i32>counts.get(j));
  for (let i = 0; i < rows.size; i++) {
    const row = rows.at(i);
    for (let term = row.begin; term !== row.end; term = term.next)
      columns.at(term.index).push(pool, i, term.value);
  }
  solution.reset(columns.size);
  clock.steps += 6 * <i64>program.entries;
}
