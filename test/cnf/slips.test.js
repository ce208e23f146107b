// Calls that would answer another question if their slip were ignored, and calls that only look so.

import { describe, expect, test } from "vitest";
import * as classic from "../../src/classic/index.js";
import { count } from "../../src/count/index.js";
import {
  allDifferent,
  ArgumentError,
  atMost,
  checkValidity,
  Cnf,
  encode,
  integer,
  parseDimacs,
  parseOpb,
  preprocess,
  printFormula,
  Problem,
  solve,
  solveMaxSat,
  Solver,
  writeDimacs,
} from "../../src/index.js";
import { SolverPool, WorkerProblem, WorkerSolver } from "../../src/parallel/index.js";
import { checkProof } from "../../src/proof/index.js";
import { solveSlitherlink } from "../../src/puzzles/index.js";

const CLAUSES = [[1]];
const MAXSAT = { hard: [[1]], soft: [[-1]], weights: [2n ** 70n] };

describe("option names", () => {
  test.each([
    ...["assumption", "Assumptions", "asumptions", "assumtpions", "assumptons", "assume"].map(
      (key) => [key, "assumptions"],
    ),
    ["timeOut", "timeout"],
    ["time_out", "timeout"],
    ["timout", "timeout"],
    ["conflict", "conflicts"],
    ["max_memory", "maxMemory"],
    ["sede", "seed"],
    ["prof", "proof"],
    ["singal", "signal"],
    ["engin", "engine"],
  ])("%s is taken for %s", (key, meant) => {
    expect(() => solve(CLAUSES, { [key]: [-1] })).toThrow(
      new ArgumentError(`there is no option "${key}"; did you mean "${meant}"?`),
    );
  });

  test.each([
    ["assumption", (options) => new Solver().solve(options)],
    ["ovre", (options) => new Solver().models(options)],
    ["Seed", (options) => new Problem(options)],
    ["weights", (options) => new Problem().prefer("a", options)],
    ["onImprovment", (options) => solveMaxSat(MAXSAT, options)],
    ["protects", (options) => preprocess(CLAUSES, options)],
    ["textBook", (options) => encode("a", options)],
    ["encodng", (options) => atMost(1, ["a"], options)],
    ["Unicode", (options) => printFormula("a", options)],
    ["stict", (options) => parseDimacs("p cnf 0 0", options)],
    ["onwarning", (options) => parseOpb("x >= 1;", options)],
    ["comments", (options) => writeDimacs(CLAUSES, options)],
    ["assumption", (options) => checkProof(CLAUSES, "0\n", options)],
    ["maxStep", (options) => classic.solveDpll(CLAUSES, options)],
    ["weight", (options) => classic.solveMinimumWeight(CLAUSES, options)],
    ["nosie", (options) => classic.solveWalkSat(CLAUSES, options)],
    ["checkunique", (options) => solveSlitherlink({ clues: [[4]] }, options)],
  ])("%s is refused by call %#", (key, call) => {
    expect(() => call({ [key]: 1 })).toThrow(`there is no option "${key}"; did you mean`);
  });

  test("the caller's own keys are left alone", () => {
    const keys =
      "id name label speed need feed model mode modules single roof time timer overlap verbose _seed";
    const own = Object.fromEntries(keys.split(" ").map((key) => [key, 1]));
    expect(solve(CLAUSES, own).status).toBe("sat");
    expect(solve(CLAUSES, { assumption: undefined }).status).toBe("sat");
    expect(solve(CLAUSES, { assumption: -1, assumptions: [-1] }).status).toBe("unsat");
  });
});

describe("a second list", () => {
  test("is refused, and nothing is added", () => {
    const solver = new Solver();
    const x = integer("x", 0, 1);
    expect(() => solver.addClause([1], [-1])).toThrow("takes one list");
    expect(() => solver.addClause([1], [2], [3])).toThrow("use addClauses");
    expect(() => solver.addClauses([[1]], Cnf.from([[-1]]))).toThrow("takes one list");
    expect(() => Cnf.from([[1]], [[-1]])).toThrow("join the lists");
    expect(() => allDifferent([x], [x])).toThrow("takes one list");
    expect(() => atMost(1, ["a"], ["b"])).toThrow("must be an object");
    expect(() => new Problem().prefer("a", ["b"])).toThrow("must be an object");
    expect(() => checkProof(CLAUSES, "0\n", [-1])).toThrow("must be an object");
    expect(solver.solve({ assumptions: [-1] }).status).toBe("sat");
  });

  test.each([
    (clauses) => clauses,
    (clauses) => new Set(clauses),
    (clauses) => new Map(clauses.map((clause) => [[...clause], clause])),
  ])("is not what forEach passes (%#)", (collect) => {
    const solver = new Solver();
    collect([[1], [-1]]).forEach(solver.addClause, solver);
    expect(solver.solve().status).toBe("unsat");
  });
});

describe("an option of another call", () => {
  const progress = { onProgress() {} };
  const x = integer("x", 0, 1);
  test.each([
    ["assumptions", () => new Solver({ assumptions: [1] })],
    ["timeout", () => new Problem({ timeout: 5 })],
    ["signal", () => new WorkerSolver({ signal: AbortSignal.abort() })],
    ["conflicts", () => new WorkerProblem({ conflicts: 5 })],
    ["timeout", () => new SolverPool({ timeout: 5 })],
    ["seed", () => new Solver().solve({ seed: 1 })],
    ["over", () => new Solver().solve({ over: [1] })],
    ["maxMemory", () => new Problem().solve({ maxMemory: 1 })],
    ["objectives", () => new Problem().solve({ objectives: [{ minimize: x }] })],
    ["over", () => new Problem().optimize({ over: [] })],
    ["hint", () => new Problem().explain({ hint: {} })],
    ["onProgress", () => solve(CLAUSES, progress)],
    ["onProgress", () => new Solver().models(progress)],
    ["onProgress", () => new Problem().maximize([], progress)],
    ["onProgress", () => solveMaxSat(MAXSAT, progress)],
    ["onProgress", () => count(CLAUSES, progress)],
    ["threads", () => solve(CLAUSES, { threads: 2 })],
    ["assumptions", () => classic.solveDpll(CLAUSES, { assumptions: [-1] })],
    ["assumptions", () => classic.solveHorn(CLAUSES, { assumptions: [-1] })],
    ["assumptions", () => preprocess(CLAUSES, { assumptions: [-1] })],
    ["assumptions", () => checkValidity("a", { assumptions: ["a"] })],
  ])("%s is refused by call %#", (key, call) => {
    expect(call).toThrow(`has no option "${key}"`);
  });

  test.each([
    () => new Problem().require("a", "b", "c"),
    () => new Problem().prefer("a", {}, "label"),
    () => new Problem().prefer("a", atMost(1, ["b"])),
    () => new Problem().minimize(x, x),
    () => new Problem().solve({}, { timeout: 1 }),
    () => new Problem().push("a"),
    () => new Problem().optimize({ objectives: [{ minimize: [], weight: 2 }] }),
    () => new Solver().solve(AbortSignal.abort()),
    () => new Solver().addAtMost(1, [1], [2]),
    () => new Solver().addLinear([[1, 1]], ">=", 0, "<=", 0),
    () => solve(CLAUSES, {}, { assumptions: [-1] }),
    () => checkValidity("a", atMost(1, ["b"])),
  ])("%s would drop an argument", (call) => {
    expect(call).toThrow(ArgumentError);
  });

  test("pop closes one scope, and says so", () => {
    const solver = new Solver();
    solver.push();
    expect(() => solver.pop(2)).toThrow("closes one scope");
  });

  test("a Map of labelled formulas can be required by forEach", () => {
    const problem = new Problem();
    new Map([["never", false]]).forEach(problem.require, problem);
    expect(problem.explain()).toEqual(["never"]);
  });
});

test("a Redis URL in the wrong place is quoted without its password", () => {
  const url = `redis://user:${"s3cr@t/".repeat(9)}@queue.example`;
  expect(() => solve(url)).toThrow('not "redis://***@queue.example"');
});
