import fc from "fast-check";
import { expect, test } from "vitest";
import { randomClauses } from "../../generators/families.js";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";
import { assignments, formulas, INTEGERS, NAMES, weight } from "../support/formulas.js";

/** Each search that can prove an optimum, and all searches at once. */
const TEAMS = [
  ["cores"],
  ["models"],
  ["tree"],
  ["cores", "models", "tree", "kernels", "walk", "neighbourhoods", "annealing"],
];
const engines = fc.constantFrom(ENGINES.release, ENGINES.ts, { ...ENGINES.debug, tuning: EAGER });

function randomMaxSat(variables, seed, heaviest) {
  const random = seededRandom(seed);
  const soft = [
    ...randomClauses(variables, 2 * variables, 1, seed),
    ...randomClauses(variables, 4 * variables, 2, seed + 1),
  ];
  const hard = [
    ...randomClauses(variables, variables >> 1, 2, seed + 2),
    ...randomClauses(variables, variables, 3, seed + 3),
  ];
  return { hard, soft, weights: soft.map(() => 1 + random(heaviest)) };
}

const costIn = ({ soft, weights }, model) =>
  soft.reduce((sum, clause, i) => (satisfies(model, [clause]) ? sum : sum + weights[i]), 0);

test.each(TEAMS)("MaxSAT agrees with brute force by %s", (...searches) => {
  const property = fc.property(
    fc.integer({ min: 3, max: 9 }),
    fc.nat(1e6),
    fc.constantFrom(1, 4, 1e6),
    engines,
    (variables, seed, heaviest, engine) => {
      const problem = randomMaxSat(variables, seed, heaviest);
      const models = range(2 ** variables).map((row) => ({
        value: (l) => ((row >> (Math.abs(l) - 1)) & 1) === Number(l > 0),
      }));
      const costs = models
        .filter((each) => satisfies(each, problem.hard))
        .map((each) => costIn(problem, each));
      const seen = [];
      const result = b.solveMaxSat(problem, {
        ...engine,
        searches,
        onImprovement: (best) => seen.push(best),
      });
      if (costs.length === 0) return result.status === "unsat";
      const least = Math.min(...costs);
      expect(result).toMatchObject({
        status: "optimal",
        cost: BigInt(least),
        lowerBound: BigInt(least),
      });
      expect(seen.at(-1).cost).toBe(result.cost);
      seen.forEach(({ model, cost, lowerBound }, i) => {
        expect([
          satisfies(model, problem.hard),
          costIn(problem, model),
          lowerBound <= least,
        ]).toEqual([true, Number(cost), true]);
        expect(i === 0 || cost < seen[i - 1].cost).toBe(true);
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("the searches agree where brute force cannot go", () => {
  for (const seed of range(12)) {
    const problem = randomMaxSat(24, 10 * seed, [1, 5, 300][seed % 3]);
    expect(new Set(TEAMS.map((searches) => b.solveMaxSat(problem, { searches }).cost)).size).toBe(
      1,
    );
  }
});

test("objectives and then preferences are met in order, and leave the problem as it was", () => {
  const all = assignments(NAMES, [INTEGERS[0]]);
  const formula = formulas();
  const sum = fc.array(fc.tuple(weight, fc.oneof(formula, fc.constant(INTEGERS[0]))), {
    maxLength: 5,
  });
  const totalOf = (terms, values) =>
    terms.reduce(
      (total, [factor, operand]) =>
        total +
        BigInt(factor) *
          BigInt(operand === INTEGERS[0] ? values.get("i") : b.evaluate(operand, values)),
      0n,
    );
  const wishes = fc.array(fc.tuple(weight, formula), { minLength: 1, maxLength: 3 });
  const property = fc.property(
    formula,
    formula,
    sum,
    sum,
    wishes,
    wishes,
    fc.constantFrom(undefined, ...TEAMS),
    engines,
    (rule, assumption, most, least, minor, major, searches, engine) => {
      const problem = new b.Problem({ ...engine, strictNames: false });
      problem.require(b.or(rule, "a"), "rule");
      for (const [priority, list] of [minor, major].entries()) {
        for (const [weight, wish] of list) problem.prefer(wish, { weight, priority });
      }
      const count = () => [...problem.solutions()].length;
      const before = count();
      const result = problem.optimize({
        objectives: [{ maximize: most }, { minimize: least }],
        assumptions: [assumption],
        searches,
      });
      expect(count()).toBe(before);
      problem.dispose();

      let best = all.filter((values) => b.evaluate(b.and(b.or(rule, "a"), assumption), values));
      if (best.length === 0) return result.status === "unsat";
      const broken = (list) => list.map(([weight, wish]) => [weight, b.not(wish)]);
      const costs = [most, least, broken(major), broken(minor)].map((terms, i) => {
        const values = best.map((each) => totalOf(terms, each));
        const optimum = values.reduce((x, y) => (x > y === (i === 0) ? x : y));
        best = best.filter((_, j) => values[j] === optimum);
        return optimum;
      });
      expect(result).toMatchObject({ status: "optimal", costs, cost: costs[0] });
      const found = [...result.model.assignment()];
      return best.some((values) => found.every(([name, value]) => values.get(name) === value));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a limit gives the best model so far, with bounds round the optimum", async () => {
  const problem = randomMaxSat(60, 1, 20);
  const { cost: optimum } = b.solveMaxSat(problem);
  const controller = new AbortController();
  const results = [
    b.solveMaxSat(problem, { conflicts: 10 }),
    b.solveMaxSat(problem, { timeout: 0 }),
    await b.solveMaxSatAsync(problem, {
      signal: controller.signal,
      onImprovement: () => controller.abort(),
    }),
  ];
  expect(results.map(({ status, reason }) => `${status} ${reason}`)).toEqual([
    "sat conflicts",
    "sat timeout",
    "sat aborted",
  ]);
  for (const { model, cost, lowerBound, upperBound } of results) {
    expect([BigInt(costIn(problem, model)), lowerBound <= optimum, upperBound >= optimum]).toEqual([
      cost,
      true,
      true,
    ]);
  }
  const [sync, async] = [b.solveMaxSat(problem), await b.solveMaxSatAsync(problem)];
  expect(async.model.literals()).toEqual(sync.model.literals());
});

test("a stopped maximisation has its cost as the lower bound", () => {
  const problem = new b.Problem();
  const names = range(40).map((i) => `x${i}`);
  problem.require(b.atMost(7, names));
  const { status, cost, lowerBound, upperBound } = problem.maximize(names, { timeout: 0 });
  expect([status, lowerBound, upperBound >= 7n]).toEqual(["sat", cost, true]);
  expect(problem.maximize(names).cost).toBe(7n);
});

test("thousands of separate cores take work in proportion", () => {
  const work = (count) => {
    const hard = range(count).map((i) => [3 * i + 1, 3 * i + 2, 3 * i + 3]);
    const soft = range(3 * count, 1).map((variable) => [-variable]);
    const { cost, stats } = b.solveMaxSat(
      { hard, soft, weights: soft.map((_, i) => 2 + (i % 3)) },
      { searches: ["cores"] },
    );
    expect(cost).toBe(BigInt(2 * count));
    return stats.propagations;
  };
  expect(work(2000)).toBeLessThan(6 * work(500));
});

test("empty, weightless and sparse soft clauses", () => {
  const result = b.solveMaxSat({
    hard: [[200_000_000]],
    soft: [[], [-200_000_000], [5, 6], [-7]],
    weights: [2n ** 63n, 1, 0, -4],
  });
  expect([result.cost, result.model.value(7)]).toEqual([2n ** 63n - 3n, true]);
  expect(() => b.solveMaxSat({ hard: [], soft: [[1]], weights: [] })).toThrow(
    "1 soft clauses but 0 weights",
  );
});
