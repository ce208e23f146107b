// What applications ask of a problem: schedules and tours, each beside its decomposition, and the recipes
// of examples/, each in a process of its own.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range, seededRandom } from "../../generators/random.js";
import {
  and,
  circuit,
  exactly,
  type Formula,
  implies,
  integer,
  linear,
  noOverlap,
  type Optimum,
  or,
  Problem,
} from "../../src/index.js";
import { timeProcess } from "../process.js";
import { median } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

/** Where the corpus keeps its job shop, seen from one of its folders. */
const JOB_SHOP = "../../jobs/ft10.txt";

type Run = (isWhole: boolean, seed: number, timeout: number) => Optimum;

export async function applications({ folders, limit, shuffles = 3 }: Settings): Promise<void> {
  const seeds = range(shuffles).map((i) => i + 1);
  const cases = [30, 60, 100].map((size): [string, Run] => [`Tours of ${size} cities`, tour(size)]);
  if (folders.length > 0)
    cases.unshift(["The job shop ft10", jobShop(readFileSync(join(folders[0], JOB_SHOP), "utf8"))]);
  const columns = ["Problem", "Cost", "Proved, s", "Decomposed: cost", "Proved, s"];
  const table = new Table("Global constraints, for each seed", columns, 20);
  for (const [name, run] of cases) {
    const cells = [true, false].flatMap((isWhole) => {
      const runs = seeds.map((seed) => {
        const start = performance.now();
        const best = run(isWhole, seed, 1000 * limit);
        const seconds = fixed((performance.now() - start) / 1000);
        return ["cost" in best ? `${best.cost}` : "-", best.status === "optimal" ? seconds : "-"];
      });
      return [0, 1].map((column) => runs.map((each) => each[column]).join(", "));
    });
    table.row(name, ...cells);
  }

  const recipes = new Table("Recipes, over the seeds", ["Step", "Median, ms", "Most, ms"], 40);
  for (const [recipe, ...steps] of [
    ["resolver", "A fresh install", "Adding", "The newest"],
    ["configurator", "At the start", "A click"],
  ]) {
    const outputs: string[] = [];
    for (const seed of seeds) {
      const command = [process.execPath, "--import", "tsx", `examples/${recipe}.ts`, `${seed}`];
      outputs.push((await timeProcess(command, 10 * limit)).stdout);
    }
    for (const step of steps) {
      const lines = outputs.join("").matchAll(new RegExp(`^${step}.*\\((\\d+) ms\\)`, "gm"));
      const times = Array.from(lines, ([, time]) => Number(time));
      if (times.length < seeds.length) throw new Error(`${recipe} did not get to "${step}"`);
      recipes.row(`${recipe}: ${step}`, fixed(median(times), 0), fixed(Math.max(...times), 0));
    }
  }
}

/** Each line of the text is a job, as pairs of a machine and a length. The seed is the solver's. */
function jobShop(text: string): Run {
  const jobs = (text.match(/^\d.*/gm) ?? []).map((line) => line.trim().split(/\s+/).map(Number));
  const horizon = jobs.flat().reduce((total, number, i) => total + (i % 2) * number, 0);
  const time = (name: string) => integer(name, 0, horizon);
  const tasks = jobs.flatMap((job, j) =>
    range(job.length / 2).map((k) => ({
      machine: job[2 * k],
      length: job[2 * k + 1],
      start: time(`${j}.${k}`),
      next: time(2 * k + 2 < job.length ? `${j}.${k + 1}` : "end"),
    })),
  );
  type Task = (typeof tasks)[number];
  const precedes = (a: Task, b: Task): Formula => linear([a.start, a.length], "<=", b.start);
  return (isWhole, seed, timeout) => {
    using problem = new Problem({ seed });
    for (const { start, length, next } of tasks)
      problem.require(linear([start, length], "<=", next));
    for (const machine of new Set(tasks.map((task) => task.machine))) {
      const own = tasks.filter((task) => task.machine === machine);
      const pairs = own.flatMap((a, i) =>
        own.slice(0, i).map((b) => or(precedes(a, b), precedes(b, a))),
      );
      problem.require(isWhole ? noOverlap(own) : and(pairs));
    }
    return problem.minimize(time("end"), { timeout });
  };
}

/** Random points in a square. The decomposition is Miller, Tucker and Zemlin's. */
function tour(size: number): Run {
  const cities = range(size);
  const arcs = cities.flatMap((a) =>
    cities.filter((b) => b !== a).map((b) => [a, b, `${a} to ${b}`] as const),
  );
  const turn = (city: number) => integer(`turn ${city}`, 1, size - 1);
  const decomposition = (): Formula[] => [
    ...cities.flatMap((city) =>
      [0, 1].map((end) =>
        exactly(
          1,
          arcs.filter((arc) => arc[end] === city).map((arc) => arc[2]),
        ),
      ),
    ),
    ...arcs
      .filter(([a, b]) => a && b)
      .map(([a, b, taken]) => implies(taken, linear(turn(a), "<", turn(b)))),
  ];
  return (isWhole, seed, timeout) => {
    const random = seededRandom(seed);
    const places = cities.map(() => [random(1000), random(1000)]);
    const distance = (a: number, b: number): number =>
      Math.round(Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]));
    using problem = new Problem();
    problem.require(isWhole ? circuit(arcs) : and(decomposition()));
    return problem.minimize(
      arcs.map(([a, b, taken]) => [distance(a, b), taken]),
      { timeout },
    );
  };
}
