// Annealing's parts, against evaluating the formulas themselves.

import fc from "fast-check";
import { expect, test } from "vitest";
import { membersOf, overQuantities } from "../../src/constraints/global.js";
import { Circuit } from "../../src/encode/circuit.js";
import * as b from "../../src/index.js";
import { decisionsOf, Spelling } from "../../src/optimize/annealing/decisions.js";
import { Moves } from "../../src/optimize/annealing/moves.js";
import { Network } from "../../src/optimize/annealing/network.js";
import { Wiring } from "../../src/optimize/annealing/wiring.js";
import { Statement } from "../../src/problem/statement.js";
import { seededRandom } from "../../src/tasks/random.js";
import { assignments, formulas, INTEGERS, NAMES } from "../support/formulas.js";
import { finish } from "../support/programs.js";

const ALL = assignments(NAMES, INTEGERS);

function wired(rules, priced = []) {
  const { translation } = new Statement();
  const conflicts = rules.map((rule) => translation.keepAsConflict(rule));
  const literals = priced.map((each) => translation.keep(each));
  const { circuit, variables } = translation;
  const wiring = new Wiring({ base: circuit, extension: new Circuit(circuit) });
  for (const conflict of conflicts) wiring.forbid(conflict);
  const nodes = literals.map((literal) => wiring.nodeOf(literal));
  const integers = [...variables.values()].filter((each) => typeof each !== "number");
  return { wiring, nodes, variables, decisions: finish(decisionsOf(wiring, integers)) };
}

test("moves go from solution to solution, with every gate right, whether kept or undone", () => {
  const hasSmallWeights = (formula) => !/\d{12}/.test(b.printFormula(formula));
  const some = (maxLength) => fc.array(formulas(INTEGERS).filter(hasSmallWeights), { maxLength });
  let kept = 0;
  const property = fc.property(some(2), some(4), fc.nat(), (rules, priced, seed) => {
    const isSolution = (values) => rules.every((rule) => b.evaluate(rule, values));
    const start = ALL.find(isSolution);
    const { wiring, nodes, variables, decisions } = wired(rules, priced);
    if (!start || decisions.length === 0) return;
    const network = new Network(wiring, new Float64Array(wiring.kinds.length));
    finish(network.connect());
    const random = seededRandom(seed);
    const moves = new Moves(network, decisions, undefined, random);
    const literals = [...variables].flatMap(([name, each]) =>
      typeof each === "number" ? [start.get(name) && each] : each.literalsFor(start.get(name)),
    );
    expect(moves.jumpTo((input) => literals.includes(wiring.variables[input]))).toBe(true);
    const holds = (literal) => network.holds(wiring.inputOf(literal));
    for (let step = 0; step < 30; step++) {
      if (moves.make(0) && random() < 0.7) {
        moves.keep();
        kept++;
      } else moves.undo();
      const values = new Map(start);
      for (const [name, each] of variables) {
        const sum = (total, { weight, literal }) => total + (holds(literal) ? Number(weight) : 0);
        values.set(name, each.terms?.reduce(sum, each.variable.min) ?? holds(each));
      }
      expect(isSolution(values)).toBe(true);
      expect(nodes.map((node) => network.holds(node))).toEqual(
        priced.map((each) => b.evaluate(each, values)),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(kept).toBeGreaterThan(1000);
});

test("decisions are the integers, then the needed options, then the longest, and then the rest", () => {
  const { decisions } = wired([
    b.atMost(1, ["a", "d"]),
    b.atMost(1, ["d", "e", "f"]),
    b.exactly(1, ["a", "b", "c"]),
    b.implies("g", b.linear(INTEGERS, "<=", 9)),
  ]);
  expect(decisions.map(({ spelling, valueCount }) => [Spelling[spelling], valueCount])).toEqual([
    ["Unary", 3],
    ["Bits", 34],
    ["Options", 3],
    ["Options", 4],
    ["Options", 2],
  ]);
});

test("a global constraint's quantities are read back as they were written", () => {
  const members = [0n, -5n, 2n ** 31n, -(2n ** 45n) - 1n].map((offset, i) => [
    { offset, bits: [7, -8, 9].slice(i) },
    i + 1,
  ]);
  expect(membersOf(overQuantities("noOverlap", members))).toEqual(members);
});
