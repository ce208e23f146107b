// Chains and clauses far longer than the call stack is deep, or than quadratic work would allow.

import { expect, test } from "vitest";
import { TRACTABLE } from "../../bench/tractable.js";
import { firstFalsifiedClause } from "../../src/cnf/model.js";
import { Cnf, classify, preprocess, solve } from "../../src/index.js";
import { solveHorn, solveQHorn, solveTwoSat } from "../../src/preprocess/procedures.js";

const MILLION = 1_000_000;

/** 1 → 2 → … → length, then `tail`. */
function chain(length, tail) {
  const literals = new Int32Array(3 * (length - 1) + tail.length);
  for (let v = 1; v < length; v++) {
    literals[3 * v - 3] = -v;
    literals[3 * v - 2] = v + 1;
  }
  literals.set(tail, 3 * (length - 1));
  return new Cnf(literals);
}

const contradictory = chain(MILLION, [1, 0, -MILLION, 0]);

test("a million implications are refuted by each solver", () => {
  expect(solveHorn(contradictory).derived.length).toBe(MILLION);
  expect(solveTwoSat(contradictory).cycle.length).toBe(2 * MILLION + 1);
  expect(solveQHorn(contradictory).conflict).toBe(MILLION + 1);
}, 60_000);

test.each(["units", "pure", "blocked"])("the rule %s consumes a long chain", (rule) => {
  const input = chain(MILLION / 10, [1, 0]);
  const { cnf, extend } = preprocess(input, { rules: [rule] });
  expect(cnf.clauseCount).toBe(0);
  expect(firstFalsifiedClause(input, extend(solve(cnf).model))).toBe(0);
});

test("a very long clause is decomposed without its pairs", () => {
  const long = Array.from({ length: MILLION / 10 }, (_, i) => i + 1);
  expect(classify([long])).toMatchObject({ horn: false, renamableHorn: true });
  expect(classify([long, long.map((v) => -v)]).qHorn).toBe(false);
});

test.each([
  ["Horn", solveHorn, { horn: true }],
  ["2-SAT", solveTwoSat, { twoSat: true, horn: false }],
  ["q-Horn", solveQHorn, { qHorn: true, twoSat: false, renamableHorn: false }],
])("steps grow linearly on %s formulas", (name, procedure, classes) => {
  const [small, large] = [2000, 20_000].map((count) => {
    const cnf = TRACTABLE[name](count);
    const { model, stats } = procedure(cnf);
    expect(classify(cnf)).toMatchObject(classes);
    expect(firstFalsifiedClause(cnf, model)).toBe(0);
    return stats.steps;
  });
  expect(large / small).toBeLessThan(11);
});
