// A job shop: each job goes through the machines in an order of its own, a machine does one step at a
// time, and the last job should end as early as it can.

import { integer, linear, type MinimizeOptions, noOverlap, Problem } from "backjump";
import { isMain, Random, range, timed } from "./support.js";

export interface Step {
  machine: number;
  length: number;
}

export interface Schedule {
  /** By job and step. */
  starts: number[][];
  end: number;
  /** No schedule ends before this. */
  bound: number;
}

/** The best schedule, or the best within the timeout, if there is any by then. */
export function schedule(jobs: Step[][], options: MinimizeOptions = {}): Schedule | undefined {
  using problem = new Problem();
  const horizon = jobs.flat().reduce((total, step) => total + step.length, 0);
  const end = integer("end", 0, horizon);
  const tasks = jobs.map((job, j) =>
    job.map((step, k) => ({ ...step, start: integer(`job ${j} step ${k}`, 0, horizon) })),
  );
  for (const job of tasks) {
    job.forEach(({ start, length }, k) => {
      problem.require(linear([start, length], "<=", job[k + 1]?.start ?? end));
    });
  }
  for (const machine of new Set(jobs.flat().map((step) => step.machine)))
    problem.require(noOverlap(tasks.flat().filter((task) => task.machine === machine)));

  const best = problem.minimize(end, options);
  if (!("model" in best)) return undefined;
  const starts = tasks.map((job) => job.map(({ start }) => best.model.integer(start)));
  return { starts, end: Number(best.cost), bound: Number(best.lowerBound) };
}

export function madeUpJobs(jobCount: number, machineCount: number, seed: number): Step[][] {
  const random = new Random(seed);
  return range(jobCount).map(() =>
    random
      .shuffled(range(machineCount))
      .map((machine) => ({ machine, length: random.between(1, 99) })),
  );
}

if (isMain(import.meta.url)) {
  const jobs = madeUpJobs(15, 10, Number(process.argv[2] ?? 1));
  const [best, time] = timed(() => schedule(jobs, { timeout: 10_000 }));
  if (!best) throw new Error("no schedule was found in time");
  const rows = range(10).map(() => Array<string>(100).fill(" "));
  const column = (moment: number): number => Math.round((100 * moment) / best.end);
  jobs.forEach((job, j) => {
    job.forEach(({ machine, length }, k) => {
      const start = best.starts[j][k];
      rows[machine].fill(String.fromCharCode(65 + j), column(start), column(start + length));
    });
  });
  for (const [machine, row] of rows.entries()) console.log(`machine ${machine} |${row.join("")}|`);
  console.log(`The last job ends at ${best.end}, and cannot before ${best.bound} (${time} ms).`);
}
