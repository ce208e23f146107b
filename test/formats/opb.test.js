// OPB is read as its writer meant it, or refused by name.

import { describe, expect, test } from "vitest";
import { Problem, parseFormula, parseOpb, printFormula } from "../../src/index.js";
import { backjump } from "../support/command.js";
import { constraintsOf, warningsOf } from "../support/readers.js";

describe("OPB", () => {
  test.each([
    ["+1e+06 x1 >= 8 ;", "1000000*x1 >= 8"],
    ["+1E+06 a +2 e >= 100e-2 ;", "1000000*a + 2*e >= 1"],
    ["2e3 x1 >= 1;", "2000*x1 >= 1"],
    ["2e3 +2x1 +0x10 +2e+x2 >= 1;", "2*e3 + 2*x1 + 0*x10 + 2*e + x2 >= 1"],
    ["3e+4f >= 1; e >= 0;", "3*e + 4*f >= 1; e[bool] >= 0"],
    ["2n x >= 1; 2 n >= 0;", "2*(n & x) >= 1; 2*n[bool] >= 0"],
    [
      "* #variable= 10 #constraint= 1 #product= 1 sizeproduct= 2\n0x10 x1 >= 0;",
      "0*(x10 & x1) >= 0",
    ],
    ["cover: +2 a >= 1;\nR.2[1] : -b >= 0; @l1 +2 c == 1;", "2*a >= 1; -b >= 0; 2*c = 1"],
    ["+ -2 a - -3 b >= - 1;", "-2*a + 3*b >= -1"],
    [
      '+2 "left door" +2 ~"é;" ≥ 1; 2 a≤1; 2 a ≠ 1;',
      '2*"left door" + 2*!"é;" >= 1; 2*a <= 1; 2*a != 1',
    ],
    ["2 x1 * a remark\n+3 x2 >= 1; * x1 >= 2;", "2*x1 + 3*x2 >= 1"],
  ])("reads %j", (text, expected) => {
    expect(constraintsOf(text, { strict: true })).toBe(printedAs(expected));
  });
  const printedAs = (text) =>
    text
      .split("; ")
      .map((each) => printFormula(parseFormula(each)))
      .join("; ");

  test.each([
    ["2e3 x1 >= 1;\n1 e3 >= 1;", 'line 1, column 1: "2e3" could be a number'],
    ["1e+06x1 >= 1;", '"1e+06x1" could be read two ways'],
    ["1e6x1 +1e6x1 >= 1;", '"1e6x1" could be read two ways'],
    ["+10n x1 +20n x2 >= 1;", '"10n" has a suffix'],
    ["+10L x1 >= 1;", "suffix"],
    ["+NaN x1 >= 1;", '"NaN" is not a coefficient'],
    ["+1 x2 +undefined x1 >= 1;", '"undefined" is not a coefficient'],
    ["* #variable= 1 #constraint= 1 #product= 1\n0x10 x1 >= 1;", "hexadecimal"],
    ["+1 x1 * x2 >= 1;\n+1 x3 >= 1;", 'line 1, column 7: "*" starts a comment here'],
    ["+1 x1*x2\n>= 1;", "starts a comment"],
    ["+ - - 1 x >= 1;", "expected a coefficient"],
    ['+1 "a >= 1;', "quote is not closed"],
    [Buffer.from('+1 "\xe9" >= 1;', "latin1"), "not UTF-8"],
    ["+1 x1 +1 x2\n+1 x3 >= 1\n", "line 1, column 12: expected"],
    ["min: +1 x1\n+1 x2\n+1 x3 >= 1\n", "each line is a constraint"],
    ["+1 x1 >= 1 +1 x2 >= 1\n", 'expected ";"'],
    ["+1 x1 >= 1", "cut short"],
    ["min: +1 x1 +2 x2\n", "cut short"],
    ["* #variable= 2 #constraint= 3\n+1 x1 >= 1\n+1 x2 >= 1\n", "cut short"],
    ["+1 x1 >= 1;\n+1 x2 >= 1\n", "cut short"],
    ["min: x1;\n[1] x1 >= 1;", "cannot join an objective"],
    ["soft: ;\nmin: x1;", "second objective"],
    ["soft: ;\n[-1] x1 >= 1;", "line 2, column 2: a weight cannot be negative"],
  ])("refuses %j", (text, message) => {
    expect(() => parseOpb(text)).toThrow(message);
  });

  test("a file without semicolons has a statement on each line, and one warning", () => {
    const lines = ["min: +1 x1 +2e3", "x1 +2 x2 >= 1", "* a note; no more", "-1 x1 >= -1"];
    const [opb, warnings] = warningsOf(parseOpb, `${lines.join("\r\n")}\r\n`);
    expect(opb).toEqual(parseOpb(lines.map((line) => `${line};`).join("\n")));
    expect(warnings).toEqual([expect.stringContaining('1: there is no ";"')]);
  });

  test("a hyphen in what looks like one name gets a warning", () => {
    expect(warningsOf(parseOpb, "+1 left-door >= 1;")[1]).toEqual([
      expect.stringContaining("as a minus"),
    ]);
    expect(warningsOf(parseOpb, "2 x1-x2 >= 1; a-b >= 0;")[1]).toEqual([]);
  });

  test.each([
    ["", "optimal", 2n],
    ["3", "optimal", 2n],
    ["2", "unsat", undefined],
  ])("WBO with the top %j is %s", (top, status, cost) => {
    const text = `* #variable= 2 #constraint= 3\nsoft: ${top} ;\n[2] +1 x1 >= 1 ;\n[ 3 ] +1 x2 = 1 ;\n-1 x1 -1 x2 >= -1 ;`;
    const { constraints, objectives } = parseOpb(text, { strict: true });
    const problem = new Problem();
    for (const constraint of constraints) problem.require(constraint);
    const result = problem.optimize({ objectives });
    expect([result.status, result.cost]).toEqual([status, cost]);
  });

  test("the command writes names as OPB does", () => {
    expect(backjump(["-q"], '+1 "left door" +1 ~b ≥ 2 ;').stdout).toBe(
      's SATISFIABLE\nv "left door" -b\n',
    );
  });
});
