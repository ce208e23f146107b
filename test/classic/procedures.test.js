// The classical procedures against brute force and the core, and at their limits.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import * as classic from "../../src/classic/index.js";
import { ArgumentError, solve } from "../../src/index.js";
import { isSatisfiable } from "../support/brute-force.js";
import { asSet, expectRefutes, formulas, resolventCount } from "../support/classic.js";
import { forAll, isTautology, satisfies } from "../support/small-formulas.js";

const {
  solveBranchAndBound,
  solveDavisPutnam,
  solveDpll,
  solveMinimumFalsified,
  solveMinimumWeight,
} = classic;
const { solveNovelty, solveResolution, solveWalkSat } = classic;

const dpll = (settings) => (clauses, limits) =>
  solveDpll(clauses, { refutation: true, ...settings, ...limits });
const REFUTERS = {
  resolution: solveResolution,
  "Davis-Putnam": solveDavisPutnam,
  "Davis-Putnam in a given order": (clauses, limits) =>
    solveDavisPutnam(clauses, { order: [5, 9, 2, 3], ...limits }),
  DPLL: dpll({}),
  "DPLL by Jeroslow-Wang": dpll({ choose: "jeroslow-wang" }),
  "DPLL without pure literals": dpll({ choose: "first", pureLiterals: false }),
  "DPLL by a caller's rule": dpll({ choose: (state) => -state.openClauses().at(-1).at(-1) }),
};
const COMPLETE = {
  ...REFUTERS,
  "branch-and-bound": solveBranchAndBound,
  "minimum weight": solveMinimumWeight,
  MaxSAT: (clauses, limits) => solveMinimumFalsified(clauses, { soft: [[1], [-2]], ...limits }),
};
const LOCAL = { WalkSAT: solveWalkSat, Novelty: solveNovelty };

describe.each(Object.entries(COMPLETE))("%s", (name, procedure) => {
  test("agrees with brute force and the core", () => {
    forAll(
      [formulas],
      (clauses) => {
        const result = procedure(clauses);
        expect(result.status).toBe(isSatisfiable(clauses) ? "sat" : "unsat");
        expect(result.status).toBe(solve(clauses).status);
        if (result.status === "sat") expect(satisfies(result.model, clauses)).toBe(true);
        else if (name in REFUTERS) expectRefutes(result.refutation, clauses);
      },
      name === "resolution" ? 25 : 100,
    );
  });

  test("is right or unknown wherever a limit falls", () => {
    forAll(
      [formulas, fc.constantFrom("maxSteps", "maxSize"), fc.nat(120)],
      (clauses, limit, value) => {
        const result = procedure(clauses, { [limit]: value });
        if (limit === "maxSteps") expect(result.stats.steps).toBeLessThanOrEqual(value);
        if (result.status === "unknown")
          expect(result.reason).toBe(limit === "maxSize" ? "size" : "steps");
        else if (result.status === "sat") expect(satisfies(result.model, clauses)).toBe(true);
        else if (name in REFUTERS) expectRefutes(result.refutation, clauses);
        else expect(isSatisfiable(clauses)).toBe(false);
      },
      60,
    );
  });

  test.each([
    ["timeout", { timeout: 5 }],
    ["steps", { maxSteps: 100 }],
    ["size", { maxSize: 1000 }],
  ])("gives up on %s", (reason, limits) => {
    expect(procedure(pigeonhole(14), limits)).toMatchObject({ status: "unknown", reason });
  });
});

test.each(Object.entries({ ...COMPLETE, ...LOCAL }))(
  "%s takes the edge cases",
  (name, procedure) => {
    expect(procedure([]).status).toBe("sat");
    expect(procedure([[1, -1]]).status).toBe("sat");
    expect(procedure([[1], []]).status).toBe(name in LOCAL ? "unknown" : "unsat");
    expect(procedure([[-1], [1, 200_000_000]]).model.value(200_000_000)).toBe(true);
    expect(() => procedure([[1, 0]])).toThrow("clause 1, position 2");
    expect(() => procedure([], { timeout: -1 })).toThrow(ArgumentError);
  },
);

test("saturation ends with a closed set, which one sweep does not give", () => {
  forAll(
    [fc.nat()],
    (seed) => {
      const clauses = [...solveResolution(randomClauses(5, 6, 3, seed)).clauses];
      const held = new Set(clauses.map((clause) => `${asSet(clause)}`));
      const resolvents = clauses.flatMap((a) =>
        clauses.flatMap((b) =>
          a
            .filter((l) => b.includes(-l))
            .map((l) => [...a.filter((x) => x !== l), ...b.filter((x) => x !== -l)]),
        ),
      );
      expect(
        resolvents.filter((each) => !isTautology(each) && !held.has(`${asSet(each)}`)),
      ).toEqual([]);
    },
    60,
  );
});

test("a DPLL tree shows why each branch ends, and bounds the refutation", () => {
  forAll(
    [formulas],
    (clauses) => {
      const { tree, refutation, status, conflicts } = solveDpll(clauses, {
        tree: true,
        refutation: true,
      });
      const { nodes } = tree;
      const pathTo = (node) => (node.literal ? [...pathTo(nodes[node.parent]), node.literal] : []);
      const count = (key, value) => nodes.filter((node) => node[key] === value).length;
      for (const [id, node] of nodes.entries()) {
        const notFalse = (number) =>
          asSet(clauses[number - 1].filter((l) => !pathTo(node).includes(-l)));
        expect(count("parent", id) === 0).toBe("outcome" in node);
        if (node.conflict) expect(notFalse(node.conflict)).toEqual([]);
        if (node.rule === "propagate") expect(notFalse(node.reason)).toEqual([node.literal]);
      }
      expect([count("outcome", "model"), count("outcome", "conflict")]).toEqual([
        +(status === "sat"),
        conflicts,
      ]);
      // Where the theorem branches on a unit, this tree has only the branch that does not fail at once.
      const branches = nodes.length - 1 + count("rule", "propagate");
      if (refutation) expect(resolventCount(refutation)).toBeLessThanOrEqual(branches / 2);
    },
    100,
  );
});

test("MOMS looks only at the shortest clauses", () => {
  const clauses = [
    [1, 2, 3],
    [-1, 2, 4],
    [1, -2, -4],
    [1, -3, 4],
    [-5, 2],
    [-5, 3],
    [5, 4],
  ];
  const first = (choose) => solveDpll(clauses, { choose, tree: true }).tree.nodes[1];
  expect([first("moms"), first("first")]).toMatchObject([
    { literal: -5, rule: "decide" },
    { literal: 1 },
  ]);
});

test("depth overflows no stack", () => {
  const length = 20_000;
  const chain = [[1], ...range(length, 1).map((v) => [-v, v + 1]), [-length - 1]];
  const { tree, refutation } = solveDpll(chain, { tree: true, refutation: true });
  expect(resolventCount(refutation)).toBe(length + 1);
  expect(JSON.stringify(tree).length + classic.toDot(refutation).length).toBeGreaterThan(length);
  expect(solveDavisPutnam(chain).status).toBe("unsat");
});

const HOLES = [[9], ...pigeonhole(2, 2)];
test.each(
  [
    [
      () => solveDpll(HOLES, { choose: () => undefined }),
      "the result of choose: undefined is not an integer",
    ],
    [
      () => solveDpll(HOLES, { choose: () => 7 }),
      "the result of choose: variable 7 is in no clause",
    ],
    [() => solveDpll(HOLES, { choose: () => -9 }), "the result of choose: -9 is already assigned"],
    [() => solveDpll(HOLES, { choose: "best" }), 'or a function, not "best"'],
    [() => solveDpll(HOLES, { tree: "yes" }), "tree must be true or false"],
    [() => solveDavisPutnam(HOLES, { order: [1, 1] }), "order, position 2: 1 is listed twice"],
    [() => solveDavisPutnam(HOLES, { order: [-1] }), "order, position 1: -1 is negative"],
    [
      () => solveBranchAndBound(HOLES, { cost: () => Number.NaN }),
      "the result of cost must be a finite number",
    ],
    [
      () => solveBranchAndBound(HOLES, { bound: () => -1 }),
      "the result of bound must be a finite number",
    ],
    [
      () => solveBranchAndBound(HOLES, { bound: () => 5 }),
      "gave 5 on the way to a model that costs 0",
    ],
    [() => solveBranchAndBound(HOLES, { cost: 3 }), "cost must be a function"],
    [
      () => solveBranchAndBound(HOLES, { cost: (state) => +state.value(7) }),
      "variable 7 is in no clause",
    ],
    [() => solveMinimumFalsified(HOLES), "soft must be a Cnf or a list of clauses"],
    [
      () => solveMinimumFalsified([], { soft: [[1], [2]], weights: [1] }),
      "2 soft clauses but 1 weights",
    ],
    [
      () => solveMinimumFalsified([], { soft: [[1], [2]], weights: [1, 0.5] }),
      "weight 2 must be an integer",
    ],
    [
      () => solveMinimumFalsified([], { soft: [[1], [2]], weights: [2 ** 52, 2 ** 52] }),
      "must add up to at most",
    ],
    [
      () => solveMinimumWeight(HOLES, { weights: [3, 4] }),
      "position 1 must be a [variable, weight] pair",
    ],
    [
      () =>
        solveMinimumWeight(HOLES, {
          weights: [
            [1, 1],
            [1, 2],
          ],
        }),
      "position 2: the variable must be one that has no weight yet",
    ],
    [() => solveWalkSat(HOLES, { noise: 2 }), "noise must be a number from 0 to 1"],
    [() => solveNovelty(HOLES, { seed: 0.5 }), "seed must be an integer"],
    [() => solveNovelty(HOLES, { restartAfter: 0 }), "restartAfter must be"],
    [() => classic.traceCdcl(HOLES, { maxLearned: -1 }), "maxLearned must be"],
    [() => classic.traceDpll(HOLES, { names: ["p"] }), "names must be a function"],
    [() => classic.refutePigeonhole(0), "holes must be an integer from 1"],
    [() => classic.toDrat(undefined), "must be a refutation, not undefined"],
    [() => classic.toDot({}), "must be a search tree, a refutation or an implication graph"],
  ].map(([call, message]) => [message, call]),
)("refuses with: %s", (message, call) => {
  expect(call).toThrow(ArgumentError);
  expect(call).toThrow(message);
});
