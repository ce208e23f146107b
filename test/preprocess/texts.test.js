// Textbook examples and exercises on unit propagation, pure literals, Horn clauses and 2-SAT.

import { describe, expect, test } from "vitest";
import { classify, preprocess, solve } from "../../src/index.js";
import {
  checkAutarky,
  findAutarky,
  solveHorn,
  solveMonotone,
  solveQHorn,
  solveTwoSat,
} from "../../src/preprocess/procedures.js";
import { satisfies } from "../support/small-formulas.js";

/** Clauses are separated by commas. */
const parse = (text) => text.split(",").map((clause) => clause.trim().split(" ").map(Number));
const left = (rule, text) => [...preprocess(parse(text), { rules: [rule] }).cnf];

/** The model that one rule alone finds. */
function modelBy(rule, text) {
  const { cnf, extend } = preprocess(parse(text), { rules: [rule] });
  expect(cnf.clauseCount).toBe(0);
  return extend(solve(cnf).model).literals();
}

describe("unit propagation", () => {
  test("refutes the clauses of ¬((p → q) ∧ (p ∧ q → r) → (p → r))", () => {
    const text = "-1 2, -1 -2 3, 1, -3";
    expect(left("units", text)).toEqual([[]]);
    expect(solveHorn(parse(text))).toMatchObject({ derived: [1, 2, 3], conflict: 4 });
  });

  test("refutes that formula's definitional form, with p, q and r as 8, 9 and 10", () => {
    const text = `1, -1 -2, 1 2, -2 -3 7, 3 2, -7 2, -3 4, -3 5, -4 -5 3, -4 -8 9, 8 4, -9 4,
      -5 -6 10, 6 5, -10 5, -6 8, -6 9, -8 -9 6, -7 -8 10, 8 7, -10 7`;
    expect(left("units", text)).toEqual([[]]);
  });

  test("needs a split to refute all four clauses over two variables", () => {
    const text = "-1 -2, -1 2, 1 -2, 1 2";
    expect(left("units", text)).toEqual(parse(text));
    expect([left("units", `${text}, -1`), left("units", `${text}, 1`)]).toEqual([[[]], [[]]]);
    expect(solveTwoSat(parse(text)).status).toBe("unsat");
  });

  test("makes the deductions of the slides' DPLL runs", () => {
    expect(modelBy("units", "1 2, -1 3, 1")).toEqual([1, -2, 3]);
    const text = "1 2, 2 -3 4, -1 -2, -1 -3 -4, 1";
    expect(left("units", text)).toEqual(parse("-3 4, -3 -4"));
    expect(left("units", `${text}, 3`)).toEqual([[]]);
  });

  test("refutes the resolution lecture's first example", () => {
    expect(left("units", "-1 2, -2 3, 1 2 3, -3")).toEqual([[]]);
  });
});

describe("the pure literal rule", () => {
  test("satisfies the clauses of ¬((p → q) ∧ (p ∧ q → r) → (¬p → r))", () => {
    expect(modelBy("pure", "-1 2, -1 -2 3, -1, -3")).toEqual([-1, -2, -3]);
  });

  test("solves exercise 5.14", () => {
    const text = "-2 -3, -1 -2, 1 2 -3, 1 -3, -1 2, 1 -2 -3";
    expect(modelBy("pure", text)).toEqual([-1, -2, -3]);
    expect(checkAutarky(parse(text), [-3]).valid).toBe(true);
    expect(checkAutarky(parse(text), [-1])).toMatchObject({ valid: false, clause: 3 });
  });

  test("solves the slides' example, and leaves its second variable free", () => {
    const text = "-2 -3, 1 -2, -1 2 -3, -1 -3, 1 2, -1 -2 -3";
    expect(modelBy("pure", text)).toEqual([1, -2, -3]);
    expect(checkAutarky(parse(text), [1, -3]).valid).toBe(true);
  });
});

describe("Horn clauses", () => {
  test.each([
    [[], true],
    [[1], true],
    [[-1], true],
    [[1, 2], false],
    [[-1, 2], true],
    [[-1, -2], true],
    [[-1, -2, 3], true],
    [[1, -2, 3], false],
  ])("%j is one: %s", (clause, isHorn) => {
    expect(classify([clause]).horn).toBe(isHorn);
  });

  test("the slides' set has the model that propagation finds", () => {
    const text = "1, -1 2, -1 -2 3, -3 -4";
    expect(solveHorn(parse(text)).model.literals()).toEqual([1, 2, 3, -4]);
    expect(modelBy("units", text)).toEqual([1, 2, 3, -4]);
  });
});

describe("2-SAT", () => {
  test("the lecture's palindrome that ends in 0 has the lecture's model", () => {
    const clauses = parse("-1 4, 1 -4, -2 3, -3 2, -4");
    expect(satisfies(solveTwoSat(clauses).model, clauses)).toBe(true);
    expect(solveTwoSat([...clauses, [2]]).model.literals()).toEqual([-1, 2, 3, -4]);
  });

  test("three pigeons do not fit in two holes (exercise 5.10)", () => {
    const clauses = parse("1 2, 3 4, 5 6, -1 -3, -1 -5, -3 -5, -2 -4, -2 -6, -4 -6");
    expect([solveTwoSat(clauses).status, solveQHorn(clauses).status]).toEqual(["unsat", "unsat"]);
    expect(findAutarky(clauses).autarky).toEqual([]);
  });
});

test.each([
  ["5.7", "1 2 3, -1 -2 -3, 1 -2 -3, -1 2, -1 3, 1 2 -3, 1 -2 3", "unsat"],
  ["5.8", "1 3, -2 -3, 1 -3, -1 2, 1 2 -3, 1 2 3", "sat"],
  ["5.9", "1 -2 3, -1 -2, 2 3, 1 3, -1 2 -3, 1 -2 -3", "sat"],
])("exercise %s keeps its answer when decomposed or simplified", (_number, text, status) => {
  expect(solveMonotone(parse(text)).status).toBe(status);
  expect(solve(preprocess(parse(text)).cnf).status).toBe(status);
});
