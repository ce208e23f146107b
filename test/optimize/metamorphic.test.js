// Saying a problem in another way changes its encoding and the searches' paths, but never its optimum.

import { expect, test } from "vitest";
import { range, seededRandom, shuffle } from "../../generators/random.js";
import { optimize } from "../tester/optima.js";
import { randomProgram, sumOf } from "../tester/programs.js";

const same = (cost) => cost;
const scaled = (terms, factor) => terms.map(([weight, i]) => [weight * factor, i]);

/** Each gives the new program, and what a cost becomes in it. */
const CHANGES = {
  "domains are widened, and rows narrow them again"(
    { variables, rows, objective, isHeavy },
    random,
  ) {
    const margin = () => [0, 1, 15, 31, 1000, isHeavy ? 0 : 2 ** 24][random(6)];
    const limits = variables.flatMap(([, greatest], i) => [
      { terms: [[1, i]], relation: ">=", bound: 0 },
      { terms: [[1, i]], relation: "<=", bound: greatest },
    ]);
    const wider = variables.map(([name, greatest]) => [name, greatest + margin(), 0 - margin()]);
    return [{ variables: wider, rows: [...rows, ...limits], objective }, same];
  },
  "domains are shifted"({ variables, rows, objective }, random) {
    const shifts = variables.map(() => [0, -1, 7, -1000][random(4)]);
    const program = {
      variables: variables.map(([name, greatest], i) => [name, greatest + shifts[i], shifts[i]]),
      rows: rows.map((row) => ({ ...row, bound: row.bound + sumOf(row.terms, shifts) })),
      objective,
    };
    return [program, (cost) => cost + BigInt(sumOf(objective, shifts))];
  },
  "weights are scaled"({ variables, rows, objective }, random) {
    const factor = 2 + random(60);
    const heavier = rows.map(({ terms, relation, bound, weight }) => {
      const own = 1 + random(60);
      // What is under the factor changes nothing, but hides the common divisor of the two sides.
      const rest = { "<=": 1, "=": 0, ">=": -1 }[relation] * random(own);
      const row = { terms: scaled(terms, own), relation, bound: bound * own + rest };
      return { ...row, weight: weight && weight * factor };
    });
    const program = { variables, rows: heavier, objective: scaled(objective, factor) };
    return [program, (cost) => cost * BigInt(factor)];
  },
  "rows and terms are reordered"({ variables, rows, objective }, random) {
    const mixed = (list) => shuffle([...list], random);
    const others = mixed(rows).map((row) => ({ ...row, terms: mixed(row.terms) }));
    return [{ variables, rows: others, objective: mixed(objective) }, same];
  },
};

test.each(Object.keys(CHANGES))("the optimum stays when %s", (name) => {
  let solved = 0;
  for (const seed of range(40)) {
    const program = randomProgram(seed, 2 ** 24);
    const [changed, costOf] = CHANGES[name](program, seededRandom(seed));
    const [before, after] = [program, changed].map((each) => optimize(each, {}, {}));
    const isSolved = before.status === "optimal";
    expect([after.status, after.cost], `seed ${seed}`).toEqual(
      isSolved ? ["optimal", costOf(before.cost)] : ["unsat", undefined],
    );
    solved += Number(isSolved);
  }
  expect(solved).toBeGreaterThan(25);
});
