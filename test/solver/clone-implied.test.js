import { describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range, seededRandom } from "../../generators/random.js";
import { Solver, StateError } from "../../src/index.js";
import { WorkerSolver } from "../../src/parallel/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { isSatisfiable } from "../support/brute-force.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";

function unitClosure(clauses) {
  const known = new Set();
  for (let size = -1; size !== known.size; ) {
    size = known.size;
    for (const clause of clauses) {
      const open = new Set(clause.filter((literal) => !known.has(-literal)));
      if (open.size === 0) return "conflict";
      if (open.size === 1) known.add([...open][0]);
    }
  }
  return [...known].sort((a, b) => Math.abs(a) - Math.abs(b));
}

describe.each(["debug", "ts"])("%s", (name) => {
  const options = { ...ENGINES[name], tuning: EAGER };

  test("implied has all that unit propagation gives, and only what follows", () => {
    let eliminated = 0;
    for (const seed of range(150)) {
      const random = seededRandom(seed);
      const solver = new Solver(options);
      const clauses = [...randomClauses(12, 8, 2, seed), ...randomClauses(12, 22, 3, seed)];
      const scoped = seed % 2 ? randomClauses(12, 2, 1 + random(2), -seed) : [];
      solver.addClauses(clauses);
      for (const _ of range(3)) solver.solve();
      eliminated += driverOf(solver).counters.eliminatedVariables ?? 1;
      if (seed % 2) solver.push();
      solver.addClauses(scoped);
      const assumptions = range(random(3)).map(() => (1 + random(13)) * (random(2) ? 1 : -1));
      const all = [...clauses, ...scoped, ...assumptions.map((each) => [each])];
      const [actual, least] = [solver.implied({ assumptions }), unitClosure(all)];
      if (actual === "conflict") expect(isSatisfiable(all)).toBe(false);
      else {
        expect(actual).toEqual(expect.arrayContaining(least));
        expect(isSatisfiable([...all, actual.map((each) => -each)])).toBe(false);
      }
      expect(solver.solve({ assumptions }).status).toBe(isSatisfiable(all) ? "sat" : "unsat");
      solver.dispose();
    }
    expect(eliminated).toBeGreaterThan(50);
  });

  test("implied goes through constraints, and makes no search", () => {
    const solver = new Solver(ENGINES[name]);
    solver.addClauses([[7], [-1, 2]]);
    solver.addAtMost(1, [2, 3, 4]);
    solver.addXor([3, 5]);
    expect(solver.implied()).toEqual([7]);
    expect(solver.implied({ assumptions: [1] })).toEqual([1, 2, -3, -4, 5, 7]);
    expect(solver.implied({ assumptions: [1, 4] })).toBe("conflict");
    expect(solver.stats.decisions).toBe(0);
    expect(() => solver.implied([1])).toThrow("options must be");
  });

  test("a clone and its original go their own ways, with the scopes that were open", () => {
    for (const seed of range(40)) {
      const [outer, inner, ...extras] = [25, 12, 9, 9].map((count, i) =>
        randomClauses(11 + i, count, 3, 4 * seed + i),
      );
      const original = new Solver(options);
      original.addClauses(outer);
      original.solve();
      original.push();
      original.addClauses(inner);
      original.addAtLeast(1, [1, 2]);
      original.solve();
      [original, original.clone()].forEach((solver, i) => {
        const check = (clauses) => {
          const { status, model } = solver.solve();
          expect(status === "sat" && satisfies(model, clauses)).toBe(isSatisfiable(clauses));
        };
        solver.addClauses(extras[i]);
        check([...outer, ...inner, [1, 2], ...extras[i]]);
        solver.pop();
        solver.addClauses([[-1], [-2]]);
        check([...outer, [-1], [-2]]);
        solver.dispose();
      });
    }
  });

  test("a clone has what was learned", () => {
    const solver = new Solver(ENGINES[name]);
    solver.addClauses([...pigeonhole(6)].map((clause) => [...clause, 100]));
    const first = solver.solve({ assumptions: [-100] });
    const again = solver.clone().solve({ assumptions: [-100] });
    expect(first.stats.conflicts).toBeGreaterThan(10);
    expect([again.status, again.stats.conflicts]).toEqual(["unsat", first.stats.conflicts]);
  });

  test("a worker's solver has both", async () => {
    const solver = new WorkerSolver(ENGINES[name]);
    solver.addClause([-1, 2]);
    solver.push();
    solver.addClause([1]);
    const copy = await solver.clone();
    solver.addClause([-2]);
    expect([await solver.implied(), await copy.implied()]).toEqual(["conflict", [1, 2]]);
    copy.pop();
    expect(await copy.implied({ assumptions: [-2] })).toEqual([-1, -2]);
    for (const each of [solver, copy]) each.dispose();
  });
});

test("a clone of the core searches just as its original does", () => {
  const solver = new Solver();
  solver.addClauses(randomClauses(30_000, 100_000, 3, 1));
  solver.solve({ conflicts: 200 });
  const [a, b] = [solver.clone(), solver].map((each) => each.solve({ conflicts: 500 }).stats);
  expect({ ...a, time: 0 }).toEqual({ ...b, time: 0 });
});

test("a proof cannot be shared", () => {
  expect(() => new Solver({ proof: { write() {} } }).clone()).toThrow(StateError);
});
