// Counting a problem: its encodings never show.

import fc from "fast-check";
import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { Counter, count } from "../../src/count/index.js";
import * as b from "../../src/index.js";
import { randomTuning, take } from "../support/counting.js";
import { assignments, formulas, INTEGERS, NAMES } from "../support/formulas.js";

const counted = (number) => ({ status: "counted", count: BigInt(number) });
const problemOf = (...constraints) => {
  const problem = new b.Problem({ strictNames: false });
  for (const constraint of constraints) problem.require(constraint);
  return problem;
};
const choose = (n, k) => range(k).reduce((c, i) => (c * BigInt(n - i)) / BigInt(i + 1), 1n);

test("random formulas agree with their truth tables", () => {
  const table = assignments(NAMES, INTEGERS);
  const formula = formulas(INTEGERS);
  const list = fc.array(formula, { maxLength: 2 });
  const property = fc.property(
    list,
    list,
    fc.subarray([...NAMES, ...INTEGERS]),
    fc.nat(),
    (constraints, assumptions, over, seed) => {
      const problem = new b.Problem({ strictNames: false });
      for (const [i, each] of constraints.entries()) problem.require(each, i ? "label" : undefined);
      const whole = b.and(constraints, assumptions);
      const rows = table.filter((row) => b.evaluate(whole, row));
      const sizeOf = (some) =>
        new Set(some.map((row) => over.map((each) => row.get(each.name ?? each)).join())).size;
      const tuning = randomTuning(seededRandom(seed));
      const counter = new Counter(problem, { over, tuning });
      expect(count(problem, { over, assumptions, tuning })).toEqual(counted(sizeOf(rows)));
      // What the problem is told later is nothing to the counter.
      problem.require(b.and(NAMES));
      problem.require(b.linear([[1, INTEGERS[1]]], "<=", 5));
      expect(counter.count({ assumptions })).toEqual(counted(sizeOf(rows)));
      const counts = new Map(
        over
          .filter((each) => typeof each === "string")
          .map((name) => [name, BigInt(sizeOf(rows.filter((row) => row.get(name))))]),
      );
      expect(counter.tally({ assumptions })).toEqual({ ...counted(sizeOf(rows)), counts });
      for (const sample of take(counter.samples({ assumptions, seed }), 2)) {
        const agrees = (row) =>
          [...sample.assignment()].every(([name, value]) => row.get(name) === value);
        expect(sample !== undefined && rows.some(agrees)).toBe(rows.length > 0);
        expect(sample?.value(whole) ?? true).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 17, numRuns: 150 * Number(process.env.COUNT_ROUNDS ?? 1) });
});

test("by default it counts what solutions lists", () => {
  const x = b.integer("x", 1, 40);
  const problem = problemOf(b.or("a", b.linear([[1, x]], ">", 37)));
  problem.prefer("soft");
  for (const assumptions of [[], [b.or("a", "new")]]) {
    const { length } = [...problem.solutions({ assumptions })];
    expect(count(problem, { assumptions })).toEqual(counted(length));
  }
  expect(count(problem)).toEqual(counted(86));
});

test.each([undefined, "sequential", "totalizer"])("choosing 40 of 200, as %s", (encoding) => {
  const problem = problemOf(b.exactly(40, range(200).map(String), { encoding }));
  expect(count(problem)).toEqual(counted(choose(200, 40)));
  expect(new Counter(problem).tally().counts.get("7")).toBe(choose(199, 39));
});

test("wide integers are counted by their bits", () => {
  const [x, y] = ["x", "y"].map((name) => b.integer(name, 0, 999_999));
  // biome-ignore format: terms
  const problem = problemOf(b.linear([[1, x], [1, y]], "<", 1_000_000));
  expect(count(problem)).toEqual(counted(500_000_500_000));
});

test("permutations", () => {
  const places = range(8).map((i) => b.integer(`p${i}`, 1, 8));
  const counter = new Counter(problemOf(b.allDifferent(places)));
  expect(counter.count()).toEqual(counted(40320));
  expect(counter.count({ assumptions: [b.linear([[1, places[0]]], "<=", 2)] })).toEqual(
    counted(10080),
  );
});

test("a disposed problem is refused, and a counter outlives it", () => {
  const problem = problemOf(b.or("a", "b"));
  const counter = new Counter(problem);
  problem.dispose();
  expect(() => count(problem)).toThrow("count: the problem has been disposed");
  expect(counter.count({ assumptions: [b.not("a")] })).toEqual(counted(1));
});
