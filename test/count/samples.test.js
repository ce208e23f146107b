// Uniformity, by Pearson's chi-squared test.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { Diagram, Node } from "../../src/count/diagram.js";
import { Counter } from "../../src/count/index.js";
import { Sampler } from "../../src/count/sampler.js";
import { solve } from "../../src/index.js";
import { runTask } from "../../src/tasks/task.js";
import { projectedModels } from "../support/brute-force.js";
import { take } from "../support/counting.js";

const DRAWS_PER_MODEL = 30;
// biome-ignore format: clauses
const clauses = [[1, 2, 3], [-1, 4], [-2, 4, -5], [3, -6, 7], [-4, 8, 9], [5, -9], [6, 9, 10], [-7, -10]];

/** How many standard deviations the statistic lies from its mean. Too even is as suspect as too uneven. */
function deviationOf(draw, over, given = clauses) {
  const seen = new Map([...projectedModels(given, over)].map((model) => [model, 0]));
  expect(seen.size).toBeGreaterThan(15);
  for (const _ of range(DRAWS_PER_MODEL * seen.size)) {
    const model = draw();
    const key = over.map((variable) => Number(model.value(variable))).join("");
    seen.set(key, seen.get(key) + 1);
  }
  const statistic = [...seen.values()].reduce(
    (sum, times) => sum + (times - DRAWS_PER_MODEL) ** 2 / DRAWS_PER_MODEL,
    0,
  );
  return Math.abs(statistic - (seen.size - 1)) / Math.sqrt(2 * (seen.size - 1));
}

test.each([
  ["all variables", range(10, 1), []],
  ["a projection", range(6, 3), []],
  ["an assumption", range(10, 1), [2]],
  ["an assumption on a hidden variable", range(7, 3), [2]],
])("samples are uniform with %s", (_name, over, assumptions) => {
  const samples = new Counter(clauses, { over }).samples({ assumptions, seed: 1 });
  const given = [...clauses, ...assumptions.map((each) => [each])];
  expect(deviationOf(() => samples.next().value, over, given)).toBeLessThan(3.5);
});

test("so are the first samples of successive seeds", () => {
  const counter = new Counter(clauses, { over: range(10, 1) });
  let seed = 0;
  const draw = () => counter.samples({ seed: seed++ }).next().value;
  expect(deviationOf(draw, range(10, 1))).toBeLessThan(3.5);
});

test("the same test fails a solver with random wishes, and whole models that are projected", () => {
  const random = seededRandom(1);
  const wished = () =>
    solve(clauses, { wishes: range(10, 1).map((each) => (random(2) ? each : -each)) }).model;
  expect(deviationOf(wished, range(10, 1))).toBeGreaterThan(10);
  const whole = new Counter(clauses).samples({ seed: 1 });
  expect(deviationOf(() => whole.next().value, range(6, 3))).toBeGreaterThan(3.5);
});

test("a seed repeats its samples, and no seed does not", () => {
  const counter = new Counter([range(100, 1)]);
  const drawn = (options) => JSON.stringify(take(counter.samples(options), 3));
  expect(drawn({ seed: 7 })).toBe(drawn({ seed: 7 }));
  expect(new Set([drawn({ seed: 7 }), drawn({ seed: 8 }), drawn({}), drawn({})]).size).toBe(4);
});

test("a random fraction that ties with the probability is compared further", () => {
  // One model with variable 1 true and two with it false, so the left side has 0.555... in hexadecimal.
  const record = (kind, ...words) => [4 * words.length + kind, ...words];
  const leaves = [...record(Node.Leaf, 2, 2, 4), ...record(Node.Leaf, 1, 3, 2)];
  const words = Int32Array.from([...leaves, ...record(Node.Choice, 0, 1)]);
  const diagram = new Diagram(words, 3, Infinity);
  const evaluation = runTask(diagram.evaluate([]));
  const isLeft = (...bits) => new Sampler(diagram, evaluation, () => bits.shift()).next()[2] === 1;
  expect(isLeft(0x55555555, 0x55555555, 0x55555554)).toBe(true);
  expect(isLeft(0x55555555, 0x55555556, 0)).toBe(false);
});
