// The linear-time solvers at two sizes. Ten times the clauses should take about ten times the steps;
// the time grows somewhat faster, as the larger formula does not fit in the caches.

import { range } from "../../generators/random.js";
import { firstFalsifiedClause } from "../../src/cnf/model.js";
import { solveHorn, solveQHorn, solveTwoSat } from "../../src/preprocess/procedures.js";
import { fixed, Table } from "../table.js";
import { cpuTimed, TRACTABLE } from "../tractable.js";

export const CLASS_SOLVERS = [
  ["Horn", solveHorn],
  ["2-SAT", solveTwoSat],
  ["q-Horn", solveQHorn],
] as const;

/** The best run counts, which leaves out compilation. */
const RUNS = 5;

export function classes(): void {
  const table = new Table("Linear-time classes", [
    "Class",
    "ms, 100,000 clauses",
    "ms, 1,000,000 clauses",
    "Time ratio",
    "Step ratio",
  ]);
  for (const [name, procedure] of CLASS_SOLVERS) {
    const [small, large] = [1e5, 1e6].map((count) => {
      const cnf = TRACTABLE[name](count);
      const runs = range(RUNS).map(() => cpuTimed(() => procedure(cnf)));
      const result = runs[0].value;
      if (result.status !== "sat" || firstFalsifiedClause(cnf, result.model) !== 0) {
        throw new Error(`no model was found for ${count} ${name} clauses`);
      }
      return { seconds: Math.min(...runs.map((run) => run.seconds)), steps: result.stats.steps };
    });
    table.row(
      name,
      fixed(1000 * small.seconds, 1),
      fixed(1000 * large.seconds, 1),
      fixed(large.seconds / small.seconds, 1),
      fixed(large.steps / small.steps, 1),
    );
  }
}
