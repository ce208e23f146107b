// Random routes, as people state them: with counters that rise along the arcs, or as a circuit. Brute force goes
// through each stop's choices. Some of the rules that the cuts rest on are left out, or broken by a few arcs.

import assert from "node:assert/strict";
import fc from "fast-check";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { OPTIMIZERS } from "../support/engines.js";

/** A search that has not ended by then is stuck. */
const MAX_PAUSES = 10_000;

/** Each stop takes one of its `exits`: an arc, one to itself that skips it, or one to nowhere. */
function randomGraph(random, mayEnd) {
  const stops = range(4 + random(3));
  const skipShare = [0, 0, 2, 4][random(4)];
  // Stops lie in clusters, so the cheapest arcs make cycles.
  const places = stops.map(() => 30 * random(2) + random(8));
  return stops.map((from) => {
    const targets = stops.filter((to) => (to === from ? random(4) < skipShare : random(8)));
    if (!random(6)) targets.push((from + 1) % stops.length);
    if (mayEnd) targets.push(undefined);
    return targets.map((to, i) => {
      const isArc = to !== undefined && to !== from;
      const cost = isArc ? Math.abs(places[from] - places[to]) + random(5) : 10 + random(60);
      const name = `exit ${from} ${i}`;
      return { from, to, isArc, cost, taken: random(8) ? name : b.not(name) };
    });
  });
}

function leastCost(exits, costOf, chosen = []) {
  if (chosen.length === exits.length) return costOf(chosen);
  return Math.min(
    ...exits[chosen.length].map((exit) => leastCost(exits, costOf, [...chosen, exit])),
  );
}

const total = (numbers) => numbers.reduce((sum, each) => sum + each, 0);
const takenOf = (exits) => exits.map((exit) => exit.taken);

function withCounters(random) {
  const exits = randomGraph(random, true);
  const capacity = [12, 40, 100][random(3)];
  const demands = exits.map(() => 1 + random(capacity >> 1));
  const counters = exits.map((_, stop) => ({
    least: random(3) ? demands[stop] : random(3),
    greatest: capacity - (random(4) ? 0 : random(5)),
    sign: random(4) ? 1 : -1,
    price: random(6) ? 0 : 1,
  }));
  const lengthOf = [
    () => 1,
    ({ to }) => demands[to],
    ({ to }) => demands[to] + random(3),
    ({ from }) => demands[from],
    () => random(9) - 1,
    () => random(2),
  ][random(6)];
  const arcs = exits.flat().filter((exit) => exit.isArc);
  for (const arc of arcs) arc.length = random(30) ? lengthOf(arc) : -capacity;
  const isEnteredOnce = exits.map(() => random(12) > 0);
  const [form, factor] = [random(3), 1 + random(2)];

  const counted = (stop, weight) => {
    const { least, greatest, sign } = counters[stop];
    const [min, max] = sign > 0 ? [least, greatest] : [-greatest, -least];
    return [weight * sign, b.integer(`counter ${stop}`, min, max)];
  };
  const state = (problem) => {
    exits.forEach((own, stop) => {
      problem.require(b.exactly(1, takenOf(own)));
      const entries = takenOf(exits.flat().filter((exit) => exit.to === stop));
      if (isEnteredOnce[stop])
        problem.require(form ? b.exactly(1, [...entries, `start ${stop}`]) : b.atMost(1, entries));
    });
    for (const { from, to, length, taken } of arcs) {
      const rise = [counted(to, factor), counted(from, -factor)];
      const excuse = [factor * (capacity + Math.abs(length)), b.not(taken)];
      problem.require(
        form === 2
          ? b.implies(taken, b.linear(rise, ">=", factor * length))
          : b.linear([...rise, excuse], ">=", factor * length),
      );
    }
    const prices = counters.map(({ price }, stop) => counted(stop, price));
    return [...exits.flat().map(({ cost, taken }) => [cost, taken]), ...prices];
  };
  const costOf = (chosen) => {
    const entries = (stop) => chosen.filter((exit) => exit.to === stop).length;
    if (isEnteredOnce.some((isOnce, stop) => isOnce && entries(stop) > 1)) return Infinity;
    const values = counters.map((counter) => counter.least);
    for (let hasRisen = true; hasRisen; ) {
      hasRisen = false;
      for (const { from, to, length, isArc } of chosen) {
        if (!isArc || values[to] >= values[from] + length) continue;
        values[to] = values[from] + length;
        if (values[to] > counters[to].greatest) return Infinity;
        hasRisen = true;
      }
    }
    const prices = values.map((value, stop) => value * counters[stop].price);
    return total([...chosen.map((exit) => exit.cost), ...prices]);
  };
  return { state, least: leastCost(exits, costOf) };
}

function withCircuit(random) {
  const exits = randomGraph(random, false);
  const all = exits.flat();
  const loops = all.filter((exit) => !exit.isArc);
  /** What going without the circuit costs. */
  const penalty = random(4) ? Infinity : 5 + random(40);
  const depot = random(2) ? loops[random(loops.length + 1)] : undefined;
  const state = (problem) => {
    const tour = b.circuit(all.map(({ from, to, taken }) => [from, to, taken]));
    exits.forEach((own, stop) => {
      problem.require(b.exactly(1, takenOf(own)));
      problem.require(b.exactly(1, takenOf(all.filter((exit) => exit.to === stop))));
    });
    if (depot) problem.require(b.implies(depot.taken, b.and(takenOf(loops))));
    if (penalty === Infinity) problem.require(tour);
    const costs = all.map(({ cost, taken }) => [cost, taken]);
    return penalty === Infinity ? costs : [...costs, [penalty, b.not(tour)]];
  };
  const costOf = (chosen) => {
    if (new Set(chosen.map((exit) => exit.to)).size < chosen.length) return Infinity;
    if (chosen.includes(depot) && !loops.every((loop) => chosen.includes(loop))) return Infinity;
    const arcs = chosen.filter((exit) => exit.isArc);
    const cycle = new Set(arcs.slice(0, 1));
    for (const { to } of cycle) cycle.add(chosen[to]);
    return total(chosen.map((exit) => exit.cost)) + (cycle.size < arcs.length ? penalty : 0);
  };
  return { state, least: leastCost(exits, costOf) };
}

export function checkRoute({ seed, searches }) {
  const { state, least } = (seed % 3 ? withCounters : withCircuit)(seededRandom(seed));
  const canProve = searches?.[0] !== "neighbourhoods";
  let [last, pauses] = [Infinity, 0];
  const problem = new b.Problem();
  const result = problem.minimize(state(problem), {
    searches,
    optimizerModule: OPTIMIZERS.debug,
    onImprovement({ cost, lowerBound }) {
      assert(lowerBound <= least && least <= cost, `${least} is not from ${lowerBound} to ${cost}`);
      last = Number(cost);
    },
    signal: {
      get aborted() {
        return ++pauses > MAX_PAUSES || (!canProve && last === least && last < Infinity);
      },
    },
  });
  problem.dispose();
  if (canProve) assert.equal(result.status, least === Infinity ? "unsat" : "optimal");
  if (canProve || result.status === "optimal") assert.equal(last, least);
  return last === least;
}

export const routeProperty = fc.property(
  fc.noBias(
    fc.record({
      seed: fc.nat(),
      searches: fc.constantFrom(undefined, ["tree"], ["tree", "kernels"], ["neighbourhoods"]),
    }),
  ),
  (given) => {
    checkRoute(given);
  },
);
