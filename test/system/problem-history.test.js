// Whatever a problem was asked before, it answers as a new one does, and at the same cost.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { Call } from "../../src/problem/call.js";
import { Scratch } from "../../src/problem/scratch.js";
import { Statement } from "../../src/problem/statement.js";
import { EAGER, ENGINES } from "../support/engines.js";
import { assignments, formulas, INTEGERS, keyOf, NAMES } from "../support/formulas.js";

const { Problem, and, atMost, evaluate, integer, linear, not, or } = b;
const SMALL = INTEGERS.slice(0, 1);
const OVER = [...NAMES, ...SMALL];
const ALL = assignments(NAMES, SMALL);
const modelsOf = (list) => ALL.filter((values) => list.every((each) => evaluate(each, values)));
const keyOver = (solution) =>
  keyOf([...NAMES.map((name) => [name, solution.value(name)]), ["i", solution.integer(SMALL[0])]]);

/** Leaves enough garbage that the scratch of `ask`'s kind of call is dropped. */
function churn(ask) {
  ask({ assumptions: [atMost(5, range(30).map(String))] });
  for (const _ of range(30)) ask({});
}

/** A problem beside its constraints. Each method makes a call and checks it by truth table. */
class Checked {
  constraints = [];
  iterators = [];
  solutionsSeen = [];

  constructor(engine) {
    this.problem = new Problem({ ...engine, strictNames: false });
  }

  models(assumptions, isKept = () => true) {
    const kept = this.constraints.filter(({ label }) => !label || isKept(label));
    return modelsOf([...kept.map((each) => each.formula), ...assumptions]);
  }

  see(solution, assumptions) {
    const key = keyOver(solution);
    expect(this.models(assumptions).map(keyOf)).toContain(key);
    this.solutionsSeen.push([solution, key, JSON.stringify(solution)]);
    return key;
  }

  require(formulas, n) {
    const formula = or(formulas, NAMES[n % 5]);
    const label = n % 3 ? `c${n}` : undefined;
    this.constraints.push({ formula, label });
    this.problem.require(formula, label);
  }

  solve(assumptions) {
    const result = this.problem.solve({ assumptions });
    if (result.status === "sat") this.see(result.model, assumptions);
    else expect(this.models(result.core)).toEqual([]);
  }

  backbone(assumptions) {
    const models = this.models(assumptions);
    const shared =
      models[0] && [...models[0]].filter(([k, v]) => models.every((m) => m.get(k) === v));
    const { forced } = this.problem.backbone({ assumptions, over: OVER });
    expect(forced && [...forced]).toEqual(shared);
  }

  explain(assumptions) {
    const labels = this.problem.explain({ assumptions });
    expect(labels === undefined).toBe(this.models(assumptions).length > 0);
    for (const spared of labels ? [undefined, ...labels] : []) {
      const left = this.models(assumptions, (each) => each !== spared && labels.includes(each));
      expect(left.length > 0).toBe(spared !== undefined);
    }
  }

  minimize([goal = "a", ...assumptions]) {
    const costs = this.models(assumptions).map((m) => 3 * evaluate(goal, m) - m.get("i"));
    const sum = [
      [3, goal],
      [-1, SMALL[0]],
    ];
    const { cost, model } = this.problem.minimize(sum, { assumptions });
    expect(cost).toBe(costs.length > 0 ? BigInt(Math.min(...costs)) : undefined);
    if (model) this.see(model, assumptions);
  }

  open(assumptions) {
    const iterator = this.problem.solutions({ assumptions, over: OVER });
    this.iterators.push({ iterator, assumptions, given: new Set() });
  }

  step(_, n) {
    if (this.iterators.length > 0) this.advance(this.iterators[n % this.iterators.length]);
  }

  advance({ iterator, assumptions, given }) {
    const { done, value } = iterator.next();
    if (done) expect(this.models(assumptions).filter((m) => !given.has(keyOf(m)))).toEqual([]);
    else {
      const key = this.see(value, assumptions);
      expect(given.has(key)).toBe(false);
      given.add(key);
    }
    return !done;
  }

  churn(_, n) {
    const { problem } = this;
    churn((options) => (n % 2 ? problem.solve(options) : problem.solutions(options).next()));
  }

  finish() {
    for (const each of this.iterators.slice(0, 2)) while (this.advance(each));
    for (const [solution, ...before] of this.solutionsSeen) {
      expect([keyOver(solution), JSON.stringify(solution)]).toEqual(before);
    }
    this.problem.dispose();
  }
}

test.each([
  ["release", ENGINES.release],
  ["ts", ENGINES.ts],
  ["eager debug", { ...ENGINES.debug, tuning: EAGER }],
])("long mixed sequences of calls agree with truth tables on the %s engine", (_, engine) => {
  const kinds = "require solve solve backbone explain minimize open step step step churn".split(
    " ",
  );
  const picks = fc.array(fc.nat(7), { maxLength: 2 });
  const step = fc.tuple(fc.constantFrom(...kinds), picks, fc.nat(30));
  // Calls draw on a few formulas, so that they meet each other's gates, in both polarities.
  const property = fc.property(
    fc.array(formulas(SMALL), { minLength: 4, maxLength: 4 }),
    fc.array(step, { minLength: 50, maxLength: 50 }),
    (pool, steps) => {
      const checked = new Checked(engine);
      const pick = (i) => (i < 4 ? pool[i] : not(pool[i - 4]));
      for (const [kind, indices, n] of steps) checked[kind](indices.map(pick), n);
      checked.finish();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 12 });
});

const names = range(40).map((i) => `x${i}`);
const wide = integer("wide", 0, 1e6);
const base = and(or(names), linear(wide, ">", 5));
/** No two rounds have the same formulas. */
const whatIf = (round) => [
  atMost(
    4,
    names.filter((_, i) => i % 2 || (round >> (i / 2)) & 1),
  ),
  linear(wide, "<=", 1000 + 997 * round),
  linear(integer(`own${round}`, 0, 9), ">", 2),
  `name${round}`,
];

function problemOf(options) {
  const problem = new Problem({ ...options, strictNames: false });
  problem.require(base, "base");
  return problem;
}

describe.each(["release", "ts"])("on the %s engine", (engine) => {
  test.each([
    ["solve", () => {}],
    ["backbone", (problem, assumptions) => problem.backbone({ assumptions, over: ["x0"] })],
    ["explain", (problem, assumptions) => problem.explain({ assumptions })],
    ["minimize", (problem, [count]) => problem.minimize([not(count)])],
    ["solutions", (problem, assumptions) => problem.solutions({ assumptions }).next()],
    ["steps of an iterator", (_, __, iterator) => iterator.next()],
  ])("memory and work stay flat with %s", (_, call) => {
    const problem = problemOf(ENGINES[engine]);
    const iterator = problem.solutions();
    const stats = range(300).map((round) => {
      call(problem, whatIf(round), iterator);
      return problem.solve({ assumptions: whatIf(round) }).stats;
    });
    const work = (from) => stats[from + 99].propagations - stats[from].propagations;
    expect(work(200)).toBeLessThan(1.5 * work(0));
    expect(stats[299].memory).toBeLessThan(1.5 * stats[99].memory);
  });

  test.each(["explain", "solutions"])("the solver of %s stays within its memory", (method) => {
    const problem = problemOf({ ...ENGINES[engine], maxMemory: 2 ** 21 });
    for (const round of range(600)) {
      const result = problem[method]({ assumptions: whatIf(round) });
      expect(result?.next().done ?? false).toBe(false);
    }
  });
});

describe("a scratch", () => {
  function sizes(rounds, assumptionsOf) {
    const statement = new Statement();
    statement.require(base);
    let scratch = new Scratch(statement);
    let drops = 0;
    const all = range(rounds).map((round) => {
      if (scratch.isWasteful) [scratch, drops] = [new Scratch(statement), drops + 1];
      new Call(statement, scratch).assume(assumptionsOf(round));
      return statement.translation.circuit.size + scratch.translation.circuit.size;
    });
    return { all, drops };
  }
  const count = (bound) => atMost(bound, names, { encoding: "totalizer" });

  test("holds a bounded amount, and leaves nothing in the statement", () => {
    const { all } = sizes(1000, whatIf);
    expect(Math.max(...all.slice(500))).toBeLessThan(1.2 * Math.max(...all.slice(0, 100)));
  });

  test("keeps formulas that come again, and drops one that does not", () => {
    expect(sizes(200, (round) => [count(10 + (round % 4))]).drops).toBe(0);
    expect(sizes(200, (round) => (round % 5 ? ["x0"] : [count(10)])).drops).toBe(0);
    expect(sizes(50, (round) => (round ? ["x0"] : [count(10)])).drops).toBe(1);
  });
});

test("a name that one call used keeps its type, and its value in that call's solution", () => {
  const problem = new Problem({ strictNames: false });
  const n = integer("n", 2, 9);
  const { model } = problem.solve({ assumptions: ["p", linear(n, "=", 7)] });
  churn((options) => problem.solve(options));
  expect(() => problem.require("n")).toThrow('"n" is already an integer from 2 to 9');
  expect(() => problem.minimize(integer("n", 2, 8))).toThrow("already an integer from 2 to 9");
  expect(() => problem.minimize(integer("p", 0, 1))).toThrow('"p" is already a Boolean variable');
  expect([...problem.solutions({ over: ["n"] })].length).toBe(8);
  expect(problem.solve().model.integer("n")).toBe(2);
  problem.require(and(not("p"), linear(n, "=", 3)));
  expect(model.toJSON()).toEqual({ p: true, n: 7 });
});

test("an iterator follows constraints on names that were its own", () => {
  const problem = new Problem({ strictNames: false });
  const iterator = problem.solutions({ assumptions: [or("p", "q")] });
  problem.require(not("p"));
  expect(Array.from(iterator, (each) => each.toJSON())).toEqual([{ p: false, q: true }]);
});
