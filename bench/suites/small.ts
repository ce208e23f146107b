// One-shot solving of small formulas, making the solver included.

import { type ClauseList, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { solve } from "../../src/index.js";
import { loadMiniSat, solveWithNames } from "../logic-solver.js";
import { millisecondsFor } from "../rate.js";
import { fixed, Table } from "../table.js";

const SOLVERS: Record<string, (clauses: ClauseList) => boolean> = {
  "logic-solver": solveWithNames,
  "its MiniSat wrapper": (clauses) => loadMiniSat(clauses).solve(),
  wasm: (clauses) => solve(clauses).status === "sat",
  ts: (clauses) => solve(clauses, { engine: "ts" }).status === "sat",
};

export function small(): void {
  const formulas = range(20).map((seed) => randomClauses(50, 213, 3, seed));
  const answers = formulas.map(SOLVERS["logic-solver"]);
  const table = new Table("Random formulas of 50 variables and 213 clauses", [
    "Solver",
    "ms each",
    "Rate against logic-solver",
  ]);
  const times = millisecondsFor(
    Object.entries(SOLVERS).map(([name, isSatisfiable]) => () => {
      const agrees = formulas.every((clauses, i) => isSatisfiable(clauses) === answers[i]);
      if (!agrees) throw new Error(`${name} disagrees`);
    }),
  );
  for (const [i, name] of Object.keys(SOLVERS).entries()) {
    table.row(name, fixed(times[i] / formulas.length, 3), fixed(times[0] / times[i], 1));
  }
}
