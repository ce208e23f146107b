// The simplification rules, autarkies and `classify`, judged by brute force and by their definitions.

import { build } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ArgumentError, classify, preprocess, solve } from "../../src/index.js";
import { Matrix } from "../../src/preprocess/matrix.js";
import { Meter } from "../../src/preprocess/meter.js";
import { RULES } from "../../src/preprocess/preprocess.js";
import { checkAutarky, findAutarky } from "../../src/preprocess/procedures.js";
import { Remainder } from "../../src/preprocess/remainder.js";
import { isSatisfiable, projectedModels, variablesOf } from "../support/brute-force.js";
import { fromRoot } from "../support/command.js";
import * as small from "../support/small-formulas.js";

const { anyFormula, forAll, isTautology, partialAssignments, satisfies, sortedVariables } = small;
const someRules = fc.subarray(Object.keys(RULES));
const withoutTautologies = (clauses) => clauses.filter((clause) => !isTautology(clause));
const modelOf = (literals) => solve(literals.map((literal) => [literal])).model;
const isAutarky = (clauses, literals) =>
  withoutTautologies(clauses).every(
    (clause) =>
      clause.some((l) => literals.includes(l)) || !clause.some((l) => literals.includes(-l)),
  );

describe("preprocess", () => {
  test("keeps what protected variables can be, and extends every model", () => {
    forAll([anyFormula, someRules, small.someVariables], (clauses, rules, protect) => {
      const { cnf, extend, removed } = preprocess(clauses, { rules, protect });
      expect(projectedModels([...cnf], protect)).toEqual(projectedModels(clauses, protect));
      const variables = variablesOf([...cnf, protect]);
      for (const bits of projectedModels([...cnf], variables)) {
        const literals = variables.map((v, i) => (bits[i] === "1" ? v : -v));
        const model = extend({ value: (l) => literals.includes(l), literals: () => literals });
        const kept = literals.filter((l) => protect.includes(Math.abs(l))).map((l) => [l]);
        expect(satisfies(model, [...clauses, ...kept])).toBe(true);
      }
      const total = Object.values(removed).reduce((sum, count) => sum + count);
      if (isSatisfiable(clauses)) expect(cnf.clauseCount + total).toBe(clauses.length);
    });
  });

  const key = (clause) => String([...clause].sort());
  const isBlocked = (clause, all) =>
    clause.some((x) =>
      all.every(
        (other) => !other.includes(-x) || clause.some((l) => l !== x && other.includes(-l)),
      ),
    );
  test.each([
    ["units", (left) => left.filter((clause) => clause.length === 1)],
    ["duplicates", (left) => left.filter((clause, i) => left.map(key).indexOf(key(clause)) < i)],
    ["pure", (left) => left.flat().filter((l) => !left.flat().includes(-l))],
    ["blocked", (left) => left.filter((clause) => isBlocked(clause, left))],
    [
      "autarkies",
      (left) =>
        partialAssignments(left)
          .filter((set) => isAutarky(left, set))
          .flat(),
    ],
  ])("the rule %s leaves nothing for itself to do", (rule, missed) => {
    const isDone = (clauses) => {
      const left = [...preprocess(clauses, { rules: [rule] }).cnf];
      expect(missed(left)).toEqual([]);
      expect(left.filter((clause) => variablesOf([clause]).length < clause.length)).toEqual([]);
    };
    forAll([anyFormula], isDone, 200);
  });

  test("a rule may be stopped at any step", () => {
    const anyRule = fc.constantFrom(...Object.values(RULES));
    forAll([anyFormula, anyRule, fc.nat(12)], (clauses, rule, maxSteps) => {
      const remainder = new Remainder(Matrix.from(clauses), [1]);
      const meter = new Meter({ maxSteps });
      meter.attempt(() => rule(remainder, meter));
      expect(projectedModels([...remainder.toCnf()], [1])).toEqual(projectedModels(clauses, [1]));
    });
  });

  test("says when time ran out", () => {
    const { cnf, stopped } = preprocess([[1], [-1, 2]], { timeout: 0 });
    expect([cnf.clauseCount, stopped]).toEqual([2, "timeout"]);
    expect(preprocess([[1], [-1, 2]]).stopped).toBeUndefined();
  });

  test("extends over sparse variables, and keeps those that only the model has", () => {
    const { cnf, extend } = preprocess([[1], [-1, 200_000_000], [7, -7]], { protect: [5] });
    expect(cnf.clauseCount).toBe(0);
    expect(extend(modelOf([5])).literals()).toEqual([1, 5, -7, 200_000_000]);
  });

  test.each([
    [() => preprocess([[1, 0]]), "clause 1, position 2"],
    [() => preprocess([], [1]), "options must be"],
    [() => preprocess([], { rules: "units" }), "rules must be a list"],
    [() => preprocess([], { rules: ["unit"] }), 'not "unit"'],
    [() => preprocess([], { protect: [1, 0] }), "protect, position 2"],
    [() => preprocess([], { timeout: "1" }), "timeout must be"],
    [() => preprocess([]).extend(undefined), "the model of a satisfiable result"],
    [() => preprocess([[1]], { protect: [1] }).extend(modelOf([-1])), "simplified clause 1"],
  ])("refuses bad call %#", (call, words) => {
    expect(call).toThrow(ArgumentError);
    expect(call).toThrow(words);
  });
});

describe("autarkies", () => {
  test("the check follows the definition", () => {
    const literals = fc.uniqueArray(fc.integer({ min: -8, max: 8 }).filter(Boolean), {
      selector: Math.abs,
    });
    forAll([anyFormula, literals], (clauses, set) => {
      const { valid, clause } = checkAutarky(clauses, set);
      expect(valid).toBe(isAutarky(clauses, set));
      if (!valid) expect(isAutarky([clauses[clause - 1]], set)).toBe(false);
    });
    expect(checkAutarky([[1]], [9, -9]).reason).toBe("the autarky has both 9 and -9");
  });

  test("the search assigns every variable that any autarky does", () => {
    const isLargest = (clauses) => {
      const { autarky, rest } = findAutarky(clauses);
      expect(isAutarky(clauses, autarky)).toBe(true);
      const all = partialAssignments(clauses).filter((set) => isAutarky(clauses, set));
      expect(autarky.map(Math.abs)).toEqual(sortedVariables(all.flat()));
      const untouched = withoutTautologies(clauses).filter(
        (clause) => !clause.some((l) => autarky.includes(l)),
      );
      expect([...rest]).toEqual(untouched.map((clause) => [...new Set(clause)]));
    };
    forAll([anyFormula], isLargest, 200);
  });

  test.each([
    [{ timeout: 0 }, "timeout"],
    [{ maxSteps: 0 }, "steps"],
    [{ maxSize: 1 }, "size"],
  ])("the search stops at %j", (limits, reason) => {
    expect(findAutarky([[1, 2]], limits)).toMatchObject({ status: "unknown", reason });
  });
});

describe("classify", () => {
  test("follows the definitions", () => {
    const formulas = fc.oneof(anyFormula, small.qHorn, small.horn, small.twoSat);
    forAll([formulas], (given) => {
      const clauses = withoutTautologies(given).map((clause) => [...new Set(clause)]);
      // Listed literals weigh 1, their negations 0 and the others a half; no clause may exceed 1.
      const fits = (heavy) => {
        const weight = (l) => (heavy.includes(l) ? 1 : heavy.includes(-l) ? 0 : 0.5);
        return clauses.every((clause) => clause.reduce((sum, l) => sum + weight(l), 0) <= 1);
      };
      const variables = variablesOf(clauses);
      const fitting = partialAssignments(clauses).filter(fits);
      expect(classify(given)).toMatchObject({
        horn: fits(variables),
        renamableHorn: fitting.some((heavy) => heavy.length === variables.length),
        twoSat: fits([]),
        qHorn: fitting.length > 0,
      });
    });
  });

  test("counts the clauses as written", () => {
    expect(classify([[], [1, 1], [1, -1], [2, 3, 200_000_000], [-2, -3, -200_000_000]])).toEqual({
      variables: 4,
      clauses: 5,
      literals: 10,
      lengths: { 0: 1, 2: 2, 3: 2 },
      tautologies: 1,
      horn: false,
      renamableHorn: false,
      twoSat: false,
      qHorn: false,
      hornPart: { variables: 1, clauses: 2 },
    });
  });
});

test("none of it enters a bundle that imports only solve", async () => {
  // Through the built file, where the package's `sideEffects` cannot drop whole modules.
  const stdin = { contents: 'export { solve } from "./dist/index.js";', resolveDir: fromRoot("") };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  expect(outputFiles[0].text).toContain("function solve(");
  expect(outputFiles[0].text.match(/src\/preprocess\/.*/g)).toBeNull();
});
