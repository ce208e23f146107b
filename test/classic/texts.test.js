// The worked examples and exercises of the textbooks that the procedures come from.

import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import * as classic from "../../src/classic/index.js";
import { StateError } from "../../src/index.js";
import { isSatisfiable } from "../support/brute-force.js";
import {
  asSet,
  expectRefutes,
  firstIllegalStep,
  resolventCount,
  selectorFamily,
} from "../support/classic.js";
import { satisfies } from "../support/small-formulas.js";

const { ExtendedResolution, refutePigeonhole, solveDavisPutnam, solveDpll, solveResolution } =
  classic;
const { solveMinimumFalsified, solveMinimumWeight, traceCdcl, traceDpll } = classic;

/** Clauses between commas, literals between spaces. */
const cnf = (text) =>
  text.split(",").map((clause) => clause.split(" ").filter(Boolean).map(Number));
const told = (steps) =>
  Array.from(steps, ({ rule, literal }) => `${rule} ${literal ?? ""}`.trim()).join(", ");
const inTurn = (...literals) => ({ choose: () => literals.shift(), pureLiterals: false });
const equivalence = (z, a, b) => [
  [-z, -a, b],
  [-z, a, -b],
  [z, a, b],
  [z, -a, -b],
];

// p, q and r are 1, 2 and 3, and the names p1 to p7 of the subformulas are 11 to 17.
const DEFINITIONAL = cnf(
  "11, -11 -12, 11 12, -12 -13 17, 13 12, -17 12, -13 14, -13 15, -14 -15 13, -14 -1 2, 1 14, -2 14," +
    "-15 -16 3, 16 15, -3 15, -16 1, -16 2, -1 -2 16, -17 -1 3, 1 17, -3 17",
);
const ASSOCIATIVITY = [
  [-8],
  ...[
    [4, 1, 2],
    [5, 4, 3],
    [6, 2, 3],
    [7, 1, 6],
    [8, 5, 7],
  ].flatMap((each) => equivalence(...each)),
];

describe.each([
  ["Example 5.6", cnf("-1 2, -1 -2 3, 1, -3"), "unsat"],
  ["Example 5.10", DEFINITIONAL, "unsat"],
  ["Example 5.21", cnf("-1 -2, -1 2, 1 -2, 1 2"), "unsat"],
  ["Example 5.23", cnf("-1 -2, -1 2, 1 -2"), "sat"],
  ["Exercise 5.7", cnf("1 2 3, -1 -2 -3, 1 -2 -3, -1 2, -1 3, 1 2 -3, 1 -2 3"), "unsat"],
  ["Exercise 5.8", cnf("1 3, -2 -3, 1 -3, -1 2, 1 2 -3, 1 2 3"), "sat"],
  ["Exercise 5.9", cnf("1 -2 3, -1 -2, 2 3, 1 3, -1 2 -3, 1 -2 -3"), "sat"],
  ["Exercise 5.10", pigeonhole(2), "unsat"],
  ["the slides' resolution proof", cnf("-2, -1 2 -3, 1, -1 3"), "unsat"],
])("%s", (_, clauses, status) => {
  test.each([solveResolution, solveDavisPutnam, solveDpll].map((each) => [each.name, each]))(
    "by %s",
    (_, procedure) => {
      const result = procedure(clauses, { refutation: true });
      expect([result.status, isSatisfiable(clauses)]).toEqual([status, status === "sat"]);
      if (status === "sat") expect(satisfies(result.model, clauses)).toBe(true);
      else expectRefutes(result.refutation, clauses);
    },
  );
});

describe("resolution", () => {
  test("two clauses give their one resolvent, and none if they clash twice", () => {
    expect([...solveResolution(cnf("1 2, -1 3")).clauses]).toEqual(cnf("1 2, -1 3, 2 3"));
    expect(solveResolution(cnf("1 2, -1 -2")).clauses.clauseCount).toBe(2);
  });

  test("the lecture's first example, clause by clause", () => {
    const result = solveResolution(cnf("-1 2, -2 3, 1 2 3, -3"));
    // The lecture's list leaves out 1 2, which its own algorithm gets from the last two inputs.
    expect([...result.clauses].slice(4)).toEqual(cnf("-1 3, 2 3, 1 3, -2, 3, 1 2, -1, 2, 1,"));
  });

  test("the lecture's second example, and the model read off it", () => {
    const clauses = cnf("-1 4, 1 -4, -2 3, -3 2, -4");
    const result = solveResolution(clauses);
    expect([...result.clauses].map(asSet)).toEqual([...clauses, [-1]].map(asSet));
    expect(result.model.literals()).toEqual([-1, -2, -3, -4]);
  });

  test("2-SAT stays 2-SAT, so the closure is quadratic", () => {
    const { clauses } = solveResolution(range(29, 1).map((v) => [-v, v + 1]));
    expect([...clauses].map(({ length }) => length)).toEqual(Array((30 * 29) / 2).fill(2));
  });
});

describe("the selector family", () => {
  const byColumn = (n) => range(n, 1).flatMap((v) => (v < n ? [v, n + v] : [v]));
  const selectorsFirst = (n) => range(n - 1, n + 1);

  test.each([4, 8, 12, 1000])("takes linearly many steps column by column, at %i", (n) => {
    const result = solveDavisPutnam(selectorFamily(n), { order: byColumn(n) });
    expect([result.status, result.stats.steps]).toEqual(["unsat", 3 * n - 2]);
  });

  test.each([4, 6, 8])("makes every full clause if the selectors go first, at %i", (n) => {
    const result = solveDavisPutnam(selectorFamily(n), { order: selectorsFirst(n) });
    expect(result.eliminations[n - 2].added).toBe(2 ** n);
    expect(resolventCount(result.refutation)).toBeGreaterThan(2 ** n);
    expectRefutes(result.refutation, selectorFamily(n));
  });

  test("without its last column is satisfiable, which saturation is slow to see", () => {
    for (const n of [3, 4]) {
      const result = solveResolution(selectorFamily(n).filter((_, i) => i % n !== n - 1));
      expect(result.status).toBe("sat");
      expect(result.clauses.clauseCount).toBeGreaterThan(2 ** n);
    }
  });
});

describe("extended resolution", () => {
  test("the chapter's extension, z for not both v and w", () => {
    const clauses = cnf("1, 2, -1 -2");
    const proof = new ExtendedResolution(clauses);
    const z = proof.defineOr([-1, -2]);
    const holds = proof.resolve(proof.resolve([z, 1], [-1, -2]), [z, 2]);
    const fails = proof.resolve(proof.resolve([-z, -1, -2], [1]), [2]);
    expect([z, holds, fails, proof.resolve(holds, fails)]).toEqual([3, [3], [-3], []]);
    expectRefutes(proof.refutation(), clauses);
  });

  test("refuses what does not follow", () => {
    const proof = new ExtendedResolution(cnf("1 2, -1 -2, 2 3"));
    expect(() => proof.resolve([1, 2], [-1])).toThrow("the right clause, [-1], is not given");
    expect(() => proof.resolve([1, 2], [-1, -2])).toThrow("must clash on one variable, not 2");
    expect(() => proof.resolve([1, 2], [3, 2])).toThrow("must clash on one variable, not 0");
    expect(() => proof.defineAnd([1, -4])).toThrow("position 2: variable 4 does not exist yet");
    expect(() => proof.refutation()).toThrow(StateError);
    expect(() => new ExtendedResolution([[2 ** 28 - 1]]).defineOr([])).toThrow(
      "no variable is left",
    );
  });

  test.each([1, 2, 3, 8])("refutes %i pigeonholes", (holes) => {
    const { clauses, refutation, stats } = refutePigeonhole(holes);
    expect([...clauses]).toEqual(pigeonhole(holes));
    expect(stats.steps).toBeLessThanOrEqual(2 * holes ** 4);
    expectRefutes(refutation, pigeonhole(holes));
  });

  test("stops at its limits", () => {
    const reasons = [
      refutePigeonhole(1000),
      refutePigeonhole(9, { maxSteps: 50 }),
      refutePigeonhole(9, { timeout: 0 }),
    ];
    expect(reasons.map(({ reason }) => reason)).toEqual(["size", "steps", "timeout"]);
  });
});

describe("DLL", () => {
  test.each([[cnf("-1 2, -1 -2 3, 1, -3")], [DEFINITIONAL]])(
    "unit propagation alone refutes the examples of 5.5",
    (clauses) => {
      expect(solveDpll(clauses, { pureLiterals: false })).toMatchObject({
        status: "unsat",
        decisions: 0,
      });
    },
  );

  test("Exercise 5.5", () => {
    expectRefutes(solveDpll(ASSOCIATIVITY, { refutation: true }).refutation, ASSOCIATIVITY);
  });

  test("Figure 5.7", () => {
    expect(told(traceDpll(cnf("-1 -2, -1 2, 1 -2, 1 2"), inTurn(-1)))).toBe(
      "decide -1, propagate -2, conflict, backtrack 1, propagate -2, conflict, fail",
    );
  });

  test("Figure 5.8", () => {
    const steps = [...traceDpll(cnf("-1 -2, -1 2, 1 -2"), inTurn(1))];
    expect(told(steps)).toBe("decide 1, propagate -2, conflict, backtrack -1, propagate -2, sat");
    expect(steps.at(-1).model).toEqual([-1, -2]);
  });

  test("the example of 5.8 and Exercise 5.14 need no decision, thanks to pure literals", () => {
    expect(solveDpll(cnf("-1 2, -1 -2 3, -1, -3")).model.literals()).toEqual([-1, -2, -3]);
    expect(told(traceDpll(cnf("-2 -3, -1 -2, 1 2 -3, 1 -3, -1 2, 1 -2 -3")))).toBe(
      "pure -3, pure -1, sat",
    );
  });
});

describe("the slides", () => {
  test("the running example", () => {
    expect(told(traceDpll(cnf("1 2, 2 -3 4, -1 -2, -1 -3 -4, 1"), inTurn(3)))).toBe(
      "propagate 1, propagate -2, decide 3, propagate 4, conflict, backtrack -3, sat",
    );
  });

  // p, q, r and s are 1 to 4.
  test.each([
    ["1 2, -2 3", [1, -2], "decide 1, decide -2, sat"],
    ["1 2, -1 4", [1], "decide 1, propagate 4, sat"],
    ["1 2, 4 2, -1 -2", [1], "decide 1, propagate -2, propagate 4, sat"],
  ])("the illustration on %s", (clauses, decisions, expected) => {
    expect(told(traceDpll(cnf(clauses), inTurn(...decisions)))).toBe(expected);
  });

  test("learning a lemma by resolution", () => {
    const clauses = cnf("4 -1 2, -2 3, -1 -3");
    const names = (variable) => "pqst"[variable - 1];
    const steps = [...traceCdcl(clauses, { ...inTurn(-4, 1, -2), names })];
    expect(firstIllegalStep(steps, clauses)).toBeUndefined();
    // Propagation is breadth-first, so the slides' conflict and the reason for s trade places.
    expect(steps.slice(4, 9).map(({ description }) => description)).toEqual([
      "Conflict: clause 2 (¬q ∨ s) is false.",
      "Resolve with clause 3 (¬p ∨ ¬s), the reason for ¬s, to get ¬p ∨ ¬q.",
      "Resolve with clause 1 (¬p ∨ q ∨ t), the reason for q, to get ¬p ∨ t.",
      "Learn clause 4 (¬p ∨ t).",
      "Backjump to level 1, where clause 4 (¬p ∨ t) forces ¬p.",
    ]);
  });
});

describe("branch-and-bound", () => {
  test("the chapter's disjoint positive clauses bound the weight exactly", () => {
    const weights = range(8, 1).map((v) => [v, 10 - v]);
    const result = solveMinimumWeight(cnf("1 3 7, 2 6, 4 5 8"), { weights, tree: true });
    expect([result.tree.nodes[0].bound, result.best.cost]).toEqual([3 + 4 + 2, 9]);
    expect(result.model.literals().filter((literal) => literal > 0)).toEqual([6, 7, 8]);
  });

  test("the first model reached is not taken for the best", () => {
    const [clauses, weights] = [cnf("1 2, 1 3, 1 4, -1 5 6, -1 -5 6"), [[6, 9]]];
    const costs = range(12).map(
      (maxSteps) => solveMinimumWeight(clauses, { weights, maxSteps }).best?.cost,
    );
    expect([...new Set(costs)]).toEqual([undefined, 10, 3]);
  });

  test("all but one of the pigeonhole clauses can hold", () => {
    expect(solveMinimumFalsified([], { soft: pigeonhole(3) }).best.cost).toBe(1);
  });
});
