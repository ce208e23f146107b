// Every solver on every file, one process at a time.

import { writeFileSync } from "node:fs";
import { cactusPlot } from "../cactus.js";
import { type Attempt, attempt, statistic } from "../contestants.js";
import type { Problem } from "../problems.js";
import { charged, geometricMean, median, sum, timeRatio } from "../score.js";
import { shufflesOf } from "../shuffle.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

const ENGINES = ["wasm", "ts"];

/** One solver on one file. With shuffles, the figures are medians. */
interface Entry {
  /** More than half of the runs gave an answer. */
  isSolved: boolean;
  /** As charged. */
  seconds: number;
  mebibytes: number;
  /** Those that gave an answer. */
  runs: Attempt[];
}

export async function race(settings: Settings): Promise<void> {
  const { problems, contestants, limit, plot, shuffles } = settings;
  const names = contestants.map(({ name }) => name);
  const entries: Entry[][] = contestants.map(() => []);
  const width = Math.max(...problems.map(({ name }) => name.length));
  const files = new Table(
    `Seconds and peak memory${shuffles ? `, as medians over ${shuffles} shuffles` : ""}`,
    ["File", "Answer", ...names, ...names.map((name) => `${name} MiB`)],
    width,
  );
  for (const problem of problems) {
    const row = await raceOn(problem, settings);
    for (const [i, entry] of row.entries()) entries[i].push(entry);
    files.row(
      problem.name,
      problem.answer ?? "?",
      ...row.map((entry) => (entry.isSolved ? fixed(entry.seconds) : "-")),
      ...row.map((entry) => fixed(entry.mebibytes, 0)),
    );
  }

  const seconds = entries.map((list) => list.map((entry) => entry.seconds));
  const solved = entries.map((list) => list.filter((entry) => entry.isSolved));
  const engines = ENGINES.filter((engine) => names.includes(engine));
  const ratios = engines.map((engine) => `Time ratio of ${engine}`);
  const score = new Table(
    "Score",
    ["Solver", "Solved", "PAR-2", ...ratios, "Mean MiB", "Most MiB", "Million propagations/s"],
    12,
  );
  for (const [i, name] of names.entries()) {
    const memory = solved[i].map((entry) => entry.mebibytes);
    const total = (counter: string): number =>
      sum(solved[i].flatMap((entry) => entry.runs).map((run) => statistic(run, counter) || 0));
    score.row(
      name,
      `${solved[i].length}/${problems.length}`,
      fixed(sum(seconds[i]), 1),
      ...engines.map((engine) => fixed(timeRatio(seconds[names.indexOf(engine)], seconds[i]))),
      fixed(geometricMean(memory), 0),
      fixed(Math.max(...memory), 0),
      fixed(total("propagations") / total("seconds") / 1e6, 1),
    );
  }
  const series = names.map((name, i) => ({
    name,
    seconds: solved[i].map((entry) => entry.seconds),
  }));
  writeFileSync(plot, cactusPlot(series, problems.length, limit));
  console.log(`\nThe cactus plot is in ${plot}.`);
}

async function raceOn(
  problem: Problem,
  { contestants, limit, shuffles }: Settings,
): Promise<Entry[]> {
  const attempts: Attempt[][] = contestants.map(() => []);
  for (const version of shuffles ? shufflesOf(problem, shuffles) : [problem]) {
    for (const [i, contestant] of contestants.entries()) {
      // Once most runs have failed, no other can change the median time.
      if (shuffles && 2 * attempts[i].filter((run) => !run.answer).length > shuffles) continue;
      attempts[i].push(await attempt(contestant, version, limit));
    }
  }
  return attempts.map((all) => {
    const runs = all.filter((run) => run.answer);
    return {
      isSolved: 2 * runs.length > all.length,
      seconds: median(all.map((run) => charged(run, limit))),
      mebibytes: median(all.map((run) => run.mebibytes).filter(Number.isFinite)),
      runs,
    };
  });
}
