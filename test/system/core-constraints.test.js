// Native constraints. The tester judges them against their truth tables; these are the sizes that it
// cannot reach. Conflicts and ticks are the same on every machine, so no test needs a clock.

import { expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range, seededRandom } from "../../generators/random.js";
import {
  crowdedHoles,
  DISGUISES,
  mutilatedBoard,
  noisyParities,
  parityAsClauses,
  randomParities,
  subsetCardinality,
  tseitin,
} from "../../generators/structure.js";
import { Solver } from "../../src/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";

function seating(people, seats, options) {
  const solver = new Solver(options);
  solver.addClauses(range(people).map((person) => range(seats, 1 + seats * person)));
  for (const seat of range(seats, 1)) {
    solver.addAtMost(
      1,
      range(people).map((person) => seat + seats * person),
    );
  }
  return solver;
}

function withParities({ clauses, xors }, options) {
  const solver = new Solver(options);
  solver.addClauses(clauses);
  for (const xor of xors) solver.addXor(xor);
  return solver;
}

function statusOf(clauses, tuning, conflicts = 30_000) {
  const solver = new Solver({ tuning });
  solver.addClauses(clauses);
  const result = solver.solve({ conflicts });
  if (result.status === "sat") expect(satisfies(result.model, clauses)).toBe(true);
  return result.status;
}

test("cutting planes see that 41 people do not fit in 40 seats, and clause learning does not", () => {
  const status = (people, tuning) =>
    seating(people, 40, { tuning }).solve({ conflicts: 20_000 }).status;
  expect([status(40), status(41), status(41, { cuttingEffort: 0 })]).toEqual([
    "sat",
    "unsat",
    "unknown",
  ]);
});

test("cutting planes find which assumptions fail, and the solver goes on without them", () => {
  const solver = seating(30, 32);
  const [closed, unrelated] = [[5001, 5002, 5003], 5004];
  for (const [i, selector] of closed.entries()) {
    solver.addClauses(range(30).map((person) => [-selector, -(1 + i + 32 * person)]));
  }
  solver.addClause([-unrelated, 5005]);
  const { core } = solver.solve({ assumptions: [unrelated, ...closed], conflicts: 50_000 });
  expect(core.sort()).toEqual(closed);
  expect(solver.solve({ assumptions: closed.slice(1) }).status).toBe("sat");
});

// Dividing and saturating are exercised only by real conflicts, of which tiny formulas have too few.
test.each([5, 1000, 2 ** 31, 2 ** 44])(
  "cutting planes and clause learning agree on knapsacks with weights up to %d",
  (largest) => {
    const tunings = [{ ...EAGER, cuttingReduceInterval: 20 }, { cuttingEffort: 0 }];
    let cuttingConflicts = 0;
    const statuses = range(60).map((seed) => {
      const [first, second] = tunings.map((tuning) => {
        const random = seededRandom(seed);
        const solver = new Solver({ tuning });
        for (const literals of randomClauses(24, 14, 10, seed)) {
          const terms = literals.map((literal) => [1 + random(largest), literal]);
          const total = terms.reduce((sum, [weight]) => sum + weight, 0);
          solver.addLinear(terms, ">=", Math.floor(0.56 * total));
        }
        const { status } = solver.solve({ assumptions: [1] });
        cuttingConflicts += driverOf(solver).counters.cuttingConflicts;
        return [status, solver.solve().status];
      });
      expect(first, `seed ${seed}`).toEqual(second);
      return first[1];
    });
    expect(new Set(statuses)).toEqual(new Set(["sat", "unsat"]));
    expect(cuttingConflicts).toBeGreaterThan(500);
  },
);

test("a bound of hundreds is kept, with reasons made only on demand", () => {
  const clauses = randomClauses(1000, 3000, 3, 1);
  const solver = new Solver();
  solver.addClauses(clauses);
  solver.addAtMost(400, range(1000, 1));
  const { model, stats } = solver.solve();
  expect(satisfies(model, clauses)).toBe(true);
  expect(model.literals().filter((literal) => literal > 0).length).toBeLessThanOrEqual(400);
  expect(driverOf(solver).counters.explanations).toBeLessThan(stats.propagations);
});

test("the reasons of one conflict share their memory", () => {
  const solver = new Solver();
  const [first, second] = [range(2000, 1), range(2000, 2001)];
  solver.addAtMost(2000, [...first, ...second]);
  solver.addClause(second);
  const { status, stats } = solver.solve({ assumptions: first });
  expect([status, stats.memory < 2 ** 21]).toEqual(["unsat", true]);
});

test("a constraint holds its variables until its scope closes", () => {
  const eliminatedAfter = (isClosed) => {
    const solver = new Solver({ ...ENGINES.debug, tuning: { ...EAGER, cuttingEffort: 0 } });
    solver.addClauses(range(200, 101).map((variable) => [variable, variable + 1, variable + 2]));
    solver.addClauses(pigeonhole(6));
    solver.push();
    solver.addAtMost(200, range(202, 101));
    if (isClosed) solver.pop();
    expect(solver.solve().status).toBe("unsat");
    return driverOf(solver).counters.eliminatedVariables;
  };
  expect(eliminatedAfter(false)).toBeLessThan(100);
  expect(eliminatedAfter(true)).toBeGreaterThan(200);
});

test.each(["release", "ts"])(
  "constraints in closed scopes leave nothing in the %s engine",
  (engine) => {
    const solver = new Solver(ENGINES[engine]);
    solver.addClauses(randomClauses(40, 80, 3, 1));
    const stats = range(3000).map((round) => {
      solver.push();
      solver.addXor(range(9, 1 + (round % 30)));
      solver.addAtMost(20 + (round % 7), range(40, 1));
      const { stats } = solver.solve();
      solver.pop();
      return stats;
    });
    expect(stats[2999].memory).toBeLessThan(1.5 * stats[999].memory);
  },
);

test("300 dense parity equations need no search, whether or not they have a solution", () => {
  const statuses = [290, 320].map((count) => {
    const { status, stats } = withParities(randomParities(300, count, 150, 0, 1)).solve();
    return [status, stats.conflicts];
  });
  expect(statuses).toEqual([
    ["sat", 0],
    ["unsat", 0],
  ]);
});

test("Gauss-Jordan elimination decides parities among clauses that are out of reach without it", () => {
  const problem = randomParities(70, 40, 35, 170, 3);
  const status = (tuning) => withParities(problem, { tuning }).solve({ conflicts: 30_000 }).status;
  expect([status(), status({ gauss: 0 })]).toEqual(["unsat", "unknown"]);
});

test("matrices and encodings agree on how many models parities leave", () => {
  const counts = range(30).map((seed) => {
    const problem = randomParities(26, 13, 4 + (seed % 9), 65, seed);
    const [native, encoded] = [ENGINES.debug, ENGINES.ts].map(
      (engine) => [...withParities(problem, engine).models()].length,
    );
    expect(native, `seed ${seed}`).toBe(encoded);
    return native;
  });
  expect([counts.includes(0), Math.max(...counts) > 2]).toEqual([true, true]);
});

test("a parity system too large for one matrix is solved by sparse elimination", () => {
  expect(withParities(tseitin(20_000, 1)).solve({ conflicts: 30_000 }).status).toBe("unsat");
});

test.each([
  ["a Tseitin formula", tseitin(300, 1), "unsat"],
  ["long parities that were cut into pieces", randomParities(70, 40, 35, 170, 3), "unsat"],
  ["parities with errors", noisyParities(32, 64, 4, 2), "sat"],
])("%s is recovered from its clauses", (_, problem, status) => {
  const clauses = parityAsClauses(problem);
  expect([statusOf(clauses), statusOf(clauses, { recoverParity: 0 })]).toEqual([status, "unknown"]);
});

test("variables that parity eliminated come back for assumptions", () => {
  const problem = noisyParities(24, 48, 3, 1);
  const clauses = parityAsClauses(problem);
  const solver = new Solver();
  solver.addClauses(clauses);
  const { model } = solver.solve();
  expect(driverOf(solver).counters.eliminatedByParity).toBeGreaterThan(100);
  const secret = model.literals().slice(0, 24);
  for (const link of model.literals().slice(problem.variables).slice(0, 40)) {
    expect(satisfies(solver.solve({ assumptions: [...secret, link] }).model, clauses)).toBe(true);
    expect(solver.solve({ assumptions: [...secret, -link] }).status).toBe("unsat");
  }
});

test.each([
  ...DISGUISES.flatMap((disguise) => [
    [`20 holes, ${disguise}`, crowdedHoles(20, 1, 20, disguise, 1)],
    [`a mutilated board, ${disguise}`, mutilatedBoard(16, disguise)],
  ]),
  ...DISGUISES.slice(0, 4).flatMap((disguise) => [
    [`holes for two, ${disguise}`, crowdedHoles(10, 2, 10, disguise, 1)],
    [`holes for three, ${disguise}`, crowdedHoles(6, 3, 6, disguise, 1)],
  ]),
  ["subset cardinality", subsetCardinality(60, 1)],
])("the counting argument is recovered from %s", (_, clauses) => {
  expect(statusOf(clauses, {}, 15_000)).toBe("unsat");
});

test("without recovery it is not, and one pigeon fewer has a model", () => {
  const clauses = crowdedHoles(20, 1, 20, "sequential", 1);
  expect(statusOf(clauses, { recoverCardinality: 0 }, 15_000)).toBe("unknown");
  expect(statusOf(clauses.slice(1), EAGER)).toBe("sat");
});

test("looking for structure that is not there costs under 3% of a second's search", () => {
  const clauses = randomClauses(400, 1800, 3, 1);
  const [on, off] = [1, 0].map((value) => {
    const tuning = { recoverCardinality: value, recoverParity: value };
    const solver = new Solver({ tuning });
    solver.addClauses(clauses);
    solver.solve({ conflicts: 3000 });
    return driverOf(solver).counters.simplifyTicks;
  });
  expect(on - off).toBeLessThan(0.03 * 5e7);
});
