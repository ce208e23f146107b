// Random integer programs, for each of the optimiser's searches alone and for all together. Brute force
// judges the optimum, and every model and bound on the way. The shapes are those that presolving and the
// cuts look for.

import assert from "node:assert/strict";
import fc from "fast-check";
import { range, seededRandom, shuffle } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { EAGER, ENGINES, OPTIMIZERS } from "../support/engines.js";

const MAX_POINTS = 6000;
/** A search that proves nothing is stopped at the optimum, or after this many pauses. A walk's are far apart. */
const MAX_PAUSES = { walk: 150, neighbourhoods: 3000 };

const SHAPES = {
  knapsack: ({ random, some, scale }) => {
    const terms = some(3 + random(8)).map((each) => [1 + random(30 * scale), each]);
    return [{ terms, relation: random(3) ? "<=" : ">=", share: 0.2 + random(5) / 10 }];
  },
  signed: ({ random, some, scale }) => [
    {
      terms: some(2 + random(6)).map((each) => [random(19 * scale) - 9 * scale, each]),
      relation: ["<=", ">=", "="][random(random(3) ? 2 : 3)],
      share: 0.5,
    },
  ],
  count: ({ random, some }) => [
    {
      terms: some(2 + random(5)).map((each) => [1, each]),
      relation: ["<=", ">=", "="][random(3)],
      bound: 1,
    },
  ],
  pairs: ({ random, some }) => {
    const members = some(3 + random(3));
    const pairs = members.flatMap((a, i) =>
      members.slice(0, i).map((other) => [
        [1, a],
        [random(5) ? 1 : -1, other],
      ]),
    );
    return pairs
      .filter(() => random(6))
      .map((terms) => ({ terms, relation: "<=", bound: terms[1][0] > 0 ? 1 : 0 }));
  },
  equal: ({ random, some }) => {
    const [a, other] = some(2);
    const sign = random(2) ? 1 : -1;
    return [
      {
        terms: [
          [1, a],
          [sign, other],
        ],
        relation: "=",
        bound: sign > 0 ? 1 : 0,
      },
    ];
  },
  depot: ({ random, some }) => {
    const [depot, ...served] = some(3 + random(4));
    return [
      {
        terms: [...served.map((each) => [1 + random(3), each]), [-4 - random(6), depot]],
        relation: "<=",
        bound: 0,
      },
    ];
  },
  host: ({ random, some }) => {
    const [host, ...guests] = some(4 + random(3));
    const needs = guests
      .filter(() => random(10))
      .map((each) => ({
        terms: [
          [1, each],
          [-1, host],
        ],
        relation: "<=",
        bound: 0,
      }));
    return [
      ...needs,
      { terms: guests.map((each) => [1 + random(9), each]), relation: "<=", share: 0.6 },
    ];
  },
  ladder: ({ random, some }) => {
    const terms = some(4 + random(5)).map((each) => [1, each]);
    const relation = random(2) ? "<=" : ">=";
    return range(2 + random(3)).map((i) => ({
      terms,
      relation,
      bound: 1 + i + random(2),
      weight: random(5) ? 1 + random(20) : random(4) && -3,
    }));
  },
};

/** Variables are [name, greatest value]. A row with a weight is a preference. */
export function randomProgram(seed, maxPoints = MAX_POINTS) {
  const random = seededRandom(seed);
  const variables = [];
  for (let points = 1; 2 * points <= maxPoints; ) {
    const greatest = random(7) ? 1 : [2, 5, 70][random(3)];
    if (points * (greatest + 1) > maxPoints) continue;
    variables.push([`v${variables.length}`, greatest]);
    points *= greatest + 1;
  }
  const some = (count) => shuffle(range(variables.length), random).slice(0, count);
  const scale = [1, 1, 30, 2 ** 30][random(4)];
  const planted = variables.map(([, greatest]) => random(greatest + 1));
  const rows = range(1 + random(variables.length >> 1))
    .flatMap(() => Object.values(SHAPES).at(Math.max(random(10) - 2, 0))({ random, some, scale }))
    .map((row) => {
      const [least, most] = [Math.min, Math.max].map((pick) =>
        row.terms.reduce((sum, [weight, i]) => sum + pick(weight * variables[i][1], 0), 0),
      );
      const bound =
        row.relation === "="
          ? sumOf(row.terms, planted)
          : Math.round(least + row.share * (most - least));
      return { bound, ...row };
    })
    .filter((row) => row.weight !== undefined || holds(row, planted) || !random(3));
  const objective = some(variables.length - random(3)).map((i) => [
    (random(41) - 25) * (random(4) ? 1 : scale),
    i,
  ]);
  return { variables, rows, objective };
}

const sumOf = (terms, point) => terms.reduce((sum, [weight, i]) => sum + weight * point[i], 0);

function holds({ terms, relation, bound }, point) {
  const excess = sumOf(terms, point) - bound;
  return excess === 0 || relation === (excess < 0 ? "<=" : ">=");
}

/** Infinite for a point that breaks a rule. */
function costOf({ rows, objective }, point) {
  const penalties = rows.map((row) => (holds(row, point) ? 0 : (row.weight ?? Infinity)));
  return penalties.reduce((sum, each) => sum + each, sumOf(objective, point));
}

function leastCost(program) {
  const point = program.variables.map(() => 0);
  for (let least = Infinity; ; ) {
    least = Math.min(least, costOf(program, point));
    const next = point.findIndex((value, i) => value < program.variables[i][1]);
    if (next < 0) return least;
    point.fill(0, 0, next)[next]++;
  }
}

export function optimize({ variables, rows, objective }, engine, options) {
  const operands = variables.map(([name, greatest]) =>
    greatest > 1 ? b.integer(name, 0, greatest) : name,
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
  const program = randomProgram(seed);
  const least = leastCost(program);
  const canProve =
    !searches || searches.some((name) => name !== "walk" && name !== "neighbourhoods");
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
