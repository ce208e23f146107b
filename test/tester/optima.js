// Each of the optimiser's searches alone, and all together, on programs whose optima are known. That judges
// the answer, and every model and bound on the way. The debug builds are audited step by step.

import assert from "node:assert/strict";
import fc from "fast-check";
import * as b from "../../src/index.js";
import { EAGER, ENGINES, OPTIMIZERS } from "../support/engines.js";
import { audited } from "./auditor.js";
import { costOf, optimumOf, randomProgram, softProgram } from "./programs.js";
import { withWitnesses } from "./witnesses.js";

/** These prove nothing, and are stopped at the optimum or after this many pauses. A walk's are far apart. */
const MAX_PAUSES = { walk: 150, annealing: 150, neighbourhoods: 3000 };

/** A variable may have its least value too. */
export function optimize({ variables, rows, objective }, engine, options) {
  const operands = variables.map(([name, greatest, least = 0]) =>
    greatest === 1 && least === 0 ? name : b.integer(name, least, greatest),
  );
  const sum = (terms) => terms.map(([weight, i]) => [weight, operands[i]]);
  const problem = new b.Problem({ ...engine, strictNames: false });
  const costs = sum(objective);
  for (const { terms, relation, bound, weight } of rows) {
    const formula = b.linear(sum(terms), relation, bound);
    if (weight === undefined) problem.require(formula);
    else costs.push([weight, b.not(formula)]);
  }
  const pointOf = (model) =>
    operands.map((each) =>
      Number(typeof each === "string" ? model.value(each) : model.integer(each)),
    );
  const onImprovement = (best) => options.onImprovement?.({ ...best, point: pointOf(best.model) });
  const result = problem.minimize(costs, { ...options, onImprovement });
  problem.dispose();
  return result;
}

/** Gives whether the search reached the optimum. */
export function checkOptimum({ seed, searches, isDebug }) {
  const program = (searches?.includes("annealing") ? softProgram : randomProgram)(seed);
  const least = optimumOf(program).cost;
  const run = () => checkSearches(program, least, { seed, searches, isDebug });
  return isDebug ? withWitnesses(() => audited(run)) : run();
}

/** `onBetter` is called from within the search that has found a better model. */
export function checkSearches(program, least, { seed, searches, isDebug, onBetter }) {
  const canProve = !searches || searches.some((name) => !MAX_PAUSES[name]);
  let [last, pauses] = [Infinity, 0];
  const signal = {
    get aborted() {
      return !canProve && (last === least || ++pauses > MAX_PAUSES[searches[0]]) && last < Infinity;
    },
  };
  const onImprovement = ({ point, cost, lowerBound }) => {
    assert.equal(Number(cost), costOf(program, point));
    assert(
      cost < last && lowerBound <= least,
      `${cost} after ${last}, with the bound ${lowerBound} on ${least}`,
    );
    last = Number(cost);
    onBetter?.();
  };
  const engine = isDebug ? { ...ENGINES.debug, tuning: EAGER } : ENGINES.release;
  const optimizerModule = isDebug ? OPTIMIZERS.debug : undefined;
  const result = optimize(
    program,
    { ...engine, seed: seed % 3 },
    { searches, optimizerModule, signal, onImprovement },
  );
  if (least === Infinity) assert.equal(result.status, "unsat");
  else {
    assert(result.lowerBound <= least && Number(result.cost) === last);
    if (canProve) assert.equal(result.status, "optimal");
    if (result.status === "optimal") assert.equal(last, least);
  }
  return last === least;
}

/** Past the reach of brute force, where cuts and restarts matter: the tree against clause learning. */
export function checkTree(seed) {
  const program = randomProgram(seed, 2 ** 26);
  const [tree, others] = [["tree"], ["cores", "models"]].map((searches) => {
    const { status, cost } = optimize(program, {}, { searches, optimizerModule: OPTIMIZERS.debug });
    return { status, cost };
  });
  assert.deepEqual(tree, others);
}

export const optimumProperty = fc.property(
  fc.noBias(
    fc.record({
      seed: fc.nat(),
      searches: fc.constantFrom(
        undefined,
        ["cores"],
        ["models"],
        ["tree"],
        ["tree", "kernels"],
        ["walk"],
        ["annealing", "walk"],
        ["neighbourhoods"],
      ),
      isDebug: fc.boolean(),
    }),
  ),
  (given) => {
    checkOptimum(given);
    if (given.searches?.[0] === "tree") checkTree(given.seed);
  },
);
