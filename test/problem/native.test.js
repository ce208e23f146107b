// What a Problem leaves to the core's own constraints.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import {
  and,
  atLeast,
  atMost,
  evaluate,
  iff,
  integer,
  linear,
  not,
  or,
  Problem,
  xor,
} from "../../src/index.js";
import { ENGINES } from "../support/engines.js";

function seating(people, seats, options) {
  const problem = new Problem();
  const sits = (person, seat) => `${person} in ${seat}`;
  for (const person of range(people)) problem.require(or(range(seats).map((s) => sits(person, s))));
  for (const seat of range(seats)) {
    const sitters = range(people).map((person) => sits(person, seat));
    problem.require(atMost(1, sitters, options), `seat ${seat}`);
  }
  return problem;
}

test("101 people do not fit in 100 seats", () => {
  expect(seating(101, 100).solve({ conflicts: 50_000 }).status).toBe("unsat");
});

test("an explanation of a counting argument needs every seat", () => {
  expect(seating(16, 15).explain({ conflicts: 100_000 })).toHaveLength(15);
});

test("a named encoding is still that encoding", () => {
  const memoryWith = (options) => {
    const problem = new Problem();
    problem.require(atMost(100, range(1000).map(String), options));
    return problem.solve().stats.memory;
  };
  expect(memoryWith({ encoding: "sequential" })).toBeGreaterThan(20 * memoryWith({}));
});

test("300 dense parity equations need no search", () => {
  const random = seededRandom(1);
  const problem = new Problem();
  const equations = range(310).map(() => {
    const parity = xor(range(300).flatMap((i) => (random(2) ? [`x${i}`] : [])));
    return random(2) ? parity : not(parity);
  });
  for (const equation of equations.slice(0, 290)) problem.require(equation);
  expect(problem.solve({ conflicts: 0 }).model.value(and(equations.slice(0, 290)))).toBe(true);
  for (const equation of equations.slice(290)) problem.require(equation);
  expect(problem.solve({ conflicts: 0 }).status).toBe("unsat");
});

test("a count that must be at least 100 is proved to be no less", () => {
  const problem = new Problem();
  const names = range(200).map((i) => `x${i}`);
  problem.require(atLeast(100, names));
  expect(problem.minimize(names, { conflicts: 100_000 })).toMatchObject({
    status: "optimal",
    cost: 100n,
  });
});

test.each(["debug", "ts"])(
  "long parities keep their meaning anywhere in a formula (%s)",
  (engine) => {
    const names = range(9).map((i) => `x${i}`);
    const worlds = range(512).map((bits) =>
      Object.fromEntries(names.map((name, i) => [name, Boolean((bits >> i) & 1)])),
    );
    for (const seed of range(25)) {
      const random = seededRandom(seed);
      const pool = [...names];
      const pick = () => (random(3) ? (x) => x : not)(pool[random(pool.length)]);
      for (const _ of range(6)) {
        pool.push(
          xor(range(4 + random(8)).map(pick)),
          [and, or, iff][random(3)](pick(), pool.at(-1)),
        );
      }
      const [rule, assumed] = [or(pool.at(-1), not(pool.at(-4))), pool.at(-2 - random(4))];
      const problem = new Problem({ ...ENGINES[engine], strictNames: false });
      problem.require(rule);
      for (const assumption of [assumed, not(assumed)]) {
        const models = worlds.filter((world) => evaluate(and(rule, assumption), world));
        const options = { over: names, assumptions: [assumption] };
        expect([...problem.solutions(options)], `seed ${seed}`).toHaveLength(models.length);
        const forced = names.filter((name) => new Set(models.map((each) => each[name])).size === 1);
        expect([...(problem.backbone(options).forced?.keys() ?? [])]).toEqual(forced);
      }
    }
  },
);

const before = (first, gap, second) => linear([first, [gap, true]], "<=", second);

test("a cycle of differences is refuted at once, however wide the integers", () => {
  const times = range(5).map((i) => integer(`t${i}`, 0, 2 ** 45));
  const problem = new Problem();
  for (const i of range(5)) problem.require(before(times[i], 1, times[(i + 1) % 5]), `${i}`);
  problem.require(before(times[0], 2, times[3]), "shortcut");
  expect(problem.solve({ conflicts: 0 }).status).toBe("unsat");
  expect(problem.explain({ conflicts: 100 }).length).toBeGreaterThan(2);
});

test("bounds that creep round a loop of sums still end in the answer", () => {
  const [x, y] = ["x", "y"].map((name) => integer(name, 1, 2 ** 30));
  const problem = new Problem();
  problem.require(and(linear([[1000, x]], "<=", [[999, y]]), linear(y, "<=", x)));
  expect(problem.solve({ conflicts: 100_000 }).status).toBe("unsat");
});

test("a job shop's optimum is the same by bounds, by bits and by clauses, and at any scale", () => {
  const makespanOf = (seed, scale, options) => {
    const random = seededRandom(seed);
    const steps = range(16).map((i) => ({
      i,
      machine: random(4),
      length: scale * (1 + random(20)),
    }));
    const time = (name) => integer(`t${name}`, 0, 320 * scale);
    const endsBy = (step, next) => before(time(step.i), step.length, time(next));
    const problem = new Problem(options);
    for (const step of steps) {
      problem.require(endsBy(step, step.i % 4 === 3 ? "end" : step.i + 1));
      for (const other of steps.slice(0, step.i).filter((each) => each.machine === step.machine)) {
        problem.require(or(endsBy(step, other.i), endsBy(other, step.i)));
      }
    }
    const { status, cost } = problem.minimize(time("end"), { conflicts: 200_000 });
    return [status, Number(cost) / scale];
  };
  for (const seed of range(4)) {
    const expected = makespanOf(seed, 1, seed ? { tuning: { integerBits: 64 } } : ENGINES.ts);
    expect(expected[0]).toBe("optimal");
    expect(makespanOf(seed, 1, ENGINES.debug)).toEqual(expected);
    expect(makespanOf(seed, 1_000_000)).toEqual(expected);
  }
});

test("wide integers have exactly the solutions that their sums allow", () => {
  const [x, y] = [integer("x", -20, 70), integer("y", 5, 80)];
  const worlds = range(91, -20).flatMap((a) => range(76, 5).map((b) => ({ x: a, y: b })));
  for (const seed of range(30)) {
    const random = seededRandom(seed);
    const factor = () => [1, -1, 1, -1, 2, -3, 0][random(7)];
    const comparison = () =>
      linear(
        [
          [factor(), x],
          [factor(), y],
        ],
        ["<=", ">", "=", "!="][random(4)],
        random(100) - 40,
      );
    const formula = and(or(comparison(), comparison()), comparison(), comparison());
    const problem = new Problem(seed % 3 ? {} : ENGINES.debug);
    problem.require(formula);
    const expected = worlds.filter((world) => evaluate(formula, world));
    expect([...problem.solutions()], `seed ${seed}`).toHaveLength(expected.length);
  }
});

test("sums of three wide integers cancel, which bounds alone would not see", () => {
  const [x, y, z, w] = [..."xyzw"].map((name) => integer(name, 0, 1e9));
  const problem = new Problem();
  problem.require(and(linear([x, y], "=", z), linear([x, w], "=", z), linear(y, "<", w)));
  expect(problem.solve({ conflicts: 20_000 }).status).toBe("unsat");
});

test.each([1, -1])("a chain of differences takes linear memory in either order (%i)", (step) => {
  const [small, large] = [500, 2000].map((length) => {
    const problem = new Problem();
    const time = (i) => integer(`t${i}`, 0, 1e9);
    for (const i of range(length)) problem.require(before(time(step * i), 7, time(step * i + 1)));
    return problem.solve({ conflicts: 0 }).stats.memory;
  });
  expect(large).toBeLessThan(5 * small);
});
