// One-shot solving of small formulas, making the solver included.

import { solve } from "../../src/index.js";
import { type ClauseList, randomClauses } from "../families.js";
import { loadMiniSat } from "../logic-solver.js";
import { range } from "../random.js";
import { millisecondsFor } from "../rate.js";
import { fixed, Table } from "../table.js";

const SOLVERS: Record<string, (clauses: ClauseList) => boolean> = {
  "logic-solver": (clauses) => loadMiniSat(clauses).solve(),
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
  let peer: number | undefined;
  for (const [name, isSatisfiable] of Object.entries(SOLVERS)) {
    const milliseconds = millisecondsFor(() => {
      if (formulas.some((clauses, i) => isSatisfiable(clauses) !== answers[i]))
        throw new Error(`${name} disagrees`);
    });
    peer ??= milliseconds;
    table.row(name, fixed(milliseconds / formulas.length, 3), fixed(peer / milliseconds, 1));
  }
}
