// Problems that are mostly wide integers. A run is ended by a count of pauses, so it is the same everywhere.

import { expect, test } from "vitest";
import { range, seededRandom, shuffle } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { branchAndCut } from "../../src/optimize/searches/branch-and-cut.js";
import { OPTIMIZERS } from "../support/engines.js";
import { programWith } from "../support/programs.js";

/** Products that each take some of eight resources, for a profit. */
function plan(productCount, resourceCount) {
  const random = seededRandom(1);
  const uses = range(resourceCount).map(() => []);
  const profits = range(productCount).map((i) => {
    const amount = b.integer(`product ${i}`, 0, 50 + random(2000));
    let profit = random(80);
    for (const resource of shuffle(range(resourceCount), random).slice(0, 8)) {
      const use = 1 + random(40);
      uses[resource].push([use, amount]);
      profit += use;
    }
    return [profit, amount];
  });
  const problem = new b.Problem();
  for (const sum of uses) problem.require(b.linear(sum, "<=", 20_000 + random(40_000)));
  return { problem, profits };
}

function afterPauses(count) {
  let pauses = 0;
  return {
    get aborted() {
      return ++pauses > count;
    },
  };
}

const gapOf = ({ lowerBound, upperBound }) => Number(upperBound - lowerBound) / Number(upperBound);

test("a large plan is within a hundredth of its bound soon after the relaxation is solved", () => {
  const { problem, profits } = plan(1500, 250);
  expect(gapOf(problem.maximize(profits, { signal: afterPauses(700) }))).toBeLessThan(0.01);
});

test("a relaxation gives rising bounds before it is solved, and all are true", () => {
  const random = seededRandom(2);
  const rowOf = () => [
    100,
    ...shuffle(range(1500), random)
      .slice(0, 40)
      .map((i) => [1 + random(40), i + 1]),
  ];
  const program = programWith(1500, range(300).map(rowOf));
  for (const i of range(1500)) program.costs[i + 1] = 100 + random(900);
  const bounds = [];
  let relaxedCost;
  const board = {
    cutoff: () => 1e9,
    offer() {},
    raise: (bound) => bounds.push(bound),
    onRelaxed({ values }) {
      relaxedCost = program.costOf(values);
    },
  };
  const search = branchAndCut(program, board, { module: OPTIMIZERS.debug, maxMemory: 2 ** 30 }, 0);
  while (relaxedCost === undefined) search.next();
  search.return();
  expect(new Set(bounds).size).toBeGreaterThan(10);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(Math.ceil(relaxedCost + 0.1));
});

test.each([1, 2, 3])("dives that round many columns at once lose no optimum (%i)", (seed) => {
  // The relaxation takes half of each corner of a ring, so hundreds of columns are fractional.
  const random = seededRandom(seed);
  const problem = new b.Problem();
  const costs = [];
  let optimum = 0;
  for (const ring of range(120)) {
    const corners = range(5).map((i) => [20 + random(5), b.integer(`${ring} ${i}`, 0, 100)]);
    const need = 1 + 2 * random(3);
    for (const [i, [, corner]] of corners.entries())
      problem.require(b.linear([corner, corners[(i + 1) % 5][1]], ">=", need));
    costs.push(...corners);
    const points = range(6 ** 5).map((code) => range(5).map((i) => Math.floor(code / 6 ** i) % 6));
    optimum += Math.min(
      ...points
        .filter((point) => point.every((value, i) => value + point[(i + 1) % 5] >= need))
        .map((point) => point.reduce((sum, value, i) => sum + value * corners[i][0], 0)),
    );
  }
  const options = { searches: ["tree"], optimizerModule: OPTIMIZERS.debug };
  expect(problem.minimize(costs, options)).toMatchObject({
    status: "optimal",
    cost: BigInt(optimum),
  });
});
