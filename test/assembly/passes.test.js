// What simplification must get to in the end, and what it must not choke on. All is judged by counts.

import { expect, test } from "vitest";
import { multiplierMiter, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { Solver } from "../../src/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { satisfies } from "../support/engines.js";

/** Unsatisfiable, and far from refuted within any limit here. */
const HARD = randomClauses(400, 1800, 3, 1);
const shifted = (clauses, by) =>
  clauses.map((clause) => clause.map((each) => each + Math.sign(each) * by));
const copies = (count, clauses) => range(count).flatMap(() => clauses);

function run(clauses, conflicts, options) {
  const solver = new Solver(options);
  solver.addClauses(clauses);
  const result = solver.solve({ conflicts });
  return { ...result, solver, counters: driverOf(solver).counters };
}

test("subsumption goes on where its budget cut it off", () => {
  const filler = shifted(randomClauses(3000, 30_000, 6, 2), 400);
  const planted = range(1000).flatMap((i) => {
    const [a, b, c, d] = range(4, 3401 + 4 * i);
    return [
      [a, b, c],
      [a, b, c, d],
    ];
  });
  // Only subsumption runs, on a budget that covers a small part of the formula in each round.
  const others = ["vivify", "congruence", "factor", "eliminate"];
  const tuning = {
    ...Object.fromEntries(others.map((name) => [`${name}Effort`, 0])),
    ...{ subsumeEffort: 30, simplifyDelay: 5, entryCost: 0, maxPenalty: 0 },
  };
  const clauses = [...filler, ...planted, ...shifted(HARD, 8000)];
  const early = run(clauses, 6000, { tuning }).counters;
  expect(early.simplifications).toBeGreaterThan(0);
  expect(early.subsumedClauses).toBeLessThan(1000);
  expect(run(clauses, 80_000, { tuning }).counters.subsumedClauses).toBeGreaterThanOrEqual(1000);
});

test("elimination widens its bound although other passes keep giving it candidates", () => {
  expect(run(multiplierMiter(10, true), 60_000).counters.widenedBounds).toBe(4);
});

test("copies of a gate's clauses take next to no memory", () => {
  const xor = [
    [1, 2, 3],
    [1, -2, -3],
    [-1, 2, -3],
    [-1, -2, 3],
  ];
  const plain = run(HARD, 20_000).stats.memory;
  expect(run([...HARD, ...copies(50, shifted(xor, 400))], 20_000).stats.memory).toBeLessThan(
    1.5 * plain,
  );
});

test.each([[[1, 2]], [[401, 402]], [[1, 2, 3]]])(
  "50,000 copies of %j go, in linear work",
  (clause) => {
    const { counters } = run([...HARD, ...copies(50_000, [clause])], 20_000, {
      tuning: { eliminateEffort: 0 },
    });
    expect(counters.subsumedClauses).toBeGreaterThanOrEqual(49_999);
    expect(counters.simplifyTicks).toBeLessThan(counters.ticks / 2);
  },
);

test("fixed variables do not hold simplification up, and come back when they are asked for", () => {
  const formula = randomClauses(250, 980, 3, 4);
  const chain = [[251], ...range(200_000, 251).map((variable) => [-variable, variable + 1])];
  const plain = run(HARD, 30_000).counters;
  const laden = run([...HARD, ...shifted(chain, 150)], 30_000).counters;
  expect(laden.simplifications).toBeGreaterThanOrEqual(plain.simplifications - 1);

  const { solver, model, counters } = run([...formula, ...chain], Infinity, {
    tuning: { reduceInterval: 10 },
  });
  expect(counters.compactions).toBeGreaterThan(0);
  expect(satisfies(model, [...formula, ...chain])).toBe(true);
  expect(solver.solve({ assumptions: [300, -90_000] }).core).toEqual([-90_000]);
  expect(
    driverOf(solver)
      .propagate([])
      .filter((each) => each > 250),
  ).toHaveLength(200_001);
});

test("options that are retuned go back afterwards, and never override the solver's own", () => {
  const jumpsOf = (solver) => {
    solver.solve({ conflicts: 500 });
    return driverOf(solver).counters.shortenedJumps;
  };
  const [open, fixed] = [{}, { tuning: { longestJump: 1e6 } }].map(
    (options) => run(HARD, 0, options).solver,
  );
  const restore = driverOf(open).retune({ longestJump: 1 });
  const jumps = jumpsOf(open);
  expect(jumps).toBeGreaterThan(0);
  restore();
  expect(jumpsOf(open)).toBe(jumps);
  driverOf(fixed).retune({ longestJump: 1 });
  expect(jumpsOf(fixed)).toBe(0);
});
