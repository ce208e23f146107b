// What presolving finds in a binary program.

import { expect, test } from "vitest";
import { range } from "../../generators/random.js";
import { withOpenedCapacities } from "../../src/optimize/presolve/capacities.js";
import { withoutEquivalences } from "../../src/optimize/presolve/equivalences.js";
import { routesOf } from "../../src/optimize/presolve/routes.js";
import { rowOf } from "../../src/optimize/presolve/rows.js";
import { stepsIn } from "../../src/optimize/presolve/steps.js";
import { finish, programWith } from "../support/programs.js";

const clause = (...literals) => [1, ...literals.map((literal) => [1, literal])];

test("a capacity is opened only by a literal that all of its items need", () => {
  // 4a + 5b + 6c <= 10, where a and b need 4 and 5, and c needs only 5.
  const needs = [clause(-1, 4), clause(-2, 4), ...[1, 2, 3].map((item) => clause(-item, 5))];
  const lastRowWith = (rows) => {
    const given = programWith(5, [...rows, [5, [4, -1], [5, -2], [6, -3]]]);
    return rowOf(finish(withOpenedCapacities(given)), rows.length);
  };
  expect(lastRowWith(needs)).toEqual({
    literals: [-1, -2, -3, 5],
    weights: [4, 5, 6, 10],
    degree: 15,
  });
  expect(lastRowWith(needs.slice(0, -1)).literals).toEqual([-1, -2, -3]);
});

test("a free literal that one binary clause needs is replaced by its cause, in one sign only", () => {
  const replacedIn = (rows, costOf2 = 0) => {
    const program = programWith(4, [
      ...rows,
      clause(1, 3, 4),
      clause(-1, -3, -4),
      clause(1, -3, 4),
      clause(-1, 3, -4),
    ]);
    program.costs[2] = costOf2;
    return [...finish(withoutEquivalences(program)).replaced];
  };
  expect(replacedIn([clause(-1, 2), clause(-2, 3, 4)])).toEqual([[2, 1]]);
  expect(replacedIn([clause(-1, -2), clause(2, 3, 4)])).toEqual([[2, -1]]);
  expect(replacedIn([clause(-1, 2), clause(-2, 3, 4)], -1)).toEqual([]);
  expect(replacedIn([clause(-1, 2), clause(-3, 2), clause(-2, 3, 4)])).toEqual([]);
  expect(replacedIn([clause(-1, 2), clause(-3, -2)])).toEqual([[2, 1]]);
});

/** Four stops, whose counters are the columns 0 to 3. Arc (i, j) is column 4 + 4i + j, and (i, i) skips i. */
function routesWith({ ends, signOf = () => 1 }) {
  const stops = range(4);
  const arc = (from, to) => 4 + 4 * from + to;
  const choice = (columns) => ({ columns, coefficients: [1, 1, 1, 1], lower: 1, upper: 1 });
  // Each arc adds 3 to a counter from 0 to 7. One with the sign -1 is stored as 7 less it.
  const step = (from, to) => ({
    columns: [to, from, arc(from, to)],
    coefficients: [signOf(to), -signOf(from), -10],
    lower: -7 - 7 * (signOf(to) < 0) + 7 * (signOf(from) < 0),
    upper: Infinity,
  });
  const sums = stops.flatMap((i) => [
    ...ends.map((end) => choice(stops.map((j) => (end === "out" ? arc(i, j) : arc(j, i))))),
    ...stops.filter((j) => j !== i).map((j) => step(i, j)),
  ]);
  const ranges = range(20).map((column) => (column < 4 ? 7 : 1));
  const { stops: found } = finish(routesOf(finish(stepsIn(sums, ranges))));
  return found.map(({ arcs, skip, demand, capacity }) => [arcs.length, skip > 0, demand, capacity]);
}

test("routes are found whichever way their counters are stored", () => {
  for (const signOf of [() => 1, () => -1, (stop) => (stop % 2 ? 1 : -1)])
    expect(routesWith({ ends: ["out", "in"], signOf })).toEqual(Array(4).fill([3, true, 3, 10]));
});

test("arcs that may branch have no demands and no skips, and with no choices they are no route", () => {
  for (const end of ["out", "in"])
    expect(routesWith({ ends: [end] })).toEqual(Array(4).fill([3, false, 0, 7]));
  expect(routesWith({ ends: [] })).toEqual([]);
});

test("two arcs with opposite switches need no row to keep them apart", () => {
  // Stop i goes on by 1 or by 2, as column i says.
  const steps = range(4).flatMap((i) =>
    [1, 2].map((by) => ({
      from: 2 * i,
      to: 2 * ((i + by) % 4),
      on: by > 1 ? -i - 1 : i + 1,
      length: 1,
    })),
  );
  const { stops } = finish(routesOf({ steps, choices: [], spanOf: () => 9 }));
  expect(stops.map((stop) => stop.arcs.length)).toEqual([2, 2, 2, 2]);
});
