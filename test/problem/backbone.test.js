import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { range } from "../../generators/random.js";
import { LiteralModel } from "../../src/cnf/model.js";
import { ClauseLog } from "../../src/constraints/clause-log.js";
import * as b from "../../src/index.js";
import { Assignment } from "../../src/problem/assignment.js";
import { ModelWalk } from "../../src/problem/model-walk.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";

const { Problem, exactly, integer, linear, not, or } = b;
const group = (prefix, size) => range(size).map((i) => `${prefix}.${i}`);

function problemOf(constraints, options) {
  const problem = new Problem({ ...options, strictNames: false });
  constraints.forEach((each, i) => {
    problem.require(each, i % 2 ? undefined : `c${i}`);
  });
  return problem;
}

test("a walk is at a model after every move, whether that succeeds or not", () => {
  const literal = fc.integer({ min: -12, max: 11 }).map((each) => (each < 0 ? each : each + 1));
  const clauses = fc.array(fc.array(literal, { minLength: 2, maxLength: 4 }), {
    minLength: 30,
    maxLength: 50,
  });
  const moves = fc.array(fc.tuple(literal, fc.constantFrom(0, 30, 1e6)), { minLength: 20 });
  const outcomes = new Set();
  const property = fc.property(clauses, moves, (given, steps) => {
    const model = new LiteralModel(Int32Array.from(range(12), (i) => i + 1));
    const kept = given.filter((clause) => satisfies(model, [clause]));
    const log = new ClauseLog(12);
    for (const clause of kept) log.addIf(0, clause);
    const assignment = new Assignment(model, log);
    const walk = new ModelWalk(assignment);
    walk.fix([1]);
    const now = { value: (each) => assignment.isTrue[assignment.codeOf(each)] === 1 };
    const varied = new Set();
    for (const [wanted, budget] of steps) {
      if (now.value(wanted) || walk.isFixed(wanted)) continue;
      const hasMoved = walk.moveTo(wanted, budget);
      outcomes.add(hasMoved);
      expect(satisfies(now, [...kept, [1], [hasMoved ? wanted : -wanted]])).toBe(true);
      for (const i of range(12)) if (!now.value(i + 1)) varied.add(i);
      expect(range(12).every((i) => walk.hasVaried(i + 1) === varied.has(i))).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(outcomes.size).toBe(2);
});

test("the backbone of tangled groups is what a new problem says of each variable", () => {
  const names = range(4).flatMap((g) => group(g, 8));
  const level = integer("level", 0, 40);
  const literal = fc.constantFrom(...names, ...names.map((name) => not(name)));
  const formula = fc.oneof(
    fc.array(literal, { minLength: 2, maxLength: 3 }).map((each) => or(each)),
    fc.tuple(literal, literal).map(([p, q]) => b.iff(p, q)),
    fc.tuple(literal, fc.nat(40)).map(([p, n]) => or(p, linear(level, "=", n))),
    fc.array(literal, { minLength: 4, maxLength: 6 }).map((each) => b.atMost(3, each)),
  );
  const property = fc.property(
    fc.array(formula, { minLength: 6, maxLength: 14 }),
    fc.array(formula, { maxLength: 3 }),
    fc.constantFrom(ENGINES.release, ENGINES.ts, { ...ENGINES.debug, tuning: EAGER }),
    (given, assumptions, engine) => {
      const constraints = [...range(4).map((g) => exactly(1 + (g >> 1), group(g, 8))), ...given];
      const [problem, judge] = [problemOf(constraints, engine), problemOf(constraints)];
      const { model, forced } = problem.backbone({ assumptions, over: [...names, level] });
      const refutes = (...more) =>
        judge.solve({ assumptions: [...assumptions, ...more] }).status === "unsat";
      if (model) {
        const expected = names.filter((name) => refutes(b.xor(name, model.value(name))));
        if (refutes(linear(level, "!=", model.integer(level)))) expected.push("level");
        expect([...forced.keys()]).toEqual(expected);
      } else expect(refutes()).toBe(true);
      for (const each of [problem, judge]) each.dispose();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

describe.each(["release", "ts"])("on the %s engine, the solver's work is linear in", (engine) => {
  const scattered = (n) => range(n).map((i) => `g.${(i * 37) % n}`);
  const pair = (g) => [integer(`x${g}`, 0, 20), integer(`y${g}`, 0, 1000)];
  test.each([
    ["many groups", (n) => range(n / 40).map((g) => exactly(1, group(g, 40)))],
    ["one group", (n) => [exactly(1, group("g", n))]],
    ["one group out of order", (n) => [or(scattered(n)), exactly(1, group("g", n))]],
    ["integers", (n) => range(n / 40).map((g) => linear(pair(g), "=", 500))],
  ])("%s", (_, constraintsOf) => {
    const [small, large] = [1000, 4000].map((n) => {
      const problem = problemOf(constraintsOf(n), ENGINES[engine]);
      const forFirstModel = problem.solve().stats.propagations;
      const { forced, stats } = problem.backbone();
      expect(forced.size).toBe(0);
      return stats.propagations - forFirstModel;
    });
    expect(large).toBeLessThan(6 * small);
  });
});

test("an abort stops a walk that needs no solver", async () => {
  const problem = problemOf(range(200).map((g) => exactly(1, group(g, 40))));
  const { moveTo } = ModelWalk.prototype;
  const controller = new AbortController();
  const spy = vi.spyOn(ModelWalk.prototype, "moveTo").mockImplementation(function (...given) {
    controller.abort();
    return moveTo.apply(this, given);
  });
  const result = await problem.backboneAsync({ signal: controller.signal });
  spy.mockRestore();
  expect(result).toMatchObject({ status: "unknown", reason: "aborted" });
  expect(problem.backbone().forced.size).toBe(0);
});
