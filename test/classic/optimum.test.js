// Branch-and-bound against the cheapest of all models.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomClauses } from "../../generators/families.js";
import {
  solveBranchAndBound,
  solveMinimumFalsified,
  solveMinimumWeight,
} from "../../src/classic/index.js";
import { projectedModels, variablesOf } from "../support/brute-force.js";
import { formulas } from "../support/classic.js";
import { forAll, satisfies } from "../support/small-formulas.js";

describe("branch-and-bound", () => {
  const weights = fc.array(fc.nat(9), { minLength: 60, maxLength: 60 });
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  function expectOptimal(result, clauses, variables, costOf) {
    const costs = [...projectedModels(clauses, variables)].map((bits) =>
      costOf({ value: (l) => (bits[variables.indexOf(Math.abs(l))] === "1") === l > 0 }),
    );
    const least = Math.min(...costs);
    if (result.best)
      expect([satisfies(result.best.model, clauses), costOf(result.best.model)]).toEqual([
        true,
        result.best.cost,
      ]);
    if (result.status === "unknown") return expect(result.lowerBound).toBeLessThanOrEqual(least);
    expect(result.lowerBound).toBe(least);
    expect(result.status === "sat" ? costOf(result.model) : Number.POSITIVE_INFINITY).toBe(least);
  }
  const maxSteps = fc.option(fc.nat(8), { nil: undefined, freq: 2 });

  test("finds the least falsified weight", () => {
    forAll(
      [formulas, fc.nat(6), weights, maxSteps],
      (clauses, hardCount, all, maxSteps) => {
        const [hard, soft] = [clauses.slice(0, hardCount), clauses.slice(hardCount)];
        const result = solveMinimumFalsified(hard, {
          soft,
          weights: all.slice(0, soft.length),
          maxSteps,
        });
        expectOptimal(result, hard, variablesOf(clauses), (model) =>
          total(soft.map((clause, i) => (satisfies(model, [clause]) ? 0 : all[i]))),
        );
      },
      200,
    );
  });

  test("finds the lightest model", () => {
    forAll(
      [formulas, weights, maxSteps],
      (all, prices, maxSteps) => {
        const clauses = all.slice(0, 14);
        const variables = variablesOf(clauses);
        const result = solveMinimumWeight(clauses, {
          weights: variables.map((v, i) => [v, prices[i]]),
          maxSteps,
        });
        expectOptimal(result, clauses, variables, (model) =>
          total(variables.map((v, i) => model.value(v) * prices[i])),
        );
      },
      200,
    );
  });

  test("minimises a caller's cost, even over variables that no open clause holds", () => {
    forAll(
      [formulas, weights, fc.boolean()],
      (all, prices, hasBound) => {
        const clauses = all.slice(0, 8);
        const variables = variablesOf(clauses);
        const sumOver = (state, price) =>
          total(variables.map((v, i) => price(state.value(v), prices[i], prices[i + 10])));
        const cost = (state) =>
          sumOver(state, (value, yes, no) => (value === undefined ? 0 : value ? yes : no));
        const bound = (state) =>
          sumOver(state, (value, yes, no) => (value === undefined ? Math.min(yes, no) : 0));
        expectOptimal(
          solveBranchAndBound(clauses, { cost, bound: hasBound ? bound : undefined }),
          clauses,
          variables,
          cost,
        );
      },
      150,
    );
  });

  test("the bound saves nodes, and every leaf of the tree has an outcome", () => {
    const edges = randomClauses(20, 40, 2, 1).map((edge) => edge.map(Math.abs));
    const bounded = solveMinimumWeight(edges, { tree: true });
    const blind = solveBranchAndBound(edges, {
      cost: (state) => state.trail().filter((l) => l > 0).length,
    });
    expect(bounded.best.cost).toBe(blind.best.cost);
    expect(bounded.stats.steps).toBeLessThan(blind.stats.steps / 2);
    const { nodes } = bounded.tree;
    expect(nodes.map((node) => "outcome" in node)).toEqual(
      nodes.map((_, id) => nodes.every(({ parent }) => parent !== id)),
    );
  });
});
