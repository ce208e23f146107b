// The drop-in, against the package that it stands in for.

import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import Logic from "../../src/logic-solver/index.js";

const Real = createRequire(import.meta.url)("logic-solver");
const NAMES = ["a", "b", "c d", "1x", "e$0"];

/** What a random program observes. Which solution comes first is left open by the docs, so none is shown. */
function observe(L, seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const solver = new L.Solver();
  const numbers = NAMES.map((name) => solver.getVarNum(name));
  const term = () =>
    [
      () => pick(["", "", "-", "--", "---"]) + pick(NAMES),
      () => pick(["", "-"]) + pick(NAMES),
      () => pick(numbers) * pick([1, -1]),
      () => pick([L.TRUE, L.FALSE, "-$T", "a", "b"]),
    ][random(4)]();
  const list = (make) => range(random(5)).map(make);
  const nested = (make) => list(() => (random(4) ? make() : [list(make)]));
  const bits = (depth) => {
    const operand = () => formula(depth - 1);
    const formulas = list(operand);
    return [
      () => L.constantBits(random(12)),
      () => new L.Bits(formulas),
      () => L.sum(...nested(() => (random(3) || depth < 1 ? operand() : bits(depth - 1)))),
      () => L.weightedSum(formulas, random(3) ? formulas.map(() => random(9)) : random(4)),
      () => new L.Bits(L.sum(formulas, L.constantBits(random(4))).bits),
    ][random(5)]();
  };
  const formula = (depth) => {
    if (depth <= 0 || random(5) === 0) return term();
    const operand = () => formula(depth - 1);
    const comparisons = ["equalBits", "lessThan", "lessThanOrEqual", "greaterThan"];
    return [
      () => L[pick(["or", "or", "and", "xor", "exactlyOne", "atMostOne"])](...nested(operand)),
      () => L[pick(["implies", "equiv"])](operand(), operand()),
      () => L.not(operand()),
      () => L[pick([...comparisons, "greaterThanOrEqual"])](bits(depth), bits(depth)),
    ][random(4)]();
  };

  // The real package fails to evaluate some formulas that it has half compiled, so it is asked to solve.
  const valueIn = (solution, expression) => {
    if (L !== Real || !solution) return solution?.evaluate(expression);
    if (!L.isBits(expression))
      return solver.solveAssuming(L.and(solution.getFormula(), expression)) !== null;
    return expression.bits.reduce((total, bit, i) => total + valueIn(solution, bit) * 2 ** i, 0);
  };

  const seen = [];
  for (const _ of range(4)) {
    const next = formula(2);
    const [ifTrue, ifFalse] = [next, L.not(next)].map((each) => solver.solveAssuming(each));
    seen.push(valueIn(ifTrue, next), valueIn(ifFalse, next));
    if (ifTrue) solver.require([next]);
    else solver.forbid(next);
  }
  if (random(2)) {
    const formulas = list(term);
    const weights = formulas.map(() => random(20));
    const method = pick(["minimizeWeightedSum", "maximizeWeightedSum"]);
    const best = solver[method](solver.solve(), formulas, weights);
    seen.push(valueIn(best, L.weightedSum(formulas, weights)));
  }
  const [probe, number] = [formula(2), bits(2)];
  const solutions = [];
  for (let found = solver.solve(); found; found = solver.solve()) {
    const facts = [
      found.getTrueVars(),
      found.getMap(),
      valueIn(found, probe),
      valueIn(found, number),
    ];
    solutions.push(JSON.stringify(facts));
    solver.forbid(found.getFormula());
  }
  return [seen, solutions.sort()];
}

test("random programs see the same", () => {
  for (const seed of range(80))
    expect(observe(Logic, seed), `${seed}`).toEqual(observe(Real, seed));
});

const withSolution = (use) => (L) => {
  const solver = new L.Solver();
  solver.require("a", L.or("z", "b"), "-b");
  return use(L, solver, solver.solve());
};

test.each([
  ...["", "-", "5", "-5", "--a", "$x", "1a", " ", "a\n", "1\n", 0, 1.5, -3, null].map(
    (value) => (L) =>
      [L.isTerm, L.isNameTerm, L.isNumTerm, L.isFormula, L.isBits].map((is) => is(value)),
  ),
  (L) => [L.TRUE, L.FALSE, L.not("-a"), L.not("a"), L.not(3), L.isFormula(L.not(L.or("a", "b")))],
  (L) =>
    ["or", "and", "xor", "exactlyOne", "atMostOne"].map((name) => [L[name](), L[name](["-a"])]),
  (L) => [L.constantBits(0), L.constantBits(4), L.variableBits("x", 2), L.sum()].map((x) => x.bits),
  (L) => [L.sum("a", "b").bits.length, L.disablingAssertions(() => 7)],
  withSolution((_, solver) => [solver.getVarNum("a"), solver.getVarNum("new", true)]),
  withSolution((_, solver) => [solver.toNumTerm("---a"), solver.toNumTerm("-new", true) === 0]),
  withSolution((_, solver) => [-3, "--q", "---q", 1].map((term) => solver.toNameTerm(term))),
  withSolution((_, __, solution) => [solution.getMap(), solution.getTrueVars()]),
  withSolution((L, _, solution) => {
    solution.ignoreUnknownVariables();
    return [solution.evaluate("new"), solution.evaluate(L.or("new", "a"))];
  }),
  (L) => new L.Solver().solve().getFormula(),
])("%s", (program) => expect(program(Logic)).toEqual(program(Real)));

test.each([
  (L) => L.or("a", null),
  (L) => L.implies("a"),
  (L) => L.equalBits(L.sum("a"), 1),
  (L) => L.constantBits(-1),
  (L) => L.weightedSum(["a"], [1, 2]),
  (L) => L.weightedSum(["a"], [0.5]),
  (L) => new L.Solver().require("$x"),
  (L) => new L.Solver().require(true),
  (L) => new L.Solver().require(L.or("a", 99)),
  (L) => new L.Solver().getVarName(0),
  withSolution((_, __, solution) => solution.evaluate("new")),
  withSolution((_, solver, solution) => solution.evaluate(solver.getVarNum("late"))),
])("%s throws in both", (program) => {
  for (const L of [Logic, Real]) expect(() => program(L)).toThrow();
});

test("a refused call leaves the solver as it was", () => {
  const solver = new Logic.Solver();
  expect(() => solver.require("a", Logic.or("b", 99))).toThrow("no variable has the number 99");
  expect(solver.solve().getMap()).toEqual({});
});

test("a variable that nothing constrains is false, whatever its name", () => {
  const solver = new Logic.Solver();
  solver.require(Logic.implies("__proto__", "constructor"));
  expect(Object.entries(solver.solve().getMap())).toEqual([
    ["__proto__", false],
    ["constructor", false],
  ]);
});

test("an optimum over compound formulas stays required", () => {
  const solver = new Logic.Solver();
  solver.require(Logic.atMostOne("a", "b", "c"), Logic.or("d", "-d"));
  const formulas = [Logic.or("a", "b"), Logic.and("b", "-d"), Logic.equiv("c", "d")];
  const best = solver.maximizeWeightedSum(solver.solve(), formulas, [3, 2, 4]);
  expect(best.getTrueVars()).toEqual(["b"]);
  expect(solver.solveAssuming("-b")).toBeNull();
});

test("a loop over solutions may be interrupted by any other call", () => {
  for (const seed of range(60)) {
    const random = seededRandom(seed);
    const solver = new Logic.Solver();
    const names = ["a", "b", "c", "d", "e"];
    solver.require(Logic.or(names));
    const subsets = range(31).map((i) => names.filter((_, bit) => ((i + 1) >> bit) & 1));
    let left = subsets.map((subset) => subset.join(""));
    const kept = [];
    const forbid = (solution) => {
      solver.forbid(solution.getFormula());
      left = left.filter((each) => each !== solution.getTrueVars().join(""));
    };
    const interruptions = [
      () => solver.solve(),
      () => solver.solveAssuming(names[random(5)]),
      () => forbid(kept[random(kept.length)]),
      () => {
        const [first, second] = [names[random(5)], names[random(5)]];
        solver.require(Logic.implies(first, second));
        left = left.filter((each) => !each.includes(first) || each.includes(second));
      },
    ];
    for (let found = solver.solve(); found; found = solver.solve()) {
      expect(left, `${seed}`).toContain(found.getTrueVars().join(""));
      kept.push(found);
      if (random(6) === 0) interruptions[random(4)]();
      if (random(6) > 0) forbid(found);
      if (random(6) === 0) interruptions[random(4)]();
    }
    expect(left, `${seed}`).toEqual([]);
  }
});

test("a loop gets all solutions where the rest is hard to refute", () => {
  const solver = new Logic.Solver();
  const seat = (person, chair) => `in${person}_${chair}`;
  const [people, chairs] = [range(9), range(8)];
  const seats = people.flatMap((person) => chairs.map((chair) => seat(person, chair)));
  const seated = people.map((person) => Logic.or(chairs.map((chair) => seat(person, chair))));
  solver.require(Logic.or("a", "b", "c"));
  for (const each of seated) solver.require(Logic.implies("hard", each));
  for (const each of seats) solver.require(Logic.implies(each, "hard"));
  solver.require(Logic.implies("hard", Logic.and("a", "-b")));
  for (const chair of chairs)
    solver.require(Logic.atMostOne(people.map((person) => seat(person, chair))));
  const found = [];
  for (let each = solver.solve(); each; each = solver.solve()) {
    found.push(each.getTrueVars().join(""));
    solver.forbid(each.getFormula());
  }
  expect(found.sort()).toEqual(["a", "ab", "abc", "ac", "b", "bc", "c"]);
});

test.each([
  function unknownTerm(_, solver) {
    expect(() => solver.maximizeWeightedSum(solver.solve(), ["a", "typo"], 1)).toThrow("typo");
    return solver.getVarNum("typo", true);
  },
  function weightOfZero(L, solver) {
    solver.require(L.lessThan(L.weightedSum(["a", "z"], [1, 0]), L.constantBits(2)));
    let found = 0;
    for (let each = solver.solve(); each; each = solver.solve(), found++)
      solver.forbid(each.getFormula());
    return found;
  },
  function settledByZero(L, solver) {
    solver.require(L.greaterThanOrEqual(L.variableBits("x", 3), L.constantBits(0)));
    return Object.keys(solver.solve().getMap());
  },
  function alreadyBest(_, solver) {
    const start = solver.solveAssuming("-a");
    start.ignoreUnknownVariables();
    const best = solver.minimizeWeightedSum(start, ["a", "new"], 1);
    return [best === start, best.evaluate("other")];
  },
  function numberedTerms(_, solver) {
    const terms = [solver.getVarNum("a"), -solver.getVarNum("b")];
    return solver.maximizeWeightedSum(solver.solve(), terms, [2, 3]).getTrueVars();
  },
])("%o is as in logic-solver", (program) => {
  const [ours, theirs] = [Logic, Real].map((L) => {
    const solver = new L.Solver();
    solver.require(L.exactlyOne("a", "b"));
    return program(L, solver);
  });
  expect(ours).toEqual(theirs);
});
