import { describe, expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import * as p from "../../src/puzzles/index.js";
import { backjump } from "../support/command.js";
import { isLoopFor, isSudokuSolution } from "../support/puzzles.js";

describe("Sudoku", () => {
  const solver = new p.SudokuSolver();
  const SMALL = "1.3...12.1..4..1";
  const read = (text) => p.parseSudokus(text).map((each) => p.printSudoku(each));

  test("the textbook encoding has 729 variables and 11,745 clauses", () => {
    expect(p.sudokuClauses()).toMatchObject({ variableCount: 729, clauseCount: 11745 });
  });

  test.each([
    [4, 2],
    [6, 2],
    [9, 3],
    [12, 3],
    [16, 4],
    [25, 5],
  ])("size %i is solved, printed and read back", (size, height) => {
    const random = seededRandom(size);
    const digitAt = (r, c) =>
      (((r % height) * (size / height) + Math.floor(r / height) + c) % size) + 1;
    const cells = range(size * size).map((i) =>
      random(10) < 6 ? digitAt(Math.floor(i / size), i % size) : 0,
    );
    expect(isSudokuSolution(cells, solver.solve({ cells }).solution.cells, height)).toBe(true);
    const numbers = range(size).map((r) => cells.slice(r * size, (r + 1) * size));
    const texts = [
      p.printSudoku({ cells }),
      p.printSudoku({ cells }, { grid: true }),
      ...[" ", ","].map((gap) => numbers.map((row) => row.join(gap)).join("\r\n")),
    ];
    expect(p.parseSudokus(texts.join("\n\n"))).toEqual(texts.map(() => ({ cells })));
  });

  test("one solver tells none, one and many apart", () => {
    const verdict = (text) => solver.solve(p.parseSudokus(text)[0], { checkUnique: true });
    const texts = ["11..............", SMALL, "1...............", SMALL];
    expect(texts.map(verdict).map(({ status, isUnique }) => isUnique ?? status)).toEqual([
      "unsat",
      true,
      false,
      true,
    ]);
  });

  test("reads titles, comments, spreadsheets and other alphabets", () => {
    expect(
      read("\ufeffGrid 01\n1030\n0012\n0100\n4001 # end\n1;;3;\n;;1;2\n;1;;\n4;;;1\n"),
    ).toEqual([SMALL, SMALL]);
    const sparse = "1.3......1..4..1";
    const layouts = [
      "1\t\t3\t\n\t\t\t\n\t1\t\t\n4\t\t\t1",
      "1-3-\n----\n-1--\n4--1",
      "[Puzzle]\n.--.--.\n1x!3x\nxx!xx\n:--+--:\nx1!xx\n4x!x1",
    ];
    expect(layouts.flatMap(read)).toEqual([sparse, sparse, sparse]);
    const line = "5".padEnd(81, ".");
    expect(read(`sep=,\npuzzle,solution\n${line},${"1".repeat(81)}\n${line} ED=1.2`)).toEqual([
      line,
      line,
    ]);
    expect(read(`${SMALL}\n`.repeat(16)).length).toBe(16);
    for (const start of ["0F", "AP"])
      expect(read(start.padEnd(256, "."))).toEqual([start.padEnd(256, ".")]);
  });

  test.each([
    ["", "there is no puzzle"],
    [`${SMALL}\n${".".repeat(80)}`, "line 2, column 1: 80 cells are neither"],
    [`z${".".repeat(80)}`, 'line 1, column 1: expected a digit from 1 to 9 or ".", found "z"'],
    ["1...\n....\n..5.\n....", "line 3, column 3"],
    [
      "1,,,\n,n/a,,\n,,,\n,,,",
      'line 2, column 2: expected a digit from 1 to 4 or ".", found "n/a"',
    ],
    ["1...\n...\n", "line 2, column 1: expected 4 cells"],
    ["1...\n....\n", "ends after 2 of its 4 rows"],
  ])("refuses %j", (text, message) => {
    expect(() => p.parseSudokus(text)).toThrow(message);
  });

  test("the command prints a line for each puzzle, and fails if one has no solution", () => {
    expect(backjump(["sudoku", "-", "--unique"], `${SMALL}\n11..............\n`)).toMatchObject({
      status: 1,
      stdout: "1234341221434321\nno solution\n",
      stderr: "backjump: puzzle 2: no solution\n",
    });
  });
});

describe("Slitherlink", () => {
  test("agrees with trying every region of a 3×3 grid", () => {
    const loops = range(511, 1).map((region) => {
      const inside = (r, c) =>
        r >= 0 && c >= 0 && r < 3 && c < 3 && ((region >> (3 * r + c)) & 1) === 1;
      return {
        horizontal: range(4).map((r) => range(3).map((c) => inside(r - 1, c) !== inside(r, c))),
        vertical: range(3).map((r) => range(4).map((c) => inside(r, c - 1) !== inside(r, c))),
      };
    });
    const random = seededRandom(1);
    const counts = range(150).map(() => {
      const clues = range(3).map(() => range(3).map(() => (random(5) < 2 ? random(4) : null)));
      const count = loops.filter((loop) => isLoopFor(clues, loop)).length;
      const { loop, isUnique } = p.solveSlitherlink({ clues }, { checkUnique: true });
      expect([loop && isLoopFor(clues, loop), isUnique]).toEqual(
        count ? [true, count === 1] : [undefined, undefined],
      );
      return Math.min(count, 2);
    });
    expect(new Set(counts).size).toBe(3);
  });

  test("clues that only two loops or none could meet have no solution", () => {
    for (const text of ["4.4", "00"])
      expect(p.solveSlitherlink(p.parseSlitherlink(text))).toEqual({ status: "unsat" });
  });

  test("a layout is read as it is meant, or refused", () => {
    const clues = [
      [3, null, 2],
      [null, null, null],
      [1, null, 2],
    ];
    for (const text of [
      "3\t\t2\n\t\t\n1\t\t2\n",
      "3 3\n3.2\n...\n1.2",
      "3 . 2\n\n. . .\n\n1 . 2",
    ]) {
      expect(p.parseSlitherlink(text)).toEqual({ clues });
    }
    expect(() => p.parseSlitherlink("3  \n 2 \n  3")).toThrow(
      "line 2, column 1: the cells are not under",
    );
    expect(() => p.parseSlitherlink("33\n..\n\n33\n..")).toThrow(
      "line 4, column 1: a blank line breaks",
    );
  });

  test("the command draws the loop, and names the place of an error", () => {
    expect(backjump(["slitherlink", "-"], "3 3\r\n").stdout).toBe(
      "+---+---+\n| 3   3 |\n+---+---+\n",
    );
    expect(backjump(["slitherlink", "-"], "33\n.5").stderr).toContain(
      "line 2, column 2: expected a clue",
    );
    expect(() => p.parseSlitherlink("33\n.")).toThrow("line 2, column 1: expected 2 cells");
  });
});
