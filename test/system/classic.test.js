// The classical procedures on inputs too large for brute force.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import * as classic from "../../src/classic/index.js";
import { parseDimacs, solve } from "../../src/index.js";
import { checkModel } from "../../src/proof/index.js";
import { isSatisfiable } from "../support/brute-force.js";
import { expectRefutes, firstIllegalStep, formulas, selectorFamily } from "../support/classic.js";
import { corpus } from "../support/command.js";
import { forAll } from "../support/small-formulas.js";

test("extended resolution refutes 20 pigeonholes", () => {
  const { refutation, stats } = classic.refutePigeonhole(20);
  expect(stats.steps).toBeLessThan(2 * 20 ** 4);
  expectRefutes(refutation, pigeonhole(20));
});

test.each([
  ["WalkSAT", classic.solveWalkSat],
  ["Novelty", classic.solveNovelty],
])("%s solves a SATLIB formula with every seed", (_, procedure) => {
  const cnf = parseDimacs(readFileSync(corpus("sat/uf250-02.cnf")));
  for (let seed = 0; seed < 10; seed++) {
    expect(checkModel(cnf, procedure(cnf, { seed, maxSteps: 5_000_000 }).model).valid).toBe(true);
  }
});

test("the searches agree with the core on formulas of 80 variables", () => {
  for (let seed = 0; seed < 30; seed++) {
    const clauses = randomClauses(80, 345, 3, seed);
    const { status } = solve(clauses);
    const dpll = classic.solveDpll(clauses, { refutation: true });
    const lightest = classic.solveMinimumWeight(clauses);
    const last = [...classic.traceCdcl(clauses, { maxLearned: 30 })].at(-1);
    expect([dpll.status, lightest.status, last.rule]).toEqual([
      status,
      status,
      status === "sat" ? "sat" : "fail",
    ]);
    if (status === "unsat") expectRefutes(dpll.refutation, clauses);
    else
      for (const { model } of [dpll, lightest, last])
        expect(checkModel(clauses, model).valid).toBe(true);
  }
});

test("every refuter and the CDCL trace agree with brute force on many formulas", () => {
  forAll(
    [formulas],
    (clauses) => {
      const isSat = isSatisfiable(clauses);
      for (const procedure of [
        classic.solveResolution,
        classic.solveDavisPutnam,
        classic.solveDpll,
      ]) {
        const { model, refutation } = procedure(clauses, { refutation: true });
        if (isSat) expect(checkModel(clauses, model).valid).toBe(true);
        else expectRefutes(refutation, clauses);
      }
      const steps = [...classic.traceCdcl(clauses, { restartAfter: 1, maxLearned: 0 })];
      expect([firstIllegalStep(steps, clauses), steps.at(-1).rule]).toEqual([
        undefined,
        isSat ? "sat" : "fail",
      ]);
    },
    300,
  );
});

test("the default limit on size stops what would fill the memory", () => {
  const order = Array.from({ length: 39 }, (_, i) => 41 + i);
  const results = [
    classic.solveResolution(randomClauses(200, 850, 3, 1)),
    classic.solveDavisPutnam(selectorFamily(40), { order }),
    classic.solveDpll(pigeonhole(12), { tree: true, refutation: true }),
    classic.refutePigeonhole(40),
  ];
  expect(results.map(({ reason }) => reason)).toEqual(["size", "size", "size", "size"]);
});
