import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { and, integer, linear, Problem } from "../../src/index.js";
import { areRefuted } from "../../src/optimize/presolve/refute.js";

const RANGES = [1, 1, 1, 1, 6, 6];
const POINTS = RANGES.reduce(
  (points, most) => points.flatMap((point) => range(most + 1).map((value) => [...point, value])),
  [[]],
);

/** Two integers that equations define, a comparison of them, and some rows between two others. */
function randomSums(random) {
  const signed = (most) => (1 + random(most)) * (random(2) ? 1 : -1);
  const equation = (column) => {
    const [sign, bound] = [signed(1), random(3) - 1];
    const coefficients = [1 + random(3), 1 + random(3), -1].map((each) => sign * each);
    return {
      columns: [random(2), 2 + random(2), column],
      coefficients,
      lower: bound,
      upper: bound,
    };
  };
  const inequality = (columns) => {
    const lower = random(4) - 2;
    const upper = random(3) ? Infinity : lower + 1 + random(2);
    return { columns, coefficients: [signed(2), signed(2)], lower, upper };
  };
  const pairs = range(random(4)).map(() => inequality([random(2), 2 + random(2)]));
  return [equation(4), equation(5), inequality([4, 5]), ...pairs];
}

test("only sums with no solution are refuted", () => {
  let refutedCount = 0;
  for (const seed of range(3000)) {
    const sums = randomSums(seededRandom(seed));
    const steps = areRefuted(sums, RANGES);
    let step = steps.next();
    while (!step.done) step = steps.next();
    if (!step.value) continue;
    refutedCount++;
    const holdsAt = (point) => (sum) => {
      const value = sum.columns.reduce((total, j, i) => total + sum.coefficients[i] * point[j], 0);
      return sum.lower <= value && value <= sum.upper;
    };
    expect(
      POINTS.find((point) => sums.every(holdsAt(point))),
      `${seed}`,
    ).toBeUndefined();
  }
  expect(refutedCount).toBeGreaterThan(300);
});

test.each([
  [1, "unsat"],
  [0, "optimal"],
])("a part of a wide total exceeds the whole by %i: %s", (excess, status) => {
  const random = seededRandom(1);
  const weights = range(60).map(() => 1 + random(2 ** 30));
  const [whole, part] = ["whole", "part"].map((name) => integer(name, 0, 2 ** 36 - 1));
  const problem = new Problem();
  const totalOf = (total, termOf) =>
    linear([...weights.map((weight, i) => [weight, termOf(i)]), [-1, total]], "=", 0);
  problem.require(totalOf(whole, (i) => `x${i}`));
  problem.require(totalOf(part, (i) => and(`x${i}`, `y${i}`)));
  problem.require(linear([part, [-1, whole]], ">=", excess));
  expect(problem.optimize({ conflicts: 50_000 }).status).toBe(status);
});
