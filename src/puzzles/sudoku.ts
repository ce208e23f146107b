// Sudoku as clauses: one variable for each digit in each cell.
// The rules are the same for every puzzle of a size, and the givens are only assumptions. So one
// solver serves a whole batch.

import { checkOptions } from "../cnf/slips.js";
import {
  ArgumentError,
  Cnf,
  type EngineOptions,
  LimitError,
  type Model,
  Solver,
  StateError,
  type UnknownReason,
} from "../index.js";
import { ENGINE_OPTIONS } from "../solver/options.js";

export interface Sudoku {
  /** Row by row: a digit from 1 to the grid's size, or 0 for an empty cell. */
  cells: readonly number[];
  /** How the digits are written, from 1 on. The default is 1 to 9 and then A to P. */
  symbols?: string;
}

export interface SudokuOptions {
  /** Also look for a second solution. */
  checkUnique?: boolean;
  /** Milliseconds for each search. */
  timeout?: number;
}

export type SudokuResult =
  /** `isUnique` is there if it was asked for. */
  | { status: "sat"; solution: Sudoku; isUnique?: boolean }
  | { status: "unsat" }
  | { status: "unknown"; reason: UnknownReason };

export const MAX_SIZE = 25;

/** A box is as near to square as can be, and no higher than wide. 1 means there is no such Sudoku. */
export function boxHeight(size: number): number {
  if (!Number.isInteger(size) || size < 4 || size > MAX_SIZE) return 1;
  let height = Math.floor(Math.sqrt(size));
  while (size % height !== 0) height--;
  return height;
}

export function checkedSize(sudoku: Sudoku): number {
  const cells = sudoku?.cells;
  const size = Math.sqrt(cells?.length);
  if (boxHeight(size) === 1) {
    throw new ArgumentError(
      "a Sudoku's cells must fill a square grid of 4 to 25 rows, not a prime",
    );
  }
  const bad = cells.findIndex((digit) => !Number.isInteger(digit) || digit < 0 || digit > size);
  if (bad >= 0) throw new ArgumentError(`cell ${bad + 1} must be an integer from 0 to ${size}`);
  return size;
}

/** The textbook encoding: a cell has exactly one digit, and no row, column or box has one twice. */
export function sudokuClauses(size = 9): Cnf {
  if (boxHeight(size) === 1)
    throw new ArgumentError("the size must be from 4 to 25, and not a prime");
  const literals: number[] = [];
  const cells = cellChoices(size);
  for (const choices of cells) literals.push(...choices, 0);
  for (const choices of [...cells, ...placeChoices(size)]) {
    choices.forEach((first, i) => {
      for (let j = 0; j < i; j++) literals.push(-choices[j], -first, 0);
    });
  }
  return new Cnf(Int32Array.from(literals));
}

export class SudokuSolver {
  readonly #options: EngineOptions;
  #solvers: Map<number, Solver> | undefined = new Map();

  constructor(options: EngineOptions = {}) {
    checkOptions("new SudokuSolver", options, ENGINE_OPTIONS);
    this.#options = options;
  }

  solve(puzzle: Sudoku, options: SudokuOptions = {}): SudokuResult {
    checkOptions("solve", options, ["checkUnique", "timeout"]);
    const { checkUnique = false, timeout } = options;
    const size = checkedSize(puzzle);
    const solver = this.#solverFor(size);
    const assumptions: number[] = [];
    puzzle.cells.forEach((digit, cell) => {
      if (digit) assumptions.push(variableFor(size, cell, digit));
    });
    const result = solver.solve({ assumptions, timeout });
    if (result.status === "unsat") return { status: "unsat" };
    if (result.status === "unknown") return { status: "unknown", reason: result.reason };
    const cells = puzzle.cells.map((given, cell) => given || digitIn(result.model, size, cell));
    const solution = { ...puzzle, cells };
    if (!checkUnique) return { status: "sat", solution };
    try {
      // Any other solution lacks one of this one's digits, and so differs over these variables.
      const over = cells.map((digit, cell) => variableFor(size, cell, digit));
      const [, second] = solver.models({ over, assumptions, timeout });
      return { status: "sat", solution, isUnique: second === undefined };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { status: "unknown", reason: error.reason };
    }
  }

  dispose(): void {
    for (const solver of this.#solvers?.values() ?? []) solver.dispose();
    this.#solvers = undefined;
  }

  #solverFor(size: number): Solver {
    if (!this.#solvers) throw new StateError("solve: the solver has been disposed");
    let solver = this.#solvers.get(size);
    if (!solver) {
      solver = new Solver(this.#options);
      solver.addClauses(sudokuClauses(size));
      // These follow from the rest, but let propagation fill a digit's last place in a group.
      solver.addClauses(placeChoices(size));
      this.#solvers.set(size, solver);
    }
    return solver;
  }
}

function variableFor(size: number, cell: number, digit: number): number {
  return cell * size + digit;
}

function digitIn(model: Model, size: number, cell: number): number {
  let digit = 1;
  while (!model.value(variableFor(size, cell, digit))) digit++;
  return digit;
}

function upTo<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => item(index));
}

/** For each cell, the variables of its digits. */
function cellChoices(size: number): number[][] {
  return upTo(size * size, (cell) => upTo(size, (i) => variableFor(size, cell, i + 1)));
}

/** For each digit in each row, column and box, the variables of its places. */
function placeChoices(size: number): number[][] {
  const height = boxHeight(size);
  const width = size / height;
  const inBox = (box: number, i: number): number =>
    (box - (box % height) + Math.floor(i / width)) * size + (box % height) * width + (i % width);
  const groups = [
    ...upTo(size, (row) => upTo(size, (i) => row * size + i)),
    ...upTo(size, (column) => upTo(size, (i) => i * size + column)),
    ...upTo(size, (box) => upTo(size, (i) => inBox(box, i))),
  ];
  return groups.flatMap((cells) =>
    upTo(size, (i) => cells.map((cell) => variableFor(size, cell, i + 1))),
  );
}
