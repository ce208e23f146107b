// Counts, tallies and samples of clauses, against brute force and against enumeration.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { holds } from "../../src/constraints/constraint.js";
import { Answers } from "../../src/count/answers.js";
import { countTask } from "../../src/count/count.js";
import { Counter, count } from "../../src/count/index.js";
import { queryOf, settingsOf } from "../../src/count/options.js";
import { ClauseSubject } from "../../src/count/subjects/clauses.js";
import { Cnf, Solver } from "../../src/index.js";
import { runTask } from "../../src/tasks/task.js";
import { projectedModels, variablesOf } from "../support/brute-force.js";
import { randomFormula, randomLiteral, randomTuning, take } from "../support/counting.js";

/** `COUNT_ROUNDS=50` runs fifty times as many. */
const ROUNDS = Number(process.env.COUNT_ROUNDS ?? 1);
const counted = (number) => ({ status: "counted", count: BigInt(number) });
const sorted = (numbers) => [...numbers].sort((a, b) => a - b);

/** `modelsOf` gives the models under assumptions, each as a string with a digit for each of `shown`. */
function check(random, clauses, variables, over, modelsOf) {
  const shown = sorted(over ?? variablesOf(clauses));
  const tuning = randomTuning(random);
  const counter = new Counter(clauses, { over, tuning });
  for (const size of [0, 1, 3]) {
    const assumptions = range(size).map(() => randomLiteral(random, variables + 1));
    const models = modelsOf(shown, assumptions);
    const counts = new Map(
      shown.map((variable, i) => [variable, BigInt(models.filter((m) => m[i] === "1").length)]),
    );
    expect(count(clauses, { over, assumptions, tuning })).toEqual(counted(models.length));
    expect(counter.count({ assumptions })).toEqual(counted(models.length));
    expect(counter.tally({ assumptions })).toEqual({ ...counted(models.length), counts });
    const samples = take(counter.samples({ assumptions, seed: size }), 3).filter(Boolean);
    expect(samples.length).toBe(models.length > 0 ? 3 : 0);
    for (const sample of samples) {
      const isTrue = (literal) => sample.value(literal);
      expect(clauses.every((clause) => clause.some(isTrue)) && assumptions.every(isTrue)).toBe(
        true,
      );
    }
  }
}

test("small formulas agree with brute force", () => {
  for (const seed of range(300 * ROUNDS)) {
    const random = seededRandom(seed);
    const variables = 1 + random(11);
    const clauses = randomFormula(random, variables, random(2 * variables));
    const over = random(2) ? range(variables + 1, 1).filter(() => random(3)) : undefined;
    check(random, clauses, variables, over, (shown, assumptions) => [
      ...projectedModels([...clauses, ...assumptions.map((each) => [each])], shown),
    ]);
  }
});

test("formulas that take conflicts and the cache agree with enumeration", () => {
  for (const seed of range(40 * ROUNDS)) {
    const random = seededRandom(seed);
    const variables = 30 + random(50);
    // Clauses that a planted model satisfies keep the count from 0, and are added until it is small.
    const planted = range(variables + 1).map(() => random(2) === 1);
    const isKept = (clause) => clause.some((each) => planted[Math.abs(each)] === each > 0);
    const over = random(2) ? range(variables, 1).filter(() => random(2)) : undefined;
    const clauses = [];
    const solver = new Solver();
    const modelsOf = (shown, assumptions) =>
      take(solver.models({ over: shown, assumptions }), 1500)
        .filter(Boolean)
        .map((model) => shown.map((each) => Number(model.value(each))).join(""));
    do {
      const more = randomFormula(random, variables, variables >> 1).filter(isKept);
      clauses.push(...more);
      solver.addClauses(more);
    } while (modelsOf(over ?? range(variables, 1), []).length === 1500);
    check(random, clauses, variables, over, modelsOf);
  }
});

test("sums and parities agree with brute force, whatever their weights", () => {
  for (const seed of range(300 * ROUNDS)) {
    const random = seededRandom(seed);
    const variables = 2 + random(9);
    const clauses = randomFormula(random, variables, random(variables));
    const constraints = range(1 + random(3)).map(() => {
      const literals = range(1 + random(9)).map(() => randomLiteral(random, variables));
      if (random(4) === 0) return { kind: "xor", literals, condition: 0 };
      const scale = [1n, 1n, 2n ** 31n, 2n ** 47n, 2n ** 62n][random(5)];
      const spread = [1, 9][random(2)];
      const weightOf = () => scale * BigInt(1 + random(spread)) - BigInt(random(spread));
      const terms = literals.map((literal) => ({ weight: weightOf(), literal }));
      const bound = terms.reduce((sum, { weight }) => (random(3) ? sum + weight : sum), 0n);
      return { kind: "atMost", terms, bound, condition: 0 };
    });
    const all = range(variables, 1);
    const over = all.filter(() => seed % 2 || random(3));
    const models = [...projectedModels(clauses, all)].filter((digits) => {
      const value = (literal) => (digits[Math.abs(literal) - 1] === "1") === literal > 0;
      return constraints.every((each) => holds(each, { value }));
    });
    const expected = new Set(models.map((digits) => over.map((v) => digits[v - 1]).join("")));
    const cnf = new Cnf(Cnf.from(clauses).literals, variables);
    const subject = new ClauseSubject(cnf, constraints, Int32Array.from(over));
    const [query, settings] = [queryOf(subject, {}), settingsOf({ tuning: randomTuning(random) })];
    expect(runTask(countTask(subject, query, settings))).toEqual(counted(expected.size));
    expect(runTask(new Answers(subject, settings).count(query))).toEqual(counted(expected.size));
  }
});

test("the independent sets of a path number as Fibonacci says, to thousands of bits", () => {
  const length = 5000;
  const clauses = range(length - 1, 1).map((i) => [-i, -(i + 1)]);
  const [expected] = range(length).reduce(([a, b]) => [a + b, a], [1n, 1n]);
  expect(count(clauses)).toEqual(counted(expected));
  expect(new Counter(clauses).count()).toEqual(counted(expected));
});

test.each([
  ["no clause", [], {}, 1],
  ["the empty clause", [[]], {}, 0],
  ["a tautology", [[1, -1]], {}, 2],
  ["declared variables", new Cnf(Int32Array.of(1, 2, 0), 100), {}, 3n << 98n],
  ["large numbers", [[2 ** 28 - 1, 7]], {}, 3],
  ["an empty projection", [[1, 2]], { over: [] }, 1],
  ["a projection with repeats and a stranger", [[1, 2]], { over: [1, 1, 9] }, 4],
  ["assumptions from an iterator", [[1, 2]], { assumptions: [-1].values() }, 1],
  ["one long clause", [range(3000, 1)], {}, 2n ** 3000n - 1n],
])("%s", (_name, clauses, options, expected) => {
  expect(count(clauses, options)).toEqual(counted(expected));
});

test("a counter keeps the clauses as they were", () => {
  const cnf = Cnf.from([[1, 2]]);
  const counter = new Counter(cnf);
  cnf.literals[1] = 1;
  expect(counter.count()).toEqual(counted(3));
});
