// WalkSAT and Novelty on random formulas. Their times vary widely, so each runs with several seeds.

import { range } from "../../generators/random.js";
import { solveNovelty, solveWalkSat } from "../../src/classic/index.js";
import type { Cnf } from "../../src/index.js";
import { checkModel } from "../../src/proof/index.js";
import { readCnf } from "../problems.js";
import { sum } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

const SEEDS = range(9);
const PROCEDURES = { WalkSAT: solveWalkSat, Novelty: solveNovelty };

export function localSearch({ problems, limit }: Settings): void {
  const table = new Table(
    `Local search over ${SEEDS.length} seeds, in CPU seconds`,
    ["File", "Procedure", "Solved", "Median", "Slowest", "Million flips a second"],
    46,
  );
  for (const problem of problems.filter(({ answer }) => answer !== "UNSAT")) {
    const cnf = readCnf(problem);
    if (!looksRandom(cnf)) continue;
    for (const [name, procedure] of Object.entries(PROCEDURES)) {
      const runs = SEEDS.map((seed) => {
        const before = process.cpuUsage();
        // A file may turn out to have no model, so the seeds share the limit.
        const result = procedure(cnf, { seed, timeout: (1000 * limit) / SEEDS.length });
        const { user, system } = process.cpuUsage(before);
        if (result.status === "sat" && !checkModel(cnf, result.model).valid) {
          throw new Error(`${name} gave a wrong model for ${problem.name}`);
        }
        return {
          isSolved: result.status === "sat",
          seconds: (user + system) / 1e6,
          flips: result.stats.steps,
        };
      });
      const times = runs
        .filter((run) => run.isSolved)
        .map((run) => run.seconds)
        .sort((a, b) => a - b);
      const rate = sum(runs.map((run) => run.flips)) / sum(runs.map((run) => run.seconds)) / 1e6;
      table.row(
        problem.name,
        name,
        `${times.length}/${SEEDS.length}`,
        fixed(times[SEEDS.length >> 1], 3),
        fixed(times[SEEDS.length - 1], 3),
        fixed(rate, 1),
      );
    }
  }
}

/** Uniform random formulas have clauses of one length, and encodings hardly ever do. */
function looksRandom(cnf: Cnf): boolean {
  return new Set(Array.from(cnf, (clause) => clause.length)).size === 1;
}
