// Thousands of short calls on one formula.

import { type ClauseList, colouring, factoring, queens } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { type Model, Solver, type SolverOptions } from "../../src/index.js";
import { loadMiniSat } from "../logic-solver.js";
import { millisecondsFor } from "../rate.js";
import { fixed, Table } from "../table.js";

/** What the cases need of a solver. A model is a function from a literal to its value. */
interface Session {
  solve(assumption?: number): Model["value"] | undefined;
  addClause(literals: number[]): void;
  dispose(): void;
}

function backjump(options: SolverOptions): (clauses: ClauseList) => Session {
  return (clauses) => {
    const solver = new Solver(options);
    solver.addClauses(clauses);
    return {
      solve(assumption) {
        const result = solver.solve({ assumptions: assumption ? [assumption] : [] });
        return result.status === "sat" ? (literal) => result.model.value(literal) : undefined;
      },
      addClause: (literals) => solver.addClause(literals),
      dispose: () => solver.dispose(),
    };
  };
}

function logicSolver(clauses: ClauseList): Session {
  const solver = loadMiniSat(clauses);
  let lastVariable = lastVariableOf(clauses);
  // Its wrapper assumes only positive literals, so a negative one gets a variable that implies it.
  const positive = (literal: number): number => {
    if (literal < 0) solver.addClause([-++lastVariable, literal]);
    return literal < 0 ? lastVariable : literal;
  };
  return {
    solve(assumption) {
      if (!(assumption ? solver.solveAssuming(positive(assumption)) : solver.solve()))
        return undefined;
      const values = solver.getSolution();
      return (literal) => values[Math.abs(literal)] === literal > 0;
    },
    addClause: (literals) => solver.addClause(literals),
    dispose: () => {},
  };
}

function lastVariableOf(clauses: ClauseList): number {
  return clauses.flat().reduce((last, literal) => Math.max(last, Math.abs(literal)), 0);
}

/** The size of the backbone, by one call for each variable. */
function backbone(session: Session, variables: number): number {
  const value = session.solve() as Model["value"];
  return range(variables, 1).filter(
    (variable) => !session.solve(value(variable) ? -variable : variable),
  ).length;
}

function countModels(session: Session, variables: number): number {
  const all = range(variables, 1);
  for (let count = 0; ; count++) {
    const value = session.solve();
    if (!value) return count;
    session.addClause(all.map((variable) => (value(variable) ? -variable : variable)));
  }
}

const CASES: [string, ClauseList, typeof backbone][] = [
  ["Backbone of a factoring circuit", factoring(720720n, 12), backbone],
  ["Backbone of a graph colouring", [...colouring(500, 1500, 4, 1), [1]], backbone],
  ["Models of 10 queens", queens(10), countModels],
];

const SESSIONS = {
  wasm: backjump({}),
  "wasm, no simplification": backjump({ tuning: { simplify: 0 } }),
  ts: backjump({ engine: "ts" }),
  "logic-solver": logicSolver,
};

export function incremental(): void {
  const table = new Table(
    "Incremental use, in milliseconds",
    ["Case", "Variables", "Result", ...Object.keys(SESSIONS)],
    32,
  );
  for (const [name, clauses, task] of CASES) {
    const variables = lastVariableOf(clauses);
    const results = new Set<number>();
    const times = millisecondsFor(
      Object.values(SESSIONS).map((open) => () => {
        const session = open(clauses);
        results.add(task(session, variables));
        session.dispose();
      }),
    );
    if (results.size > 1) throw new Error(`the solvers disagree on "${name}": ${[...results]}`);
    table.row(
      name,
      String(variables),
      String([...results]),
      ...times.map((each) => fixed(each, 1)),
    );
  }
}
