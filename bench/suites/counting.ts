// Counting: whole processes against d4, where that is on PATH, and then queries on a compiled diagram.

import { range, seededRandom } from "../../generators/random.js";
import { Counter } from "../../src/count/index.js";
import { BACKJUMP } from "../contestants.js";
import { expectedIn, type Problem, readCnf } from "../problems.js";
import { findOnPath, timeProcess } from "../process.js";
import { charged, median, sum, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

const COUNTERS = [
  { name: "backjump", command: [...BACKJUMP, "count"], answer: /^c s exact arb int (\d+)$/m },
  { name: "d4", command: ["d4", "-mc"], answer: /^s (\d+)$/m },
];
const QUERIES = 21;
const MAX_ASSUMPTIONS = 5;
const SAMPLES = 1000;

export async function counting({ folders, problems, limit }: Settings): Promise<void> {
  const counters = COUNTERS.filter(({ name }, i) => i === 0 || findOnPath(name));
  const names = counters.map(({ name }) => name);
  const known = new Map(
    folders
      .flatMap((folder) => [...expectedIn(folder, "count")])
      .map(([file, count]) => [file.replace(/\.cnf(\.xz)?$/, ""), count]),
  );
  const headings = ["File", "Digits", ...names, ...names.map((name) => `${name} MiB`)];
  const table = new Table("Counting, in seconds", headings, 36);
  const seconds: number[][] = counters.map(() => []);
  for (const problem of problems) {
    const runs = [];
    for (const [i, { name, command, answer: pattern }] of counters.entries()) {
      const run = await timeProcess([...command, problem.path], limit);
      const answer = pattern.exec(run.stdout)?.[1];
      if (answer && !known.get(problem.name)) known.set(problem.name, answer);
      if (answer && answer !== known.get(problem.name))
        throw new Error(`${name} counts ${answer} for ${problem.name}, against the known count`);
      seconds[i].push(charged({ ...run, answer }, limit));
      runs.push({ ...run, answer });
    }
    table.row(
      problem.name,
      `${known.get(problem.name)?.length ?? "?"}`,
      ...runs.map((run) => (run.answer ? fixed(run.seconds) : "-")),
      ...runs.map((run) => fixed(run.mebibytes, 0)),
    );
  }
  const score = new Table("Score", ["Counter", "Solved", "PAR-2", "Our time ratio"], 12);
  for (const [i, name] of names.entries()) {
    const solved = `${seconds[i].filter((each) => each < 2 * limit).length}/${problems.length}`;
    score.row(name, solved, fixed(sum(seconds[i]), 1), fixed(timeRatio(seconds[0], seconds[i])));
  }
}

export function compiled({ problems }: Settings): void {
  const table = new Table(
    `Milliseconds: the median and the worst of ${QUERIES} queries, and ${SAMPLES} samples`,
    ["File", "Compile", "Count", "Worst", "Tally", "Worst", "Samples"],
    36,
  );
  for (const problem of problems)
    table.row(problem.name, ...queryTimes(problem).map((time) => fixed(time, 1)));
}

/** Each query assumes a few literals of a random model, as a configurator's user would choose them. */
function queryTimes(problem: Problem): number[] {
  const cnf = readCnf(problem);
  const counter = new Counter(cnf);
  const compile = timed(() => counter.count());
  const samples = counter.samples({ seed: 1 });
  const random = seededRandom(1);
  const queries = range(QUERIES).map(() => {
    const literals = samples.next().value?.literals() ?? [];
    const size = literals.length > 0 ? 1 + random(MAX_ASSUMPTIONS) : 0;
    return { assumptions: range(size).map(() => literals[random(literals.length)]) };
  });
  const counts = queries.map((query) => timed(() => counter.count(query)));
  const tallies = queries.map((query) => timed(() => counter.tally(query)));
  const start = performance.now();
  for (const _ of range(SAMPLES)) samples.next();
  const summaries = [counts, tallies].flatMap((times) => [median(times), Math.max(...times)]);
  return [compile, ...summaries, performance.now() - start];
}

function timed(query: () => { status: string }): number {
  const start = performance.now();
  if (query().status !== "counted") throw new Error("a query was not answered");
  return performance.now() - start;
}
