// backjump --algorithm, and what the built package holds.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { pigeonhole, queens } from "../../generators/families.js";
import { writeDimacs } from "../../src/index.js";
import { checkModel, checkProof } from "../../src/proof/index.js";
import { backjump, CLI, fromRoot, printedModel, run, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();
const solving = (clauses, ...args) => backjump(["--algorithm", ...args], writeDimacs(clauses));
const HORN_AND_BINARY = [[1], [-1, 2], [-2, -3], [-4, 3]];

test.each([
  "resolution",
  "davis-putnam",
  "dpll",
  "horn",
  "2sat",
  "q-horn",
  "branch-and-bound",
  "walksat",
  "novelty",
])("%s prints a model", (name) => {
  const { status, stdout } = solving(HORN_AND_BINARY, name, "-q", "--seed", "3", "--strict");
  expect([status, stdout]).toEqual([10, "s SATISFIABLE\nv 1 2 -3 -4 0\n"]);
});

test.each([
  ["resolution", pigeonhole(2)],
  ["davis-putnam", pigeonhole(3)],
  ["dpll", pigeonhole(4)],
  ["horn", [...HORN_AND_BINARY, [-1, -2, 4]]],
  ["2sat", pigeonhole(2)],
  ["q-horn", [[7], [-7, 8], ...pigeonhole(2).map((clause) => [-8, ...clause])]],
])("%s writes a proof", (name, clauses) => {
  const { status, stdout } = solving(clauses, name, "--proof", scratch(name));
  expect([status, stdout.split("\n").at(-2)]).toEqual([20, "s UNSATISFIABLE"]);
  expect(checkProof(clauses, readFileSync(scratch(name))).valid).toBe(true);
});

test("writes the tree and the DAG, as DOT or JSON", () => {
  solving(
    pigeonhole(2),
    "dpll",
    "--choose=first",
    "--tree",
    scratch("tree.dot"),
    "--dag",
    scratch("dag.json"),
  );
  expect(readFileSync(scratch("tree.dot"), "utf8")).toContain('0 -> 1 [label="1", style=solid]');
  expect(JSON.parse(readFileSync(scratch("dag.json"))).steps.at(-1).clause).toEqual([]);
});

test("branch-and-bound reports its cost", () => {
  const most = solving([[1], [-1], [2], [-2]], "branch-and-bound", "--json");
  expect([most.status, JSON.parse(most.stdout)]).toMatchObject([
    20,
    { status: "unsat", stats: { cost: 2 } },
  ]);
  const { stdout } = solving(queens(5), "branch-and-bound", "--objective", "min-weight");
  expect(stdout).toMatch(/^c cost +5$/m);
  expect(checkModel(queens(5), printedModel(stdout)).valid).toBe(true);
});

test.each([
  [["walksat", "--time", "0.3"], "timeout"],
  [["branch-and-bound", "--steps", "9"], "steps"],
  [["resolution", "--size", "99"], "size"],
])("%j gives up", (args, reason) => {
  const { status, stdout } = solving(pigeonhole(5), ...args, "--json");
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { status: "unknown", reason }]);
});

test.each([
  [["cdcl"], "--algorithm takes resolution or"],
  [["walksat", "--proof", scratch("unused")], "--proof does not apply to --algorithm walksat"],
  [["dpll", "--engine", "ts"], "--engine does not apply to --algorithm dpll"],
  [["novelty", "--walk", "2"], "--walk takes a number from 0 to 1"],
  [["davis-putnam", "--order", "1,x"], 'between commas, not "x"'],
  [["dpll", "--tree", scratch("one"), "--dag", scratch("one")], "need different files"],
  [["horn"], "not Horn: clause 1"],
])("refuses %j", (args, message) => {
  expect(solving(pigeonhole(2), ...args, "-q")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

describe.each(["SIGINT", "SIGTERM"])("on %s", (signal) => {
  /** Sends the signal once `ready` resolves. */
  async function interrupted(args, ready) {
    const child = spawn(process.execPath, [CLI, "--algorithm", ...args]);
    let stdout = "";
    child.stdout.on("data", (text) => {
      stdout += text;
    });
    const closed = once(child, "close");
    await ready(child);
    child.kill(signal);
    return { status: (await closed)[0], stdout };
  }
  const STOPPED = { status: 0, stdout: expect.stringMatching(/c stopped: aborted\ns UNKNOWN\n$/) };
  const hard = scratch(`${signal}.cnf`, writeDimacs(pigeonhole(14)));
  const started = (child) => once(child.stdout, "data");

  test.each([
    ["resolution"],
    ["davis-putnam"],
    ["dpll"],
    ["branch-and-bound", "--objective=min-weight"],
    ["walksat"],
    ["novelty"],
  ])("%s answers UNKNOWN", async (...args) => {
    expect(await interrupted([...args, hard], started)).toMatchObject(STOPPED);
  });

  test("the tree so far is written", async () => {
    const tree = scratch(`${signal}.dot`);
    expect(await interrupted(["dpll", hard, "--tree", tree], started)).toMatchObject(STOPPED);
    expect(readFileSync(tree, "utf8")).toMatch(/^digraph.*}\n$/s);
  });

  test("a named pipe that has stalled is given up", async () => {
    const pipe = scratch(`${signal}.pipe`);
    run("mkfifo", [pipe]);
    let writer;
    // Opening ends only once the command has the other end.
    const opened = async () => {
      writer = await open(pipe, "w");
    };
    expect(await interrupted(["2sat", pipe], opened)).toMatchObject(STOPPED);
    await writer.close();
  });

  test("reading is given up", async () => {
    // More than a pipe holds, so the write ends only once the command is reading.
    const reading = (child) =>
      new Promise((resolve) => child.stdin.write("c\n".repeat(1 << 20), resolve));
    expect(await interrupted(["horn"], reading)).toMatchObject(STOPPED);
  });
});

test("has its own help", () => {
  expect(backjump(["--algorithm", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--algorithm NAME"),
  });
});

test("a bundle that imports only solve holds nothing of classic", async () => {
  // The built files name the source of each part in a comment, which bundling again would drop.
  const sourcesOf = async (name, entry) => {
    const stdin = {
      contents: `export { ${name} } from "./dist/${entry}.js";`,
      resolveDir: fromRoot(""),
    };
    const { metafile } = await build({
      stdin,
      bundle: true,
      format: "esm",
      write: false,
      metafile: true,
      logLevel: "error",
      absWorkingDir: fromRoot(""),
    });
    const files = Object.keys(metafile.inputs).filter((path) => path.startsWith("dist/"));
    return files.flatMap(
      (path) => readFileSync(fromRoot(path), "utf8").match(/(?<=^\/\/ )src\/.*/gm) ?? [],
    );
  };
  const sources = await sourcesOf("solve", "index");
  expect(sources).toContain("src/solver/solver.ts");
  expect(sources.filter((path) => path.startsWith("src/classic/"))).toEqual([]);
  expect(await sourcesOf("solveDpll", "classic")).toContain("src/classic/dpll/dpll.ts");
});
