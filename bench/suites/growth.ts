// Solvers that live long: work whose cost should grow no faster than the work does.

import { range, seededRandom } from "../../generators/random.js";
import { atMost, exactly, not, or, Problem, Solver } from "../../src/index.js";
import type { Stats } from "../../src/solver/result.js";
import { readCnf } from "../problems.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

const RUNS = 3;

/** Each is done at this size, and at a quarter of it. */
const CASES: [name: string, size: number, work: (size: number) => Stats][] = [
  ["Scopes", 1_000_000, (rounds) => scopes(rounds, () => 3)],
  ["Scopes with new variables", 1_000_000, (rounds) => scopes(rounds, (round) => 3 + round)],
  ["What-if queries", 4000, whatIf],
  ["Backbone, groups of 40", 1000, groupsBackbone],
  ["Models", 2 ** 20, models],
];

export function growth({ folders, problems }: Settings): void {
  const table = new Table(
    "Growth",
    ["Work", "Count", "ms", "Against a quarter", "KiB", "KiB for a quarter"],
    28,
  );
  for (const [name, size, work] of CASES) {
    const [small, large] = [size / 4, size].map((each) => median(() => work(each)));
    const kibibytes = [large, small].map(({ stats }) => fixed(stats.memory / 1024, 0));
    table.row(
      name,
      `${size}`,
      fixed(large.time, 0),
      fixed(large.time / small.time, 1),
      ...kibibytes,
    );
  }
  if (folders.length === 0) return;
  const backbones = new Table("Backbones, loading included", ["File", "Forced", "ms"], 40);
  for (const file of problems) {
    const problem = new Problem();
    const cnf = readCnf(file);
    for (const clause of cnf)
      problem.require(or(clause.map((each) => (each > 0 ? `${each}` : not(`${-each}`)))));
    const start = performance.now();
    const result = problem.backbone();
    backbones.row(
      file.name,
      result.status === "sat" ? `${result.forced.size}` : result.status,
      fixed(performance.now() - start, 0),
    );
    problem.dispose();
  }
}

function median(work: () => Stats): { time: number; stats: Stats } {
  const runs = range(RUNS).map(() => {
    const start = performance.now();
    const stats = work();
    return { time: performance.now() - start, stats };
  });
  return runs.sort((a, b) => a.time - b.time)[RUNS >> 1];
}

function scopes(rounds: number, variableOf: (round: number) => number): Stats {
  const solver = new Solver();
  solver.addClause([1, 2]);
  for (let round = 0; round < rounds; round++) {
    solver.push();
    solver.addClause([-1, variableOf(round)]);
    expectSat(solver.solve());
    solver.pop();
  }
  return solver.stats;
}

function whatIf(queries: number): Stats {
  const random = seededRandom(1);
  const names = range(100).map(String);
  const problem = new Problem();
  problem.require(or(names));
  for (let i = 0; i < queries; i++) {
    expectSat(
      problem.solve({
        assumptions: [
          atMost(
            20,
            names.filter(() => random(2)),
          ),
        ],
      }),
    );
  }
  return problem.solve().stats;
}

function groupsBackbone(groups: number): Stats {
  const problem = new Problem();
  for (const group of range(groups))
    problem.require(
      exactly(
        1,
        range(40).map((i) => `${group}.${i}`),
      ),
    );
  const result = problem.backbone();
  if (result.status !== "sat" || result.forced.size > 0) throw new Error("the backbone is wrong");
  return result.stats;
}

/** One clause has every assignment for a model but one. */
function models(assignments: number): Stats {
  const solver = new Solver();
  solver.addClause(range(Math.log2(assignments), 1));
  let count = 0;
  for (const _ of solver.models()) count++;
  if (count !== assignments - 1) throw new Error(`found ${count} models of ${assignments - 1}`);
  return solver.stats;
}

function expectSat({ status }: { status: string }): void {
  if (status !== "sat") throw new Error(`got ${status} for a satisfiable formula`);
}
