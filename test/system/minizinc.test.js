// The FlatZinc command against Gecode, and the packed solver configuration under MiniZinc.

import { describe, expect, test } from "vitest";
import { seededRandom } from "../../generators/random.js";
import { createApp } from "../support/app.js";
import { backjump, corpus, run, scratchFolder } from "../support/command.js";
import { ModelWriter, STANDARD, solutionsIn } from "../support/flatzinc.js";

const scratch = scratchFolder();
const SOLVER = `${createApp(scratch("app"), {})}/node_modules/backjump/dist/minizinc/backjump.msc`;

function minizinc(solver, ...args) {
  const { status, stdout, stderr } = run("minizinc", ["--solver", solver, ...args]);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** Gecode's own library is older than the compiler, so it gets the standard decompositions. */
const gecode = (...args) => minizinc("gecode", "-G", "std", ...args);

/** Gecode lacks these, so MiniZinc evaluates them for it. The text is valid in both languages. */
const EVALUATED = {
  int_ge: (a, b) => `${a} >= ${b}`,
  int_gt: (a, b) => `${a} > ${b}`,
  int_pow: (a, b, c) =>
    `exists(u in dom(${a}), v in dom(${b}) where abs(u) <= 1 \\/ v <= 6)(${a} = u /\\ ${b} = v /\\ ` +
    `if v >= 0 then ${c} = pow(u, v) elseif abs(u) = 1 then ${c} = pow(u, -v) else u != 0 /\\ ${c} = 0 endif)`,
};
EVALUATED.int_pow_fixed = EVALUATED.int_pow;

test.each(STANDARD)("%s has Gecode's solutions", (name, signature) => {
  let missing = /times|div|mod|pow|element/.test(name) ? 8 : 3;
  for (let seed = 0; missing > 0 && seed < 200; seed++) {
    // Gecode 6.2 takes 2 for a solution of x mod x = x.
    const shape = { booleans: /b/i.test(signature) ? 2 : 0, mayRepeat: name !== "int_mod" };
    const text = new ModelWriter(seededRandom(seed), shape).add(name, signature).text();
    const path = scratch("model.fzn", text);
    const asMiniZinc = () =>
      text
        .replaceAll(" :: output_var", "")
        .replace(/int_\w+\((.*)\);/, (_, args) => `${EVALUATED[name](...args.split(", "))};`);
    const theirs =
      name in EVALUATED
        ? gecode("-a", scratch("model.mzn", asMiniZinc()))
        : run("fzn-gecode", ["-a", path]).stdout;
    const ours = backjump(["flatzinc", "-a", path]).stdout;
    expect(solutionsIn(ours), text).toEqual(solutionsIn(theirs));
    expect(ours.split("\n").at(-2), text).toBe(theirs.split("\n").at(-2));
    missing -= Number(solutionsIn(ours).length > 0);
  }
  expect(missing, "models with a solution").toBe(0);
});

describe("through the installed package", () => {
  test.each([
    "array[1..4] of var -1..2: x; constraint all_different(x ++ [5]);",
    "array[0..4] of var -1..5: x; constraint circuit(x);",
    "array[3..6] of var 3..6: x; constraint subcircuit(x);",
    "array[1..3] of var 0..3: s; array[1..3] of var -1..2: d; constraint disjunctive(s, d);",
    "array[1..3] of var 0..3: s; array[1..3] of var 0..2: d; constraint disjunctive_strict(s, d);",
    "array[1..3] of var 0..40: s; constraint disjunctive(s, [19, 20, 19]);",
    "array[1..3] of var 0..3: s; var 1..2: r; constraint cumulative(s, [2, 1, 3], [r, 2, 1], 3);",
    "array[1..3] of var 0..3: x; constraint table(x, [| 0, 1, 2 | 3, 1, 0 | 0, 1, 3 | 9, 9, 9 |]);",
    "array[2..6] of var 0..2: x; constraint regular(x, 3, 2, [| 1, 2 | 3, 0 | 1, 2 |], 1, {1, 3});",
    "array[0..2] of var 1..3: x; array[1..3] of var 0..2: y; constraint inverse(x, y);",
    "array[1..3] of var 1..3: x; var bool: b; constraint b <-> all_different(x);",
    "var set of 1..4: s; var set of 2..5: t; constraint card(s intersect t) = 2 /\\ 1 in s diff t;",
    "array[1..2, 0..1] of var -1..1: m; var 0..3: i; constraint m[i, 1] < max(m[1, ..]) \\/ i = 0;",
    "var -5..5: a; var -2..2: b; constraint a div b = a mod b \\/ abs(a) = pow(b, 2);",
  ])("%s has Gecode's solutions", (text) => {
    const path = scratch("model.mzn", `include "globals.mzn"; ${text}`);
    const solutions = solutionsIn(minizinc(SOLVER, "-a", path));
    expect(solutions).toEqual(solutionsIn(gecode("-a", path)));
    expect(solutions.length).toBeGreaterThan(0);
  });

  test.each([
    ["nfc/nfc.mzn", "nfc/12_2_11.dzn", 784],
    ["tpp/tpp.mzn", "tpp/tpp_5_3_30_1.dzn", 173],
    ["league/league.mzn", "league/model15-4-3.dzn", 290],
  ])("%s is solved, with every standard flag", (model, data, optimum) => {
    const flags =
      "-i -f -s -v -p 2 -r -7 --solver-time-limit 300000 --output-mode dzn --output-objective";
    const stdout = minizinc(
      SOLVER,
      ...flags.split(" "),
      corpus(`minizinc/${model}`),
      corpus(`minizinc/${data}`),
    );
    expect(stdout).toContain(`_objective = ${optimum};\n----------\n==========\n`);
  });

  test("floats are refused by name", () => {
    const path = scratch("float.mzn", "var 0.0..1.0: share; solve maximize share;");
    expect(run("minizinc", ["--solver", SOLVER, path]).stderr).toContain('"share" is a float');
  });
});
