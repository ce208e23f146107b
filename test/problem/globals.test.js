// noOverlap, circuit, element, minimum and maximum: what they mean, wherever a formula may stand.

import { describe, expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { count } from "../../src/count/index.js";
import * as b from "../../src/index.js";
import { EAGER, ENGINES } from "../support/engines.js";
import { assignments, keyOf } from "../support/formulas.js";
import { GLOBALS, globalMakers } from "../support/globals.js";

const { Problem, circuit, element, evaluate, integer, linear, maximum, minimum, noOverlap, not } =
  b;

function smallCase(kind, seed) {
  const random = seededRandom(seed);
  const integers =
    kind === "circuit" ? [] : [integer("x", -1, 3), integer("y", 0, 4), integer("z", 1, 2)];
  const names = range(kind === "circuit" ? 7 : 1).map((i) => `p${i}`);
  const pick = (list) => list[random(list.length)];
  const formula = () =>
    random(12) ? (random(2) ? pick(names) : not(pick(names))) : random(2) === 1;
  const sum = () =>
    pick([
      random(5),
      pick(integers),
      pick(integers),
      [[random(5) - 2, pick(integers)], random(3), formula()],
    ]);
  const length = () => pick([random(3), 1, integers[2], [formula()]]);
  const [whole, parts] = globalMakers(random, { sum, length, formula })[kind]();
  return { whole, parts, over: [...names, ...integers], all: assignments(names, integers) };
}

describe.each(GLOBALS)("%s", (kind) => {
  test("has the models of its decomposition, in both polarities and by every road", () => {
    const engines = [ENGINES.ts, ENGINES.debug, { ...ENGINES.debug, tuning: EAGER }];
    engines.push({ ...ENGINES.debug, tuning: { constraintPropagation: 0 } });
    let mixed = 0;
    for (const seed of range(kind === "circuit" ? 100 : 24)) {
      const { whole, parts, over, all } = smallCase(kind, seed);
      const reread = b.parseFormula(b.printFormula(whole));
      const truths = all.map((values) => evaluate(parts, values));
      expect(all.map((values) => evaluate(whole, values))).toEqual(truths);
      expect(all.map((values) => evaluate(reread, values))).toEqual(truths);
      mixed += Number(new Set(truths).size === 2);
      for (const [formula, truth] of [
        [whole, true],
        [not(whole), false],
      ]) {
        const expected = all.filter((_, i) => truths[i] === truth).map(keyOf);
        const problem = new Problem({ ...engines[seed % 4], strictNames: false });
        const assumptions = seed % 3 ? [] : [formula];
        if (seed % 3) problem.require(formula, seed % 2 ? "label" : undefined);
        const found = [...problem.solutions({ over, assumptions })];
        expect(found.map((each) => keyOf(each.assignment())).sort()).toEqual(expected.sort());
        expect(count(problem, { over, assumptions }).count).toBe(BigInt(expected.length));
        expect(b.solve(b.encode(formula).cnf).status).toBe(expected.length ? "sat" : "unsat");
        problem.dispose();
      }
    }
    expect(mixed).toBeGreaterThan(8);
  });
});

describe("they propagate more than their decompositions", () => {
  const solved = (...formulas) => {
    const problem = new Problem({ strictNames: false });
    for (const formula of formulas) problem.require(formula);
    return problem.solve({ conflicts: 0 }).status;
  };

  test.each([1, 3, 100])("16 tasks of length %i do not fit in the room for 15", (length) => {
    const tasks = range(16).map((i) => ({ start: integer(`s${i}`, 0, 14 * length), length }));
    expect(solved(noOverlap(tasks))).toBe("unsat");
  });

  test("60 tasks with room to spare need no conflict", () => {
    expect(
      solved(
        noOverlap(
          range(60).map((i) => ({ start: integer(`s${i}`, 0, 2000), length: 1 + (i % 6) })),
        ),
      ),
    ).toBe("sat");
  });

  test.each([1, -1])("edge finding moves a task past a full window, in direction %i", (sign) => {
    const task = (name, from, until, length) => {
      const [min, max] = sign > 0 ? [from, until - length] : [-until, -from - length];
      return { start: integer(name, min, max), length };
    };
    const window = range(12).map((i) => task(`s${i}`, 0, 1250, 100));
    const last = task("last", 0, 5000, 100);
    const isEarly = linear([[sign, last.start], sign > 0 ? 0 : -100], "<", 1200);
    const problem = new Problem();
    problem.require(noOverlap([...window, last]));
    expect(problem.solve({ assumptions: [isEarly], conflicts: 1 }).status).toBe("unsat");
    expect(problem.solve({ assumptions: [not(isEarly)] }).status).toBe("sat");
  });

  test("a result keeps within its values before any is chosen", () => {
    const [result, other] = [integer("r", 0, 1000), integer("o", 0, 1000)];
    const values = range(30).map((i) => integer(`v${i}`, 300, 600));
    // Through a second integer, so that no single comparison sees the bound.
    const above = [linear(result, ">=", other), linear(other, ">", 600)];
    const below = [linear(result, "<=", other), linear(other, "<", 300)];
    const tuning = { cuttingEffort: 0 };
    for (const [formula, rest] of [
      [maximum(values, result), above],
      [minimum(values, result), below],
      [element(integer("i", 0, 29), values, result), above],
      [element(integer("i", 0, 29), values, result), below],
    ]) {
      const problem = new Problem({ tuning });
      problem.require(b.and(formula, rest));
      expect(problem.solve({ conflicts: 0 }).status).toBe("unsat");
    }
  });

  test("a tour of 30 cities on a line is proved to be there and back", () => {
    const random = seededRandom(1);
    const places = range(30).map(() => random(1000));
    const arcs = range(30).flatMap((i) =>
      range(30).flatMap((j) => (i === j ? [] : [[i, j, `${i} ${j}`]])),
    );
    const problem = new Problem();
    problem.require(circuit(arcs));
    const best = problem.minimize(
      arcs.map(([i, j, name]) => [Math.abs(places[i] - places[j]), name]),
      { conflicts: 100_000 },
    );
    expect(best).toMatchObject({
      status: "optimal",
      cost: BigInt(2 * (Math.max(...places) - Math.min(...places))),
    });
    expect(best.model.value(circuit(arcs))).toBe(true);
  });
});

test("times may be milliseconds since 1970, or past what the core takes", () => {
  for (const now of [1_790_000_000_000, -(2 ** 52)]) {
    const tasks = range(4).map((i) => ({
      start: integer(`s${i}`, now, now + 10 ** 7),
      length: 3_000_000,
    }));
    const problem = new Problem(ENGINES.debug);
    problem.require(noOverlap(tasks));
    expect(problem.solve().model.value(noOverlap(tasks))).toBe(true);
    const later = tasks.map(({ start }) => linear(start, ">", now + 10 ** 6));
    expect(problem.solve({ assumptions: later }).status).toBe("unsat");
  }
});

test("a plain number among terms is a constant", () => {
  const x = integer("x", 0, 9);
  const problem = new Problem();
  problem.require(linear([x, 3], "=", [2, 4n, [2, "a"], 0]));
  expect(problem.maximize([x, -10, [1, x]]).cost).toBe(0n);
});

test.each([
  [() => linear([3, "a"], "<=", 4), "write [[3, x]] for 3 times x, or [x, 3] for x plus 3"],
  [
    () => linear(["a", 1.5], "<=", 4),
    "the left side of linear, term 2 must be an integer, not 1.5",
  ],
  [
    () => linear([["a", 3]], "<=", 4),
    "term 1: expected a formula, an integer variable, a number or a pair",
  ],
  [() => noOverlap([{ start: 1, duration: 2 }]), "task 1 of noOverlap has no length"],
  [() => noOverlap([{ start: 1, length: 2, presnet: "a" }]), 'did you mean "present"'],
  [
    () => noOverlap([{ start: 1, length: integer("n", -1, 3) }]),
    "must not be negative, but may be -1",
  ],
  [() => noOverlap(range(1001).map((start) => ({ start, length: 1 }))), "at most 1000 tasks"],
  [() => linear([2, "a", 3, "b"], "=", 4), "could be read two ways"],
  [
    () => noOverlap([{ start: 1, length: 2, optional: "a" }]),
    'has "optional"; did you mean "present"',
  ],
  [() => noOverlap([{ start: "x", length: 2 }]), "make a variable with integer"],
  [
    () =>
      circuit([
        [1, "2", "a"],
        [2, 1, "b"],
      ]),
    'both 2 and "2"',
  ],
  [() => maximum([1, 2]), "needs a last argument for its result"],
  [() => new Problem().minimize(maximum(["a"], "b")), "is the truth of maximum"],
  [() => circuit([[0, 1]]), "arc 1 of circuit must be a list [from, to, formula]"],
  [() => circuit([[0, 0.5, "a"]]), "the ends of arc 1 of circuit must be strings or integers"],
  [() => circuit([[0, 1, 2]]), "the formula of arc 1 of circuit must be"],
  [() => element(0, "abc", 1), "the values of element must be a list"],
  [() => minimum([], 1), "minimum needs at least one value"],
  [() => maximum([1, null], 1), "value 2 of maximum, term 1"],
  [
    () =>
      b.conjunctiveForm(
        circuit([
          [0, 1, "a"],
          [1, 0, "b"],
        ]),
      ),
    "a circuit needs variables of its own",
  ],
])("a mistake is named: %#", (make, message) => {
  expect(make).toThrow(message);
});
