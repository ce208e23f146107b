// Each search of the optimiser alone, on integer programs.

import { describe, expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { levelsOf } from "../../src/optimize/levels.js";
import { BinaryProgram } from "../../src/optimize/linear/binary-program.js";
import { restricted } from "../../src/optimize/linear/reduce.js";
import { Optimizer } from "../../src/optimize/linear/optimizer.js";
import { OPTIMIZERS } from "../support/engines.js";
import { checkTree } from "../tester/optima.js";

test("the tree agrees with clause learning where brute force cannot go", () => {
  for (const seed of range(150)) checkTree(seed);
});

test("where most columns sleep, the tree finds the cheapest partition", () => {
  const [size, everything] = [13, 2 ** 13 - 1];
  for (const seed of range(12)) {
    const random = seededRandom(seed);
    const setOf = () => range(3 + random(3)).reduce((set) => set | (1 << random(size)), 0);
    const sets = [...new Set(range(2500).map(setOf))].map((set) => [1 + random(1000), set]);
    const least = [0, ...Array(everything).fill(Infinity)];
    for (const covered of range(everything)) {
      for (const [cost, set] of least[covered] < Infinity ? sets : [])
        if (!(covered & set))
          least[covered | set] = Math.min(least[covered | set], least[covered] + cost);
    }
    const problem = new b.Problem();
    for (const item of range(size))
      problem.require(
        b.exactly(
          1,
          sets.filter(([, set]) => set & (1 << item)).map(([, set]) => `set ${set}`),
        ),
      );
    const costs = sets.map(([cost, set]) => [cost, `set ${set}`]);
    const options = { searches: ["tree"], optimizerModule: OPTIMIZERS.debug };
    expect(problem.minimize(costs, options).cost).toBe(BigInt(least[everything]));
  }
});

test("cuts stay true where propagation has stopped short of its fixed point", () => {
  const [x, y, w] = ["x", "y", "w"].map((name) => b.integer(name, 0, 1023));
  for (const heavy of range(8).map((i) => 1200 + 10 * i)) {
    const problem = new b.Problem();
    // The bounds of x and y creep up to 901, after which the heavy item can never fit.
    problem.require(
      b.linear(
        [
          [100, x],
          [-99, y],
        ],
        ">=",
        901,
      ),
    );
    problem.require(
      b.linear(
        [
          [100, y],
          [-99, x],
        ],
        ">=",
        901,
      ),
    );
    problem.require(b.linear([x, w, [heavy, "h"]], "<=", 1500));
    const { cost } = problem.minimize(
      [
        [3, x],
        [2, y],
        [-1, w],
        [-2000, "h"],
      ],
      { searches: ["tree"] },
    );
    expect(cost).toBe(BigInt(5 * 901 - (1500 - 901)));
  }
});

test("a neighbourhood that is abandoned while it is copied leaves nothing for the next", () => {
  const whole = new BinaryProgram(2, 1, 2, true);
  whole.addTerm(1, 1);
  whole.addTerm(-2, 1);
  whole.closeRow(1);
  const numbers = new Int32Array(3);
  const copying = restricted(whole, new Uint8Array(3), [1, 2], [0], numbers);
  expect([copying.next().done, [...numbers]]).toEqual([false, [0, 1, 2]]);
  copying.return();
  expect([...numbers]).toEqual([0, 0, 0]);
});

function knapsack(count, seed, options) {
  const random = seededRandom(seed);
  const items = range(count).map((i) => ({
    name: `item ${i}`,
    size: 10 + random(990),
    worth: 10 + random(990),
  }));
  const room = 200 * count;
  const best = new Array(room + 1).fill(0);
  for (const { size, worth } of items) {
    for (let used = room; used >= size; used--)
      best[used] = Math.max(best[used], best[used - size] + worth);
  }
  const problem = new b.Problem(options);
  problem.require(
    b.linear(
      items.map((each) => [each.size, each.name]),
      "<=",
      room,
    ),
  );
  return {
    problem,
    worth: items.map((each) => [each.worth, each.name]),
    optimum: BigInt(best[room]),
  };
}

describe("together", () => {
  test("they prove a knapsack that clause learning cannot, the same way each time", async () => {
    const runs = range(2).map(() => ({ ...knapsack(150, 1), seen: [] }));
    const options = ({ seen }) => ({
      conflicts: 20_000,
      onImprovement: ({ cost }) => seen.push(cost),
    });
    const sync = runs[0].problem.maximize(runs[0].worth, options(runs[0]));
    const async = await runs[1].problem.maximizeAsync(runs[1].worth, options(runs[1]));
    expect(sync).toMatchObject({ status: "optimal", cost: runs[0].optimum });
    expect([runs[1].seen, async.model.toJSON()]).toEqual([runs[0].seen, sync.model.toJSON()]);
  });

  test("the relaxation refutes an assignment under assumptions, which are then the core", () => {
    const random = seededRandom(3);
    const problem = new b.Problem();
    const cells = range(30).map((i) => range(30).map((j) => [1 + random(1000), `${i} ${j}`]));
    for (const i of range(30)) {
      for (const line of [cells[i], cells.map((row) => row[i])])
        problem.require(
          b.exactly(
            1,
            line.map(([, name]) => name),
          ),
        );
    }
    const { cost } = problem.minimize(cells.flat());
    const cheaper = b.linear(cells.flat(), "<", cost);
    expect(problem.optimize({ assumptions: [cheaper], conflicts: 100_000 })).toMatchObject({
      status: "unsat",
      core: [cheaper],
    });
  });

  test("a search that runs out of memory ends, and its instance serves the next", () => {
    const settings = { module: OPTIMIZERS.debug, maxMemory: 200_000 };
    const load = (columns) => {
      let isLoaded = false;
      Array.from(
        Optimizer.serve(settings, 0, function* (optimizer) {
          yield* optimizer.load(new Float64Array(2 * columns), 0);
          isLoaded = true;
        }),
      );
      return isLoaded;
    };
    expect([load(100_000), load(100)]).toEqual([false, true]);
  });

  test("progress has both bounds, round the optimum", async () => {
    const { problem, worth, optimum } = knapsack(150, 4);
    const controller = new AbortController();
    const seen = [];
    const onProgress = (_, bounds) => bounds && seen.push(bounds) === 2 && controller.abort();
    await problem.maximizeAsync(worth, {
      searches: ["cores", "models"],
      signal: controller.signal,
      onProgress,
    });
    expect(
      seen.map(({ lowerBound, upperBound }) => lowerBound <= optimum && optimum <= upperBound),
    ).toEqual([true, true]);
  });
});

test("weights split into levels only where no light terms can make up for a heavy one", () => {
  const split = (...weights) =>
    levelsOf({
      terms: weights.map((weight, i) => ({ weight: BigInt(weight), literal: i + 1 })),
      constant: 0n,
    }).map(({ sum, factor }) => [Number(factor), ...sum.terms.map((term) => Number(term.weight))]);
  expect(split(3, 200, 4, 100)).toEqual([
    [100, 2, 1],
    [1, 3, 4],
  ]);
  expect(split(1, 2, 4, 8)).toEqual([[1, 1, 2, 4, 8]]);
  expect(split(10, 4, 3, 3)).toEqual([[1, 10, 4, 3, 3]]);
});

test.each([40, 70])("neighbourhoods shorten a route of %i stops that integers order", (count) => {
  // On a ring, a step costs how far round it goes, so the best route costs the count.
  const stops = range(count);
  const arcs = stops.flatMap((from) => stops.filter((to) => to !== from).map((to) => [from, to]));
  const name = ([from, to]) => `${from} ${to}`;
  const place = (stop) => (stop * 11) % count;
  const turn = (stop) => b.integer(`turn ${stop}`, 1, count - 1);
  const problem = new b.Problem();
  for (const stop of stops) {
    for (const end of [0, 1])
      problem.require(b.exactly(1, arcs.filter((arc) => arc[end] === stop).map(name)));
  }
  for (const [from, to] of arcs.filter((arc) => !arc.includes(0))) {
    const sum = [turn(from), [-1, turn(to)], [count - 1, name([from, to])]];
    problem.require(b.linear(sum, "<=", count - 2));
  }
  const lengths = arcs.map((arc) => [(place(arc[1]) - place(arc[0]) + count) % count, name(arc)]);
  let [cost, pauses] = [Infinity, 0];
  problem.minimize(lengths, {
    searches: ["neighbourhoods"],
    hint: new Map(arcs.map((arc) => [name(arc), arc[1] === (arc[0] + 1) % count])),
    onImprovement: (best) => {
      cost = Number(best.cost);
    },
    signal: {
      get aborted() {
        return cost <= 3 * count || ++pauses > 200_000;
      },
    },
  });
  expect(cost).toBeLessThanOrEqual(3 * count);
});
