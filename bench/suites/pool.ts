// Problems per second from a pool of two threads, against a loop that calls `solve`.
// Both start from lists of clauses, so the pool pays for flattening, copying and messages.

import { type ClauseList, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { solve } from "../../src/index.js";
import { SolverPool } from "../../src/parallel/index.js";
import { fixed, Table } from "../table.js";

/** Random 3-SAT at the threshold: variables, and as many problems as take about a second. */
const SIZES = [
  [50, 6000],
  [100, 800],
  [175, 40],
];
const DISTINCT_PROBLEMS = 200;
/** The two take turns, so that a drifting machine treats them alike. The first round warms up. */
const ROUNDS = 4;

export async function pool(): Promise<void> {
  const table = new Table("Random formulas per second", [
    "Variables",
    "One thread",
    "Pool of two",
    "Rate against one thread",
  ]);
  const workers = new SolverPool({ threads: 2 });
  for (const [variables, count] of SIZES) {
    const distinct = range(DISTINCT_PROBLEMS).map((seed) =>
      randomClauses(variables, Math.round(4.26 * variables), 3, seed),
    );
    const problems = range(count).map((i) => distinct[i % DISTINCT_PROBLEMS]);
    const seconds = [0, 0];
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      const expected = problems.map((clauses) => solve(clauses).status);
      const middle = performance.now();
      await solveInPool(workers, problems, expected);
      if (round === 0) continue;
      seconds[0] += (middle - start) / 1000;
      seconds[1] += (performance.now() - middle) / 1000;
    }
    const [alone, pooled] = seconds.map((total) => ((ROUNDS - 1) * count) / total);
    table.row(String(variables), fixed(alone, 0), fixed(pooled, 0), fixed(pooled / alone));
  }
  workers.dispose();
}

async function solveInPool(
  workers: SolverPool,
  problems: ClauseList[],
  expected: string[],
): Promise<void> {
  let agreed = 0;
  for await (const { index, status } of workers.solveAll(problems)) {
    if (status === expected[index]) agreed++;
  }
  if (agreed !== problems.length) throw new Error("the pool disagrees with solve");
}
