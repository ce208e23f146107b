import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { assignments, formulas, INTEGERS, NAMES } from "../support/formulas.js";

const { and, or, not, xor, implies, iff, parseFormula, printFormula, evaluate } = b;
const table = (formula) =>
  assignments(["a", "b"])
    .map((each) => Number(evaluate(formula, each)))
    .join("");

describe("meaning", () => {
  test("each connective has its truth table", () => {
    const built = [and, or, xor, implies, iff].map((connective) => table(connective("a", "b")));
    expect(built).toEqual(["0001", "0111", "0110", "1101", "1001"]);
    expect([and(), or(), xor(), xor(true, true, true)].map(table)).toEqual([
      "1111",
      "0000",
      "0000",
      "1111",
    ]);
    expect(table(b.ifThenElse("a", not("b"), true))).toBe("1110");
  });

  test.each(range(16).map((n) => n.toString(2).padStart(4, "0")))("binary operator %s", (bits) => {
    expect(table(b.binary(bits, "a", "b"))).toBe(bits);
  });

  test("comparisons count a repeated operand twice", () => {
    const tables = ["<=", "<", ">=", ">", "=", "!="].map((relation) =>
      table(b.linear(["a", "a", [-1n, "b"]], relation, 1)),
    );
    expect(tables).toEqual(["1101", "1100", "0011", "0010", "0001", "1110"]);
  });

  test("an assignment must have every variable as its own, and in range", () => {
    expect(evaluate("__proto__", JSON.parse('{"__proto__":true}'))).toBe(true);
    expect(() => evaluate("toString", {})).toThrow('"toString" needs a boolean, not undefined');
    expect(() => evaluate(b.linear(INTEGERS[0], "=", 0), { i: 2 })).toThrow(
      "an integer from -1 to 1",
    );
  });

  test("validity, entailment and equivalence give counterexamples", () => {
    expect(b.checkValidity(parseFormula("((p -> q) -> p) -> p"))).toEqual({ holds: true });
    expect(b.checkValidity(parseFormula("x[1..3] <= 3")).holds).toBe(true);
    expect(b.checkEntailment(["p", implies("p", "q")], "q").holds).toBe(true);
    const { counterexample } = b.checkEntailment(and("q", implies("p", "q")), "p");
    expect([...counterexample.assignment()]).toEqual([
      ["q", true],
      ["p", false],
    ]);
    expect(b.checkEquivalence(iff(iff("p", "q"), "r"), xor("p", "q", "r")).holds).toBe(true);
    expect(b.checkEquivalence("p", or("p", "q")).counterexample.value("q")).toBe(true);
  });

  test.each([
    [() => and("a", 3), "and, position 2, must be a name, a boolean or a formula, not 3"],
    [() => or([INTEGERS[0]]), 'not the integer "i"; compare it with linear'],
    [() => implies("a", "b", "c"), "implies takes 2 operands, not 3"],
    [() => b.atMost(1.5, []), "the bound of atMost must be an integer, not 1.5"],
    [() => b.atMost(1, "ab"), "must be a list"],
    [() => b.atMost(1, [], { encoding: "x" }), "encoding must be one of"],
    [
      () => b.linear([[2 ** 53, "a"]], "=", 1),
      "term 1 must be an integer, not 9007199254740992; a number that large",
    ],
    [() => b.linear([3, "a"], "=", 1), 'a pair such as [3, "a"], not 3'],
    [() => b.linear("a", "=>", 1), "the relation must be one of"],
    [() => b.integer("x", 2, 1), "the lower first"],
    [() => b.allDifferent(["x"]), '"x" at position 1'],
    [() => b.binary("012", "a", "b"), "four bits"],
  ])("refuses %s", (build, message) => {
    expect(build).toThrow(b.ArgumentError);
    expect(build).toThrow(message);
  });
});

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
    ["2*(a + 3) - x[-1..5] ≥ b * 4", "2*a - x[-1..5] - 4*b >= -6"],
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
    ["x[1..3] = 2\nx = 1", 2, 1, '"x" is elsewhere an integer, written with [1..3]'],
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

describe("size", () => {
  test("a formula nested 100,000 deep prints, parses, evaluates and solves", () => {
    const deep = range(100_000).reduce(
      (inner, i) => [and, or, implies, xor][i % 4](`v${i % 1000}`, not(inner)),
      "core",
    );
    const problem = new b.Problem();
    problem.require(parseFormula(printFormula(deep)));
    expect(evaluate(deep, problem.solve().model.assignment())).toBe(true);
    const chain = range(100_000).reduce((inner, i) => or(`v${i}`, inner), "core");
    expect(b.encode(chain, { form: "rewriting" }).cnf.literals.length).toBe(100_002);
  });

  test("a million operands make one clause", () => {
    const wide = or(range(1_000_000).map((i) => `v${i}`));
    expect(b.encode(wide).cnf.literals.length).toBe(1_000_001);
  });

  test("a shared subformula is visited once, though its text would be too long", () => {
    const shared = range(200).reduce(
      (inner, i) => and(or(inner, `a${i}`), or(inner, `b${i}`)),
      "core",
    );
    expect(b.checkEntailment("core", shared).holds).toBe(true);
    expect(() => printFormula(shared)).toThrow(b.LimitError);
  });
});
