// FlatZinc's translation against brute force, and what may be claimed of integers without bounds.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { solveFlatZinc } from "../../src/flatzinc/solve.js";
import { isSolution } from "../../src/formats/flatzinc/meaning.js";
import { readFlatZinc } from "../../src/formats/flatzinc/read.js";
import { runTask } from "../../src/tasks/task.js";
import { ModelWriter, STANDARD } from "../support/flatzinc.js";

const ROUNDS = Number(process.env.FLATZINC_ROUNDS ?? 1);
const GLOBALS = [
  ["fzn_all_different_int", "I"],
  ["backjump_no_overlap", "IIB"],
  ["backjump_circuit", "In"],
  ["backjump_subcircuit", "In"],
  ["int_le_imp", "iib"],
  ["bool_xor", "bb"],
];

async function solve(text, solutionCount = 1) {
  const model = runTask(readFlatZinc(text));
  const solutions = [];
  const result = await solveFlatZinc(model, {
    engine: {},
    solutionCount,
    signal: new AbortController().signal,
    onStart() {},
    onProgress() {},
    onSolution: (values) => solutions.push([...values()]),
  });
  return { model, solutions, ...result };
}

function bruteForce(model) {
  const found = [];
  const lists = model.variables.map(({ domain }) => domain.values());
  const extend = (values) => {
    if (values.length < lists.length)
      for (const each of lists[values.length]) extend([...values, each]);
    else if (isSolution(model, values)) found.push(values);
  };
  extend([]);
  return found;
}

test.each([...STANDARD, ...GLOBALS])("%s has just its solutions", async (name, signature) => {
  const isArithmetic = /times|div|mod|pow|abs|min|max|element|circuit/.test(name);
  for (const seed of range(ROUNDS * (isArithmetic ? 40 : 6))) {
    const shape = { booleans: /b/i.test(signature) ? 2 : 0, wideCount: seed % 8 ? 1 : 2 };
    const text = new ModelWriter(seededRandom(seed), shape).add(name, signature).text();
    const { model, solutions, isComplete } = await solve(text, Infinity);
    expect([solutions.map(String).sort(), isComplete], text).toEqual([
      bruteForce(model).map(String).sort(),
      true,
    ]);
  }
});

test("an equation of subscripts has just its solutions, whether or not each place has one tuple", async () => {
  for (const seed of range(ROUNDS * 60)) {
    const random = seededRandom(seed);
    const [stride, sign, offset] = [2 + random(4), random(2) ? 1 : -1, random(5) - 2];
    // The disequalities give each variable a literal for each value.
    const text = `var -1..2: row :: output_var; var {0, 1, 3}: column :: output_var;
      var -4..${4 + random(9)}: place :: output_var;
      constraint fzn_all_different_int([row, column, place]);
      constraint int_lin_eq([${stride}, ${random(2) ? 1 : -1}, ${sign}], [row, column, place], ${offset});
      solve satisfy;`;
    const { model, solutions } = await solve(text, Infinity);
    expect(solutions.map(String).sort(), text).toEqual(bruteForce(model).map(String).sort());
  }
});

test("mixed models, in which Booleans are defined, even by each other, reach their optimum", async () => {
  const pool = STANDARD.filter(
    ([name, signature]) => signature.endsWith("b") || name === "bool2int",
  );
  let feasible = 0;
  for (const seed of range(ROUNDS * 250)) {
    const random = seededRandom(seed);
    const writer = new ModelWriter(random, { booleans: 4 });
    for (const _ of range(1 + random(4))) writer.add(...pool[random(pool.length)]);
    if (seed % 2) writer.add(...STANDARD[random(STANDARD.length)]);
    else
      writer.constraints.push(
        `constraint int_lin_eq([${random(2) ? 1 : -1}, 2, -3], [x0, x1, x2], ${random(3)});`,
      );
    const [goal, pick] = random(2) ? ["minimize", Math.min] : ["maximize", Math.max];
    const text = writer.text(
      `solve :: int_search([x1, x2], first_fail, indomain_max, complete) ${goal} x0;`,
    );
    const { model, solutions, isComplete } = await solve(text);
    const costs = bruteForce(model).map((values) => values[0]);
    expect([solutions.at(-1)?.[0], isComplete], text).toEqual([
      costs.length ? pick(...costs) : undefined,
      true,
    ]);
    feasible += Number(costs.length > 0);
  }
  expect(feasible).toBeGreaterThan(80);
});

test.each([
  [
    "var 0..1: x; var bool: a; var bool: b = true; constraint bool_eq_reif(a, b, a); constraint bool_eq_reif(a, b, b); constraint bool2int(a, x); solve minimize x;",
    1,
  ],
  [
    "var 1000..3000: x; var -900..900: y; constraint int_times(x, y, -1022117); solve minimize x;",
    undefined,
  ],
  [
    "var 100..3000: x; var -2000..2000: y; constraint int_times(x, y, -1022117); solve minimize x;",
    1009,
  ],
  ["var -99999..0: x; var 100..999: y; constraint int_div(x, y, -50); solve minimize x;", -50948],
  ["var 0..99999: x; var 100..999: y; constraint int_mod(x, y, 998); solve maximize x;", 99899],
  [
    "var -999999..9999: x; var 3..4: y; var -9000000000..0: z; constraint int_pow(x, y, z); solve minimize x;",
    -2080,
  ],
  [
    "var 0..10000000000000000: z; var 0..100000000: x; var 0..100000000: y; constraint int_times(x, y, z); constraint int_lin_le([1, 1], [x, y], 41); solve maximize z;",
    420,
  ],
])("%s gives %s", async (text, optimum) => {
  const { solutions, isComplete } = await solve(text);
  expect([solutions.at(-1)?.[0], isComplete]).toEqual([optimum, true]);
});

test.each([
  [
    "constraint int_le(5000000000, x); constraint int_le(x, 5000000007); solve maximize x;",
    5000000007,
  ],
  [
    "constraint int_lin_eq([1, -3], [x, y], 0); constraint set_in(y, -4000000000..9); solve minimize x;",
    -12000000000,
  ],
  ["constraint int_le(7, x); constraint int_lin_eq([1, -2], [x, y], 0); solve minimize x;", 8],
  ["constraint int_times(x, y, 91); constraint int_le(x, 90); solve maximize x;", 13],
])("a bound that follows from %s gives the optimum", async (text, optimum) => {
  const { solutions, isComplete } = await solve(
    `var int: x; var int: y; constraint int_ne(y, 0); ${text}`.replace(
      "var int: y;",
      text.includes("y") ? "$&" : "var 1..1: y;",
    ),
  );
  expect([solutions.at(-1)[0], isComplete]).toEqual([optimum, true]);
});

test.each([
  "constraint int_lin_le([-1, 3000000000], [x, y], 0); constraint int_lt(y, x); constraint int_lin_le([-1, -1], [x, y], -9000000000000); solve satisfy;",
  "var bool: b; constraint int_le_reif(9000000000, x, b); constraint bool_clause([b], []); solve satisfy;",
  "constraint int_lt(x, y); solve maximize x;",
  "var 0..1: z; var bool: b; constraint int_le_reif(9000000000, x, b); constraint bool2int(b, z); solve maximize z;",
])("nothing is claimed of values that %s leaves unsearched", async (text) => {
  const { isComplete, unbounded } = await solve(`var int: x; var int: y; ${text}`);
  expect([isComplete, unbounded[0].name]).toEqual([false, "x"]);
});
