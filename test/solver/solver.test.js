import { afterEach, expect, test, vi } from "vitest";
import { ArgumentError, Cnf, Solver, solve } from "../../src/index.js";

afterEach(() => vi.unstubAllGlobals());

test.each([
  [{ engine: "native" }, 'engine must be "wasm" or "ts", not "native"'],
  [{ seed: -1 }, "seed must be an integer from 0 to 2147483647, not -1"],
  [{ maxMemory: "1 GB" }, "maxMemory must be a number"],
  [{ proof: "out.drat" }, "proof must be an object with a write method"],
  [{ proof: { format: "lrat", write() {} } }, "proof.format must be"],
  [{ timeout: Number.NaN }, "timeout must be a number"],
  [{ conflicts: -1 }, "conflicts must be a number"],
  [{ assumptions: 1 }, "assumptions must be a list"],
  [[1], "options must be an object"],
  [null, "options must be an object"],
])("the options %j are refused", (options, message) => {
  expect(() => solve([[1]], options)).toThrow(ArgumentError);
  expect(() => solve([[1]], options)).toThrow(message);
});

test.each([
  ["p cnf 1 1\n1 0", "read DIMACS text with parseDimacs"],
  [[1, 2], "clause 1 must be a list of literals, not 1"],
  [undefined, "expected a Cnf or a list of clauses"],
])("the clauses %j are refused", (clauses, message) => {
  expect(() => solve(clauses)).toThrow(message);
});

test("clauses may be any iterables", () => {
  function* clauses() {
    yield new Set([1, 2]);
    yield Int32Array.of(-1);
  }
  expect(solve(clauses()).model.literals()).toEqual([-1, 2]);
});

test("a Cnf counts, and gives back its clauses", () => {
  const cnf = new Cnf(Int32Array.of(1, -5, 0, 0));
  expect([cnf.clauseCount, cnf.variableCount, ...cnf]).toEqual([2, 5, [1, -5], []]);
});

test("a disposed solver's instance is reused with nothing left in it", () => {
  const first = new Solver({ seed: 5, maxMemory: 10_000 });
  first.addClauses([[1], [-1]]);
  first.solve();
  first.dispose();
  const instantiate = vi.spyOn(WebAssembly, "Instance");
  const clauses = Array.from({ length: 5000 }, (_, i) => [i + 1]);
  expect(solve(clauses)).toMatchObject({ status: "sat", stats: { engine: "wasm" } });
  expect(instantiate).not.toHaveBeenCalled();
  instantiate.mockRestore();
});

test("forgotten solvers are collected before the process runs out of instances", () => {
  const engines = new Set();
  for (let i = 0; i < 15_000; i++) engines.add(new Solver().stats.engine);
  expect([...engines]).toEqual(["wasm"]);
});

const forbid = () => {
  throw new Error("refused by the content security policy");
};

test.each([
  ["missing", undefined, /Error/],
  ["forbidden", { Module: new Proxy(Object, { construct: forbid }) }, /content security policy/],
])(
  "where WebAssembly is %s, the TypeScript engine answers and says why",
  async (_, replacement, reason) => {
    vi.resetModules();
    const fresh = await import("../../src/index.js");
    vi.stubGlobal("WebAssembly", replacement);
    const { status, stats } = fresh.solve([[1], [-1]]);
    expect([status, stats.engine]).toEqual(["unsat", "ts"]);
    expect(stats.fallback).toMatch(reason);
  },
);
