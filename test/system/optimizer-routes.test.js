// Routes: the cuts, the rows of a circuit, and neighbourhoods of exchanges.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { checkRoute } from "../tester/routes.js";

test.each([
  [["tree"], 300],
  [undefined, 60],
  [["neighbourhoods"], 60],
])("the searches %j reach the optimum of random routes", (searches, count) => {
  expect(range(count).filter((seed) => !checkRoute({ seed, searches }))).toEqual([]);
});

test("a node whose dives cost less than going back to it is branched on in the end", () => {
  expect(checkRoute({ seed: 2000309, searches: ["tree"] })).toBe(true);
});

/** Stops it once the cost is reached, or after so many pauses, which are the same on every machine. */
function within(pauses, cost = -Infinity) {
  let [last, left] = [Infinity, pauses];
  const signal = {
    get aborted() {
      return last <= cost || --left < 0;
    },
  };
  const onImprovement = (best) => {
    last = best.cost;
  };
  return { signal, onImprovement };
}

function mapOf(count) {
  const random = seededRandom(count);
  const places = range(count).map(() => [random(1000), random(1000)]);
  const arcs = range(count).flatMap((from) =>
    range(count).flatMap((to) => (from === to ? [] : [[from, to, `${from} ${to}`]])),
  );
  const distance = ([x, y], [u, v]) => Math.round(Math.hypot(x - u, y - v));
  const lengths = arcs.map(([from, to, name]) => [distance(places[from], places[to]), name]);
  const visit = (stop) =>
    b.and(
      [0, 1].map((end) =>
        b.exactly(
          1,
          arcs.filter((arc) => arc[end] === stop).map((arc) => arc[2]),
        ),
      ),
    );
  return { arcs, lengths, visit };
}

test("a tour of 45 stops is proved, to one length however it is stated", () => {
  const { arcs, lengths, visit } = mapOf(45);
  const turn = (stop) => b.integer(`turn ${stop}`, 1, 44);
  const ordered = (rule) =>
    b.and(range(45).map(visit), arcs.filter(([from, to]) => from && to).map(rule));
  const results = [
    b.circuit(arcs),
    ordered(([from, to, name]) => b.linear([turn(from), [-1, turn(to)], [44, name]], "<=", 43)),
    ordered(([from, to, name]) => b.implies(name, b.linear(turn(from), "<", turn(to)))),
    ordered(([from, to, name]) => b.implies(name, b.linear(turn(to), ">=", [turn(from), 1]))),
  ].map((formula) => {
    const problem = new b.Problem();
    problem.require(formula);
    const { status, cost } = problem.minimize(lengths, within(20_000));
    return [status, cost];
  });
  expect(results).toEqual(range(4).map(() => ["optimal", results[0][1]]));
});

test("loads that rise along routes bound the number of vans", () => {
  // Each of the 15 loads fills half a van.
  const { arcs, visit } = mapOf(16);
  const load = (stop) => b.integer(`load ${stop}`, 50, 100);
  const problem = new b.Problem();
  problem.require(b.and(range(15, 1).map(visit)));
  for (const [from, to, name] of arcs.filter(([from, to]) => from && to))
    problem.require(b.linear([load(from), [-1, load(to)], [100, name]], "<=", 50));
  const departures = arcs.filter(([from]) => from === 0).map((arc) => arc[2]);
  expect(problem.minimize(departures, { searches: ["tree"], ...within(2000) })).toMatchObject({
    status: "optimal",
    cost: 8n,
  });
});

test("neighbourhoods untangle the circuits of several vans", () => {
  // Four vans take six stops each, from four towns of six. A road within a town costs 1, and any other 20.
  const [vans, stops] = [range(4), range(24, 1)];
  const pairs = range(25).flatMap((from) => range(25).map((to) => [from, to]));
  const go = (van, from, to) => `${van}: ${from} ${to}`;
  const serves = (van, stop) => b.not(go(van, stop, stop));
  const problem = new b.Problem();
  for (const van of vans) {
    const arcs = pairs.filter(([from, to]) => from || to);
    problem.require(b.circuit(arcs.map((arc) => [...arc, go(van, ...arc)])));
    problem.require(
      b.atMost(
        6,
        stops.map((stop) => serves(van, stop)),
      ),
    );
  }
  for (const stop of stops)
    problem.require(
      b.exactly(
        1,
        vans.map((van) => serves(van, stop)),
      ),
    );
  const roads = pairs.filter(([from, to]) => from !== to);
  const lengthOf = ([from, to]) => (from && to && (from - to) % 4 === 0 ? 1 : 20);
  const lengths = vans.flatMap((van) => roads.map((arc) => [lengthOf(arc), go(van, ...arc)]));
  const best = 4 * (2 * 20 + 5);
  const options = { searches: ["neighbourhoods"], ...within(100_000, best) };
  expect(problem.minimize(lengths, options).cost).toBe(BigInt(best));
});
