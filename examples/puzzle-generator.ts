// Making Sudoku. Start from a random full grid, and take each clue away unless that allows a second
// solution. What is left has one solution, and no clue to spare.

import { allDifferent, and, type Formula, integer, linear, not, Problem } from "backjump";
import { isMain, Random, range, timed } from "./support.js";

export interface Puzzle {
  /** By cell, row after row, with 0 for a blank. */
  clues: number[];
  solution: number[];
}

export class SudokuMaker {
  readonly #problem = new Problem();
  readonly #cells = range(81).map((cell) => integer(`cell ${cell}`, 1, 9));

  /** The rules are stated once, and what the solver learns of them serves every puzzle. */
  constructor() {
    const [rowOf, columnOf] = [(cell: number) => Math.floor(cell / 9), (cell: number) => cell % 9];
    const boxOf = (cell: number): number =>
      3 * Math.floor(rowOf(cell) / 3) + Math.floor(columnOf(cell) / 3);
    for (const groupOf of [rowOf, columnOf, boxOf]) {
      for (const group of range(9))
        this.#problem.require(
          allDifferent(this.#cells.filter((_, cell) => groupOf(cell) === group)),
        );
    }
  }

  make(seed: number): Puzzle {
    const random = new Random(seed);
    const problem = this.#problem;
    const has = (cell: number, digit: number): Formula => linear(this.#cells[cell], "=", digit);
    const full = problem.solve({
      wishes: range(81).map((cell) => has(cell, random.between(1, 9))),
    });
    if (full.status !== "sat") throw new Error("an empty grid has a solution");
    const solution = this.#cells.map((cell) => full.model.integer(cell));
    const facts = solution.map((digit, cell) => has(cell, digit));

    const shown = new Set(range(81));
    problem.push();
    problem.require(not(and(facts)));
    for (const cell of random.shuffled(range(81))) {
      shown.delete(cell);
      const another = problem.solve({ assumptions: [...shown].map((each) => facts[each]) });
      if (another.status !== "unsat") shown.add(cell);
    }
    problem.pop();
    return { clues: solution.map((digit, cell) => (shown.has(cell) ? digit : 0)), solution };
  }
}

if (isMain(import.meta.url)) {
  const maker = new SudokuMaker();
  const [puzzles, time] = timed(() => range(50).map((seed) => maker.make(seed)));
  const clueCount = ({ clues }: Puzzle): number => clues.filter(Boolean).length;
  const [barest] = puzzles.sort((a, b) => clueCount(a) - clueCount(b));
  console.log(
    `Of ${puzzles.length} puzzles (${time} ms), the barest has ${clueCount(barest)} clues:`,
  );
  for (const row of range(9))
    console.log(
      barest.clues
        .slice(9 * row, 9 * row + 9)
        .join(" ")
        .replaceAll("0", "."),
    );
}
