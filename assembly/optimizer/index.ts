// The optimiser's module: an integer program, and on it either branch and cut or local search.
// It serves this package's own host, so it trusts its arguments. Out of memory it traps, and the host
// goes on without that search.

import { isOutOfMemory, setMemoryLimit } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { clock, random } from "./clock";
import {
  addColumn,
  addTerm,
  closeRow,
  columns,
  listUses,
  openRow,
  program,
  rows,
  solution,
} from "./program";
import {
  isExhausted,
  leastBound,
  leaveTree,
  rootValues,
  searchTree,
  startTree,
  tree,
} from "./tree/search";
import { finds } from "./tree/solutions";
import { continueWalk, startWalk, style } from "./walk/search";
import { witness } from "./witness";

export { addArc, addStop } from "./cuts/stops";

const buffer = Static.record<Vector<f64>>();

export function reset(seed: i32, maxMemory: f64): void {
  Static.reset();
  setMemoryLimit(<u64>maxMemory);
  random.seed(seed);
  program.cutoff = Infinity;
}

/** After a trap: whether it was for lack of memory. */
export function isFull(): bool {
  return isOutOfMemory();
}

/** The address of room for this many numbers, through which the program comes in. */
export function bufferFor(count: i32): usize {
  buffer.resize(max(count, 1));
  return buffer.data;
}

/** The buffer has a cost and a range for each. Room is made for this many rows, since a table that moves leaves a hole. */
export function addColumns(count: i32, rowCount: i32): void {
  columns.reserve(count);
  rows.reserve(rowCount);
  for (let j = 0; j < count; j++) addColumn(buffer.get(2 * j), buffer.get(2 * j + 1));
}

/** The buffer has a column and a coefficient for each term. */
export function addRow(size: i32, lower: f64, upper: f64): void {
  const row = openRow(size);
  for (let i = 0; i < size; i++) addTerm(row, <i32>buffer.get(2 * i), buffer.get(2 * i + 1));
  closeRow(row, lower, upper);
}

export function closeProgram(): void {
  buffer.release();
  listUses();
}

/** Gives the debug build a witness. The buffer has a value for each column. */
export function takeWitness(): void {
  if (!ASC_NO_ASSERT) witness.take(buffer);
}

export function lowerCutoff(cutoff: f64): void {
  program.cutoff = min(program.cutoff, cutoff);
}

export function steps(): f64 {
  return <f64>clock.steps;
}

/** One number for each column. */
export function solutionAddress(): usize {
  return solution.data;
}

export function beginWalk(
  greed: f64,
  softGreed: f64,
  growth: f64,
  tenure: i32,
  thoroughSteps: i32,
): void {
  startWalk(greed, softGreed, growth, tenure, thoroughSteps);
}

/** True if it has found a solution under the cutoff. */
export function runWalk(budget: f64): bool {
  clock.limit = clock.steps + <i64>budget;
  continueWalk();
  return style.hasFound;
}

export function beginTree(): void {
  startTree();
}

/** True if it has found a solution under the cutoff. */
export function runTree(budget: f64): bool {
  clock.limit = clock.steps + <i64>budget;
  searchTree();
  return finds.isNew;
}

/** The least cost of any solution under the cutoff, as far as is proved; the cutoff if there is none. */
export function treeBound(): f64 {
  return isExhausted() ? program.cutoff : leastBound();
}

export function isCutoffReached(): bool {
  return treeBound() >= program.cutoff;
}

export function treeNodes(): i32 {
  return tree.visited;
}

/** How many columns have one value in all solutions under the cutoff, as far as is proved. */
export function fixedCount(): i32 {
  return tree.rootFixed;
}

/** Ends the tree, and puts those values in the solution, with -1 for the other columns. */
export function listFixed(): void {
  leaveTree();
  for (let j = 0; j < columns.size; j++)
    solution.set(j, columns.at(j).isFixed ? columns.at(j).lower : -1);
}

/** How often the root's relaxation has been solved. */
export function rootSolutions(): i32 {
  return tree.rootSolutions;
}

/** The address of the last such solution's values and prices. */
export function relaxedAddress(): usize {
  return rootValues.data;
}
