// The bare module, with none of the host.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../generators/families.js";
import { fromRoot } from "../support/command.js";

test("the core is within 50 kB gzipped", () => {
  expect(gzipSync(readFileSync(fromRoot("dist/core.wasm"))).length).toBeLessThan(50_000);
});

test("it imports nothing, and exports what its page documents", () => {
  const module = new WebAssembly.Module(readFileSync(fromRoot("dist/core.wasm")));
  const page = readFileSync(fromRoot("docs/module.md"), "utf8");
  const documented = new Set(page.match(/(?<=`)(ipasir_|backjump_)\w+(?=\()/g)).add("memory");
  expect(WebAssembly.Module.imports(module)).toEqual([]);
  const names = WebAssembly.Module.exports(module).map(({ name }) => name);
  expect(new Set(names.filter((name) => !name.startsWith("internal_")))).toEqual(documented);
  expect(new WebAssembly.Instance(module, {}).exports.backjump_version()).toBe(2);
});

describe.each(["dist/core.wasm", "build/core.debug.wasm"])("%s", (path) => {
  const module = new WebAssembly.Module(readFileSync(fromRoot(path)));
  function start(clauses) {
    const core = new WebAssembly.Instance(module, {}).exports;
    const solver = core.ipasir_init();
    for (const literal of clauses.flatMap((clause) => [...clause, 0]))
      core.ipasir_add(solver, literal);
    return { core, solver };
  }

  function withBuffer(core, words) {
    const address = core.backjump_buffer(words.length) >>> 0;
    new Int32Array(core.memory.buffer, address, words.length).set(words);
    return core;
  }

  test("takes sums, counts and parities", () => {
    const { core, solver } = start([]);
    const most = 2 ** 31 - 1;
    withBuffer(core, [most, 1, most, 2, -most - 1, 3]).backjump_add_linear(3, 0, most - 1);
    withBuffer(core, [1, 4, 5]).backjump_add_at_most(3, 2);
    withBuffer(core, [-2, 4, 6]).backjump_add_at_least(3, 2);
    withBuffer(core, [3, 6, 7]).backjump_add_xor(3);
    withBuffer(core, [1, 8]).backjump_add_linear(1, -1, Infinity);
    expect(core.ipasir_solve(solver)).toBe(10);
    const values = [1, 2, 3, 4, 5, 6, 7].map((variable) => core.ipasir_val(solver, variable));
    expect(values).toEqual([1, 2, 3, 4, -5, 6, 7]);
    withBuffer(core, [1, 8]).backjump_add_linear(1, 1, 1e300);
    expect(core.ipasir_solve(solver)).toBe(20);
  });

  test.each([
    (core) => withBuffer(core, [1, 0]).backjump_add_xor(2),
    (core) => withBuffer(core, [1]).backjump_add_at_most(-1, 1),
    (core) => withBuffer(core, [1]).backjump_add_at_least(1000, 1),
    (core) => withBuffer(core, [1, 1]).backjump_add_linear(1, 2, 1),
    (core) => withBuffer(core, [1, 1]).backjump_add_linear(1, 1, 0.5),
    (core) => withBuffer(core, [1, 1]).backjump_add_linear(1, 1, NaN),
    (core) => [core.backjump_start_proof(1), withBuffer(core, [1, 2]).backjump_add_xor(2)],
    (core) => [withBuffer(core, [1, 2]).backjump_add_xor(2), core.backjump_start_proof(1)],
  ])("gives no answer after the misuse %s", (misuse) => {
    const { core, solver } = start([]);
    misuse(core);
    expect([core.ipasir_solve(solver), core.backjump_status()]).toEqual([0, 4]);
  });

  test("speaks IPASIR", () => {
    const { core, solver } = start([
      [1, 2],
      [-1, 2 ** 31 - 1],
    ]);
    for (const literal of [5, -2, 1 - 2 ** 31]) core.ipasir_assume(solver, literal);
    expect(core.ipasir_solve(solver)).toBe(20);
    expect([5, -2, 2, 1 - 2 ** 31].map((literal) => core.ipasir_failed(solver, literal))).toEqual([
      0, 1, 0, 1,
    ]);
    core.ipasir_assume(solver, -2);
    expect(core.ipasir_solve(solver)).toBe(10);
    expect([1, -1, 2, -2, 9].map((literal) => core.ipasir_val(solver, literal))).toEqual([
      1, 1, -2, -2, -9,
    ]);
    core.ipasir_add(solver, 2);
    expect(core.ipasir_val(solver, 1)).toBe(0);
    core.ipasir_add(solver, 0);
    expect(core.ipasir_solve(solver)).toBe(10);
  });

  test("holds one solver at a time", () => {
    const { core, solver } = start([[]]);
    expect(core.ipasir_init()).toBe(0);
    core.ipasir_release(solver);
    expect([core.ipasir_solve(solver), core.backjump_status()]).toEqual([0, 4]);
    expect(core.ipasir_solve(core.ipasir_init())).toBe(10);
  });

  test("resumes under a budget", () => {
    const { core, solver } = start(pigeonhole(5));
    core.backjump_set_budget(100);
    expect([core.ipasir_solve(solver), core.backjump_status()]).toEqual([0, 1]);
    while (core.backjump_status() === 1) core.backjump_resume();
    expect(core.backjump_resume()).toBe(20);
  });

  const view = (core, count) => {
    const address = core.backjump_buffer(count) >>> 0;
    return new Int32Array(core.memory.buffer, address, count);
  };

  test("propagates, looks ahead and takes phases", () => {
    const { core, solver } = start([
      [-1, 2],
      [-2, 3],
      [4, 5, 6],
      [-3, -7],
    ]);
    core.ipasir_assume(solver, 1);
    expect([...view(core, core.backjump_propagate())]).toEqual([1, 2, 3, -7]);
    for (const literal of [1, 7]) core.ipasir_assume(solver, literal);
    expect(core.backjump_propagate()).toBe(-1);
    core.ipasir_assume(solver, 1);
    expect([4, 5, 6]).toContain(Math.abs(core.backjump_lookahead()));
    view(core, 3).set([-4, 5, -6]);
    core.backjump_prefer_buffer(3);
    expect(core.ipasir_solve(solver)).toBe(10);
    expect([4, 5, 6].map((variable) => core.ipasir_val(solver, variable))).toEqual([-4, 5, -6]);
  });

  test("learns less when it is given what another has learned", () => {
    const [first, second] = [start(pigeonhole(5)), start(pigeonhole(5))];
    const conflicts = ({ core }) =>
      new BigInt64Array(core.memory.buffer, core.backjump_counters(), 3)[2];
    first.core.backjump_set_option(1, 32);
    expect(first.core.ipasir_solve(first.solver)).toBe(20);
    const shared = view(first.core, first.core.backjump_export());
    view(second.core, shared.length).set(shared);
    second.core.backjump_import_buffer(shared.length);
    expect(second.core.ipasir_solve(second.solver)).toBe(20);
    expect(2n * conflicts(second)).toBeLessThan(conflicts(first));
  });

  test("exports each unit once, however long ago it was found", () => {
    const { core, solver } = start(Array.from({ length: 40 }, (_, i) => [i + 1]));
    core.ipasir_solve(solver);
    core.backjump_set_option(1, 2);
    expect(core.backjump_export()).toBe(80);
    core.ipasir_assume(solver, 7);
    expect([core.ipasir_solve(solver), core.backjump_export()]).toEqual([10, 0]);
  });

  test.each([
    ["an import of more than the buffer holds", (core) => core.backjump_import_buffer(1e6)],
    ["the literal -2^31", (core, solver) => core.ipasir_add(solver, -(2 ** 31))],
    ["the assumption 0", (core, solver) => core.ipasir_assume(solver, 0)],
    ["an open clause", (core, solver) => core.ipasir_add(solver, -1)],
    ["more than the buffer holds", (core) => core.backjump_add_buffer(1e6)],
    ["an unknown proof format", (core) => core.backjump_start_proof(7)],
  ])("answers %s with an error code", (_, misuse) => {
    const { core, solver } = start([[1]]);
    misuse(core, solver);
    expect([core.ipasir_solve(solver), core.backjump_status()]).toEqual([0, 4]);
  });

  test("answers a request past 4 GiB with an error code", () => {
    const { core, solver } = start([[1]]);
    expect(core.backjump_buffer(2 ** 30)).toBe(0);
    expect([core.ipasir_solve(solver), core.backjump_status()]).toEqual([0, 3]);
  });
});
