// XOR lines, cnf+ and KNF, from the reader to every command that takes them.

import { expect, test } from "vitest";
import { range } from "../../generators/random.js";
import { parseConstrained } from "../../src/formats/dimacs.js";
import { DimacsReader } from "../../src/formats/dimacs-reader.js";
import { ParseError, parseDimacs } from "../../src/index.js";
import { backjump, printedModel, scratchFolder } from "../support/command.js";

const file = scratchFolder();
const count = (bound, literals) => ({
  kind: "atMost",
  terms: literals.map((literal) => ({ weight: 1n, literal })),
  bound: BigInt(bound),
  condition: 0,
});
const xor = (...literals) => ({ kind: "xor", literals, condition: 0 });

test.each([
  ["p cnf 3 3\nx1 -2 3 0\n1 2 0\nX -1\n 2 0\n", [xor(1, -2, 3), xor(-1, 2)]],
  ["p cnf 3 1\r\n1 2 0 x-3 0 c XOR lines need not be counted\r\n", [xor(-3)]],
  ["p cnf+ 3 3\n1 2 0\n1 -2 3 <= 1\n1 2>=2 c note", [count(1, [1, -2, 3]), count(0, [-1, -2])]],
  ["p cnf+ 3 2\r\n1 2\r\n3 <= 0 0\r\n1 2 0\r\n", [count(0, [1, 2, 3])]],
  ["p knf 3 3\nk 2 1 2 -3 0\n1 2 0\nk 0 1 0\n", [count(1, [-1, -2, 3]), count(1, [-1])]],
  ["p knf 2 2\nk 9 1 0\n1 2 0\n", [count(-8, [-1])]],
])("%j reads the same wherever it is cut", (text, constraints) => {
  for (const cut of range(text.length)) {
    const reader = new DimacsReader(["cnf", "constraints"], { strict: true });
    reader.write(text.slice(0, cut));
    reader.write(text.slice(cut));
    const read = reader.end();
    expect([[...read.cnf], read.constraints]).toEqual([[[1, 2]], constraints]);
  }
  expect(() => parseDimacs(text)).toThrow("backjump encode");
});

test.each([
  ["p cnf 2 1\n1 2 <= 1\n", 2, 5, 'needs "p cnf\\+"'],
  ["p cnf 2 1\nk 1 1 2 0\n", 2, 1, 'needs the header "p knf"'],
  ["p cnf+ 2 1\n1 2 < 1\n", 2, 5, 'expected "<=" or ">="'],
  ["p cnf+ 2 1\n1 2 <= 1.5\n", 2, 5, 'expected "<=" or ">="'],
  ["p cnf+ 2 1\n1 2 <= 1 2\n", 2, 5, 'expected "<=" or ">="'],
  ["p cnf+ 2 1\n1 2 0 <= 1\n", 2, 7, "only a clause has one"],
  ["p cnf+ 2 1\nw 2*1 <= 1\n", 2, 1, "weighted"],
  ["p cnf+ 2 1\n1 2", 2, 4, "cut short"],
  ["p knf 2 1\nk 1 1 2", 2, 8, "cut short"],
  ["p cnf 2 2\n1 2\nx1 0\n", 3, 1, 'expected 0 before this "x"'],
  ["x1 0\np cnf 1 1\n", 2, 1, "header must come before"],
])("refuses %j", (text, line, column, reason) => {
  expect(() => parseConstrained(text)).toThrow(ParseError);
  expect(() => parseConstrained(text)).toThrow(
    new RegExp(`^line ${line}, column ${column}: .*${reason}`),
  );
});

const TWELVE = range(12, 1).join(" ");
/** Exactly six or seven of twelve, and an odd number. */
const problem = (most) => `p cnf+ 13 4\n${TWELVE} >= 6\n${TWELVE} <= ${most}\nx${TWELVE} 0\n-1 0\n`;
const [SAT, UNSAT] = [7, 6].map((most) => file(`most-${most}.cnf`, problem(most)));

test.each(
  [[], ["--engine", "ts"], ["--threads", "2"], ["--cubes", "--threads", "2"]].map((flags) => [
    flags,
  ]),
)("the command solves them with %j", (flags) => {
  const { status, stdout } = backjump([...flags, SAT]);
  const model = printedModel(stdout);
  expect([status, model.length, model.slice(0, 12).filter((each) => each > 0).length]).toEqual([
    10, 13, 7,
  ]);
  expect(backjump([...flags, UNSAT]).status).toBe(20);
});

test("check holds a model against the constraints", () => {
  const answer = backjump(["--proof", file("unused.drat"), SAT]).stdout;
  expect(printedModel(answer)).toHaveLength(13);
  expect(backjump(["check", SAT, "-"], answer).status).toBe(0);
  expect(backjump(["check", UNSAT, "-"], answer).stderr).toContain("constraint 2 is false");
  expect(backjump(["check", SAT, "-"], "s SATISFIABLE\nv -1 0\n").stderr).toContain("no value");
});

test("a proof holds for the file, and for the clauses that encode writes", () => {
  const proof = file("proof.drat");
  expect(backjump(["--proof", proof, UNSAT]).status).toBe(20);
  const clauses = file("clauses.cnf", backjump(["encode", UNSAT]).stdout);
  const statuses = [UNSAT, clauses, SAT].map((path) => backjump(["check", path, proof]).status);
  expect(statuses).toEqual([0, 0, 1]);
});

test("split keeps the constraints, and a command that cannot says what to do", () => {
  const cubes = (path) =>
    backjump(["--cubes", "-"], backjump(["split", "--depth", "2", path]).stdout);
  expect([cubes(SAT).status, cubes(UNSAT).status]).toEqual([10, 20]);
  expect(backjump(["simplify", SAT]).stderr).toContain("backjump encode");
});
