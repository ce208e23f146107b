// Files in other formats, prose, and flags that would lose a file or show a password.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { addressOf } from "../../src/cluster/address.js";
import { solveOnCluster } from "../../src/cluster/index.js";
import { recognizeFormat } from "../../src/formats/recognize.js";
import { parseOpb, parseProblem } from "../../src/index.js";
import { backjump, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();

function read(text, name) {
  const { format } = recognizeFormat(text, name, true);
  return { opb: parseOpb, formula: parseProblem }[format](text);
}

test.each([
  [
    "UVL",
    "namespace Shop\nfeatures\n\tBike\n\t\toptional\n\t\t\tRack\nconstraints\n\tRack => Bike\n",
  ],
  ["UVL", "features\n  Bike\n"],
  ["LP", "max: 143 x + 60 y;\n120 x + 210 y <= 15000;\n"],
  ["LP", "min: 2 x1 + 3 x2;\nc1: x1 + x2 >= 10;\n"],
  ["LP", "min: +1 v1 +1 v2;\n+1 v1 +1 v2 >= 1;\nint v1, v2;\n"],
  ["LP", "min: 3 x + 2 y;\n2 x + 3 y >= 4;\nx >= 0;\n"],
  ["LP", "2 x + 3 y <= 12;\nx >= 2;\n"],
  ["LP", "/* plan */\nmax: 3 x;\nx <= 1;\n"],
  ["LP", "Maximize\n obj: x + y\nSubject To\n c1: x + y <= 1\nEnd\n"],
  ["MPS", "* plan\nNAME plan\nROWS\n N cost\nCOLUMNS\n x cost 1\nENDATA\n"],
])("%s is refused by name: %j", (format, text) => {
  for (const name of ["-", "a.txt", "a.opb", `a.${format.toLowerCase()}.gz`])
    expect(() => read(text, name), name).toThrow(format);
  expect(() => read(text, "a.formula")).toThrow();
});

test.each([
  "Not Found",
  "apples\npears\n",
  "min: +1 x1;\nsubject to\n+1 x1 >= 1;",
  "min: +1 x1;\nconstraints\n+1 x1 >= 1;",
  "min: +1 x1;\ncover +1 x1 >= 1;",
  "+3 red cars +2 blue cars >= 1;",
  "+1 x1 and +1 x2 >= 1;",
])("prose is no problem: %j", (text) => {
  expect(() => read(text, "-")).toThrow(/no operator|start a remark/);
});

test.each([
  "+1 tea milk >= 1; +1 tea +1 milk >= 1;",
  '+1 "tea" "milk" +1 a b >= 1;',
  "min: +1 x1;\n+1 x1 +1 x2 >= 3;",
  "* #variable= 2 #constraint= 1\nmax: buns + pies;\nbuns <= 9;",
  "+1 left +1 right >= 1; left\n + right <= 1;",
])("%j is OPB", (text) => {
  expect(read(text, "-").constraints.length).toBeGreaterThan(0);
});

test.each([
  ["chairs[0..10]\n10 -2*chairs >= 4", "formula"],
  ["cats | dogs\n1 -1*cats >= 0", "formula"],
  ["c implies d", "formula"],
  ["cost[0..9]\n+cost >= 1", "formula"],
  ["cut here\n1 -2 0\n", "cnf"],
  ["c-----\np cnf 1 0\n", "cnf"],
])("%j is %s", (text, format) => {
  expect(recognizeFormat(text, "-", true).format).toBe(format);
});

test("an error says which format was assumed, and why", () => {
  expect(backjump([], "2 x + 3 y").stderr).toMatch(/read as OPB, because it starts/);
  expect(backjump([scratch("a.wcnf", "a | b")]).stderr).toMatch(
    /read as WCNF, because of its name/,
  );
});

test("encode keeps a count", () => {
  const counted = (text) => backjump(["count"], backjump(["encode", "-"], text).stdout).stdout;
  expect(counted("c t pmc\np cnf 3 1\nc p show 1 2 0\n1 2 3 0\n")).toContain("int 4\n");
  expect(counted("p knf 9 1\nk 4 1 2 3 4 5 6 7 8 9 0\n")).toContain("int 382\n");
  expect(counted("p cnf 2 0\n")).toContain("estimate 0.602059991327962\n");
});

const UNSAT = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
const input = scratch("input.cnf", UNSAT);
const drat = scratch("given.drat", "1 0\n0\n");
const WRITERS = [
  (path) => ["--proof", path, input],
  (path) => ["--proof", path, "--proof-format", "text", input],
  (path) => ["--algorithm", "dpll", "--tree", path, input],
  (path) => ["check", input, drat, "--core", path],
  (path) => ["check", input, drat, "--lrat", path],
  (path) => ["simplify", input, "-o", path],
  (path) => ["simplify", input, "--map", path],
];

test.each(WRITERS)("%s replaces its own output, and no problem", (argumentsFor) => {
  const own = scratch(`output-${WRITERS.indexOf(argumentsFor)}`);
  expect([1, 2].map(() => backjump(argumentsFor(own)).stderr)).toEqual(["", ""]);
  const kept = scratch("a.cnf", UNSAT);
  expect(backjump(argumentsFor(kept)).stderr).toContain("it may hold a problem");
  expect(readFileSync(kept, "utf8")).toBe(UNSAT);
});

test.each([
  UNSAT,
  "1 2 0\n-1 0\n",
  "h 1 0\n",
  "+1 x1 >= 1;",
  "a | b",
  "d -> e\n",
  gzipSync(UNSAT),
  Buffer.from(UNSAT, "utf16le"),
])("problem %# is known by its content", (content) => {
  const path = scratch("mine", content);
  expect(backjump(["--proof", path, input]).status).toBe(1);
  expect(readFileSync(path)).toEqual(Buffer.from(content));
});

test.each([(url) => [url], (url) => [input, "--threads", url], (url) => ["count", url]])(
  "%s shows no password",
  (argumentsFor) => {
    const { stderr } = backjump(argumentsFor("redis://:s3cr@t/x@127.0.0.1:1"));
    expect(stderr).toContain("redis://***@127.0.0.1:1");
  },
);

test("TLS is on, off or an error", async () => {
  const tlsFor = (value) => addressOf("redis://127.0.0.1", { BACKJUMP_REDIS_TLS: value }).tls;
  for (const value of ["on", "ON ", "1", "true", "Yes"]) expect(tlsFor(value)).toEqual({});
  for (const value of ["off", "0", "false", "no", ""]) expect(tlsFor(value)).toBeUndefined();
  expect(() => tlsFor("required")).toThrow("BACKJUMP_REDIS_TLS must be");
  await expect(solveOnCluster([[1]], { url: "", ssl: true })).rejects.toThrow("rediss://");
});

test.each([
  ["opb", (i) => `+1 x${i} +2 x${i + 1} >= 1;\n`],
  ["formula", (i) => `x${i} | x${i + 1}\n`],
])("the time runs out while a large %s file loads", (format, lineOf) => {
  const path = scratch(
    `large.${format}`,
    Array.from({ length: 1e6 }, (_, i) => lineOf(i)).join(""),
  );
  const { status, stdout } = backjump([path, "--time", "0.3"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("stopped: timeout")]);
  expect(stdout).not.toContain("c read");
});
