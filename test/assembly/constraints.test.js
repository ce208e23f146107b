// Native at-most-k. The tester judges it against its clauses; these are the sizes that it cannot reach.

import { expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { Solver, StateError } from "../../src/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";

test.each([
  [6, "sat"],
  [7, "unsat"],
])("%i pigeons in six holes are %s", (pigeons, status) => {
  const solver = new Solver({ ...ENGINES.debug, tuning: EAGER });
  solver.addClauses(range(pigeons).map((pigeon) => range(6, 1 + 6 * pigeon)));
  for (const hole of range(6, 1)) {
    driverOf(solver).addAtMost(
      Int32Array.from(range(pigeons), (pigeon) => hole + 6 * pigeon),
      1,
    );
  }
  expect(solver.solve().status).toBe(status);
});

test("a bound of hundreds is kept, with reasons made only on demand", () => {
  const clauses = randomClauses(1000, 3000, 3, 1);
  const solver = new Solver();
  solver.addClauses(clauses);
  driverOf(solver).addAtMost(Int32Array.from(range(1000, 1)), 400);
  const { model, stats } = solver.solve();
  expect(satisfies(model, clauses)).toBe(true);
  expect(model.literals().filter((literal) => literal > 0).length).toBeLessThanOrEqual(400);
  expect(driverOf(solver).counters.explanations).toBeLessThan(stats.propagations);
});

test("the reasons of one conflict share their memory", () => {
  const solver = new Solver();
  const [first, second] = [range(2000, 1), range(2000, 2001)];
  driverOf(solver).addAtMost(Int32Array.from([...first, ...second]), 2000);
  solver.addClause(second);
  const { status, stats } = solver.solve({ assumptions: first });
  expect([status, stats.memory < 2 ** 21]).toEqual(["unsat", true]);
});

test("a constraint holds its variables until its scope closes", () => {
  const eliminatedAfter = (isClosed) => {
    const solver = new Solver({ ...ENGINES.debug, tuning: EAGER });
    solver.addClauses(range(200, 101).map((variable) => [variable, variable + 1, variable + 2]));
    solver.addClauses(pigeonhole(6));
    solver.push();
    driverOf(solver).addAtMost(Int32Array.from(range(202, 101)), 201);
    if (isClosed) solver.pop();
    expect(solver.solve().status).toBe("unsat");
    return driverOf(solver).counters.eliminatedVariables;
  };
  expect(eliminatedAfter(false)).toBeLessThan(100);
  expect(eliminatedAfter(true)).toBeGreaterThan(200);
});

test.each([{ engine: "ts" }, { proof: { write() {} } }])("is refused with %o", (options) => {
  expect(() => driverOf(new Solver(options)).addAtMost(Int32Array.of(1, 2), 1)).toThrow(StateError);
});
