// Cube-and-conquer on unsatisfiable formulas: one solver, the local pool, and worker processes.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { randomClauses } from "../../generators/families.js";
import { solveOnCluster } from "../../src/cluster/index.js";
import { Cnf, type Result, solve } from "../../src/index.js";
import type { ConquestOptions } from "../../src/parallel/cubes/conquer.js";
import { solveByCubes } from "../../src/parallel/index.js";
import { BACKJUMP } from "../contestants.js";
import { readCnf } from "../problems.js";
import { projectedMilliseconds, type TimedCube } from "../projection.js";
import { freePort } from "../redis.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

const RANDOM_VARIABLES = [300, 340];
const PROJECTED_WORKERS = [16, 128, 1024];

export async function cluster({ problems, limit }: Settings): Promise<void> {
  const formulas: [string, Cnf][] = [
    ...RANDOM_VARIABLES.map((count): [string, Cnf] => [
      `random-3sat-${count}`,
      Cnf.from(randomClauses(count, Math.round(4.45 * count), 3, 1)),
    ]),
    ...problems
      .filter(({ answer }) => answer === "UNSAT")
      .map((each): [string, Cnf] => [each.name, readCnf(each)]),
  ];
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const timeout = 1000 * limit;
  const width = Math.max(...formulas.map(([name]) => name.length));
  const trees = new Map<string, TimedCube>();
  const headings = [
    "File",
    "One solver",
    "One worker",
    "Two workers",
    "Two threads",
    "Two against one",
    "Queue cost",
  ];
  const times = new Table("Seconds by cubes", headings, width);
  await whileRunning(
    [["redis-server", "--bind", "127.0.0.1", "--port", `${port}`, "--save", ""]],
    async () => {
      for (const [name, cnf] of formulas) {
        const onWorkers = (count: number, options: ConquestOptions): Promise<number> =>
          whileRunning(
            Array(count).fill([...BACKJUMP, "worker", "--redis", url, "--threads", "1"]),
            () => secondsFor(() => solveOnCluster(cnf, { url, timeout, ...options })),
          );
        const tree = new TreeRecorder();
        const plain = await secondsFor(async () => solve(cnf, { timeout }));
        const one = await onWorkers(1, { onOutcome: tree.record });
        const two = await onWorkers(2, {});
        const local = await secondsFor(() => solveByCubes(cnf, { threads: 2, timeout }));
        if (one) trees.set(name, tree.cubeAt([]));
        times.row(
          name,
          ...[plain, one, two, local].map((each) => fixed(each, 1)),
          fixed(one / two),
          `${fixed(100 * (two / local - 1), 0)}%`,
        );
      }
    },
  );

  const projection = new Table(
    "Projected speed-up over one worker",
    ["File", "Cubes", "Longest chain, s", ...PROJECTED_WORKERS.map(String)],
    width,
  );
  for (const [name, root] of trees) {
    const speedUps = PROJECTED_WORKERS.map(
      (workers) => projectedMilliseconds(root, 1) / projectedMilliseconds(root, workers),
    );
    projection.row(
      name,
      `${sizeOf(root)}`,
      fixed(projectedMilliseconds(root, Infinity) / 1000, 1),
      ...speedUps.map((each) => fixed(each, 1)),
    );
  }
}

class TreeRecorder {
  readonly #cubes = new Map<string, TimedCube>();

  readonly record: ConquestOptions["onOutcome"] = ({ cube }, outcome) => {
    this.cubeAt(cube).milliseconds = outcome.stats.time;
    if (outcome.status === "split")
      this.cubeAt(cube).children = outcome.cubes.map((each) => this.cubeAt(each));
  };

  cubeAt(cube: number[]): TimedCube {
    const timed = this.#cubes.get(cube.join()) ?? { milliseconds: 0, children: [] };
    this.#cubes.set(cube.join(), timed);
    return timed;
  }
}

function sizeOf({ children }: TimedCube): number {
  return children.reduce((total, child) => total + sizeOf(child), 1);
}

/** Not a number if the limit came first. */
async function secondsFor(search: () => Promise<Result>): Promise<number> {
  const start = performance.now();
  const { status } = await search();
  if (status === "sat") throw new Error("a formula that should be unsatisfiable has a model");
  return status === "unsat" ? (performance.now() - start) / 1000 : Number.NaN;
}

/** Runs the action once each process says that it is ready, and then ends them. */
async function whileRunning<Value>(
  commands: string[][],
  action: () => Promise<Value>,
): Promise<Value> {
  const children = commands.map(([program, ...args]) => spawn(program, args));
  try {
    await Promise.all(children.map(ready));
    return await action();
  } finally {
    await Promise.all(
      children.filter((child) => child.kill()).map((child) => once(child, "close")),
    );
  }
}

function ready(child: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on("data", (chunk) => /Ready to accept|listening/.test(chunk) && resolve());
    }
    child.on("error", reject).on("exit", () => reject(new Error(`${child.spawnfile} ended early`)));
  });
}
