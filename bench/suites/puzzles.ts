// The files named sudoku* and slitherlink* in each folder.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { range } from "../../generators/random.js";
import { parseSudokus, type Sudoku, SudokuSolver, sudokuClauses } from "../../src/puzzles/index.js";
import { BACKJUMP } from "../contestants.js";
import { Logic } from "../logic-solver.js";
import { timeProcess } from "../process.js";
import { millisecondsFor } from "../rate.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

/** logic-solver slows down with each puzzle that it is given. */
const MAX_PUZZLES = 100;

export async function puzzles({ folders, limit }: Settings): Promise<void> {
  const named = (prefix: string): string[] =>
    folders.flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => name.startsWith(prefix))
        .map((name) => join(folder, name)),
    );
  const sudokus = new Table("Sudoku, in milliseconds a puzzle", [
    "File",
    "Puzzles",
    ...Object.keys(SOLVERS),
  ]);
  for (const path of named("sudoku")) {
    const batch = parseSudokus(readFileSync(path, "utf8")).slice(0, MAX_PUZZLES);
    sudokus.row(
      basename(path),
      `${batch.length}`,
      ...timeBatch(batch).map((each) => fixed(each, 3)),
    );
  }
  const loops = new Table("Slitherlink, in seconds a process", ["File", "wasm"]);
  for (const path of named("slitherlink")) {
    const run = await timeProcess([...BACKJUMP, "slitherlink", path], limit);
    loops.row(basename(path), run.exitCode === 0 ? fixed(run.seconds) : "-");
  }
}

/** Each pass has a new solver, lest it remember the puzzles. Its set-up, timed alone, is taken off. */
function timeBatch(batch: Sudoku[]): number[] {
  const empty = [{ cells: batch[0].cells.map(() => 0) }];
  const solvers = Object.values(SOLVERS);
  const times = millisecondsFor(
    solvers.flatMap((solve) => [() => solve([...empty, ...batch]), () => solve(empty)]),
  );
  return solvers.map((_, i) => (times[2 * i] - times[2 * i + 1]) / batch.length);
}

function withBackjump(batch: Sudoku[]): void {
  const solver = new SudokuSolver();
  if (!batch.every((puzzle) => solver.solve(puzzle).status === "sat"))
    throw new Error("a puzzle has no solution");
  solver.dispose();
}

const nameOf = (literal: number): string => (literal > 0 ? `x${literal}` : `-x${-literal}`);
const upTo9 = <Item>(item: (index: number) => Item): Item[] => range(9).map(item);
const inBox = (box: number, i: number): number =>
  27 * Math.floor(box / 3) + 3 * (box % 3) + 9 * Math.floor(i / 3) + (i % 3);
const CELLS = range(81).map((cell) => upTo9((digit) => nameOf(9 * cell + digit + 1)));
const PLACES = upTo9((n) => [
  upTo9((i) => 9 * n + i),
  upTo9((i) => 9 * i + n),
  upTo9((i) => inBox(n, i)),
])
  .flat()
  .flatMap((group) => upTo9((digit) => group.map((cell) => CELLS[cell][digit])));

function withLogicSolver(rules: unknown[], batch: Sudoku[]): void {
  const solver = new Logic.Solver();
  for (const rule of rules) solver.require(rule);
  for (const { cells } of batch) {
    const givens = cells.flatMap((digit, cell) => (digit ? [CELLS[cell][digit - 1]] : []));
    if (solver.solveAssuming(Logic.and(givens)).getTrueVars().length !== 81)
      throw new Error("a wrong solution");
  }
}

const textbookRules = (): unknown[] =>
  Array.from(sudokuClauses(), (clause) => Logic.or(clause.map(nameOf)));

const SOLVERS: Record<string, (batch: Sudoku[]) => void> = {
  wasm: withBackjump,
  "logic-solver, exactlyOne": (batch) =>
    withLogicSolver(
      [...CELLS, ...PLACES].map((names) => Logic.exactlyOne(names)),
      batch,
    ),
  "logic-solver, textbook clauses": (batch) => withLogicSolver(textbookRules(), batch),
  "logic-solver, our clauses": (batch) =>
    withLogicSolver([...textbookRules(), ...PLACES.map((names) => Logic.or(names))], batch),
};
