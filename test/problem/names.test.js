// Names that are not the problem's, and `declare`.

import { describe, expect, onTestFinished, test } from "vitest";
import { count } from "../../src/count/index.js";
import * as b from "../../src/index.js";
import { WorkerProblem } from "../../src/parallel/index.js";

const x = b.integer("tables", 2, 5);

describe.each([b.Problem, WorkerProblem])("%o", (Kind) => {
  function stated() {
    const problem = new Kind();
    onTestFinished(() => problem.dispose());
    problem.require(b.or("secure", b.linear(x, ">", 3)));
    return problem;
  }

  test.each([
    (problem) => problem.solve({ assumptions: [b.not("secrue")] }),
    (problem) => problem.solve({ wishes: ["Secure"] }),
    (problem) => problem.minimize([[3, "secur"]]),
    (problem) => problem.backbone({ over: ["secure "] }),
    async (problem) => (await problem.solve()).model.value("secures"),
  ])("%s suggests the name", async (ask) => {
    await expect(async () => ask(stated())).rejects.toThrow('did you mean "secure"?');
  });

  test("an integer is no exception, and a far name gets other advice", async () => {
    const { model } = await stated().solve();
    expect(() => model.integer(b.integer("tabels", 2, 5))).toThrow('did you mean "tables"?');
    expect(() => model.value("tea")).toThrow("declare it");
  });

  test("declared variables are free, and go with their scope", async () => {
    const [problem, y] = [stated(), b.integer("y", 3, 102)];
    problem.push();
    problem.declare("tea", [y]);
    const { cost, model } = await problem.maximize([y, "tea"]);
    expect([cost, model.integer(y), model.value("tea")]).toEqual([103n, 102, true]);
    problem.pop();
    await expect(async () => problem.maximize(y)).rejects.toThrow('has the name "y"');
  });

  test("a refused declaration declares nothing", async () => {
    const problem = stated();
    expect(() => problem.declare("tea", "tables")).toThrow("is already an integer");
    expect(() => problem.declare(b.not("tea"))).toThrow("names or integer variables");
    problem.declare(b.integer("tea", 0, 1));
    expect((await problem.solve()).model.integer("tea")).toBeLessThan(2);
  });
});

test("declared variables are listed and counted", () => {
  const problem = new b.Problem();
  problem.declare("a", x);
  expect([[...problem.solutions()].length, count(problem).count]).toEqual([8, 8n]);
});

test("a solution does not guess at a name that came after it", () => {
  const problem = new b.Problem();
  const { model } = problem.solve();
  problem.require("late");
  expect(() => model.value("late")).toThrow("after this solution");
});

test("the readers declare the variables that only an objective has", () => {
  const files = [
    b.parseOpb('min: -2 x1 -3 x2 -1 "7";\n+1 x1 >= 1;\n'),
    b.parseProblem("a\nminimize -2*a - b[bool] - x[0..3]"),
  ];
  for (const { constraints, objectives } of files) {
    const problem = new b.Problem();
    for (const constraint of constraints) problem.require(constraint);
    expect(problem.optimize({ objectives }).cost).toBe(-6n);
  }
});
