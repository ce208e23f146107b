// count, sample and --all.

import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { checkCountIsPlain, projectionOf } from "../../src/formats/counting-comments.js";
import { parseDimacs, writeDimacs } from "../../src/index.js";
import { backjump } from "../support/command.js";
import { randomLiteral } from "../support/counting.js";

const modelLines = ({ stdout }) => stdout.match(/^v.*/gm) ?? [];
const random = seededRandom(1);
const HOPELESS = writeDimacs(range(800).map(() => range(3).map(() => randomLiteral(random, 400))));

test.each([
  ["unused variables", "p cnf 3 1\n1 2 0\n", "mc", 6, "v 1 -2 3 0"],
  ["c ind", "c ind 1 0\np cnf 4 1\n1 2 0\nc ind 4 0\n", "pmc", 4, "v -1 4 0"],
  ["c p show", gzipSync("p cnf 3 1\r\nc p show 2 1 0\r\n1 2 0"), "pmc", 3, "v 1 -2 0"],
  ["an XOR line", "p cnf 6 1\nx1 2 3 4 5 6 0\n", "mc", 32, "v 1 -2 -3 -4 -5 -6 0"],
  ["KNF", "p knf 4 1\nk 2 1 2 3 4 0\n", "mc", 11, "v 1 2 -3 -4 0"],
  ["formulas", "a | b;\na -> x[1..3] >= 3;\n", "mc", 5, "v a -b x=3"],
])("all three agree on a file with %s", (_name, input, type, count, line) => {
  const counted = backjump(["count", "-q"], input);
  const logarithm = Math.log10(count).toPrecision(15);
  expect([counted.status, counted.stdout]).toEqual([
    10,
    `s SATISFIABLE\nc s type ${type}\nc s log10-estimate ${logarithm}\nc s exact arb int ${count}\n`,
  ]);
  const all = modelLines(backjump(["--all"], input));
  expect([all.length, new Set(all).size]).toEqual([count, count]);
  expect(all).toContain(line);
  const samples = modelLines(backjump(["sample", "--samples", "400", "--seed", "1"], input));
  expect([samples.length, new Set(samples)]).toEqual([400, new Set(all)]);
});

test.each([["count"], ["sample"], ["--all"]])("%s with no model", (command) => {
  const { status, stdout } = backjump([command, "-q"], "p cnf 1 2\n1 0\n-1 0\n");
  const tail = "c s type mc\nc s log10-estimate -inf\nc s exact arb int 0\n";
  expect([status, stdout]).toEqual([20, `s UNSATISFIABLE\n${command === "count" ? tail : ""}`]);
});

test("a list says why it ends", () => {
  const limited = backjump(["--all", "--limit", "2", "--json"], "p cnf 9 0\n");
  const records = limited.stdout.trim().split("\n").map(JSON.parse);
  expect(records.map((each) => each.model?.length)).toEqual([9, 9, undefined]);
  expect(records[2]).toEqual({ status: "sat", printed: 2, isComplete: false });
  const stopped = backjump(["--all", "-q", "--time", "1"], "p cnf 60 0\n");
  expect([stopped.status, stopped.stderr]).toEqual([0, expect.stringMatching(/models \(timeout/)]);
});

test("a stopped count prints no number", () => {
  for (const command of ["count", "sample"]) {
    const { status, stdout } = backjump([command, "-q", "--time", "0.5"], HOPELESS);
    expect([status, stdout]).toEqual([0, "s UNKNOWN\n"]);
  }
  const { stdout } = backjump(["count", "--json", "--memory", "0.01"], HOPELESS);
  expect(JSON.parse(stdout)).toMatchObject({ status: "unknown", reason: "memory" });
});

test("the printed seed repeats the samples", () => {
  const first = backjump(["sample"], "p cnf 60 0\n").stdout;
  const [, seed] = /^c seed (\d+)$/m.exec(first);
  expect(backjump(["sample", "--seed", seed], "p cnf 60 0\n").stdout).toBe(first);
});

test.each([
  ["count", "p cnf 1 0\nc p weight 1 0.3 0\n", "line 2, column 1: weights are not supported"],
  ["sample", "c t wmc\np cnf 1 0\n", 'line 1, column 1: the type "wmc" is not supported'],
  ["count", "p cnf 1 0\nw 1 0.3\n", "line 2, column 1"],
  ["count", "p wcnf 1 1 9\n2 1 0\n", "expected CNF or formulas, and this is WCNF"],
  ["--all", "p inccnf\n1 0\n", "expected CNF, found iCNF"],
  ["count", "p cnf 268435455 0\n", "at most 10000000 variables"],
])("%s refuses %j", (command, input, message) => {
  const { status, stdout, stderr } = backjump([command], input);
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining(message)]);
});

test.each([
  ["c independent of 3\nc ind variables follow\nc p cnf 1 2\nc t mc\n", undefined],
  ["\ufeffC IND\t1  2\r  c p show 3 0 \n", [1, 2, 3]],
  ["c ind 0\n", []],
  ["c t pmc\n", []],
  ["c p optshow 1 0\nc MUST MULTIPLY BY 1\n", undefined],
])("%j shows %j", (text, shown) => {
  const cnf = parseDimacs(`${text}p cnf 3 0\n`);
  checkCountIsPlain(cnf);
  expect(projectionOf(cnf)).toEqual(shown);
});

test.each([
  ["c ind 1 -2 0", "column 9: expected a variable from 1 to 3, found -2"],
  ["c p show 4 0", "column 10: expected a variable from 1 to 3, found 4"],
  ["c ind 1,2 0", "column 7: expected a variable"],
  ["c p show a 0", "column 10: expected a variable"],
  ["c ind 1 0 2 0", "column 11: expected the line to end"],
])("%j is an error", (text, message) => {
  expect(() => projectionOf(parseDimacs(`p cnf 3 0\n${text}\n`))).toThrow(message);
});

test.each([
  "c weights 0.5 0.5",
  "c MUST MULTIPLY BY 2**3",
  "c max 1 2 0",
  "c t pwmc",
  "c MUST MUTIPLY BY 2**3",
  "c p shwo 1 0",
])("%j asks for something else", (text) =>
  expect(() => checkCountIsPlain(parseDimacs(`1 0\n${text}`))).toThrow("line 2, column 1"),
);
