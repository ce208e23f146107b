// The playground's worker on files with constraints. The browser tests cover the page around it.

import { expect, test } from "vitest";
import { explain, prove } from "../../playground/worker/refute.js";
import { solve } from "../../playground/worker/solve.js";

const context = { signal: new AbortController().signal, report() {} };
const source = (text) => ({ name: "", content: new Blob([text]) });
const CONFLICT = "p cnf+ 4 4\n4 0\n1 2 3 >= 2\n1 2 3 <= 2\nx1 2 3 0\n";

test.each(["wasm", "ts"])("it solves them on the %s engine", async (engine) => {
  const answerTo = (text) => solve({ source: source(text), engine }, context);
  const { summary, values } = await answerTo("p knf 3 2\nk 2 1 2 3 0\n-1 0\n");
  expect([summary, values.first.map(([, value]) => value)]).toEqual([
    "DIMACS: 1 clause and 1 other constraint over 3 variables",
    [false, true, true],
  ]);
  expect((await answerTo(CONFLICT)).status).toBe("unsat");
});

test("it explains and proves their conflict", async () => {
  const { culprits } = await explain(source(CONFLICT), context);
  expect(culprits.map(({ label }) => label)).toEqual([1, 2, 3].map((i) => `constraint ${i}`));
  expect((await prove(source(CONFLICT), context)).lemmas).toBeGreaterThan(0);
});
