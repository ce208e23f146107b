// Hints, wishes, and the labels of preferences.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { WorkerSolver } from "../../src/parallel/index.js";
import { ENGINES } from "../support/engines.js";
import { assignments, formulas, INTEGERS, NAMES } from "../support/formulas.js";

const engines = fc.constantFrom(ENGINES.release, ENGINES.ts, {
  ...ENGINES.debug,
  orderedConflicts: 0,
});
const ALL = assignments(NAMES, INTEGERS);

function rota(people, days) {
  const problem = new b.Problem();
  const on = (person, day) => `${person} on ${day}`;
  for (const day of range(days))
    problem.require(
      b.exactly(
        3,
        people.map((person) => on(person, day)),
      ),
    );
  for (const person of people)
    problem.require(
      b.atMost(
        days / 2,
        range(days).map((day) => on(person, day)),
      ),
    );
  return problem;
}

describe("wishes", () => {
  test("each is granted unless the earlier ones forbid it", () => {
    const property = fc.property(
      formulas(),
      fc.array(formulas(), { maxLength: 5 }),
      engines,
      (rule, wishes, engine) => {
        const problem = new b.Problem({ ...engine, strictNames: false });
        problem.require(rule);
        const result = problem.solve({ wishes });
        problem.dispose();
        let left = ALL.filter((values) => b.evaluate(rule, values));
        expect(result.status).toBe(left.length > 0 ? "sat" : "unsat");
        for (const wish of left.length > 0 ? wishes : []) {
          const granting = left.filter((values) => b.evaluate(wish, values));
          expect(result.model.value(wish)).toBe(granting.length > 0);
          if (granting.length > 0) left = granting;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("they reach `solve` and a worker, and calls that cannot grant them refuse them", async () => {
    const [clauses, wishes] = [
      [
        [-1, -2],
        [-2, 3],
      ],
      [2, 1, -3, -4],
    ];
    const worker = new WorkerSolver();
    worker.addClauses(clauses);
    const results = [b.solve(clauses, { wishes }), await worker.solve({ wishes })];
    worker.dispose();
    for (const { model } of results) expect(model.literals()).toEqual([-1, 2, 3, -4]);
    expect(() => new b.Solver().models({ wishes })).toThrow('has no option "wishes"');
    expect(() => new b.Problem().optimize({ wishes: ["a"] })).toThrow('has no option "wishes"');
    expect(() => b.solve(clauses, { wishes: [0] })).toThrow("wishes");
  });
});

describe("hints", () => {
  test("one that is a solution is the answer, and the first model of an optimisation", () => {
    const property = fc.property(formulas(), formulas(), fc.nat(), (rule, wish, choice) => {
      const solutions = ALL.filter((values) => b.evaluate(rule, values));
      if (solutions.length === 0) return;
      const hint = solutions[choice % solutions.length];
      const problem = new b.Problem({ strictNames: false });
      problem.require(rule);
      problem.prefer(wish);
      const seen = [problem.solve({ hint }).model];
      problem.minimize(INTEGERS[0], {
        hint: Object.fromEntries(hint),
        onImprovement: ({ model }) => seen.push(model),
      });
      for (const model of seen.slice(0, 2)) {
        for (const [name, value] of model.assignment()) expect(value).toBe(hint.get(name));
      }
      problem.dispose();
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("last month's rota is repaired where it no longer fits, and kept elsewhere", () => {
    const people = range(9).map((i) => `p${i}`);
    const { model: old } = rota(people, 20).solve({
      wishes: range(20).map((day) => `p${day % 9} on ${day}`),
    });
    const { model } = rota([...people.slice(1), "newcomer"], 20).solve({ hint: old });
    const shifts = (each) =>
      [...each.assignment()].filter(([, isOn]) => isOn).map(([name]) => name);
    expect(shifts(model)).toEqual(
      expect.arrayContaining(shifts(old).filter((name) => !name.startsWith("p0"))),
    );
  });

  test("an integer past its bounds is taken at the nearer one", () => {
    const problem = new b.Problem();
    const [few, many] = [b.integer("few", 2, 9), b.integer("many", -500, 500)];
    problem.require(b.linear(few, "!=", many));
    expect(problem.solve({ hint: { few: 0, many: 9999, gone: true } }).model.toJSON()).toEqual({
      few: 2,
      many: 500,
    });
  });

  test("MaxSAT takes literals", () => {
    const costs = [];
    const problem = { hard: [[10, 20]], soft: [[-10], [-20], [-30]], weights: [1, 2, 4] };
    b.solveMaxSat(problem, {
      hint: [10, 20, 30, 99],
      onImprovement: ({ cost }) => costs.push(cost),
    });
    expect([costs[0], costs.at(-1)]).toEqual([7n, 1n]);
  });

  test("a wrong one is named", () => {
    const problem = new b.Problem();
    problem.require(b.or("a", b.linear(b.integer("n", 0, 3), "=", 1)));
    expect(() => problem.solve({ hint: { a: 1 } })).toThrow(
      'the hint for "a" must be a boolean, not 1',
    );
    expect(() => problem.solve({ hint: { n: 0.5 } })).toThrow(
      'the hint for "n" must be an integer',
    );
    expect(() => problem.solve({ hint: ["a"] })).toThrow("hint must be a model");
    expect(() => problem.optimize({ hint: problem.solve() })).toThrow("give its model");
  });
});

test("the optimum lists the labels of the preferences that it breaks, each once", () => {
  const problem = new b.Problem();
  problem.require(b.atMost(1, ["a", "b", "c", "d"]));
  problem.prefer("a", { label: "Ann's wish" });
  problem.prefer("b", { weight: 5, label: "Bob's wish" });
  problem.prefer("c", { label: "Ann's wish" });
  problem.prefer("d");
  const optimum = problem.optimize();
  problem.prefer(false, { label: "later" });
  expect([optimum.cost, optimum.broken]).toEqual([3n, ["Ann's wish"]]);
  expect(JSON.parse(JSON.stringify(optimum)).broken).toEqual(["Ann's wish"]);
  expect(() => problem.prefer("a", { label: 1 })).toThrow("a label must be a string");
});
