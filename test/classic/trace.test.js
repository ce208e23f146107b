// Traces obey the transition rules, and their pictures show what happened.

import { describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import {
  implicationGraph,
  searchTree,
  solveDpll,
  solveMinimumFalsified,
  toDot,
  traceCdcl,
  traceDpll,
} from "../../src/classic/index.js";
import { solve } from "../../src/index.js";
import { checkModel, checkProof } from "../../src/proof/index.js";
import { isSatisfiable } from "../support/brute-force.js";
import { firstIllegalStep, formulas } from "../support/classic.js";
import { forAll } from "../support/small-formulas.js";

const RESTLESS = { restartAfter: 1, maxLearned: 2 };
const TRACES = {
  DPLL: traceDpll,
  CDCL: traceCdcl,
  "restless CDCL": (clauses, options) =>
    traceCdcl(clauses, { ...RESTLESS, choose: "first", ...options }),
};

describe.each(Object.entries(TRACES))("%s", (_, trace) => {
  test("reaches the right answer by legal steps of plain data", () => {
    forAll(
      [formulas],
      (clauses) => {
        const steps = [...trace(clauses)];
        const last = steps.at(-1);
        expect(firstIllegalStep(steps, clauses)).toBeUndefined();
        expect(last.rule).toBe(isSatisfiable(clauses) ? "sat" : "fail");
        if (last.model) expect(checkModel(clauses, last.model).valid).toBe(true);
        expect(JSON.parse(JSON.stringify(steps))).toStrictEqual(steps);
        expect(steps.filter(({ description }) => !/^[A-Z].*\.$/.test(description))).toEqual([]);
      },
      80,
    );
  });

  test("is lazy, and ends at a limit", () => {
    const endless = pigeonhole(14);
    expect(trace(endless).next().value.rule).toBe("decide");
    const steps = [...trace(endless, { maxSteps: 20 })];
    expect([steps.length, steps.at(-1)]).toMatchObject([21, { rule: "unknown", reason: "steps" }]);
    expect([...trace(endless, { timeout: 0 })]).toMatchObject([{ reason: "timeout" }]);
  });
});

test("CDCL uses every rule on larger formulas, and what it learns is a proof", () => {
  const rules = new Set();
  for (let seed = 0; seed < 12; seed++) {
    const clauses = randomClauses(30, 135, 3, seed);
    const steps = [...traceCdcl(clauses, RESTLESS)];
    for (const { rule } of steps) rules.add(rule);
    expect(firstIllegalStep(steps, clauses)).toBeUndefined();
    const lemmas = steps
      .filter(({ rule }) => rule === "learn")
      .map(({ clause }) => `${clause.literals.join(" ")} 0\n`);
    const isRefuted = solve(clauses).status === "unsat";
    expect([
      steps.at(-1).rule === "fail",
      checkProof(clauses, `${lemmas.join("")}0\n`).valid,
    ]).toEqual([isRefuted, isRefuted]);
  }
  expect([...rules].sort().join(" ")).toBe(
    "backjump conflict decide fail forget learn propagate resolve restart sat",
  );
  expect([...traceCdcl(pigeonhole(6), { maxSize: 50 })].at(-1).reason).toBe("size");
});

test("the tree of a trace is the solver's, and grows with the steps", () => {
  const steps = [...traceDpll(pigeonhole(3))];
  expect(searchTree(steps)).toEqual(solveDpll(pigeonhole(3), { tree: true }).tree);
  expect(searchTree(steps.slice(0, 2)).nodes).toHaveLength(3);
  expect(() => searchTree(steps.slice(1))).toThrow("step 1 is out of place");

  const learning = [...traceCdcl(pigeonhole(3), RESTLESS)];
  const { nodes } = searchTree(learning);
  for (const { trail } of learning) {
    const expected = trail.map(({ literal }, i) => ({ literal, parent: trail[i - 1]?.node ?? 0 }));
    expect(trail.map(({ node }) => nodes[node])).toMatchObject(expected);
  }
});

test("the implication graph links each literal to those that forced it", () => {
  const steps = [
    ...traceCdcl([
      [1, 2],
      [-2, 3],
      [1, -2, -3],
    ]),
  ];
  const conflict = steps.find(({ rule }) => rule === "conflict");
  expect(conflict.graph).toEqual({
    kind: "implication-graph",
    nodes: [
      { literal: -1, level: 1, rule: "decide" },
      { literal: 2, level: 1, rule: "propagate" },
      { literal: 3, level: 1, rule: "propagate" },
      { level: 1, rule: "conflict" },
    ],
    edges: [
      [0, 1, 1],
      [1, 2, 2],
      [0, 3, 3],
      [1, 3, 3],
      [2, 3, 3],
    ].map(([from, to, clause]) => ({ from, to, clause })),
  });
  expect(implicationGraph(conflict)).toEqual(conflict.graph);
  expect(implicationGraph(steps[1]).edges).toEqual([{ from: 0, to: 1, clause: 1 }]);
});

describe("DOT", () => {
  const clauses = pigeonhole(2);
  const { tree, refutation } = solveDpll(clauses, { tree: true, refutation: true });
  const { graph } = [...traceCdcl(clauses)].find(({ rule }) => rule === "conflict");
  const bounded = solveMinimumFalsified([], { soft: clauses, tree: true }).tree;
  const STATEMENT = /^ {2}(rankdir=LR|\d+( -> \d+)? \[label="([^"\\]|\\["\\])*"(, \w+=\w+)+\]);$/;

  test.each([
    ["a tree", tree, tree.nodes.length - 1],
    ["a tree with bounds", bounded, bounded.nodes.length - 1],
    ["a refutation", refutation, refutation.steps.flatMap((step) => step.parents ?? []).length],
    ["an implication graph", graph, graph.edges.length],
  ])("draws %s, and names stay text", (_, picture, edges) => {
    const dot = toDot(JSON.parse(JSON.stringify(picture)), { names: () => '"];\n<b>&lt;\\N\\' });
    const lines = dot.trimEnd().split("\n");
    expect(lines.filter((line) => !STATEMENT.test(line))).toEqual(["digraph {", "}"]);
    expect(lines.filter((line) => /^ {2}\d+ ->/.test(line))).toHaveLength(edges);
    expect(dot).toContain(String.raw`\"]; <b>&amp;lt;\\N\\`);
  });
});
