// The optimiser with a time limit: realistic jobs beside HiGHS, and the quality of its answers to files.

import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { BACKJUMP } from "../contestants.js";
import { expectedIn } from "../problems.js";
import { timeProcess } from "../process.js";
import { sum, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import { answerOf } from "./optimization.js";
import type { Settings } from "./settings.js";

/** Where the corpus keeps its runner, seen from one of its folders. */
const RUNNER = "../../jobs/run.mjs";
const JOBS = ["rota", "packages", "knapsack", "bins", "assignment", "tour", "jobShop"];
const SEEDS = 3;
/** A solver that is this many times over its limit has given no answer. */
const OVERRUN = 2.5;

interface Report {
  cost?: number;
  optimal?: boolean;
  seconds?: number;
  first?: number;
  megabytes?: number;
}

export async function jobs({ folders, limit, match, shuffles = SEEDS }: Settings): Promise<void> {
  if (folders.length === 0) throw new Error("this suite needs a DIR of the corpus");
  try {
    createRequire(resolve("package.json")).resolve("highs");
  } catch {
    throw new Error("this suite needs its peer: npm install --no-save highs");
  }
  const headings = [
    "Job",
    "Seed",
    "First, s",
    "Cost",
    "Proved, s",
    "MB",
    "HiGHS",
    "Proved, s",
    "MB",
  ];
  const table = new Table("Jobs", headings, 10);
  const cells = ({ cost, optimal, seconds, megabytes }: Report): string[] => [
    `${cost ?? "-"}`,
    optimal ? fixed(seconds as number) : "-",
    `${megabytes ?? "-"}`,
  ];
  for (const job of JOBS.filter((name) => match.test(name))) {
    for (let seed = 1; seed <= shuffles; seed++) {
      const reports: Report[] = [];
      for (const solver of ["backjump", "highs"]) {
        const command = [
          process.execPath,
          join(folders[0], RUNNER),
          solver,
          `${limit}`,
          job,
          `${seed}`,
        ];
        const run = await timeProcess(command, OVERRUN * limit);
        if (run.exitCode && solver === "backjump")
          throw new Error(`${job} failed with seed ${seed}`);
        reports.push(JSON.parse(run.stdout || "{}"));
      }
      const [ours, theirs] = reports;
      if (ours.optimal && (theirs.cost ?? Infinity) < (ours.cost as number)) {
        throw new Error(`HiGHS beats the optimum of ${job} with seed ${seed}`);
      }
      table.row(job, `${seed}`, fixed(ours.first ?? Number.NaN), ...cells(ours), ...cells(theirs));
    }
  }
}

interface Graded {
  /** The verdict or the best cost. */
  answer: string | undefined;
  /** Only if it is settled. */
  seconds: number | undefined;
  value: number;
}

/** Throws at a wrong answer. */
async function graded(
  path: string,
  expected: string,
  limit: number,
  flags: string[] = [],
): Promise<Graded> {
  const command = [...BACKJUMP, "-n", "--time", `${limit}`, ...flags, path];
  const run = await timeProcess(command, OVERRUN * limit);
  const cost = run.stdout.match(/^o .*/gm)?.at(-1)?.slice(2);
  const verdict = cost && answerOf(run) === "SAT" ? undefined : answerOf(run);
  const best = Number(expected.replace("<=", ""));
  if (!verdict)
    return { answer: cost, seconds: undefined, value: cost ? qualityOf(Number(cost), best) : 0 };
  if (expected.startsWith("<=") ? Number(verdict) > best : verdict !== expected)
    throw new Error(`the answer to ${path} is ${verdict}, against ${expected}`);
  return { answer: verdict, seconds: run.seconds, value: 1 };
}

export async function quality({ folders, limit, match }: Settings): Promise<void> {
  const table = new Table("Quality", ["File", "Best known", "Answer", "Settled, s", "Quality"], 48);
  const scores = new Map<string, { qualities: number[]; settled: number }>();
  for (const folder of folders) {
    for (const [name, expected] of expectedIn(folder)) {
      if (!match.test(name)) continue;
      const { answer, seconds, value } = await graded(join(folder, name), expected, limit);
      table.row(name, expected, answer ?? "-", fixed(seconds ?? Number.NaN), fixed(value, 3));
      const format = name.includes(".wcnf") ? "WCNF" : "OPB";
      const score = scores.get(format) ?? { qualities: [], settled: 0 };
      scores.set(format, {
        qualities: [...score.qualities, value],
        settled: score.settled + Number(seconds !== undefined),
      });
    }
  }
  console.log();
  for (const [format, { qualities, settled }] of scores) {
    const mean = fixed(sum(qualities) / qualities.length, 4);
    console.log(`${format}: ${settled} of ${qualities.length} settled, quality ${mean}`);
  }
}

/** One thread against two, on the files that have an objective. */
export async function optimizerThreads({ folders, limit, match }: Settings): Promise<void> {
  const headings = ["File", "One thread", "Settled, s", "Two threads", "Settled, s"];
  const table = new Table("Optimising with threads", headings, 48);
  const sides: Graded[][] = [[], []];
  for (const folder of folders) {
    for (const [name, expected] of expectedIn(folder)) {
      if (!match.test(name) || expected.endsWith("SAT")) continue;
      const cells: string[] = [];
      for (const [i, side] of sides.entries()) {
        const run = await graded(join(folder, name), expected, limit, ["--threads", `${i + 1}`]);
        side.push(run);
        cells.push(run.answer ?? "-", fixed(run.seconds ?? Number.NaN));
      }
      table.row(name, ...cells);
    }
  }
  const [one, two] = sides.map((side) => side.map((run) => run.seconds ?? 2 * limit));
  console.log(`\nTwo threads have a time ratio of ${fixed(timeRatio(two, one))} against one.`);
  for (const [i, side] of sides.entries()) {
    const settled = side.filter((run) => run.seconds !== undefined).length;
    const mean = fixed(sum(side.map((run) => run.value)) / side.length, 4);
    console.log(`With ${i + 1}: ${settled} of ${side.length} settled, quality ${mean}`);
  }
}

/** Beating the best known cost counts as matching it. */
function qualityOf(cost: number, best: number): number {
  return Math.min(Math.max(1 - (cost - best) / Math.max(Math.abs(cost), Math.abs(best), 1), 0), 1);
}
