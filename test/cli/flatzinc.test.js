// FlatZinc's two forms, its output and its flags.

import fc from "fast-check";
import { expect, test } from "vitest";
import { readFlatZinc } from "../../src/formats/flatzinc/read.js";
import { ParseError } from "../../src/index.js";
import { runTask } from "../../src/tasks/task.js";
import { backjump } from "../support/command.js";

const TEXT = `% Cakes
predicate unused(array [int] of var int: x, set of int: s);
array [1..2] of int: flour = [250, 0xC8];
float: rate = 1.5e0;
var 0..3: banana :: output_var;
var {0, 1, 2, 6}: chocolate;
var bool: isPlenty :: output_var :: is_defined_var;
var int: profit :: output_var :: mzn_path("a \\"b\\"; c");
array [1..4] of var int: cakes :: output_array([0..1, 1..2]) = [banana, chocolate, -1, banana];
constraint int_lin_le(flour, [cakes[1], chocolate], 1000) :: domain;
constraint int_lin_eq([400, 450, -1], [banana, chocolate, profit], 0) :: defines_var(profit);
constraint int_le_reif(3, banana, isPlenty);
solve :: seq_search([int_search(cakes, input_order, indomain_min, complete)]) :: restart_geometric(1.5, 9) maximize profit;
`;
const JSON_FORM = JSON.stringify({
  variables: {
    banana: { type: "int", domain: [[0, 3]] },
    chocolate: {
      type: "int",
      domain: [
        [0, 2],
        [6, 6],
      ],
    },
    isPlenty: { type: "bool", defined: true },
    profit: { type: "int" },
  },
  arrays: {
    flour: { a: [250, 200] },
    cakes: { a: ["banana", "chocolate", -1, "banana"] },
    flags: { a: [true, "isPlenty"] },
  },
  constraints: [
    { id: "int_lin_le", args: ["flour", ["banana", "chocolate"], 1000], ann: ["domain"] },
    {
      id: "int_lin_eq",
      args: [[400, 450, -1], ["banana", "chocolate", "profit"], 0],
      defines: "profit",
    },
    { id: "set_in_reif", args: ["banana", { set: [[3, 9]] }, "isPlenty"] },
  ],
  output: ["profit", "cakes", "flags"],
  solve: {
    method: "maximize",
    objective: "profit",
    ann: [{ id: "int_search", args: ["cakes", "input_order", "indomain_min", { string: "x" }] }],
  },
  version: "1.0",
});
const DIGIT = "var 1..5: x :: output_var; var 1..2: hidden; solve satisfy;";

const answer = (text, ...flags) => backjump(["flatzinc", "-", ...flags], text).stdout;
const read = (text) => runTask(readFlatZinc(text));

test("either form gives the optimum, in the handbook's output", () => {
  expect(answer(TEXT)).toBe(
    "banana = 2;\nisPlenty = false;\nprofit = 1700;\ncakes = array2d(0..1, 1..2, [2, 2, -1, 2]);\n----------\n==========\n",
  );
  expect(answer(JSON_FORM)).toBe(
    "profit = 1700;\ncakes = [2, 2, -1, 2];\nflags = [true, false];\n----------\n==========\n",
  );
});

test("the search annotations give the first solution", () => {
  expect(answer(TEXT, "-i")).toMatch(/^banana = 0;\nisPlenty = false;\nprofit = 0;/);
  const ordered = (order) => `var 1..3: x :: output_var; var 1..3: y; constraint int_ne(x, y);
    solve :: int_search(${order}, input_order, indomain_max, complete) satisfy;`;
  expect(["[x, y]", "[y, x]"].map((order) => answer(ordered(order)))).toEqual([
    "x = 3;\n----------\n",
    "x = 2;\n----------\n",
  ]);
});

test.each([
  [[], 1, false],
  [["-n", "3"], 3, false],
  [["-a", "-n", "2"], 2, false],
  [["-n", "9"], 5, true],
  [["-a"], 5, true],
])("%j prints %i solutions that differ in their output", (flags, count, isComplete) => {
  const stdout = answer(DIGIT, ...flags);
  expect([stdout.match(/x = \d/g).length, new Set(stdout.match(/x = \d/g)).size]).toEqual([
    count,
    count,
  ]);
  expect(stdout.endsWith("==========\n")).toBe(isComplete);
});

test("no solution, no time and no bounds each have their verdict", () => {
  expect(answer("var 1..2: x; constraint int_lt(x, x); solve satisfy;")).toBe(
    "=====UNSATISFIABLE=====\n",
  );
  expect(answer("var 2..1: x; solve satisfy;", "-a")).toBe("=====UNSATISFIABLE=====\n");
  expect(
    answer(
      TEXT.replace("constraint", `${"constraint int_le(banana, 9);\n".repeat(1e5)}$&`),
      "-t",
      "1",
    ),
  ).toBe("=====UNKNOWN=====\n");
  const open = "var int: x; constraint int_le_reif(x, 5000000000, false); solve satisfy;";
  expect(backjump(["flatzinc", "-"], open)).toMatchObject({
    status: 0,
    stdout: "=====UNKNOWN=====\n",
    stderr: expect.stringContaining("for lack of bounds within 2^53 on x"),
  });
});

test("statistics are comments, and the log goes to standard error", () => {
  const { stdout, stderr } = backjump(["flatzinc", "-", "-s", "-v", "-r", "-99999999999"], TEXT);
  expect(stdout).toMatch(/==========\n(%%%mzn-stat: \w+=[\d.]+\n)+%%%mzn-stat-end\n$/);
  expect(stdout).toContain("objectiveBound=1700\n");
  expect(stderr).toContain("read 4 variables and 3 constraints");
});

test.each([
  ["var 0.0..1.0: x;", 'line 1, column 1: "x" is a float'],
  ["var set of 1..3: s;", "whose library decomposes sets"],
  ["constraint float_le(1.0, 2.0);", "floats are not supported"],
  [
    "var 1..2: x;\nconstraint gecode_among(x);",
    'line 2, column 1: the constraint "gecode_among" is not supported',
  ],
  ["constraint int_le(x, 1);", 'column 19: "x" is not declared'],
  ["var bool: x; var bool: x;", "declared twice"],
  ["var bool: b; constraint int_le(b, 1);", "argument 1 of int_le must be one integer"],
  ["constraint int_le(1);", "takes 2 arguments, not 1"],
  ["constraint int_lin_le([1, 2], [3], 1);", "differ in length"],
  ["constraint int_times_reif(1, 1, 1, true);", "cannot be reified"],
  ["constraint int_le(9007199254740993, 1);", "past the limit"],
  ["array [1..2] of int: a = [1];", "needs a list of 2 members"],
  ["var bool: b;", "expected a solve item, but the input ends; is it cut short?"],
  ["solve satisfy; var bool: b;", "nothing after the solve item"],
  [`solve :: ${"a(".repeat(1e5)}`, "nest more than"],
  [JSON_FORM.slice(0, -9), "not whole JSON"],
  [JSON_FORM.replace('"chocolate"]', '"choc"]'), 'in constraints[0]: "choc" is not declared'],
])("case %# is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("any damage gives a model or a ParseError", () => {
  const damage = [
    fc.constantFrom(TEXT, JSON_FORM),
    fc.nat(800),
    fc.nat(9),
    fc.constantFrom("", "1", "[", "]", '"a"', "null", "{}", "-", ";"),
  ];
  const property = fc.property(...damage, (text, at, cut, put) => {
    try {
      return read(text.slice(0, at) + put + text.slice(at + cut)).variables.length > 0;
    } catch (error) {
      if (error instanceof ParseError) return true;
      throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
