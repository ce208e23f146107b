import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../generators/random.js";
import { Adder } from "../../src/constraints/encodings/adder.js";
import { encodeAtMost } from "../../src/constraints/encodings/cardinality.js";
import { ClauseLog } from "../../src/constraints/clause-log.js";
import { diagramLayers, encodeDiagram } from "../../src/constraints/encodings/diagram.js";
import { bucketsByBit } from "../../src/constraints/terms.js";
import { Watchdog } from "../../src/constraints/encodings/watchdog.js";
import * as b from "../../src/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { projectedModels } from "../support/brute-force.js";
import { assignments, ENCODINGS, formulas, INTEGERS, NAMES } from "../support/formulas.js";

const { encode, evaluate, parseFormula } = b;

/** Variables 1 to `count` are the inputs and the next is the condition. Tries every input, on and off. */
function expectExactly(log, count, isAllowed) {
  const solver = new b.Solver();
  solver.addClauses(new b.Cnf(log.literals.view()));
  const wrong = range(2 ** (count + 1)).filter((row) => {
    const bits = range(count + 1).map((i) => (row >> i) & 1);
    const { status } = solver.solve({ assumptions: bits.map((bit, i) => (bit ? i + 1 : -i - 1)) });
    return (status === "sat") !== (!bits.pop() || isAllowed(bits));
  });
  solver.dispose();
  expect(wrong).toEqual([]);
}

describe("at most k of n", () => {
  test.each(ENCODINGS)("%s is exact up to 9", (encoding) => {
    for (const count of range(9, 1)) {
      for (const bound of range(count)) {
        const log = new ClauseLog(count + 1);
        encodeAtMost(log, range(count, 1), bound, count + 1, encoding);
        expectExactly(log, count, (bits) => bits.filter(Boolean).length <= bound);
      }
    }
  });

  test.each(ENCODINGS.slice(1))(
    "%s propagates as soon as the bound is reached, up to 40",
    (encoding) => {
      const cases = fc
        .integer({ min: 2, max: 40 })
        .chain((count) =>
          fc.tuple(
            fc.constant(count),
            fc.subarray(range(count, 1), { minLength: 1, maxLength: count - 1 }),
          ),
        );
      const property = fc.property(cases, ([count, chosen]) => {
        const log = new ClauseLog(count);
        encodeAtMost(log, range(count, 1), chosen.length, 0, encoding);
        const solver = new b.Solver();
        solver.addClauses(new b.Cnf(log.literals.view()));
        const implied = driverOf(solver)
          .propagate(chosen)
          .filter((literal) => Math.abs(literal) <= count);
        solver.dispose();
        expect(implied.length).toBe(count);
      });
      fc.assert(property, { seed: 1, numRuns: 100 });
    },
  );

  test("the choice follows the size, and can be overruled", () => {
    const names = (count) => range(count).map(String);
    const clauses = (formula) => encode(formula).cnf.clauseCount;
    expect(clauses(b.exactly(1, names(9)))).toBe(37);
    expect(clauses(b.atMost(1, names(1000)))).toBeLessThan(3000);
    expect(clauses(b.atLeast(2, names(1000)))).toBeLessThan(6000);
    expect(clauses(b.atMost(1000, names(2000)))).toBeLessThan(200_000);
    expect(clauses(b.atMost(1, names(100), { encoding: "direct" }))).toBe(4950);
    expect(() => clauses(b.atMost(50, names(100), { encoding: "direct" }))).toThrow(
      "leave the choice of encoding open",
    );
  });
});

describe("weighted sums", () => {
  const encoders = {
    diagram: (log, terms, bound, on) =>
      encodeDiagram(log, terms, diagramLayers(terms, bound, Infinity), on),
    watchdog: (log, terms, bound, on) => new Watchdog(log, bucketsByBit(terms)).limit(bound, on),
    adder: (log, terms, bound, on) => new Adder(log, bucketsByBit(terms)).limit(bound, on),
  };
  const weights = fc
    .constantFrom(3n, 40n, 2n ** 80n)
    .chain((max) => fc.array(fc.bigInt({ min: 1n, max }), { minLength: 1, maxLength: 6 }));

  test.each(Object.keys(encoders))(
    "the %s is exact on either side of a subset's weight",
    (name) => {
      const property = fc.property(weights, fc.nat(63), fc.boolean(), (list, subset, isBelow) => {
        const sumOf = (bits) => list.reduce((sum, weight, i) => (bits[i] ? sum + weight : sum), 0n);
        const bound = sumOf(list.map((_, i) => (subset >> i) & 1)) - BigInt(isBelow);
        fc.pre(bound >= 0n && bound < sumOf(list));
        const log = new ClauseLog(list.length + 1);
        encoders[name](
          log,
          list.map((weight, i) => ({ weight, literal: i + 1 })),
          bound,
          list.length + 1,
        );
        expectExactly(log, list.length, (bits) => sumOf(bits) <= bound);
      });
      fc.assert(property, { seed: 1, numRuns: 150 });
    },
  );
});

describe("clausal forms", () => {
  const running = parseFormula("!((p -> q) & (p & q -> r) -> (p -> r))");
  const forms = ["rewriting", "definitional", "polarity"];

  test("the chapter's running example has 4, 21 and 11 clauses", () => {
    expect(forms.map((form) => encode(running, { form, textbook: true }).cnf.clauseCount)).toEqual([
      4, 21, 11,
    ]);
    expect(encode(running).cnf.clauseCount).toBe(4);
    expect(encode(parseFormula("(p | !q) & r"), { textbook: true }).cnf.clauseCount).toBe(2);
  });

  test("equal subformulas get one definition", () => {
    const { cnf } = encode(parseFormula("(a & b | c) & (b & a | d) & (!(!a | !b) | e)"));
    expect([cnf.variableCount, cnf.clauseCount]).toEqual([6, 5]);
  });

  test("a chain of six equivalences has 32 clauses, and one of forty is refused", () => {
    const chain = (length) =>
      range(length)
        .map(String)
        .reduce((inner, name) => b.iff(name, inner));
    expect(encode(chain(6), { form: "rewriting" }).cnf.clauseCount).toBe(32);
    expect(() => b.conjunctiveForm(chain(40))).toThrow(
      '"polarity" or "definitional" form is linear',
    );
    expect(() => b.disjunctiveForm(b.atLeast(50, range(100).map(String)))).toThrow(b.LimitError);
    expect(encode(chain(40), { form: "definitional" }).cnf.clauseCount).toBe(4 * 38 + 2);
  });

  test("every form has exactly the formula's models", () => {
    const all = assignments(NAMES, [INTEGERS[0]]);
    const property = fc.property(
      formulas([INTEGERS[0]]),
      fc.constantFrom(...forms),
      fc.boolean(),
      (formula, form, textbook) => {
        const { cnf, names, integers } = encode(formula, { form, textbook });
        const solver = new b.Solver();
        solver.addClauses(cnf);
        for (const values of all) {
          const assumptions = [...names].map(([name, variable]) =>
            values.get(name) ? variable : -variable,
          );
          for (const [name, { min, terms }] of integers) {
            assumptions.push(
              ...terms.map(([, variable], i) =>
                values.get(name) > min + i ? variable : -variable,
              ),
            );
          }
          if ((solver.solve({ assumptions }).status === "sat") !== evaluate(formula, values))
            return false;
        }
        solver.dispose();
        return true;
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("the normal forms are equivalent, and flat", () => {
    const all = assignments(NAMES);
    const property = fc.property(formulas(), (formula) => {
      const normal = [b.conjunctiveForm(formula), b.disjunctiveForm(formula)];
      const literals = normal.flatMap((form) => form.operands.flatMap((part) => part.operands));
      expect(
        literals.every((literal) => typeof (literal.operands?.[0] ?? literal) === "string"),
      ).toBe(true);
      return all.every((each) =>
        normal.every((form) => evaluate(form, each) === evaluate(formula, each)),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("3-SAT keeps the models", () => {
    const literal = fc.integer({ min: -5, max: 5 }).filter(Boolean);
    const property = fc.property(
      fc.array(fc.array(literal, { maxLength: 6 }), { maxLength: 3 }),
      (given) => {
        const clauses = [[5, -5], ...given];
        const short = [...b.toThreeSat(clauses)];
        expect(short.every((clause) => clause.length <= 3)).toBe(true);
        expect(projectedModels(short, range(5, 1))).toEqual(projectedModels(clauses, range(5, 1)));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
