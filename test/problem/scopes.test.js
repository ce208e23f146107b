// After a pop, a problem answers as one that was never told what the scope had.

import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../generators/random.js";
import { Counter, count } from "../../src/count/index.js";
import * as b from "../../src/index.js";
import { EAGER, ENGINES } from "../support/engines.js";
import { formulas, INTEGERS, keyOf, NAMES } from "../support/formulas.js";

const { Problem, StateError, and, atMost, integer, linear, not, or } = b;

const QUESTIONS = [
  (problem, assumptions) => problem.solve({ assumptions }).status,
  (problem, assumptions) =>
    [...problem.solutions({ assumptions })].map((each) => keyOf(each.assignment())).sort(),
  (problem, assumptions) => problem.backbone({ assumptions }).forced,
  (problem, assumptions) => problem.optimize({ assumptions }).costs,
  (problem, assumptions) => count(problem, { assumptions }).count,
  (problem, assumptions, told) => {
    const labels = problem.explain({ assumptions });
    const kept = told.filter(
      (each) => each.call === "require" && (!each.label || labels?.includes(each.label)),
    );
    return (
      labels &&
      b.checkValidity(
        not(
          and(
            assumptions,
            kept.map((each) => each.formula),
          ),
        ),
      ).holds
    );
  },
];

function tell(problem, { call, formula, label, n }) {
  if (call === "require") problem.require(formula, label);
  else problem.prefer(formula, { weight: n, priority: n % 2, label });
}

test.each([
  ["debug", { ...ENGINES.debug, tuning: EAGER }],
  ["ts", ENGINES.ts],
])("%s: random histories", (_, engine) => {
  const step = fc.tuple(
    fc.constantFrom("push", "pop", "require", "require", "prefer", "ask", "ask"),
    fc.nat(11),
    fc.nat(3),
  );
  const pool = fc.array(formulas(INTEGERS.slice(0, 1)), { minLength: 4, maxLength: 4 });
  const property = fc.property(
    pool,
    fc.array(step, { minLength: 25, maxLength: 40 }),
    (shared, steps) => {
      const problem = new Problem({ ...engine, strictNames: false });
      const scopes = [[]];
      const seen = [];
      for (const [call, n, pick] of steps) {
        if (call === "push") scopes.push(problem.push() ?? []);
        else if (call === "pop") {
          if (scopes.length > 1) scopes.pop(problem.pop());
        } else if (call === "ask") {
          const fresh = new Problem({ strictNames: false });
          for (const each of scopes.flat()) tell(fresh, each);
          const assumptions = n < 6 ? [] : [shared[pick]];
          const [actual, expected] = [problem, fresh].map((each) =>
            QUESTIONS[n % 6](each, assumptions, scopes.flat()),
          );
          expect(actual).toEqual(expected);
          fresh.dispose();
          const { model } = problem.solve();
          if (model)
            seen.push([model, JSON.stringify(model), NAMES.map((name) => model.value(name))]);
        } else {
          const formula = or(n % 4 ? shared[pick] : not(shared[pick]), n % 3 ? `n${n % 3}` : []);
          scopes.at(-1).push({ call, formula, n, label: n % 2 ? `label ${pick}` : undefined });
          tell(problem, scopes.at(-1).at(-1));
        }
      }
      for (const [model, text, values] of seen)
        expect([JSON.stringify(model), NAMES.map((name) => model.value(name))]).toEqual([
          text,
          values,
        ]);
      problem.dispose();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a scope takes its names, their types and its labels with it", () => {
  const problem = new Problem();
  problem.require("a");
  problem.push();
  problem.require(linear(integer("x", 0, 200), "=", 150), "x is 150");
  problem.prefer(not("a"), { label: "no a" });
  const inner = problem.optimize();
  problem.pop();
  expect(() => problem.solve({ assumptions: ["x"] })).toThrow('has the name "x"');
  problem.require(and("b", "x"));
  expect(problem.optimize()).toMatchObject({ cost: 0n, broken: [] });
  expect([inner.broken, inner.model.toJSON()]).toEqual([["no a"], { a: true, x: 150 }]);
  expect(() => inner.model.value("b")).toThrow("after this solution");
  expect(() => problem.pop()).toThrow("pop: there is no push to undo");
});

test("an iterator outlasts inner scopes, but not its own", () => {
  const problem = new Problem({ strictNames: false });
  problem.require(or("a", "b", "c"));
  for (const assumptions of [[], [atMost(2, ["a", "b", "c", "d"])]]) {
    const keys = [];
    for (const solution of problem.solutions({ assumptions })) {
      keys.push(JSON.stringify(solution));
      problem.push();
      problem.require(and("d", not("a"), or("e", "f")));
      expect(problem.solve().status).toBe("sat");
      problem.pop();
    }
    expect([keys.length, new Set(keys).size]).toEqual(assumptions.length ? [9, 9] : [7, 7]);
  }
  problem.push();
  const iterator = problem.solutions();
  iterator.next();
  problem.pop();
  expect(() => iterator.next()).toThrow(StateError);
});

test("a counter keeps the scope that it was made in", () => {
  const problem = new Problem();
  problem.require(or("a", "b"));
  problem.push();
  problem.require(atMost(1, ["a", "b", "c"]));
  const counter = new Counter(problem);
  problem.pop();
  problem.require(and("d", b.xor("a", "e")));
  expect([counter.count().count, count(problem).count]).toEqual([2n, 3n]);
});

test("a thousand scopes cost the memory of a hundred", () => {
  const memoryAfter = (rounds) => {
    const problem = new Problem();
    problem.require(or("a", "b"));
    return range(rounds)
      .map((round) => {
        problem.push();
        problem.require(
          atMost(
            2,
            range(10).map((i) => or("a", `${round} ${i}`)),
          ),
          `${round}`,
        );
        const { stats } = problem.solve();
        problem.pop();
        return stats.memory;
      })
      .at(-1);
  };
  expect(memoryAfter(1000)).toBeLessThan(1.5 * memoryAfter(100));
});
