// Where an optimisation starts, and what it has when a limit ends it.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";

function firstCostOf(problem, sum, options) {
  const costs = [];
  problem.minimize(sum, { ...options, onImprovement: (best) => costs.push(best.cost) });
  return costs[0];
}

/** A graph's largest cut, which is easy to approach and far too hard to prove. */
function hardCut() {
  const random = seededRandom(1);
  return range(900).map(() => b.iff(`side ${random(150)}`, `side ${random(150)}`));
}

test("a hint of only the true names pays for no others", () => {
  const problem = new b.Problem({ strictNames: false });
  problem.require(b.and(b.or("a", "b"), b.or("b", "c"), b.or("d", "a", "e")));
  expect(firstCostOf(problem, [..."abcde"], { hint: { a: true, b: true } })).toBe(2n);
});

test("a call goes on from the model of one that a limit ended, unless it has a hint or a scope has closed", () => {
  const [problem, uncut] = [new b.Problem({ strictNames: false }), hardCut()];
  const { status, cost } = problem.minimize(uncut, { conflicts: 10_000 });
  expect([status, cost < 600n]).toEqual(["sat", true]);
  expect(firstCostOf(problem, uncut, { conflicts: 1 })).toBe(cost);
  const hint = new Map(range(150).map((i) => [`side ${i}`, true]));
  expect(firstCostOf(problem, uncut, { conflicts: 1, hint })).toBe(900n);

  problem.push();
  problem.require("size");
  expect(problem.minimize(uncut, { conflicts: 200 }).status).toBe("sat");
  problem.pop();
  problem.require(b.linear(b.integer("size", 0, 9), ">", 3));
  expect(problem.minimize(b.integer("size", 0, 9)).cost).toBe(4n);
});

test("a later objective is improved while an earlier one is unproved", () => {
  const problem = new b.Problem({ strictNames: false });
  // The second asks for one lamp in each pair, and the hint lights them all.
  const lamps = range(200).map((i) => `lamp ${i}`);
  for (const i of range(100)) problem.require(b.or(lamps[2 * i], lamps[2 * i + 1]));
  const controller = new AbortController();
  const result = problem.optimize({
    objectives: [{ minimize: hardCut() }, { maximize: lamps.map((lamp) => [-1, lamp]) }],
    hint: new Map(lamps.map((lamp) => [lamp, true])),
    conflicts: 100_000,
    signal: controller.signal,
    onImprovement: ({ costs }) => costs[1] === -100n && controller.abort(),
  });
  expect([result.reason, result.costs[1]]).toEqual(["aborted", -100n]);
});

test("slips in an objective say what to write", () => {
  const [x, y, problem] = [b.integer("x", 0, 5), b.integer("y", 0, 5), new b.Problem()];
  expect(() => problem.minimize([[1.5, x]])).toThrow("not 1.5; count in a smaller unit");
  expect(() => problem.minimize([[x, y]])).toThrow("cannot multiply two variables");
  expect(() => problem.optimize({ minimize: x })).toThrow("{ objectives: [{ minimize: sum }] }");
  expect(() => x <= 3).toThrow('the integer "x" has no value');
});
