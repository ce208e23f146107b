// The same programs on logic-solver and on backjump/logic-solver, one after the other in one process.

import { range } from "../../generators/random.js";
import DropIn from "../../src/logic-solver/index.js";
import { Logic } from "../logic-solver.js";
import { median } from "../score.js";
import { fixed, Table } from "../table.js";

type Api = typeof DropIn;

/** Each gives a number that both must agree on. The first two are those of logic-solver's README. */
const PROGRAMS: [name: string, runs: number, program: (api: Api) => number][] = [
  ["Dinner guests", 41, dinnerGuests],
  ["Magic squares", 41, magicSquares],
  ["All 92 of 8 queens", 9, (api) => solutionCount(queens(api, 8))],
  ["All 4,095 of one clause", 3, (api) => solutionCount(oneClause(api, 12))],
];

export function dropIn(): void {
  const table = new Table("Milliseconds", ["Program", "logic-solver", "Drop-in", "Ratio"], 26);
  for (const [name, runs, program] of PROGRAMS) {
    const times: number[][] = [[], []];
    const answers = new Set<number>();
    for (const [i, api] of [Logic, DropIn].entries()) {
      // Each pays for collecting its own garbage, but for the first run or two.
      for (const _ of range(runs)) {
        const start = performance.now();
        answers.add(program(api));
        times[i].push(performance.now() - start);
      }
    }
    if (answers.size > 1) throw new Error(`${name}: the answers differ: ${[...answers]}`);
    const [theirs, ours] = times.map(median);
    table.row(name, fixed(theirs), fixed(ours), fixed(theirs / ours, 1));
  }
}

function solutionCount(solver: InstanceType<Api["Solver"]>): number {
  const solutions: string[][] = [];
  for (let found = solver.solve(); found; found = solver.solve()) {
    solutions.push(found.getTrueVars());
    solver.forbid(found.getFormula());
  }
  return solutions.length;
}

function dinnerGuests(api: Api): number {
  const solver = new api.Solver();
  solver.require(api.atMostOne("Alice", "Bob"), api.or("Bob", "Charlie"));
  solver.solve();
  solver.solveAssuming("Alice");
  solver.solveAssuming(api.and("Alice", "-Charlie"));
  return solutionCount(solver);
}

function magicSquares(api: Api): number {
  const cells = [..."ABCDEFGHI"].map((name) => api.variableBits(name, 4));
  const solver = new api.Solver();
  for (const line of ["012", "345", "678", "036", "147", "258", "048", "642"]) {
    const total = api.sum([...line].map((digit) => cells[Number(digit)]));
    solver.require(api.equalBits(total, api.constantBits(15)));
  }
  solver.solve();
  for (const cell of cells) {
    solver.require(api.greaterThanOrEqual(cell, api.constantBits(1)));
    solver.require(api.lessThanOrEqual(cell, api.constantBits(9)));
  }
  solver.solve();
  const [a, b, c] = cells;
  solver.solveAssuming(api.equalBits(a, b));
  solver.solveAssuming(api.and(api.equalBits(a, b), api.equalBits(b, c)));
  for (const one of cells)
    for (const other of cells) if (one !== other) solver.forbid(api.equalBits(one, other));
  return solver.solve()?.evaluate(cells[4]) ?? -1;
}

function queens(api: Api, size: number): InstanceType<Api["Solver"]> {
  const solver = new api.Solver();
  const squares = range(size).flatMap((row) => range(size).map((column) => [row, column]));
  const where = (holds: (row: number, column: number) => boolean): string[] =>
    squares.filter(([row, column]) => holds(row, column)).map(String);
  for (const i of range(size)) {
    solver.require(api.exactlyOne(where((row) => row === i)));
    solver.require(api.exactlyOne(where((_, column) => column === i)));
  }
  for (const i of range(2 * size)) {
    solver.require(api.atMostOne(where((row, column) => row + column === i)));
    solver.require(api.atMostOne(where((row, column) => row - column === i - size)));
  }
  return solver;
}

function oneClause(api: Api, size: number): InstanceType<Api["Solver"]> {
  const solver = new api.Solver();
  solver.require(api.or(range(size).map((i) => `x${i}`)));
  return solver;
}
