// A complete hint that is a solution is the answer however short the limit, and no other hint is.

import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { assignments, formulas, INTEGERS, NAMES } from "../support/formulas.js";

const ALL = assignments(NAMES, INTEGERS);
/** The engine cannot load anything, so no answer comes from a search. */
const NO_ROOM = { maxMemory: 1 };

test("with no room to search, just the hints that are solutions are returned", () => {
  const some = fc.array(formulas(INTEGERS), { maxLength: 2 });
  const outcomes = new Set();
  const property = fc.property(some, some, fc.nat(ALL.length - 1), (rules, assumptions, i) => {
    const problem = new b.Problem(NO_ROOM);
    problem.declare(...NAMES, ...INTEGERS);
    for (const rule of rules) problem.require(rule, "label");
    const isSolution = [...rules, ...assumptions].every((each) => b.evaluate(each, ALL[i]));
    const { status, model } = problem.solve({ hint: ALL[i], assumptions });
    expect(model?.assignment()).toEqual(isSolution ? ALL[i] : undefined);
    outcomes.add(status);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect([outcomes.has("sat"), outcomes.has("unknown")]).toEqual([true, true]);
});

function chain(count) {
  const xs = range(count).map((i) => b.integer(`x${i}`, 0, 100_000));
  const problem = new b.Problem();
  for (const i of range(count - 1)) problem.require(b.linear(xs[i], "<", xs[i + 1]));
  problem.require(b.noOverlap(xs.slice(0, 4).map((start) => ({ start, length: 2 }))));
  return { problem, xs, hint: new Map(xs.map((x, i) => [x.name, 2 * i])) };
}

test.each([3000, 6000])(
  "minimising %i integers in no time gives the hint and its cost",
  (count) => {
    const { problem, xs, hint } = chain(count);
    const costs = [];
    const onImprovement = ({ cost }) => costs.push(cost);
    const result = problem.minimize(xs, { hint, timeout: 0, onImprovement });
    const cost = BigInt(count * (count - 1));
    expect(result).toMatchObject({ status: "sat", reason: "timeout", cost });
    expect([result.model.assignment(), costs]).toEqual([hint, [cost]]);
    expect(problem.minimize(xs, { timeout: 0 }).cost).toBe(cost);
  },
);

test("a hint that breaks a global constraint is not", () => {
  const { problem, xs, hint } = chain(3000);
  expect(problem.minimize(xs, { hint: hint.set("x1", 1), timeout: 0 }).status).toBe("unknown");
  const trips = new b.Problem(NO_ROOM);
  const arcs = range(4).flatMap((from) => range(4).map((to) => [from, to, `${from}${to}`]));
  trips.require(b.circuit(arcs));
  const statusOf = (taken) =>
    trips.solve({ hint: new Map(arcs.map(([, , name]) => [name, taken.includes(name)])) }).status;
  expect(
    [
      ["01", "12", "23", "30"],
      ["01", "10", "23", "32"],
    ].map(statusOf),
  ).toEqual(["sat", "unknown"]);
});
