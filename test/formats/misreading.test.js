// Text that could be read in a way that no writer meant: it is read rightly, or refused by name.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseGcnf } from "../../src/formats/gcnf.js";
import { recognizeFormat } from "../../src/formats/recognize.js";
import {
  Problem,
  parseDimacs,
  parseFormula,
  parseIcnf,
  parseOpb,
  parseWcnf,
  printFormula,
} from "../../src/index.js";
import { backjump } from "../support/command.js";

const constraintsOf = (text, options) =>
  parseOpb(text, options)
    .constraints.map((each) => printFormula(each))
    .join("; ");
function warningsOf(parse, text) {
  const warnings = [];
  return [
    parse(text, { onWarning: ({ line, reason }) => warnings.push(`${line}: ${reason}`) }),
    warnings,
  ];
}

describe("numbers", () => {
  test("every reader of weights takes what JavaScript prints", () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 99999 }),
      fc.nat(40),
      (digits, zeros) => {
        const exact = BigInt(digits) * 10n ** BigInt(zeros);
        const printed = Number(exact).toExponential();
        expect(constraintsOf(`+${printed} x1 +2 x2 >= -${printed} ;`)).toBe(
          constraintsOf(`+${exact} x1 +2 x2 >= -${exact} ;`),
        );
        expect(parseWcnf(`p wcnf 1 1 1e99\n${printed} 1 0`).weights).toEqual([exact]);
        expect(printFormula(parseFormula(`${printed}*a + b >= 2`))).toBe(
          printFormula(parseFormula(`${exact}*a + b >= 2`)),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  describe.each([
    ["0x10", '"0x10" is hexadecimal'],
    ["0XFF", "hexadecimal"],
    ["0b11", "binary"],
    ["0o17", "octal"],
    ["1_000", '"1_000" has a "_"'],
    ["1e-2", '"1e-2" is a fraction'],
    ["1.25e1", "fraction"],
    ["1.000", "decimal point"],
    ["1e999999999", "more than 10000 digits"],
  ])("%s is refused", (numeral, message) => {
    test.each([
      [parseOpb, "+# x1 >= 8 ;"],
      [parseOpb, "+#*x1 >= 8 ;"],
      [parseOpb, "+1 x1 >= # ;"],
      [parseOpb, "soft: ;\n[#] +1 x1 >= 1 ;"],
      [parseWcnf, "# 1 0"],
      [parseWcnf, "p wcnf 1 1 #\n1 1 0"],
      [parseFormula, "#*a >= 1"],
      [parseFormula, "x[0..#] = 1"],
    ])("by %o in %j", (parse, text) => {
      expect(() => parse(text.replace("#", numeral))).toThrow(message);
    });
  });
});

describe("OPB", () => {
  test.each([
    ["+1e+06 x1 >= 8 ;", "1000000*x1 >= 8"],
    ["+1E+06 a +2 e >= 100e-2 ;", "1000000*a + 2*e >= 1"],
    ["2e3 x1 >= 1;", "2000*x1 >= 1"],
    ["2e3 +2x1 +0x10 +2e+x2 >= 1;", "2*e3 + 2*x1 + 0*x10 + 2*e + x2 >= 1"],
    ["3e+4f >= 1; e >= 0;", "3*e + 4*f >= 1; e >= 0"],
    ["2n x >= 1; 2 n >= 0;", "2*(n & x) >= 1; 2*n >= 0"],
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
    const [opb, warnings] = warningsOf(parseOpb, lines.join("\r\n"));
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

describe.each([
  ["CNF", parseDimacs, "p cnf 2 2\n1 0\n", "-2 0\n"],
  ["iCNF", parseIcnf, "p inccnf\n1 0\na 0\n", "-1 0\na 0\n"],
  ["iCNF with a query next", parseIcnf, "p inccnf\n1 0\na 0\n", "a 0\n"],
  ["WCNF", parseWcnf, "c\nc\nh 1 0\n", "0 -1 0\n"],
  ["GCNF", parseGcnf, "p gcnf 1 2 1\n{0} 1 0\n", "{1} -1 0\n"],
])("a %% line in %s", (_, parse, first, second) => {
  const whole = parse(first + second, { strict: true });
  const comment = [expect.stringContaining('reading this "%" line as a comment')];

  test.each(["%", "%\n0\n\n", "% end\n", "%\r\n0\r\nc bye\r\n%\r\n"])(
    "%j ends the file",
    (trailer) => {
      expect(parse(first + second + trailer, { strict: true })).toEqual(whole);
    },
  );

  test("loses nothing after it, and says so once", () => {
    expect(warningsOf(parse, `${first}% second\n%\n${second}%\n0\n`)).toEqual([whole, comment]);
    expect(warningsOf(parse, `% title\n${first}${second}`)).toEqual([whole, comment]);
    expect(warningsOf(parse, `${first}${second}% 1 2 0\n`)).toEqual([whole, comment]);
  });

  test("is refused where its 0 may be a clause", () => {
    expect(() => parse(`${first}%\n0\n${second}`)).toThrow("more follows what looks like");
  });
});

describe("WCNF", () => {
  test("may have no clause, or be CNF", () => {
    expect(parseWcnf("c nothing\n", { strict: true }).weights).toEqual([]);
    expect(warningsOf(parseWcnf, "\n")[1]).toEqual(["1: the input is empty"]);
    const { soft, weights } = parseWcnf("p cnf 2 2\n2 0\n-1 2 0\n", { strict: true });
    expect([[...soft], weights]).toEqual([
      [[2], [-1, 2]],
      [1n, 1n],
    ]);
  });

  test("is suggested only where the numbers could be weights", () => {
    expect(warningsOf(parseDimacs, "3 1 0\n5 -1 0\n")[1][0]).toContain("--format wcnf");
    expect(warningsOf(parseDimacs, "3 1 0\n-5 -1 0\n")[1][0]).not.toContain("wcnf");
    expect(() => parseDimacs("9999999999 1 0\n")).toThrow("--format wcnf");
  });
});

test.each([
  ["room#1 | b", "a comment needs a space before it"],
  ["a | b//c", "a comment needs a space before it"],
  ["a + b >= 1\n-c", 'line 2, column 1: this "-" could be read two ways'],
  [Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0), "this is binary data"],
  [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0), "this is binary data"],
])("the formula %j is refused", (text, message) => {
  expect(() => parseFormula(text)).toThrow(message);
});

test.each([
  ["a# note\n& b //x", "a & b"],
  ["a + b >= 1\n- c", "atLeast(1, a, b, c)"],
  ["a + b\n-c >= 1", "a + b - c >= 1"],
])("the formula %j is as it looks", (text, expected) => {
  expect(printFormula(parseFormula(text))).toBe(expected);
});

test.each([
  ["+1e+06 x1 >= 8 ;", "opb"],
  ["+0x10 x1 >= 8 ;", "opb"],
  ["cover: +x1 +x2 >= 1;", "opb"],
  ["+ -1 a >= 0;", "opb"],
  ['-1 "a b" ≥ 0;', "opb"],
  ["[2] +1 x1 >= 1;", "opb"],
  ["% title\nh 1 0\n", "wcnf"],
  ["1e+06 1 0\nh 1 0\n", "wcnf"],
  ["% title\np wcnf 1 1\n1 1 0\n", "wcnf"],
  ["c: a note\np cnf 1 1\n1 0\n", "cnf"],
  ["1e3*a + b >= 1", "formula"],
  ["10*a + b >= 1", "formula"],
])("%j on standard input is %s", (text, format) => {
  expect(recognizeFormat(text, "-", true)).toBe(format);
});
