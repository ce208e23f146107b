// The readers of WCNF, OPB, GCNF and formula files.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { recognizeFormat } from "../../src/formats/recognize.js";
import { ParseError, parseOpb, parseWcnf, printFormula } from "../../src/index.js";
import { GCNF, OPB, WCNF } from "../support/problem-files.js";
import { parseGcnf } from "../support/readers.js";

const plain = ({ hard, soft, weights }) => [[...hard], [...soft], weights];

describe("readers", () => {
  test("WCNF has three dialects", () => {
    const expected = [
      [[1, 2], [-3]],
      [[-1], [-2, 3]],
      [3n, 9n],
    ];
    expect(plain(parseWcnf(WCNF))).toEqual(expected);
    expect(plain(parseWcnf("h 1 2 0 h -3 0\n3 -1 0 c note\n9\n-2 3\n0\n%\n0"))).toEqual(expected);
    expect(plain(parseWcnf("p wcnf 1 2\n9223372036854775807 1 0\n0 0"))).toEqual([
      [],
      [[1], []],
      [2n ** 63n - 1n, 0n],
    ]);
  });

  test("a top just above a huge weight leaves it soft", () => {
    expect(
      parseWcnf("p wcnf 1 1 9223372036854775807\n9223372036854775806 1 0").weights.length,
    ).toBe(1);
  });

  test("OPB has products, any relation, and loose spacing", () => {
    const { constraints } = parseOpb(
      "x1 - 2*x2 + 3 ~x1 x2<=-1;\n* note\n123456789012345678901 a\n= 0 ;",
    );
    expect(constraints.map((each) => printFormula(each))).toEqual([
      "x1 - 2*x2 + 3*(!x1 & x2) <= -1",
      "123456789012345678901*a = 0",
    ]);
  });

  test.each([
    [parseWcnf, WCNF],
    [parseOpb, OPB],
    [parseGcnf, GCNF],
  ])("%o takes files as people save them", (parse, text) => {
    const saved = [
      `\ufeff${text}`,
      text.replaceAll("\n", "\r"),
      `${text.replaceAll(" ", "\t").trimEnd()}\x1a`,
      Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    ];
    for (const each of saved) expect(parse(each, { strict: true })).toEqual(parse(text));
  });

  test.each([
    [parseWcnf, "p wcnf 1 0 5\n1 1 0", "1:1 the header declares 0 clauses, but there are 1"],
    [parseWcnf, "p wcnf 1 1 5\n1 2 0", "2:3 variable 2 is past the 1"],
    [parseWcnf, "p wcnf 1 1 5\n1 1\n", "2:4 the last clause does not end with 0"],
    [
      parseWcnf,
      "p wcnf 1 2 1\n1 1 0\n7 -1 0",
      "1:1 the top weight is 1; reading the heavier clauses as soft",
    ],
    [parseGcnf, "{1} 1 0", '1:1 there is no "p gcnf'],
    [parseGcnf, "p gcnf 1 1 1\n{2} 1 0", "2:2 group 2 is past the 1"],
    [
      parseOpb,
      "* #variable= 1 #constraint= 1\n1 x1 >= 1\n",
      '2:10 the last constraint does not end with ";"',
    ],
    [
      parseOpb,
      "* #variable= 1 #constraint= 0\n1 x1 >= 1;",
      "1:1 the header declares 0 constraints",
    ],
  ])("%o warns of %j", (parse, text, expected) => {
    const warnings = [];
    parse(text, {
      onWarning: ({ line, column, reason }) => warnings.push(`${line}:${column} ${reason}`),
    });
    expect(warnings).toEqual([expect.stringContaining(expected)]);
    expect(() => parse(text, { strict: true })).toThrow(ParseError);
  });

  test.each([
    [parseGcnf, "c only", "line 1, column 1: the input has no header"],
    [parseWcnf, "p gcnf 1 1 1\n{1} 1 0", 'found the format "gcnf"'],
    [parseWcnf, "h 1 0\r\n2.5 1 0", 'line 2, column 1: "2.5" has a decimal point'],
    [parseWcnf, "-2 1 0", "a weight cannot be negative"],
    [parseWcnf, "h 1 0\n2 1", "line 2, column 4: the input ends inside clause 2"],
    [parseWcnf, "h 1 -0", '"-0" is not a literal'],
    [parseWcnf, "h 99999999999999999999 0", "column 3: the variable is past the limit"],
    [parseWcnf, "h 1 0\np wcnf 1 1", "the header must come before"],
    [parseGcnf, "p gcnf 1 1 1\n1 0", "line 2, column 1: expected a group"],
    [parseOpb, "1 x1 >= 1\n1 x2 >= 1;", 'line 1, column 10: expected ";"'],
    [parseOpb, "1 x1 + 2 >= 1;", 'column 10: expected a variable, found ">"'],
    [parseOpb, "1 x1 ;", 'expected ">="'],
    [parseOpb, "1 x1 >=", "is it cut short?"],
    [parseOpb, "min: ; min: ;", "a second objective"],
    [parseOpb, `${"9".repeat(10_001)} x1 >= 1;`, "more than 10000 digits"],
  ])("%o refuses case %#", (parse, text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  test("any damage gives a result or a ParseError", () => {
    const files = fc.constantFrom([parseWcnf, WCNF], [parseOpb, OPB], [parseGcnf, GCNF]);
    const property = fc.property(
      files,
      fc.nat(90),
      fc.nat(4),
      fc.string({ maxLength: 3 }),
      ([parse, text], at, cut, put) => {
        try {
          return typeof parse(text.slice(0, at) + put + text.slice(at + cut)) === "object";
        } catch (error) {
          return error instanceof ParseError;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test.each([
    [WCNF, "misnamed.cnf", "wcnf"],
    ["c x\n3 1 0\nh 1 0\n", "-", "wcnf"],
    ["3 1 0\n", "soft.wcnf.xz", "wcnf"],
    ["3 1 0\n", "-", "cnf"],
    ["c nothing else\n", "-", "cnf"],
    ["+1 x1 >= 1 ;", "-", "opb"],
    ["{1} 1 0", "-", "gcnf"],
    ["c | d", "-", "formula"],
    ["c\n!d", "-", "formula"],
    ["cat\ndog | cow", "-", "formula"],
    ["p or q", "-", "formula"],
    ["2*a + b >= 1", "-", "formula"],
    ["p or q", "x.cnf", "cnf"],
  ])("%j in %s is %s", (text, name, format) => {
    expect(recognizeFormat(text, name, true).format).toBe(format);
  });
});
