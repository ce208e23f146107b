// Calls that would answer another question if their slip were ignored, and calls that only look so.

import { describe, expect, test } from "vitest";
import * as classic from "../../src/classic/index.js";
import {
  ArgumentError,
  allDifferent,
  atMost,
  Cnf,
  encode,
  integer,
  Problem,
  parseDimacs,
  parseOpb,
  preprocess,
  printFormula,
  Solver,
  solve,
  solveMaxSat,
  writeDimacs,
} from "../../src/index.js";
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
    expect(() => solver.addClause([1], [-1])).toThrow("addClause takes one list");
    expect(() => solver.addClause([1], [2], [3])).toThrow("use addClauses");
    expect(() => solver.addClauses([[1]], Cnf.from([[-1]]))).toThrow("takes one list");
    expect(() => Cnf.from([[1]], [[-1]])).toThrow("takes one list");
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
