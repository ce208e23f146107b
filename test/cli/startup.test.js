// The short cuts that the command takes to start quickly.

import { copyFileSync, openSync, readSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { randomClauses } from "../../generators/families.js";
import { writeDimacs } from "../../src/index.js";
import { CLI, fromRoot, run, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();
const TINY = scratch("tiny.cnf", "p cnf 2 2\n1 0\n-2 0\n");
const ANSWER = { status: 10, stdout: "s SATISFIABLE\nv 1 -2 0\n", stderr: "" };

/** Node's own pipes are sockets, so real ones need a shell. */
const shell = (line, ...args) =>
  run("sh", ["-c", line.replace("backjump", '"$0" "$1" -q'), process.execPath, CLI, ...args]);

test("a CNF file needs no chunk", () => {
  copyFileSync(fromRoot("dist/core.wasm"), scratch("core.wasm"));
  copyFileSync(CLI, scratch("alone.cjs"));
  expect(run(process.execPath, [scratch("alone.cjs"), "-q", TINY])).toMatchObject(ANSWER);
});

test("through a link, as npm installs it, a chunk does not run the command again", () => {
  symlinkSync(CLI, scratch("link"));
  expect(run(process.execPath, [scratch("link"), "-q", "--cubes", TINY])).toMatchObject(ANSWER);
});

test("a file on standard input is read from where it stands", () => {
  const input = openSync(scratch("late.cnf", "skip\np cnf 2 2\n1 0\n-2 0\n"));
  readSync(input, Buffer.alloc("skip\n".length));
  const stdio = [input, "pipe", "pipe"];
  expect(run(process.execPath, [CLI, "-q"], { stdio })).toMatchObject(ANSWER);
});

test.each([
  ["full at the start", 'cat "$2" | backjump'],
  ["empty at the start", '(sleep 1; cat "$2") | backjump'],
  ["dry in the middle", '(head -n 2 "$2"; sleep 1; tail -n 1 "$2") | backjump --strict'],
])("a pipe that is %s is read whole", (_, line) => {
  expect(shell(line, TINY)).toMatchObject(ANSWER);
});

test("so is more than a pipe holds", () => {
  const text = writeDimacs([[1], ...randomClauses(50_000, 60_000, 3, 1), [-1]]);
  expect(shell('cat "$2" | backjump --strict', scratch("long.cnf", text)).status).toBe(20);
});

test("the time limit holds while a pipe is dry", () => {
  expect(shell('(cat "$2"; sleep 2) | backjump --time 0.5', TINY)).toMatchObject({
    status: 0,
    stdout: "s UNKNOWN\n",
  });
});
