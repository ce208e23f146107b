// `backjump sudoku`.

import { parseSudokus, printSudoku, SudokuSolver } from "../../puzzles/index.js";
import { onlyFile, parseArguments } from "../arguments.js";
import { print, printDiagnostic } from "../output/output.js";
import { FLAGS, faultOf, printHelp, readPuzzle, SHARED_HELP, solvingOptions } from "../puzzles.js";

const HELP = `Usage: backjump sudoku FILE [options]

Solves the Sudokus in a file (or standard input, for -), from 4x4 to 25x25, one
a line or as grids. Prints a line for each: its digits, or why there are none.

      --grid               print each solution as a grid
${SHARED_HELP}`;

export async function sudokuCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, { ...FLAGS, grid: { type: "boolean" } });
  if (values.help) return printHelp(HELP);
  const options = solvingOptions(values);
  const puzzles = await readPuzzle(parseSudokus, onlyFile("sudoku", positionals));
  const solver = new SudokuSolver();
  let failures = 0;
  puzzles.forEach((puzzle, i) => {
    const result = solver.solve(puzzle, options);
    const fault = faultOf(result);
    if (values.grid && i > 0) print("\n");
    print(`${result.status === "sat" ? printSudoku(result.solution, values) : fault}\n`);
    if (!fault) return;
    failures++;
    printDiagnostic(`backjump: puzzle ${i + 1}: ${fault}\n`);
  });
  return failures > 0 ? 1 : 0;
}
