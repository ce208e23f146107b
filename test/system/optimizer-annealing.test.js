// Annealing alone, where brute force knows the optimum. It proves nothing, so it is stopped there.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";

const SEEDS = range(6);
const pairsOf = (list) => list.flatMap((a, i) => list.slice(0, i).map((other) => [a, other]));
const sumOf = (list) => list.reduce((sum, each) => sum + each, 0);
const leastOf = (list) => list.reduce((least, each) => Math.min(least, each));

function tuples(length, base) {
  return range(base ** length).map((code) =>
    range(length).map((i) => Math.floor(code / base ** i) % base),
  );
}

function orders(list) {
  if (list.length === 0) return [[]];
  return list.flatMap((a) => orders(list.filter((x) => x !== a)).map((rest) => [a, ...rest]));
}

function annealed(problem, optimum, options = {}) {
  let [cost, pauses] = [Infinity, 0];
  const signal = {
    get aborted() {
      return cost <= optimum || (cost < Infinity && ++pauses > 300);
    },
  };
  const onImprovement = (best) => {
    cost = Number(best.cost);
  };
  return problem.optimize({ ...options, searches: ["annealing"], signal, onImprovement });
}

test.each(SEEDS)("guests swap seats at full tables, and couples move together (%i)", (seed) => {
  const random = seededRandom(seed);
  const [guests, tables] = [range(9), range(3)];
  const at = (guest, table) => `${guest} at ${table}`;
  const wishes = pairsOf(guests).map((pair) => [...pair, 1 + random(9)]);
  const problem = new b.Problem();
  for (const guest of guests)
    problem.require(
      b.exactly(
        1,
        tables.map((t) => at(guest, t)),
      ),
    );
  for (const table of tables) {
    problem.require(
      b.atMost(
        3,
        guests.map((guest) => at(guest, table)),
      ),
    );
    problem.require(b.iff(at(0, table), at(1, table)));
  }
  for (const [g, h, weight] of wishes)
    problem.prefer(b.or(tables.map((t) => b.and(at(g, t), at(h, t)))), { weight });
  const fits = (seats) => tables.every((t) => seats.filter((each) => each === t).length === 3);
  const optimum = leastOf(
    tuples(9, 3)
      .filter((seats) => fits(seats) && seats[0] === seats[1] && seats[2] !== seats[3])
      .map((seats) => sumOf(wishes.map(([g, h, weight]) => (seats[g] === seats[h] ? 0 : weight)))),
  );
  const assumptions = tables.map((t) => b.not(b.and(at(2, t), at(3, t))));
  expect(annealed(problem, optimum, { assumptions }).cost).toBe(BigInt(optimum));
});

test.each(SEEDS)("a count with a named encoding gets that encoding's variables (%i)", (seed) => {
  const random = seededRandom(seed);
  const names = range(12).map((i) => `member ${i}`);
  const wishes = pairsOf(range(12)).map((pair) => [...pair, 1 + random(9)]);
  const problem = new b.Problem();
  problem.require(b.atMost(5, names, { encoding: "totalizer" }));
  for (const [i, j, weight] of wishes) problem.prefer(b.and(names[i], names[j]), { weight });
  const optimum = leastOf(
    tuples(12, 2)
      .filter((isIn) => sumOf(isIn) <= 5)
      .map((isIn) => sumOf(wishes.map(([i, j, weight]) => (isIn[i] && isIn[j] ? 0 : weight)))),
  );
  expect(annealed(problem, optimum).cost).toBe(BigInt(optimum));
});

test.each(SEEDS)("integers that all differ trade their values (%i)", (seed) => {
  const random = seededRandom(seed);
  const periods = range(7).map((i) => b.integer(`exam ${i}`, 0, 6));
  const wishes = pairsOf(range(7)).map((pair) => [...pair, 1 + random(9)]);
  const problem = new b.Problem();
  problem.require(b.allDifferent(periods));
  const before = (i, j) => b.linear([periods[i], 3], "<=", periods[j]);
  for (const [i, j, weight] of wishes) problem.prefer(b.or(before(i, j), before(j, i)), { weight });
  const costOf = (at) => sumOf(wishes.map(([i, j, w]) => (Math.abs(at[i] - at[j]) < 3 ? w : 0)));
  const optimum = leastOf(orders(range(7)).map(costOf));
  expect(annealed(problem, optimum).cost).toBe(BigInt(optimum));
});

test.each(SEEDS)(
  "tasks find their machines and their order, for the least lateness (%i)",
  (seed) => {
    const random = seededRandom(seed);
    const tasks = range(6).map((i) => ({
      start: b.integer(`start ${i}`, 5, 400),
      late: b.integer(`late ${i}`, 0, 400),
      lengths: [5 + random(40), 5 + random(40)],
      due: 10 + random(40),
      weight: 1 + random(5),
      on: [b.not(`second ${i}`), `second ${i}`],
    }));
    const problem = new b.Problem();
    for (const m of [0, 1]) {
      problem.require(
        b.noOverlap(
          tasks.map(({ start, lengths, on }) => ({ start, length: lengths[m], present: on[m] })),
        ),
      );
    }
    const endOf = ({ start, lengths, on }) => [start, [lengths[0], on[0]], [lengths[1], on[1]]];
    for (const task of tasks)
      problem.require(b.maximum([0, [...endOf(task), -task.due]], task.late));
    problem.require(b.linear(endOf(tasks[0]), "<=", tasks[1].start));

    const costOf = (order, machines) => {
      const [free, ends] = [[5, 5], []];
      for (const i of order) {
        const m = machines[i];
        ends[i] = free[m] = Math.max(free[m], i === 1 ? ends[0] : 0) + tasks[i].lengths[m];
      }
      return sumOf(tasks.map(({ due, weight }, i) => weight * Math.max(ends[i] - due, 0)));
    };
    const allowed = orders(range(6)).filter((order) => order.indexOf(0) < order.indexOf(1));
    const optimum = leastOf(
      tuples(6, 2).flatMap((machines) => allowed.map((order) => costOf(order, machines))),
    );
    const objectives = [{ minimize: tasks.map(({ weight, late }) => [weight, late]) }];
    expect(annealed(problem, optimum, { objectives }).cost).toBe(BigInt(optimum));
  },
);

test("beside a search that proves, it does no harm on schedules of any shape", () => {
  for (const seed of range(200)) {
    const random = seededRandom(seed);
    const times = range(4).map((i) => b.integer(`t${i}`, -random(9), [9, 40, 60, 90][random(4)]));
    const any = (list) => list[random(list.length)];
    const flag = () => any(["p", "q", b.not("p"), b.or("p", "r")]);
    const sum = () =>
      any([
        any(times),
        [any(times), random(9)],
        [
          [2, any(times)],
          [5, flag()],
        ],
      ]);
    const tasks = () =>
      times.slice(random(2)).map((time) => ({
        start: random(12) ? time : any([7, [time, 3], sum()]),
        length: random(12) ? random(12) : [any(times), 9],
        present: random(3) ? true : flag(),
      }));
    const comparison = () => b.linear(sum(), any(["<=", "<=", "<=", "=", "!="]), sum());
    const extras = [
      comparison,
      () => b.implies(flag(), comparison()),
      () => b.maximum([sum(), sum(), 0], any(times)),
      () => b.or(flag(), b.noOverlap(tasks())),
      () => b.noOverlap(tasks()),
    ];
    const rules = [b.noOverlap(tasks()), ...range(random(3)).map(() => any(extras)())];
    const goal = () => [...times.map((time) => [random(6) - 1, time]), [random(20), comparison()]];
    const objectives = range(1 + random(2)).map(() => ({ minimize: goal() }));
    const [without, beside] = [["models"], ["models", "annealing"]].map((searches) => {
      const problem = new b.Problem({ strictNames: false });
      for (const rule of rules) problem.require(rule);
      const { status, costs, model } = problem.optimize({ objectives, searches });
      problem.dispose();
      return { status, costs, isModel: rules.every((rule) => model?.value(rule) ?? true) };
    });
    expect(beside).toEqual({ ...without, isModel: true });
  }
});
