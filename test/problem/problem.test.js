import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { count } from "../../src/count/index.js";
import * as b from "../../src/index.js";
import { EAGER, ENGINES } from "../support/engines.js";
import { assignments, formulas, INTEGERS, keyOf, NAMES } from "../support/formulas.js";

const { Problem, and, or, not, implies, evaluate, integer, linear } = b;
const ALL = assignments(NAMES);
const engines = fc.constantFrom(ENGINES.release, ENGINES.ts, { ...ENGINES.debug, tuning: EAGER });
const modelsOf = (list, all = ALL) =>
  all.filter((values) => list.every((each) => evaluate(each, values)));

function problemOf(constraints, options) {
  const problem = new Problem({ ...options, strictNames: false });
  constraints.forEach((each, i) => {
    problem.require(each, i % 4 === 3 ? undefined : `c${i}`);
  });
  return problem;
}

function pigeons(holes) {
  return problemOf(
    pigeonhole(holes).map((clause) => or(clause.map((l) => (l > 0 ? `${l}` : not(`${-l}`))))),
  );
}

describe("against truth tables", () => {
  test("solutions, as constraints come and reuse each other in both polarities", () => {
    const all = assignments(NAMES, INTEGERS);
    const property = fc.property(
      fc.array(formulas(INTEGERS), { minLength: 2, maxLength: 2 }),
      engines,
      ([f, g], engine) => {
        const problem = new Problem({ ...engine, strictNames: false });
        const steps = [
          or(f, g, "a"),
          implies(f, "b"),
          b.xor(g, "and", "__proto__"),
          linear(INTEGERS[1], "<=", [
            [3, f],
            [33, g],
            [3, true],
          ]),
        ];
        let expected = all;
        for (const step of steps) {
          problem.require(step);
          expected = modelsOf([step], expected);
          expect(problem.solve({ assumptions: [not(f)] }).status === "sat").toBe(
            expected.some((each) => !evaluate(f, each)),
          );
        }
        const found = Array.from(problem.solutions({ over: [...NAMES, ...INTEGERS] }), (each) =>
          keyOf(each.assignment()),
        );
        expect(found.sort()).toEqual(expected.map(keyOf).sort());
        problem.dispose();
      },
    );
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  const scenario = [
    fc.array(formulas(), { maxLength: 6 }),
    fc.array(formulas(), { maxLength: 2 }),
    engines,
  ];

  test("cores conflict, and the backbone is what all solutions share", () => {
    const property = fc.property(...scenario, (given, assumptions, engine) => {
      const constraints = given.map((each, i) => or(each, NAMES[i % 5]));
      const problem = problemOf(constraints, engine);
      const models = modelsOf([...constraints, ...assumptions]);
      const result = problem.backbone({ assumptions, over: NAMES });
      problem.dispose();
      if (models.length === 0) return modelsOf([...constraints, ...result.core]).length === 0;
      const shared = [...models[0]].filter(([name, value]) =>
        models.every((each) => each.get(name) === value),
      );
      expect([...result.forced]).toEqual(shared);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("an explanation conflicts, and has no label to spare", () => {
    const property = fc.property(...scenario, (constraints, assumptions, engine) => {
      const problem = problemOf(constraints, engine);
      const labels = problem.explain({ assumptions });
      problem.dispose();
      const count = (kept) =>
        modelsOf([
          ...constraints.filter((_, i) => i % 4 === 3 || kept.includes(`c${i}`)),
          ...assumptions,
        ]).length;
      if (!labels) return modelsOf([...constraints, ...assumptions]).length > 0;
      return (
        count(labels) === 0 &&
        labels.every((label) => count(labels.filter((each) => each !== label)) > 0)
      );
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe("integers", () => {
  const count = (formula) => [...problemOf([formula]).solutions()].length;

  test("each value counts once, in unary and in binary", () => {
    for (const [min, max] of [
      [5, 5],
      [0, 1],
      [-3, 28],
      [-3, 29],
      [0, 63],
      [10, 110],
    ]) {
      const x = integer("x", min, max);
      expect(count(b.allDifferent([x]))).toBe(max - min + 1);
      expect(count(linear(min + 1, "<", x))).toBe(Math.max(max - min - 1, 0));
    }
  });

  test("every comparison of one or two integers has the solutions that arithmetic gives", () => {
    const domain = fc.tuple(fc.integer({ min: -5, max: 5 }), fc.constantFrom(0, 1, 4, 33, 65));
    const factor = fc.integer({ min: -3, max: 3 });
    const relation = fc.constantFrom("<=", "<", ">=", ">", "=", "!=");
    const terms = fc.array(fc.tuple(factor, fc.nat(1)), { minLength: 1, maxLength: 2 });
    const property = fc.property(
      domain,
      domain,
      terms,
      relation,
      fc.integer({ min: -40, max: 40 }),
      fc.boolean(),
      (first, second, list, sign, bound, isNegated) => {
        const both = [first, second].map(([min, span], i) => integer(`x${i}`, min, min + span));
        const comparison = linear(
          list.map(([weight, i]) => [weight, both[i]]),
          sign,
          bound,
        );
        const formula = isNegated ? not(comparison) : comparison;
        const problem = problemOf([formula]);
        const found = Array.from(problem.solutions({ over: both }), (each) =>
          keyOf(each.assignment()),
        );
        problem.dispose();
        expect(found.sort()).toEqual(modelsOf([formula], assignments([], both)).map(keyOf).sort());
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("all-different counts permutations, and the rest under negation", () => {
    const four = range(4).map((i) => integer(`x${i}`, 1, 4));
    expect([count(b.allDifferent(four)), count(not(b.allDifferent(four)))]).toEqual([24, 232]);
    expect(count(b.allDifferent([four[0], four[0]]))).toBe(0);
    expect(count(b.allDifferent([integer("one", 1, 1), integer("same", 1, 1), four[0]]))).toBe(0);
    expect(count(b.allDifferent(range(30).map((i) => integer(`y${i}`, 1, 29))))).toBe(0);
    const wide = range(3).map((i) => integer(`w${i}`, -i, 1e15));
    expect(
      count(
        and(
          b.allDifferent(wide),
          wide.map((x) => linear(x, "<=", 1)),
        ),
      ),
    ).toBe(8);
  });

  test("SEND + MORE = MONEY has one solution", () => {
    const digits = Object.fromEntries(
      [..."SENDMORY"].map((name) => [name, integer(name, "SM".includes(name) ? 1 : 0, 9)]),
    );
    const word = (text) =>
      [...text].map((letter, i) => [10 ** (text.length - 1 - i), digits[letter]]);
    const problem = problemOf([
      b.allDifferent(Object.values(digits)),
      linear([...word("SEND"), ...word("MORE")], "=", word("MONEY")),
    ]);
    expect([...problem.backbone().forced.values()].join("")).toBe("95671082");
  });

  test("a name has one type, and a refused constraint leaves nothing behind", () => {
    const problem = problemOf([linear(integer("x", 1, 3), ">", 2)]);
    const part = or("p", "q");
    expect(() => problem.require(and(part, "x"))).toThrow('"x" is already an integer from 1 to 3');
    expect(() => problem.require(b.allDifferent([integer("x", 1, 4)]))).toThrow(b.ArgumentError);
    const [only, ...others] = problem.solutions();
    expect([only.integer("x"), others]).toEqual([3, []]);
    expect(JSON.stringify(only)).toBe('{"x":3}');
    expect(() => only.value("x")).toThrow("read it with integer");
    problem.require(part);
    expect([...problem.solutions()].length).toBe(3);
  });
});

describe("a required disjunction", () => {
  test("is counted, and used again in either polarity, though it has no gate", () => {
    const [clause, rule] = [or("a", "b", "a", false), implies("c", or("a", "d"))];
    const problem = problemOf([clause, rule, clause, or("e", not("e"))]);
    expect(count(problem).count).toBe(22n);
    expect(problem.solve({ assumptions: [not(clause)] }).status).toBe("unsat");
    problem.require(or(not(rule), "e"));
    expect([count(problem).count, [...problem.solutions()].length]).toEqual([11n, 11]);
    problem.require(or([]), "nothing");
    expect([count(problem).count, problem.explain()]).toEqual([0n, ["nothing"]]);
  });

  test("leaves nothing behind if its last operand is refused", () => {
    const problem = problemOf([linear(integer("x", 0, 1), "=", 1)]);
    expect(() => problem.require(or("new", "x"))).toThrow(/"x"/);
    expect([...problem.solutions()].map((each) => each.toJSON())).toEqual([{ x: 1 }]);
  });
});

describe("calls", () => {
  test("impossible and idle bounds mean what arithmetic says", () => {
    const count = (formula) => [...problemOf([formula]).solutions()].length;
    const three = ["a", "b", "c"];
    expect(
      [
        b.exactly(10, three),
        not(b.exactly(10, three)),
        b.atMost(-1, three),
        b.atLeast(-1, three),
      ].map(count),
    ).toEqual([0, 8, 0, 8]);
    expect(
      [b.exactly(1, ["a", not("a")]), b.exactly(1, ["a", "a"]), linear([[0, "a"]], "=", 0)].map(
        count,
      ),
    ).toEqual([2, 0, 2]);
  });

  test("a call's own names do not join the problem, and an old solution does not change", () => {
    const problem = problemOf([b.atMost(2, range(30).map(String))]);
    const { model } = problem.maximize(b.and("0"), { assumptions: ["extra"] });
    const later = range(500).map((i) => `later${i}`);
    expect(problem.solve().model.assignment().size).toBe(30);
    problem.require(and(later));
    expect([model.assignment().size, later.some((name) => model.value(name))]).toEqual([31, false]);
  });

  test("one formula serves several problems in turn, frozen or not", () => {
    for (const shared of [b.xor("a", "b"), Object.freeze(b.xor("a", "b"))]) {
      const problems = [problemOf(["c"]), problemOf([]), problemOf(["d", "b"])];
      for (const problem of [...problems, ...problems]) problem.require(and(shared, "b"));
      expect(problems.map((each) => each.backbone().forced.get("a"))).toEqual([
        false,
        false,
        false,
      ]);
    }
  });

  test("constraints may share a label, and come during an enumeration", () => {
    const problem = new Problem();
    problem.require(or("a", "b"), "both");
    const solutions = problem.solutions();
    solutions.next();
    problem.require(not("a"), "both");
    problem.require(not("b"), "__proto__");
    expect([solutions.next().done, problem.explain()]).toEqual([true, ["both", "__proto__"]]);
  });

  test("limits end every kind of call, and the problem goes on", async () => {
    const problem = pigeons(7);
    const limit = { conflicts: 5 };
    for (const result of [problem.solve(limit), problem.backbone(limit), problem.optimize(limit)]) {
      expect(result).toMatchObject({ status: "unknown", reason: "conflicts" });
    }
    expect(() => problem.explain(limit)).toThrow(b.LimitError);
    await expect(problem.explainAsync({ signal: AbortSignal.abort() })).rejects.toMatchObject({
      reason: "aborted",
    });
    const running = problem.backboneAsync();
    expect(() => problem.require("a")).toThrow("still solving");
    expect(await running).toMatchObject({ status: "unsat", core: [] });
    problem[Symbol.dispose ?? Symbol.for("Symbol.dispose")]();
    expect(() => problem.solve()).toThrow("has been disposed");
  });

  test.each([
    [(problem) => problem.require("a", 1), "a label must be a string"],
    [(problem) => problem.solve(["a"]), "options must be an object"],
    [(problem) => problem.solve({ assumptions: "a" }), "assumptions must be a list"],
    [(problem) => problem.solve({ assumptions: [1] }), "assumptions, position 1"],
    [(problem) => problem.solutions({ over: [not("a")] }), "over must be a list of names"],
    [(problem) => problem.optimize({ minimize: "a" }), 'there is no option "minimize"'],
    [(problem) => problem.minimize("a", { objectives: [] }), "minimize has no option"],
    [() => not("a", "b"), "not takes 1 operand"],
    [(problem) => problem.prefer("a", 3), "options must be an object"],
    [(problem) => problem.optimize({ objectives: [{}] }), "objective 1 must be"],
    [() => new Problem({ proof: { write() {} } }), "use encode"],
  ])("refuses %s", (call, message) => {
    expect(() => call(new Problem())).toThrow(message);
  });
});
