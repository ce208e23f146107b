import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { Cnf, parseIcnf, solve, writeDimacs } from "../../src/index.js";
import { Conquest } from "../../src/parallel/cubes/conquer.js";
import { makeCubes, solveByCubes } from "../../src/parallel/index.js";
import { backjump } from "../support/command.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";

const STATS = solve([]).stats;
const ENDLESS = randomClauses(600, 2700, 3, 1);

test("every assignment is in exactly one cube", () => {
  const property = fc.property(fc.nat(1e6), fc.nat(60), fc.nat(5), (seed, count, depth) => {
    const cubes = makeCubes(randomClauses(10, count, 3, seed), depth);
    const holds = (row) => (literal) =>
      ((row >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    return (
      cubes.length <= 2 ** depth &&
      range(1024).every((row) => cubes.filter((cube) => cube.every(holds(row))).length === 1)
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("lookahead's cubes take fewer conflicts than those of the first variables", () => {
  const clauses = randomClauses(170, 760, 3, 1);
  const conflicts = (cubes) =>
    cubes.reduce((sum, assumptions) => sum + solve(clauses, { assumptions }).stats.conflicts, 0);
  const naive = range(32).map((row) => range(5, 1).map((v) => ((row >> (v - 1)) & 1 ? v : -v)));
  expect(2 * conflicts(makeCubes(clauses, 5))).toBeLessThan(conflicts(naive));
});

describe("on local threads", () => {
  test.each([ENGINES.release, ENGINES.ts, { ...ENGINES.debug, tuning: EAGER }])(
    "answers agree with one solver's (%#)",
    async (engine) => {
      const seen = new Set();
      for (const seed of range(8)) {
        const clauses = randomClauses(90, 385, 3, seed);
        const result = await solveByCubes(clauses, { ...engine, threads: 2, cubeConflicts: 1 });
        expect(result.status).toBe(solve(clauses).status);
        expect(
          result.status === "sat" ? satisfies(result.model, clauses) : result.stats.covered === 1,
        ).toBe(true);
        if (result.stats.split > 1) seen.add(result.status);
      }
      expect(seen.size).toBe(2);
    },
  );

  test("limits stop it, and options that it would ignore are refused", async () => {
    const controller = new AbortController();
    const reasons = [
      { timeout: 30 },
      { signal: controller.signal, onProgress: () => controller.abort() },
      { maxMemory: 1000 },
    ];
    const results = await Promise.all(
      reasons.map((options) => solveByCubes(ENDLESS, { threads: 1, ...options })),
    );
    expect(results.map((result) => result.reason)).toEqual(["timeout", "aborted", "memory"]);
    await expect(solveByCubes([], { assumptions: [1] })).rejects.toThrow('no option "assumptions"');
  });

  test("the command solves by cubes, and writes them as iCNF", () => {
    const text = writeDimacs(pigeonhole(6));
    const { status, stdout } = backjump(
      ["--cubes", "--threads", "2", "--cube-conflicts", "5"],
      text,
    );
    expect([status, stdout]).toEqual([20, expect.stringMatching(/^c split +[1-9]/m)]);
    const steps = parseIcnf(backjump(["split", "-", "--depth", "3"], text).stdout, {
      strict: true,
    });
    expect(steps.map((step) => step.assumptions)).toEqual(makeCubes(pigeonhole(6), 3));
    expect([steps.length, [...steps[0].clauses]]).toEqual([8, pigeonhole(6)]);
  });

  test.each([
    [["--cubes", "--proof", "p"], "--proof cannot be used when solving by cubes"],
    [["--keep"], "--keep needs --redis"],
    [["--redis", "", "--seed", "1"], "--seed is not for --redis"],
    [["--redis", ""], "the Redis URL must be"],
    [["worker"], "worker needs --redis URL"],
  ])("the command refuses %j", (args, message) => {
    expect(backjump(args, "p cnf 0 0\n")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("whatever a queue returns", () => {
  const conquer = (verdicts) =>
    new Conquest(Cnf.from([[1, 2]]), {}).run({
      run: async ({ cube }) => ({ ...verdicts[cube.join()], stats: STATS }),
    });
  const refuted = (...core) => ({ status: "unsat", core });

  test("a split that leaves a gap is not unsatisfiable, however many refutations come", async () => {
    const verdicts = {
      "": { status: "split", cubes: [[1], [1], [-1, 2]] },
      1: refuted(1),
      "-1,2": refuted(-1, 2),
    };
    await expect(conquer(verdicts)).rejects.toThrow("do not cover the whole space");
  });

  test("a wrong model is not an answer", async () => {
    await expect(conquer({ "": { status: "sat", literals: [-1, -2] } })).rejects.toThrow(
      "falsifies clause 1",
    );
  });
});
