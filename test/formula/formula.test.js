import { describe, expect, test } from "vitest";
import { range } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { assignments, INTEGERS } from "../support/formulas.js";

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
