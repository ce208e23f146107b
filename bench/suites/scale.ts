// Large easy files, where reading and storing the clauses is all the work.

import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { seededRandom } from "../../generators/random.js";
import { attempt } from "../contestants.js";
import { type Problem, scratchPath } from "../problems.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

/** Far below the threshold of 4.26, so that almost any search finds a model. */
const CLAUSES_PER_VARIABLE = 2.5;
const LIMIT_SECONDS = 300;

export async function scale({ contestants }: Settings): Promise<void> {
  const table = new Table("Large easy files", ["Solver", "Clauses", "Seconds", "Peak MiB"]);
  for (const clauses of [1e6, 1e7]) {
    const problem = easyProblem(clauses);
    for (const contestant of contestants.filter(
      ({ name }) => name === "wasm" || name === "cadical",
    )) {
      const run = await attempt(contestant, problem, LIMIT_SECONDS);
      table.row(
        contestant.name,
        String(clauses),
        run.answer ? fixed(run.seconds) : "-",
        fixed(run.mebibytes, 0),
      );
    }
    rmSync(problem.path);
  }
}

function easyProblem(clauses: number): Problem {
  const variables = clauses / CLAUSES_PER_VARIABLE;
  const path = scratchPath("easy.cnf");
  const random = seededRandom(1);
  const literal = (): number => (1 + random(variables)) * (random(2) ? 1 : -1);
  writeFileSync(path, `p cnf ${variables} ${clauses}\n`);
  for (let written = 0; written < clauses; written += 1e5) {
    const lines = Array.from({ length: 1e5 }, () => `${literal()} ${literal()} ${literal()} 0\n`);
    appendFileSync(path, lines.join(""));
  }
  return { name: `${clauses} easy clauses`, path, answer: "SAT" };
}
