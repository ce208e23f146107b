// Formulas as text: the parser and the printer.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { assignments, formulas, INTEGERS, NAMES } from "../support/formulas.js";

const { parseFormula, printFormula, evaluate } = b;

describe("text", () => {
  test.each([
    ["~a && b || c", "!a & b | c"],
    ["¬a ∧ (b ∨ c) → d ↔ ⊤", "!a & (b | c) -> d <-> true"],
    ["NOT a AND b Or c xor d", "!a & b | c ^ d"],
    ["a /\\ b \\/ c => d <=> 0", "a & b | c -> d <-> false"],
    ["a -> b -> c", "a -> b -> c"],
    ["(a -> b) -> c", "(a -> b) -> c"],
    ["a <-> b <-> c", "(a <-> b) <-> c"],
    ["or(a, b)\nor(c, d)\nor (e)", "(a | b) & ((c | d) | e)"],
    ["a <- b", "b -> a"],
    ["a nand b | (c ↓ d)", "!(a & b) | !(c | d)"],
    ["a\n(b | c); d &\n e\n  & f # note\n// more", "a & (b | c) & (d & e & f)"],
    ['é_1.x | "and" | “a b”', 'é_1.x | "and" | "a b"'],
    ["2*(a[bool] + 3) - x[-1..5] ≥ b * 6", "2*a[bool] - x[-1..5] - 6*b >= -6"],
    ["a + b <= 1 & atMost", "atMost(1, a, b) & atMost"],
    ["allDifferent(x[1..2], y[1..2]) | or()", "allDifferent(x[1..2], y[1..2]) | or()"],
  ])("%j reads as %s", (text, printed) => {
    expect(printFormula(parseFormula(text))).toBe(printed);
  });

  test("the printer has Unicode spellings", () => {
    expect(printFormula(parseFormula("!a & b | c -> d <-> false"), { unicode: true })).toBe(
      "¬a ∧ b ∨ c → d ↔ ⊥",
    );
  });

  test.each([
    ["", 1, 1, "there is no formula"],
    ["a &", 1, 4, "expected a formula, but the text ends"],
    ["a & | b", 1, 5, 'expected a formula, found "|"'],
    ["𝒂 ∧ b c", 1, 7, 'expected an operator, found "c"'],
    ["a\r\n (b | c", 2, 2, "not closed"],
    ["a)", 1, 2, "closes nothing"],
    ["(a, b)", 1, 3, 'expected an operator or ")"'],
    ["a % b", 1, 3, 'unexpected "%"'],
    ['a | "b', 1, 5, "quote is not closed"],
    ["-a | b", 1, 1, '"not" is written !'],
    ["a\nor(b)", 2, 1, "could be read two ways"],
    ["x[-5..5]<-1", 1, 9, 'write "< -"'],
    ["a < b < c", 1, 7, "need brackets"],
    ["a -> b <- c", 1, 8, "need brackets"],
    ["a * b = 1", 1, 3, "must be a number"],
    ["x[3] | a", 1, 4, '".." as in x[1..9]'],
    ["x[3..1] = 2", 1, 1, "the lower first"],
    ["x = 1\nx[1..3] = 2", 2, 1, "is elsewhere a Boolean"],
    ["atMost(a, b)", 1, 1, "expected a number first"],
    ["and(a,)", 1, 7, "expected a formula"],
  ])("%j fails at %i:%i", (text, line, column, reason) => {
    expect(() => parseFormula(text)).toThrow(
      expect.objectContaining({ line, column, reason: expect.stringContaining(reason) }),
    );
  });

  test("bytes may be UTF-16, and a code page is named as the cause", () => {
    expect(printFormula(parseFormula(Buffer.from("\ufeff¬é", "utf16le")))).toBe("!é");
    expect(() => parseFormula(Buffer.from("a | é", "latin1"))).toThrow(
      "column 5: this is not UTF-8",
    );
    expect(() => parseFormula(Buffer.from('"é" & !"è"', "latin1"))).toThrow(
      "column 2: this is not UTF-8",
    );
  });

  test("what is printed reads back with the same meaning", () => {
    const all = assignments(NAMES, INTEGERS).filter((_, i) => i % 97 === 0);
    const property = fc.property(formulas(INTEGERS), fc.boolean(), (formula, unicode) => {
      const again = parseFormula(printFormula(formula, { unicode }));
      return all.every((each) => evaluate(again, each) === evaluate(formula, each));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("any string is a name", () => {
    const property = fc.property(
      fc.string({ unit: "binary" }),
      (name) => parseFormula(printFormula(name)) === name,
    );
    fc.assert(property, {
      seed: 1,
      numRuns: 500,
      examples: [["True"], ["1"], [""], ["\ufffd"], ["\ud800"]],
    });
  });

  test("any text parses or gives a ParseError", () => {
    const piece = fc.constantFrom(
      ...'a b 1 2 ( ) [ ] .. , ; \n ! - + * & | -> <- <= = " and atMost allDifferent x[1..2]'.split(
        " ",
      ),
    );
    const property = fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
      try {
        return printFormula(parseFormula(pieces.join(" "))).length > 0;
      } catch (error) {
        return error instanceof b.ParseError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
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
  ["a + b >= 1\n  - c", "atLeast(1, a, b, c)"],
  ["a + b\n-c >= 1", "a + b - c >= 1"],
])("the formula %j is as it looks", (text, expected) => {
  expect(printFormula(parseFormula(text))).toBe(expected);
});
