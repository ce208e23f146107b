import { expect, test } from "vitest";
import { Circuit } from "../../generators/circuit.js";
import {
  factoring,
  identicalMiter,
  multiplierMiter,
  pigeonhole,
  randomClauses,
} from "../../generators/families.js";
import { range, seededRandom, shuffle } from "../../generators/random.js";
import { implies, integer, linear, not, or, Problem, Solver } from "../../src/index.js";
import { solveChecked } from "../../src/proof/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { EAGER, ENGINES, SWITCHES, satisfies } from "../support/engines.js";

/** Two multipliers of one design, the second with its exclusive ors made of ands. */
function rebuiltMiter(bits) {
  const circuit = new Circuit();
  const [a, b] = [circuit.inputs(bits), circuit.inputs(bits)];
  const first = circuit.multiply(a, b, bits);
  const xor = circuit.xor;
  circuit.xor = (x, y) => circuit.and(circuit.or(x, y), -circuit.and(x, y));
  const second = circuit.multiply(a, b, bits);
  circuit.xor = xor;
  circuit.requireDifferent(first, second);
  return circuit.clauses;
}

// Conflicts are the same on every machine, so these show what a technique is for without timing it.
test.each([
  ["congruenceEffort", identicalMiter(5000, 1), 1000, "unsat"],
  ["sweepEffort", rebuiltMiter(16), 5000, "unsat"],
  ["factorEffort", pigeonhole(9), 30_000, "unsat"],
  ["walkEffort", randomClauses(2000, 7900, 3, 1), 35_000, "sat"],
])("%s decides a formula that is out of reach without it", (option, clauses, conflicts, status) => {
  // Sweeping merges equal gates too, at far greater cost.
  const tuning = option === "congruenceEffort" ? { sweepEffort: 0 } : {};
  expect(solveChecked(clauses, { conflicts, tuning }).status).toBe(status);
  tuning[option] = 0;
  expect(solveChecked(clauses, { conflicts, tuning }).status).toBe("unknown");
});

test.each([0, 1])("congruence closure takes near-linear work (shuffled: %i)", (isShuffled) => {
  const [small, large] = [5000, 40_000].map((gates) => {
    const clauses = identicalMiter(gates, 2);
    const last = clauses.reduce((most, clause) => Math.max(most, ...clause), 0);
    const names = isShuffled ? shuffle(range(last, 1), seededRandom(1)) : range(last, 1);
    const solver = new Solver();
    solver.addClauses(
      clauses.map((clause) => clause.map((each) => Math.sign(each) * names[Math.abs(each) - 1])),
    );
    expect(solver.solve({ conflicts: 5000 }).status).toBe("unsat");
    return driverOf(solver).counters.simplifyTicks;
  });
  expect(large).toBeLessThan(12 * small);
});

test("probing follows a chain of units that propagation cannot start", () => {
  // Each variable is false once the one before it is, but only by a case split.
  const chain = range(3000).flatMap((i) => {
    const [x, split, before] = [1002 + 2 * i, 1003 + 2 * i, i > 0 ? [1000 + 2 * i] : []];
    return [
      [-x, ...before, split],
      [-x, ...before, -split],
    ];
  });
  const solver = new Solver();
  solver.addClauses([...chain, ...randomClauses(400, 1800, 3, 1)]);
  solver.solve({ conflicts: 1500 });
  expect(driverOf(solver).counters.probedUnits).toBeGreaterThan(2500);
});

test("every pair of switches can be off", () => {
  const formulas = [
    [factoring(13n * 29n, 5), "sat"],
    [multiplierMiter(3, true), "unsat"],
    [pigeonhole(4), "unsat"],
  ];
  for (const [i, first] of SWITCHES.entries()) {
    for (const second of SWITCHES.slice(i)) {
      const tuning = { ...EAGER, [first]: 0, [second]: 0 };
      for (const [clauses, status] of formulas) {
        expect(
          solveChecked(clauses, { ...ENGINES.debug, tuning }).status,
          `${first} and ${second}`,
        ).toBe(status);
      }
    }
  }
});

test("eliminated variables come back for assumptions, clauses and enumeration", () => {
  const bits = 7;
  const clauses = factoring(3003n, bits);
  const solver = new Solver({ ...ENGINES.debug, tuning: EAGER });
  solver.addClauses(clauses);
  const { model } = solver.solve();
  expect(driverOf(solver).counters.eliminatedVariables).toBeGreaterThan(20);
  expect(satisfies(model, clauses)).toBe(true);

  // The factors determine every other wire.
  const inputs = model.literals().slice(1, 1 + 2 * bits);
  for (const wire of model
    .literals()
    .slice(1 + 2 * bits)
    .reverse()) {
    expect(solver.solve({ assumptions: [...inputs, -wire] }).status).toBe("unsat");
  }
  expect(driverOf(solver).counters.restoredVariables).toBeGreaterThan(20);

  const factors = range(2 ** bits).filter((a) => 3003 % a === 0 && 3003 / a < 2 ** bits);
  expect([...solver.models()]).toHaveLength(factors.length);
  solver.addClause(inputs.map((literal) => -literal));
  expect([...solver.models({ over: range(bits, 2) })]).toHaveLength(factors.length - 1);
});

test("a solver that may get more variables invents none", () => {
  const solver = new Solver({ ...ENGINES.debug, tuning: EAGER, proof: { write() {} } });
  solver.addClauses(pigeonhole(6));
  expect(solver.solve().status).toBe("unsat");
  expect(driverOf(solver).counters.inventedVariables).toBe(0);
});

test("a jump that is cut short loses no answer, and the proof holds", () => {
  const answers = new Set();
  let shortenedJumps = 0;
  for (const seed of range(30)) {
    const clauses = randomClauses(70, 298, 3, seed);
    const { status } = solveChecked(clauses, ENGINES.ts);
    const options = { ...ENGINES.debug, tuning: { longestJump: 1 } };
    expect(solveChecked(clauses, options).status).toBe(status);
    answers.add(status);
    const solver = new Solver(options);
    solver.addClauses(clauses);
    solver.solve();
    shortenedJumps += driverOf(solver).counters.shortenedJumps;
  }
  expect(answers.size).toBe(2);
  expect(shortenedJumps).toBeGreaterThan(100);
});

test("a jump is not cut short onto the empty level of an assumption", () => {
  const [x, y, z] = ["x", "y", "z"].map((name) => integer(name, 0, 300));
  const problem = new Problem({ ...ENGINES.debug, tuning: { longestJump: 1 } });
  // Bounds go round these so slowly that their propagation stops short, and any later literal wakes it.
  problem.require(implies("a", linear([[4, x], [-2, y], [-2, z], "d"], ">=", 2)));
  for (const each of [y, z]) problem.require(linear([[3, each], [-3, x], "d"], ">=", -1));
  const implied = ["e0", "e1", "e2"];
  for (const each of implied) problem.require(implies("a", each));
  for (const each of ["p", "q"]) problem.require(implies("d", each));
  problem.require(or(not("a"), not("p"), not("q")));
  expect(problem.solve({ assumptions: [not("a")] }).status).toBe("sat");
  expect(problem.solve({ assumptions: ["a", ...implied, "d"] }).status).toBe("unsat");
});
