// What an optimisation gives the caller.

import { expect, test } from "vitest";
import { Problem, solveMaxSat } from "../../src/index.js";

const MAXSAT = { hard: [[1]], soft: [[-1]], weights: [2n ** 70n] };

test("an optimum and each improvement can be written as JSON, exactly", () => {
  const seen = [];
  const optimum = solveMaxSat(MAXSAT, { onImprovement: (best) => seen.push(JSON.stringify(best)) });
  const cost = `${2n ** 70n}`;
  expect(JSON.parse(JSON.stringify(optimum))).toMatchObject({
    status: "optimal",
    model: [1],
    cost,
    lowerBound: cost,
    costs: [cost],
  });
  expect(JSON.parse(seen[0]).upperBound).toBe(cost);
  expect(Object.keys(optimum)).not.toContain("toJSON");
  expect(
    JSON.parse(JSON.stringify(new Problem({ strictNames: false }).maximize([[3, "a"]]))),
  ).toMatchObject({
    model: { a: true },
    cost: "3",
  });
});
