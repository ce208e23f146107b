// Local search, and the counts that it keeps.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range, seededRandom } from "../../generators/random.js";
import { Formula } from "../../src/classic/formula.js";
import { solveNovelty, solveWalkSat } from "../../src/classic/index.js";
import { Walk } from "../../src/classic/local-search/walk.js";
import { isSatisfiable } from "../support/brute-force.js";
import { asSet, formulas } from "../support/classic.js";
import { forAll, satisfies } from "../support/small-formulas.js";

const LOCAL = { WalkSAT: solveWalkSat, Novelty: solveNovelty };

describe.each(Object.entries(LOCAL))("%s", (_, procedure) => {
  test("finds a model if there is one, and never says that there is none", () => {
    forAll(
      [formulas, fc.nat(), fc.constantFrom(undefined, 20)],
      (clauses, seed, restartAfter) => {
        const result = procedure(clauses, { seed, restartAfter, maxSteps: 5000 });
        expect(result.status).toBe(isSatisfiable(clauses) ? "sat" : "unknown");
        expect(result.fewestFalsified === 0).toBe(result.status === "sat");
        if (result.status === "sat") expect(satisfies(result.model, clauses)).toBe(true);
      },
      150,
    );
  });

  test("solves a formula too large for guessing, in flips that only the seed decides", () => {
    const clauses = randomClauses(400, 1600, 3, 1);
    const results = [1, 1, 2].map((seed) => procedure(clauses, { seed, maxSteps: 500_000 }));
    expect(results.map(({ model }) => satisfies(model, clauses))).toEqual([true, true, true]);
    expect(new Set(results.map(({ stats }) => stats.steps)).size).toBe(2);
  });

  test("restarts, and stops on time", () => {
    expect(procedure(pigeonhole(3), { maxSteps: 95, restartAfter: 10 })).toMatchObject({
      reason: "steps",
      restarts: 9,
      fewestFalsified: 1,
    });
    expect(procedure(pigeonhole(3), { timeout: 5 }).reason).toBe("timeout");
  });
});

test("a walk's counts match a recount after every flip", () => {
  const clauses = randomClauses(8, 40, 3, 1);
  const random = seededRandom(1);
  const walk = new Walk(new Formula(clauses));
  const falsified = (flipped) =>
    clauses.map((clause) =>
      clause.every(
        (l) =>
          (walk.trueLiterals[Math.abs(l) - 1] % 2 === 0) !== (l > 0 !== (Math.abs(l) === flipped)),
      ),
    );
  for (let i = 0; i < 100; i++) {
    if (i % 40 === 0) walk.reset(() => random(2) === 0);
    walk.flip(random(8));
    const now = falsified(0);
    const changes = (was) =>
      range(8, 1).map((v) => falsified(v).filter((is, c) => is !== was && now[c] === was).length);
    expect([[...walk.breaks], [...walk.makes]]).toEqual([changes(false), changes(true)]);
    expect(asSet(walk.falsified.subarray(0, walk.falsifiedCount))).toEqual(
      range(40).filter((c) => now[c]),
    );
  }
});
