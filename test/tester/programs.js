// Random integer programs as data, in the shapes that presolving and the cuts look for, and their optima.

import { range, seededRandom, shuffle } from "../../generators/random.js";

const MAX_POINTS = 6000;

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
  return { variables, rows, objective, isHeavy: scale > 30 };
}

export const sumOf = (terms, point) =>
  terms.reduce((sum, [weight, i]) => sum + weight * point[i], 0);

function holds({ terms, relation, bound }, point) {
  const excess = sumOf(terms, point) - bound;
  return excess === 0 || relation === (excess < 0 ? "<=" : ">=");
}

/** Infinite for a point that breaks a rule. */
export function costOf({ rows, objective }, point) {
  const penalties = rows.map((row) => (holds(row, point) ? 0 : (row.weight ?? Infinity)));
  return penalties.reduce((sum, each) => sum + each, sumOf(objective, point));
}

/** By brute force. With no solution the cost is infinite. */
export function optimumOf(program) {
  const point = program.variables.map(() => 0);
  for (let best = { cost: Infinity }; ; ) {
    const cost = costOf(program, point);
    if (cost < best.cost) best = { cost, point: [...point] };
    const next = point.findIndex((value, i) => value < program.variables[i][1]);
    if (next < 0) return best;
    point.fill(0, 0, next)[next]++;
  }
}

/** Its rows are mostly preferences, which outnumber the objective's terms. Annealing takes only such. */
export function softProgram(seed, maxPoints) {
  const { variables, rows, objective, isHeavy } = randomProgram(seed, maxPoints);
  const random = seededRandom(seed);
  const soft = (row) => (random(4) ? { ...row, weight: 1 + random(30) } : row);
  return { variables, rows: rows.map(soft), objective: objective.slice(0, 2), isHeavy };
}

/**
 * A program past brute force whose optimum is known all the same: small ones side by side, and then
 * rows across them that their optima just meet.
 */
export function joinedProgram(seed, partCount, draw) {
  const random = seededRandom(seed);
  const [program, point] = [{ variables: [], rows: [], objective: [] }, []];
  for (let count = 0; count < partCount; ) {
    const part = draw(random(2 ** 30), 1000);
    const best = part.isHeavy ? undefined : optimumOf(part).point;
    if (!best) continue;
    const moved = (terms) => terms.map(([weight, i]) => [weight, point.length + i]);
    program.variables.push(...part.variables.map(([name, max]) => [`${name} of ${count}`, max]));
    program.rows.push(...part.rows.map((row) => ({ ...row, terms: moved(row.terms) })));
    program.objective.push(...moved(part.objective));
    point.push(...best);
    count++;
  }
  for (const _ of range(3)) {
    const terms = range(point.length)
      .filter(() => !random(3))
      .map((i) => [1 + random(30), i]);
    program.rows.push({ terms, relation: "<=", bound: sumOf(terms, point) });
  }
  return { program, least: costOf(program, point) };
}

/** Two limits on 100 items that are worth about their sizes, which takes a large tree. Dynamic programming gives the optimum. */
export function knapsack(seed) {
  const random = seededRandom(seed);
  const [room, side] = [400, 401];
  const items = range(100).map(() => {
    const sizes = [1 + random(40), 1 + random(40)];
    return { sizes, cost: -100 * (sizes[0] + sizes[1]) - random(300) };
  });
  const least = new Float64Array(side * side);
  for (const { sizes, cost } of items) {
    const step = sizes[0] * side + sizes[1];
    for (let used = least.length - 1; used >= step; used--)
      if (used % side >= sizes[1]) least[used] = Math.min(least[used], least[used - step] + cost);
  }
  const limit = (k) => items.map(({ sizes }, i) => [sizes[k], i]);
  const program = {
    variables: items.map((_, i) => [`item ${i}`, 1]),
    rows: [0, 1].map((k) => ({ terms: limit(k), relation: "<=", bound: room })),
    objective: items.map(({ cost }, i) => [cost, i]),
  };
  return { program, least: least.at(-1) };
}
