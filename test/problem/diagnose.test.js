// Saying what conflicts and what to undo, and refusing names that a problem lacks.

import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../generators/random.js";
import { Counter, count } from "../../src/count/index.js";
import * as b from "../../src/index.js";
import { ENGINES } from "../support/engines.js";
import { assignments, formulas, INTEGERS, NAMES } from "../support/formulas.js";

const TABLE = assignments(NAMES, INTEGERS.slice(0, 1));
const holdTogether = (list) => TABLE.some((row) => b.evaluate(b.and(list), row));

test("a diagnosis is a minimal conflict, and the fewest assumptions to give up", () => {
  const formula = formulas(INTEGERS.slice(0, 1));
  const property = fc.property(
    fc.array(formula, { maxLength: 3 }),
    fc.array(formula, { maxLength: 6 }),
    fc.constantFrom(ENGINES.debug, ENGINES.ts),
    (rules, assumptions, engine) => {
      const problem = new b.Problem({ ...engine, strictNames: false });
      for (const [i, rule] of rules.entries()) problem.require(rule, `${i}`);
      const found = problem.diagnose({ assumptions });
      problem.dispose();
      expect(found === undefined).toBe(holdTogether([...rules, ...assumptions]));
      if (!found) return;
      const conflict = [...found.labels.map((label) => rules[label]), ...found.assumptions];
      expect(holdTogether(conflict)).toBe(false);
      for (const i of conflict.keys()) expect(holdTogether(conflict.toSpliced(i, 1))).toBe(true);
      const breaches = TABLE.filter((row) => b.evaluate(b.and(rules), row)).map(
        (row) => assumptions.filter((each) => !b.evaluate(each, row)).length,
      );
      expect(found.relax?.length ?? Infinity).toBe(Math.min(...breaches));
      const kept = assumptions.filter((each) => !found.relax?.includes(each));
      expect(holdTogether([...rules, ...kept])).toBe(found.relax !== undefined);
    },
  );
  fc.assert(property, { seed: 18, numRuns: 300 });
});

test("hundreds of choices in groups of alternatives", async () => {
  const problem = new b.Problem();
  const groups = range(100).map((group) => range(3).map((i) => `${group}.${i}`));
  for (const [i, group] of groups.entries()) problem.require(b.atMost(1, group), `group ${i}`);
  const found = await problem.diagnoseAsync({ assumptions: groups.flat(), conflicts: 100_000 });
  expect([found.labels.length, found.assumptions.length, found.relax.length]).toEqual([1, 2, 200]);
});

test.each([
  (problem) => problem.solve({ assumptions: [b.not("tpyo")] }),
  (problem) => problem.solve({ wishes: ["tpyo"] }),
  (problem) => problem.solve().model.value("tpyo"),
  (problem) => problem.solutions({ over: ["tpyo"] }),
  (problem) => problem.backbone({ over: [b.integer("tpyo", 0, 3)] }),
  (problem) => problem.diagnose({ assumptions: ["tpyo"] }),
  (problem) => problem.minimize(["a", "tpyo"]),
  (problem) => count(problem, { assumptions: ["tpyo"] }),
  (problem) => new Counter(problem).tally({ assumptions: ["tpyo"] }),
])("with strictNames, %s throws", (ask) => {
  const [lenient, strict] = [false, true].map((strictNames) => {
    const problem = new b.Problem({ strictNames });
    problem.require(b.or("a", "b"));
    problem.prefer("c");
    return problem;
  });
  ask(lenient);
  expect(() => ask(strict)).toThrow('no constraint or preference has the name "tpyo"');
  expect(strict.solve({ assumptions: ["c"], hint: { gone: true } }).status).toBe("sat");
  strict.require(b.linear(b.integer("tpyo", 5, 6), ">", 5));
  expect(strict.solve().model.integer("tpyo")).toBe(6);
});
