// Global constraints at sizes where their explanations matter. A wrong one would lose the optimum, which
// the decomposition finds by other means.

import { expect, test } from "vitest";
import { range, seededRandom, shuffle } from "../../generators/random.js";
import {
  and,
  circuit,
  implies,
  integer,
  linear,
  maximum,
  not,
  or,
  Problem,
} from "../../src/index.js";
import { ENGINES } from "../support/engines.js";
import { globalMakers } from "../support/globals.js";
import { withWitnesses } from "../tester/witnesses.js";

/** More rounds search for longer. */
const ROUNDS = Number(process.env.GLOBAL_ROUNDS ?? 1);

function optimumOf(formulas, objective, options, searches) {
  const problem = new Problem({ ...options, strictNames: false });
  for (const formula of formulas) problem.require(formula);
  const minimize = () => problem.minimize(objective, { searches });
  const best = options.module ? withWitnesses(minimize) : minimize();
  problem.dispose();
  if (best.status !== "unsat")
    expect([best.status, best.model.value(and(formulas))]).toEqual(["optimal", true]);
  return best.cost;
}

/** Rounds of simplification and compactions come every few dozen conflicts. */
const FREQUENT = {
  simplifyDelay: 0,
  simplifyAcrossCalls: 1,
  openingDelay: 0,
  entryCost: 0,
  compactDelay: 1,
  rebuildDelay: 0,
};
const debugCore = (seed) => ({ ...ENGINES.debug, seed, tuning: seed % 2 ? {} : FREQUENT });

test("schedules with optional tasks and lengths that vary", () => {
  const costs = range(40 * ROUNDS).map((seed) => {
    const random = seededRandom(seed);
    const scale = [1, 5, 20][random(3)];
    const starts = range(7).map((i) =>
      integer(`s${i}`, random(6 * scale) - scale, 14 * scale + random(14 * scale)),
    );
    const [options, lengths] = [[], []];
    const formula = () => options[options.push(`p${options.length}`) - 1];
    const length = () =>
      random(4)
        ? random(6 * scale)
        : lengths[lengths.push(integer(`n${lengths.length}`, random(2), 7 * scale)) - 1];
    const machines = range(2).map(() => {
      const order = shuffle([...starts], random);
      const sum = (i) => (random(6) ? order[i] : [order[i], random(scale)]);
      return globalMakers(random, { sum, length, formula }).noOverlap(5 + random(3));
    });
    const end = integer("end", -100, 30 * scale);
    const objective = [
      [3, end],
      ...options.map((each) => [-random(12 * scale), each]),
      ...lengths.map((each) => [-8 * scale, linear(each, ">", 3 * scale)]),
      0,
      0,
    ];
    const sides = [0, 1].map((side) => machines.map((each) => each[side]));
    const expected = optimumOf(
      [...sides[1], ...starts.map((each) => linear(each, "<=", end))],
      objective,
      {},
    );
    expect(
      optimumOf([...sides[0], maximum(starts, end)], objective, debugCore(seed), ["models"]),
      `seed ${seed}`,
    ).toBe(expected);
    return expected;
  });
  expect(new Set(costs).size).toBeGreaterThan(20);
});

test("networks of elements, minima and maxima", () => {
  const costs = range(60 * ROUNDS).map((seed) => {
    const random = seededRandom(seed);
    const integers = range(9).map((i) => integer(`x${i}`, -random(40), [4, 40, 200][random(3)]));
    const any = () => integers[random(9)];
    const sum = () =>
      [random(60), any(), any(), any(), [[-1, any()], random(30)], [any(), any()]][random(6)];
    const makers = globalMakers(random, { sum });
    const pairs = range(5).map(() => makers[["element", "minimum", "maximum"][random(3)]]());
    const objective = [
      ...integers.map((each) => [random(5) - 2, each]),
      ...pairs.map((_, i) => [-50, `g${i}`]),
    ];
    const [whole, parts] = [0, 1].map((side) =>
      pairs.map((pair, i) => implies(`g${i}`, pair[side])),
    );
    const expected = optimumOf(parts, objective, {});
    expect(
      optimumOf(whole, objective, debugCore(seed), seed % 3 ? ["models"] : undefined),
      `seed ${seed}`,
    ).toBe(expected);
    return expected;
  });
  expect(new Set(costs).size).toBeGreaterThan(30);
});

/** Held and Karp's table: the cheapest round trip through each set of nodes, from its lowest. */
function cheapestTour(prices, fees) {
  const size = fees.length;
  const skipped = (set) =>
    fees.reduce((total, fee, node) => total + ((set >> node) & 1 ? 0 : fee), 0);
  const paths = range(2 ** size).map((set) =>
    range(size).map((last) => (set === 1 << last ? 0 : Infinity)),
  );
  let best = skipped(0);
  paths.forEach((ends, set) => {
    const first = 31 - Math.clz32(set & -set);
    ends.forEach((cost, last) => {
      if (last !== first && cost < Infinity)
        best = Math.min(best, cost + prices[last][first] + skipped(set));
      for (let next = first + 1; next < size; next++) {
        const longer = paths[set | (1 << next)];
        if (longer !== ends) longer[next] = Math.min(longer[next], cost + prices[last][next]);
      }
    });
  });
  return best === Infinity ? undefined : BigInt(best);
}

test.each([["models"], ["cores"], ["tree"], undefined].map((each) => [each]))(
  "tours with nodes to skip, by %s",
  (searches) => {
    for (const seed of range(40 * ROUNDS)) {
      const random = seededRandom(seed);
      const nodes = range(5 + random(4));
      const places = nodes.map(() => 100 * random(3) + random(20));
      const prices = nodes.map((a) =>
        nodes.map((b) =>
          a === b || (!random(4) && b !== (a + 1) % nodes.length)
            ? Infinity
            : Math.abs(places[a] - places[b]) + random(9),
        ),
      );
      const fees = nodes.map(() => (seed % 4 < 2 && random(3) ? random(150) : Infinity));
      const arcs = nodes
        .flatMap((a) => nodes.map((b) => [a, b, a === b ? fees[a] : prices[a][b]]))
        .filter(([, , price]) => price < Infinity);
      const tour = circuit(arcs.map(([a, b]) => [a, b, `${a} ${b}`]));
      const formulas = seed % 5 ? [tour] : [or("a", tour), or(not("a"), tour)];
      const objective = arcs.map(([a, b, price]) => [price, `${a} ${b}`]);
      expect(optimumOf(formulas, objective, debugCore(seed), searches), `seed ${seed}`).toBe(
        cheapestTour(prices, fees),
      );
    }
  },
);
