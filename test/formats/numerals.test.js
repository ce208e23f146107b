// A number in any format is read as its writer meant it, or refused by name.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseFormula, parseOpb, parseWcnf, printFormula } from "../../src/index.js";
import { constraintsOf } from "../support/readers.js";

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
