// What every engine promises, through the public API.

import { describe, expect, test } from "vitest";
import { factoring, pigeonhole, queens, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import {
  ArgumentError,
  Cnf,
  LimitError,
  MAX_VARIABLE,
  parseDimacs,
  Solver,
  StateError,
  solve,
} from "../../src/index.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";

/** Takes every engine far longer than any test waits. */
const ENDLESS = randomClauses(600, 2700, 3, 1);
const HARD = randomClauses(150, 700, 3, 1);

const withoutTime = ({ stats, model, ...rest }) => ({
  ...rest,
  model: model?.literals(),
  stats: { ...stats, time: 0 },
});

describe.each(Object.entries(ENGINES))("the %s engine", (_, engine) => {
  const solverWith = (clauses, options) => {
    const solver = new Solver({ ...engine, ...options });
    solver.addClauses(clauses);
    return solver;
  };
  const count = (solver, options) => [...solver.models(options)].length;

  describe("answers", () => {
    test("finds the only model", () => {
      const { status, model, stats } = solve([[1, -2], [2], [-1, -3]], engine);
      expect([status, stats.engine]).toEqual(["sat", engine.engine]);
      expect(model.literals()).toEqual([1, 2, -3]);
      expect([1, -1, 3, -3, 9, -9].map((literal) => model.value(literal))).toEqual([
        true,
        false,
        false,
        true,
        false,
        true,
      ]);
    });

    test.each([
      ["no clause", [], "sat"],
      ["the empty clause", [[1], []], "unsat"],
      [
        "tautologies and repeats",
        [
          [1, -1],
          [2, 2],
          [-2, 3, -2],
          [-3, -3, -2],
        ],
        "unsat",
      ],
      ["pigeons", pigeonhole(6), "unsat"],
      ["a prime", factoring(8191n, 8), "unsat"],
      ["a product", factoring(89n * 97n, 8), "sat"],
    ])("decides %s", (_, clauses, status) => {
      const result = solve(clauses, engine);
      expect(result.status).toBe(status);
      expect(status === "unsat" || satisfies(result.model, clauses)).toBe(true);
    });

    test("a model outlives later calls and the solver", () => {
      const solver = solverWith([[1, 2], [-1]]);
      const { model } = solver.solve();
      solver.addClause([-2]);
      expect(solver.solve().status).toBe("unsat");
      solver.dispose();
      solve([[1], [-2]], engine);
      expect(model.literals()).toEqual([-1, 2]);
    });

    test("sparse variables cost little memory", () => {
      const { model, stats } = solve([[MAX_VARIABLE, 1], [-1], [-200_000_000]], engine);
      expect(model.literals()).toEqual([-1, -200_000_000, MAX_VARIABLE]);
      expect(model.value(MAX_VARIABLE)).toBe(true);
      expect(stats.memory).toBeLessThan(100_000);
    });

    test("a clause of 100,000 literals and a chain as long", () => {
      const variables = range(100_000, 1);
      const chain = variables.slice(1).map((variable) => [-variable, variable - 1]);
      expect(solve([variables, ...chain, [-1]], engine).status).toBe("unsat");
    });
  });

  describe("assumptions", () => {
    test("hold for one call, and a core leaves out those that do not matter", () => {
      const solver = solverWith([
        [-1, 2],
        [-2, -3],
        [4, 5],
      ]);
      expect(solver.solve({ assumptions: [4, 1, 1, 5, 3] }).core.sort()).toEqual([1, 3]);
      expect(solver.solve({ assumptions: [6, -6] }).core.sort()).toEqual([-6, 6]);
      expect(solver.solve({ assumptions: [3] }).model.value(-1)).toBe(true);
      expect(solver.solve().status).toBe("sat");
    });

    test("the core is empty when the clauses alone conflict", () => {
      expect(solve([[1], [-1]], { ...engine, assumptions: [2] }).core).toEqual([]);
    });
  });

  describe("scopes", () => {
    test("nest, and take their clauses with them", () => {
      const solver = solverWith([[1, 2]]);
      solver.push();
      solver.addClause([-1]);
      solver.push();
      solver.addClause([]);
      expect(solver.solve()).toMatchObject({ status: "unsat", core: [] });
      solver.pop();
      expect(solver.solve().model.literals()).toEqual([-1, 2]);
      solver.pop();
      expect(solver.solve({ assumptions: [1] }).status).toBe("sat");
    });
  });

  describe("models", () => {
    test("counts, projects and leaves the solver as it was", () => {
      const solver = solverWith(queens(6));
      expect(count(solver)).toBe(4);
      expect(count(solver, { over: [1, 2] })).toBe(2);
      expect(count(solver, { over: [] })).toBe(1);
      expect(count(solver, { over: [2, 2, 99] })).toBe(4);
      expect(count(solver, { assumptions: [2] })).toBe(1);
      expect(count(solver)).toBe(4);
    });

    test("ranges over declared variables, but not over those of closed scopes or assumptions", () => {
      const solver = solverWith(parseDimacs("p cnf 3 1\n1 0\n"));
      solver.push();
      solver.addClause([4, 5]);
      expect(count(solver)).toBe(12);
      solver.pop();
      solver.solve({ assumptions: [7] });
      expect(count(solver)).toBe(4);
    });

    test("is lazy, and an abandoned or suspended enumeration constrains nothing", () => {
      const solver = solverWith([range(60, 1)]);
      const [first, second] = [solver.models({ over: [1] }), solver.models()];
      const taken = [first.next().value, second.next().value, first.next().value];
      expect(taken[0].value(1)).not.toBe(taken[2].value(1));
      expect(solver.solve({ assumptions: taken[1].literals() }).status).toBe("sat");
      expect(first.next().done).toBe(true);
    });

    test("throws rather than end early", () => {
      expect(() => count(solverWith(ENDLESS), { conflicts: 5 })).toThrow(LimitError);
    });
  });

  describe("limits", () => {
    test("a conflict limit is exact, and the search goes on from there", () => {
      const solver = solverWith(HARD);
      expect(solver.solve({ conflicts: 100 })).toMatchObject({
        status: "unknown",
        reason: "conflicts",
        stats: { conflicts: 100 },
      });
      let result;
      do result = solver.solve({ conflicts: 100 });
      while (result.status === "unknown");
      expect(result.status).toBe("unsat");
    });

    test("a timeout", () => {
      expect(solve(ENDLESS, { ...engine, timeout: 20 }).reason).toBe("timeout");
    });

    test("an abort from a timer or from progress, and one that came first", async () => {
      const solver = solverWith(ENDLESS);
      expect((await solver.solveAsync({ signal: AbortSignal.abort() })).stats.conflicts).toBe(0);
      expect((await solver.solveAsync({ signal: AbortSignal.timeout(20) })).reason).toBe("aborted");
      const controller = new AbortController();
      const onProgress = (stats) => stats.conflicts > 0 && controller.abort();
      expect((await solver.solveAsync({ signal: controller.signal, onProgress })).reason).toBe(
        "aborted",
      );
    });

    test("an error in onProgress rejects the call and frees the solver", async () => {
      const solver = solverWith(ENDLESS);
      const onProgress = () => JSON.parse("{");
      await expect(solver.solveAsync({ onProgress })).rejects.toThrow(SyntaxError);
      expect(solver.solve({ conflicts: 1 }).reason).toBe("conflicts");
    });

    test("running out of memory is an answer of its own, and harms no other solver", () => {
      const bystander = solverWith([[1, 2], [-1]]);
      for (const maxMemory of [0, 20_000, 300_000]) {
        const solver = solverWith(ENDLESS, { maxMemory });
        const { reason, stats } = solver.solve();
        expect(reason).toBe("memory");
        expect(stats.memory).toBeLessThanOrEqual(maxMemory);
        solver.addClause([1]);
        expect(solver.solve().reason).toBe("memory");
        solver.dispose();
      }
      expect(bystander.solve().model.literals()).toEqual([-1, 2]);
      expect(solve(HARD, engine).status).toBe("unsat");
    });
  });

  describe("determinism", () => {
    test.each([
      ["default", {}],
      ["eager", { ...EAGER, simplifyInterval: 50 }],
    ])("slices, timeouts and reuse leave no trace under %s options", async (_, tuning) => {
      const clauses = factoring(251n * 241n, 9);
      const expected = withoutTime(solve(clauses, { ...engine, tuning }));
      const sliced = solverWith(clauses, { tuning, sliceTicks: 777 });
      expect(withoutTime(await sliced.solveAsync())).toEqual(expected);
      const stopped = solverWith(clauses, { tuning, sliceTicks: 1001 });
      let result;
      do result = stopped.solve({ timeout: 0 });
      while (result.status === "unknown");
      expect(withoutTime(result)).toEqual(expected);
    });

    test("a seed changes the search", () => {
      const conflicts = [1, 1, 2].map((seed) => solve(HARD, { ...engine, seed }).stats.conflicts);
      expect(conflicts[0]).toBe(conflicts[1]);
      expect(conflicts[0]).not.toBe(conflicts[2]);
    });
  });

  describe("misuse", () => {
    test.each([
      0,
      -0,
      1.5,
      Number.NaN,
      Number.POSITIVE_INFINITY,
      2 ** 28,
      -(2 ** 32) - 1,
      "1",
      null,
      undefined,
      1n,
    ])("the literal %s is refused, with nothing added", (bad) => {
      const solver = solverWith([[1]]);
      expect(() => solver.addClause([-1, bad])).toThrow(ArgumentError);
      expect(() => solver.addClauses([[-1], [2, bad]])).toThrow(/^clause 2, position 2: /);
      expect(() => solver.solve({ assumptions: [-1, bad] })).toThrow(ArgumentError);
      expect(() => solver.models({ over: [bad] })).toThrow(ArgumentError);
      const { model } = solver.solve();
      expect(model.literals()).toEqual([1]);
      expect(() => model.value(bad)).toThrow(ArgumentError);
    });

    test("a Cnf that was spoilt after it was made", () => {
      const cnf = Cnf.from([[-1], [2]]);
      cnf.literals[3] = 5;
      const solver = solverWith([[1]]);
      expect(() => solver.addClauses(cnf)).toThrow("clause 2 does not end with 0");
      expect(solver.solve().status).toBe("sat");
    });

    const CALLS = [
      (s) => s.addClause([1]),
      (s) => s.addClauses([]),
      (s) => s.solve(),
      (s) => s.models(),
      (s) => s.push(),
      (s) => s.pop(),
    ];

    test("calls after dispose", async () => {
      const solver = solverWith([[1]]);
      solver.push();
      solver[Symbol.dispose]();
      solver.dispose();
      for (const call of CALLS) expect(() => call(solver)).toThrow(/has been disposed/);
      await expect(solver.solveAsync()).rejects.toThrow(StateError);
    });

    test("calls during solveAsync", async () => {
      const solver = solverWith(ENDLESS);
      solver.push();
      const controller = new AbortController();
      const running = solver.solveAsync({ signal: controller.signal });
      for (const call of CALLS) expect(() => call(solver)).toThrow(/still solving/);
      await expect(solver.solveAsync()).rejects.toThrow(StateError);
      controller.abort();
      expect((await running).reason).toBe("aborted");
      solver.pop();
      expect(() => solver.pop()).toThrow(StateError);
    });
  });
});
