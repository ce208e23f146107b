// The solvers for special classes, and the decomposition, judged by brute force and by the core.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../generators/families.js";
import { ArgumentError } from "../../src/cnf/errors.js";
import {
  monotoneDecomposition,
  solveHorn,
  solveMonotone,
  solveQHorn,
  solveRenamableHorn,
  solveTwoSat,
} from "../../src/preprocess/procedures.js";
import { solve } from "../../src/solver/solve.js";
import { isSatisfiable, projectedModels, variablesOf } from "../support/brute-force.js";
import * as small from "../support/small-formulas.js";

const { forAll, isTautology, rename, satisfies, sortedVariables } = small;

function expectDerivation(clauses, { derived, reasons, conflict }) {
  for (const [i, literal] of derived.entries()) {
    const open = clauses[reasons[i] - 1].filter((l) => !derived.slice(0, i).includes(-l));
    expect([...new Set(open)]).toEqual([literal]);
  }
  if (conflict) expect(clauses[conflict - 1].filter((l) => !derived.includes(-l))).toEqual([]);
}

function expectCycle(clauses, { cycle, derived = [] }) {
  const left = clauses.map((clause) => clause.filter((l) => !derived.includes(-l)));
  if (cycle.length === 0) return expect(left).toContainEqual([]);
  expect([cycle.at(-1), cycle.includes(-cycle[0])]).toEqual([cycle[0], true]);
  for (let i = 1; i < cycle.length; i++) {
    const implies = (clause) => clause.every((l) => l === -cycle[i - 1] || l === cycle[i]);
    expect(left.some(implies)).toBe(true);
  }
}

describe.each([
  ["solveHorn", solveHorn, small.horn],
  ["solveRenamableHorn", solveRenamableHorn, small.renamableHorn],
  ["solveTwoSat", solveTwoSat, small.twoSat],
  ["solveQHorn", solveQHorn, fc.oneof(small.qHorn, small.twoSat, small.renamableHorn)],
  ["solveMonotone", solveMonotone, small.anyFormula],
])("%s", (_name, procedure, formulas) => {
  test("agrees with brute force and the core, and its work checks", () => {
    const seen = new Set();
    forAll([formulas, fc.constantFrom(1, 30_000_000)], (dense, spacing) => {
      const clauses = dense.map((clause) => clause.map((l) => l * spacing));
      const result = procedure(clauses);
      seen.add(result.status);
      expect(result.status).toBe(isSatisfiable(clauses) ? "sat" : "unsat");
      expect(result.status).toBe(solve(dense).status);
      if (result.derived) expectDerivation(clauses, result);
      if (result.cycle) expectCycle(clauses, result);
      if (result.status === "sat") {
        expect(satisfies(result.model, clauses)).toBe(true);
        expect(result.model.literals().map(Math.abs)).toEqual(sortedVariables(clauses.flat()));
      } else if (procedure !== solveMonotone) expect(result.conflict ?? result.cycle).toBeTruthy();
    });
    expect(seen.size).toBe(2);
  });

  test("gives the right answer or none, wherever the steps run out", () => {
    forAll([formulas, fc.nat(120)], (clauses, maxSteps) => {
      const { status, reason, stats } = procedure(clauses, { maxSteps });
      expect(["steps", isSatisfiable(clauses) ? "sat" : "unsat"]).toContain(reason ?? status);
      expect(stats.steps).toBeLessThanOrEqual(maxSteps);
    });
  });

  test.each([
    [{ timeout: 0 }, "timeout"],
    [{ maxSteps: 1 }, "steps"],
    [{ maxSize: 1 }, "size"],
  ])("stops at %j", (limits, reason) => {
    expect(procedure([[1], [-1, 2]], limits)).toMatchObject({ status: "unknown", reason });
  });

  test("refuses bad input", () => {
    expect(() => procedure([[1], [0]])).toThrow("clause 2, position 1");
    expect(() => procedure([[1]], { timeout: -1 })).toThrow("timeout must be");
    expect(() => procedure([[1]], [1])).toThrow(ArgumentError);
  });
});

test("the Horn model is contained in every other", () => {
  forAll([small.horn.filter(isSatisfiable)], (clauses) => {
    const variables = variablesOf(clauses);
    const models = [...projectedModels(clauses, variables)];
    const { model } = solveHorn(clauses);
    expect(variables.map((v) => model.value(v))).toEqual(
      variables.map((_, i) => models.every((bits) => bits[i] === "1")),
    );
  });
});

test("the renaming makes the clauses Horn, and is empty if they are already", () => {
  forAll([small.renamableHorn], (clauses) => {
    const { renaming, status } = solveRenamableHorn(clauses);
    expect(solveHorn(rename(clauses, renaming)).status).toBe(status);
  });
  forAll([small.horn], (clauses) => {
    expect(solveRenamableHorn(clauses).renaming).toEqual([]);
  });
});

test.each([
  [solveHorn, "not Horn: clause 3 has more than one positive literal"],
  [solveTwoSat, "not 2-SAT: clause 3 has more than two literals"],
  [solveRenamableHorn, "not renamable Horn: clause 3 "],
  [solveQHorn, "not q-Horn: clause 3 "],
])("outside its class, procedure %# names the clause at fault", (procedure, message) => {
  const clauses = [
    [1, -1, 2, 3],
    [4, 4, 4],
    [1, 2, 3],
    [-1, -2, -3],
  ];
  expect(() => procedure(clauses)).toThrow(ArgumentError);
  expect(() => procedure(clauses)).toThrow(message);
});

test("solveMonotone hands its limits on to the core", () => {
  const hard = pigeonhole(5).concat([[31], [-31, 32]]);
  const { status, hornVariables, conflict, stats } = solveMonotone(hard);
  expect([status, hornVariables, conflict]).toEqual(["unsat", [31, 32], undefined]);
  expect(solveMonotone(hard, { maxSteps: stats.steps - 5 }).reason).toBe("steps");
});

describe("the monotone decomposition", () => {
  /** `heads` are the Horn part's literals that are positive once renamed. */
  const isDecomposition = (clauses, heads) =>
    clauses.every((clause) => {
      const head = clause.find((l) => heads.includes(l));
      return !head || isTautology(clause) || clause.every((l) => l === head || heads.includes(-l));
    });
  const longClause = fc
    .array(fc.boolean(), { minLength: 7, maxLength: 7 })
    .map((signs) => signs.map((isPositive, i) => (isPositive ? i + 1 : -i - 1)));
  const withLongClauses = fc
    .tuple(fc.array(longClause, { maxLength: 2 }), small.twoSat)
    .map(([long, short]) => [...long, ...short.slice(0, 4)]);

  test("is one, and contains every other", () => {
    forAll([fc.oneof(small.anyFormula, small.qHorn, withLongClauses)], (clauses) => {
      const { hornVariables, renaming, hornClauses } = monotoneDecomposition(clauses);
      expect(isDecomposition(clauses, rename([hornVariables], renaming)[0])).toBe(true);
      const all = small.partialAssignments(clauses).filter((set) => isDecomposition(clauses, set));
      expect(hornVariables).toEqual(sortedVariables(all.flat()));
      const isInside = (clause) =>
        !isTautology(clause) && clause.every((l) => hornVariables.includes(Math.abs(l)));
      expect(hornClauses).toEqual(clauses.flatMap((clause, i) => (isInside(clause) ? i + 1 : [])));
    });
  });

  test("stops at a limit", () => {
    expect(monotoneDecomposition([[1, 2]], { timeout: 0 }).reason).toBe("timeout");
  });
});
