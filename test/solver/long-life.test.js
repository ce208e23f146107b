// Cost follows the live formula and not its history, as memory and the engines' counts show.

import { describe, expect, test } from "vitest";
import { queens, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { Solver } from "../../src/index.js";
import { ENGINES } from "../support/engines.js";

const work = ({ decisions, propagations }) => decisions + propagations;

describe.each(Object.keys(ENGINES))("%s", (engine) => {
  test.each([
    ["one variable", 1000, () => [[-1, 3]]],
    ["new variables", 1000, (round) => [[-1, 3 + round]]],
    ["large variable numbers", 1000, (round) => [[-1, 1e8 + 1000 * round]]],
    ["many clauses", 30, (round) => randomClauses(60, 240, 3, round % 10)],
  ])("scopes with %s stay flat", (_, rounds, clausesOf) => {
    const solver = new Solver(ENGINES[engine]);
    solver.addClause([1, 2]);
    const [, second, , , , fifth, sixth] = range(7).map((part) => {
      for (const round of range(rounds, part * rounds)) {
        solver.push();
        solver.addClauses(clausesOf(round));
        solver.solve();
        solver.pop();
      }
      return solver.stats;
    });
    expect(sixth.memory).toBeLessThan(1.5 * second.memory);
    expect(work(sixth) - work(fifth)).toBeLessThan(work(second));
  });

  test("a model lists the variables of closed scopes as it found them", () => {
    const solver = new Solver(ENGINES[engine]);
    const inScope = (clause) => {
      solver.push();
      solver.addClause(clause);
      solver.pop();
    };
    solver.addClause([2]);
    inScope([1, 3]);
    const { model } = solver.solve();
    inScope([4]);
    solver.addClause([3]);
    expect(model.literals()).toEqual([-1, 2, -3]);
    expect(solver.solve().model.literals()).toEqual([-1, 2, 3, -4]);
  });

  test("models take no memory, and a few steps each", () => {
    const solver = new Solver(ENGINES[engine]);
    solver.addClause(range(13, 1));
    const seen = new Set();
    let early;
    for (const model of solver.models()) {
      if (seen.add(model.literals().join()).size === 100) early = solver.stats;
    }
    expect(seen.size).toBe(2 ** 13 - 1);
    expect(solver.stats.memory).toBeLessThan(2 * early.memory);
    expect(work(solver.stats)).toBeLessThan(30 * seen.size);
  });

  test("models that a scope ruled out come once it closes, and none comes twice", () => {
    const solver = new Solver(ENGINES[engine]);
    solver.addClauses(queens(8));
    const models = solver.models();
    const take = (count) => range(count).map(() => models.next().value);
    const given = take(10);
    solver.push();
    solver.addClauses(range(4, 1).map((square) => [-square]));
    given.push(...take(20));
    solver.pop();
    given.push(...models);
    expect([given.length, new Set(given.map((model) => model.literals().join())).size]).toEqual([
      92, 92,
    ]);
  });

  // Each script is a string of steps: n takes a model, ( pushes, ) pops, and a digit adds that unit.
  test.each(["(1n)(2)nnn", "(1n(n))", "n(2n)n(1n)", "(1nn)n(23)n(1)"])(
    "the models of %s all come, once",
    (script) => {
      const solver = new Solver(ENGINES[engine]);
      // The three free variables come after 32 fixed ones, and are in no lasting clause.
      solver.addClauses(range(32, 1).map((variable) => [variable]));
      const models = solver.models({ over: range(35, 1) });
      const given = [];
      for (const step of script) {
        if (step === "n") given.push(models.next().value);
        else if (step === "(") solver.push();
        else if (step === ")") solver.pop();
        else solver.addClause([32 + Number(step)]);
      }
      given.push(...models);
      const projected = given.map((model) =>
        [33, 34, 35].map((each) => Number(model.value(each))).join(""),
      );
      expect(projected.sort()).toEqual(range(8).map((bits) => bits.toString(2).padStart(3, "0")));
    },
  );

  test("choices that prove to be none are given up together", () => {
    const solver = new Solver(ENGINES[engine]);
    const [count, g] = [500, 501];
    solver.addClauses(range(count, 1).map((variable) => [variable, g]));
    solver.addClauses([
      [-g, 502, 503],
      [-g, 502, -503],
      [-g, -502, 503],
      [-g, -502, -503],
    ]);
    let looks = 0;
    const signal = {
      get aborted() {
        return looks++ < 0;
      },
    };
    expect([...solver.models({ over: range(count, 1), signal })]).toHaveLength(1);
    // The signal is looked at once for each slice, and so at least once for each call.
    expect(looks).toBeLessThan(20);
  });

  test("scopes that are never solved stay flat, beside an enumeration that was dropped", () => {
    const solver = new Solver(ENGINES[engine]);
    solver.push();
    const models = solver.models({ over: [1, 2] });
    models.next();
    solver.pop();
    models.next();
    const [first, , , last] = range(4).map((part) => {
      for (const round of range(1000, 1000 * part)) {
        solver.push();
        solver.addClause([1, 3 + round, 4 + round]);
        solver.pop();
      }
      return solver.stats.memory;
    });
    expect(last).toBeLessThan(1.5 * first);
  });
});
