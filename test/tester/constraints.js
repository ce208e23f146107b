// Batches of linear and parity constraints, and their truth tables as clauses.
// A constraint has `literals`, and unless it is a parity, `weights`, `relation` and `bound`; or see globals.js.

import { range, shuffle } from "../../generators/random.js";
import { GLOBAL_SHAPES } from "./globals.js";
import { distinctLiterals } from "./shapes.js";

const MAX_LITERALS = 8;
/** Where 32 bits, exact numbers and 64 bits end, and where the core's analysis starts dividing. */
const EDGES = [31n, 32n, 36n, 49n, 53n, 63n, 64n];

/** Now and then a variable comes twice. */
function someLiterals(random, variables, most = MAX_LITERALS) {
  const literals = distinctLiterals(
    random,
    variables,
    random(8) ? 3 + random(most - 2) : random(3),
  );
  if (literals.length > 1 && !random(6)) literals[0] = random(2) ? literals[1] : -literals[1];
  return literals;
}

const counted = (literals, relation, bound) => ({
  literals,
  weights: literals.map(() => 1n),
  relation,
  bound: BigInt(bound),
});

/** Its bound is at, or next to, the sum of some of its weights, where an error of one shows. */
function weighted(random, variables, newWeight) {
  const literals = someLiterals(random, variables);
  const weights = literals.map(() => (random(4) ? newWeight() : -newWeight()));
  const relation = random(6) ? ["<=", ">="][random(2)] : "=";
  const reached = weights.filter(() => random(2)).reduce((sum, weight) => sum + weight, 0n);
  return {
    literals,
    weights,
    relation,
    bound: reached + BigInt(relation === "=" ? 0 : random(3) - 1),
  };
}

const several = (variables, size, make) =>
  range(Math.ceil((Math.min(variables, 30) * size) / 25)).map(make);

export const CONSTRAINT_SHAPES = {
  ...GLOBAL_SHAPES,

  /** One, whose bound may be out of reach on either side. */
  count(random, variables) {
    const literals = someLiterals(random, variables);
    return [counted(literals, random(2) ? "<=" : ">=", random(literals.length + 3) - 1)];
  },

  halves: (random, variables, size) =>
    several(variables, size, () => {
      const literals = someLiterals(random, variables);
      return counted(literals, ["<=", ">=", "="][random(3)], literals.length >> 1);
    }),

  knapsacks: (random, variables, size) =>
    several(variables, size, () => weighted(random, variables, () => BigInt(random(12)))),

  edges(random, variables, size) {
    const edge = EDGES[random(EDGES.length)];
    const near = () => (1n << (edge - BigInt(random(3)))) + BigInt(random(5) - 2);
    const newWeight = () => (random(4) ? near() - BigInt(random(2) * random(2 ** 29)) : 1n);
    return several(variables, size, () => weighted(random, variables, newWeight));
  },

  /** Mostly differences between integers whose bits are neighbours, some only if a literal is true. */
  integers(random, variables, size) {
    const bits = 2 + random(2);
    const count = Math.min(Math.floor(variables / bits), 2 + random(6));
    return range(size).map(() => {
      const chosen = shuffle(range(count), random).slice(0, random(4) ? 2 : 1 + random(3));
      const factors = chosen.map((_, i) => (i % 2 ? -1 : 1) * (random(5) ? 1 : 1 + random(3)));
      const literals = chosen.flatMap((integer) => range(bits, 1 + integer * bits));
      const weights = factors.flatMap((factor) => range(bits).map((bit) => factor * 2 ** bit));
      const slack = random(2) * random(12);
      return {
        literals: [...literals, ...distinctLiterals(random, variables, 1)],
        weights: [...weights, slack].map(BigInt),
        relation: random(8) ? "<=" : "=",
        bound: BigInt(slack + random(5) - 2 + (chosen.length % 2) * 3),
      };
    });
  },

  /** Each of a few integers is less than the next, round a ring, unless a literal excuses it. */
  ring(random, variables) {
    const count = Math.min(Math.floor(variables / 4), 3);
    return range(count > 1 ? count : 0).map((i) => ({
      literals: [
        ...range(4, 1 + 4 * i),
        ...range(4, 1 + 4 * ((i + 1) % count)),
        variables - random(2),
      ],
      weights: [1, 2, 4, 8, -1, -2, -4, -8, i ? 0 : 16].map(BigInt),
      relation: "<=",
      bound: i ? 0n : 15n,
    }));
  },

  seats(random, variables, size) {
    const seats = Math.max(1, Math.min(6, Math.floor(Math.sqrt(variables)) - 1));
    const literals = distinctLiterals(random, variables, variables);
    const rows = range(seats + (size % 2)).map(() => literals.splice(0, seats));
    const columns = range(seats).map((seat) => rows.map((row) => row[seat]));
    return [
      ...rows.map((row) => counted(row, ">=", 1)),
      ...columns.map((column) => counted(column, "<=", 1)),
    ];
  },

  parities: (random, variables, size) =>
    several(variables, size, () => ({ literals: someLiterals(random, variables, 6) })),
};

/** Forbids each choice of values for the first few literals that the others cannot make up for. */
export function clausesFor({ literals, weights, relation, bound, holds }) {
  const isMet = (values) => {
    if (holds) return holds(values);
    if (!weights) return values.filter(Boolean).length % 2 === 1;
    const sum = weights.reduce((total, weight, i) => (values[i] ? total + weight : total), 0n);
    return relation === "=" ? sum === bound : relation === "<=" ? sum <= bound : sum >= bound;
  };
  const against = (values) => {
    const clause = values.map((value, i) => (value ? -literals[i] : literals[i]));
    if (values.length === literals.length) return isMet(values) ? [] : [clause];
    const below = [false, true].flatMap((value) => against([...values, value]));
    const isHopeless =
      below.length === 2 && below.every((each) => each.length === clause.length + 1);
    return isHopeless ? [clause] : below;
  };
  return against([]);
}
