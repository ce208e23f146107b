// Every solver on every file, one process at a time.

import { writeFileSync } from "node:fs";
import { cactusPlot } from "../cactus.js";
import { type Attempt, attempt, statistic } from "../contestants.js";
import { charged, geometricMean, sum, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

const ENGINES = ["wasm", "ts"];

export async function race({ problems, contestants, limit, plot }: Settings): Promise<void> {
  const names = contestants.map(({ name }) => name);
  const attempts: Attempt[][] = contestants.map(() => []);
  const width = Math.max(...problems.map(({ name }) => name.length));
  const files = new Table("Seconds", ["File", "Answer", ...names], width);
  for (const problem of problems) {
    for (const [i, contestant] of contestants.entries()) {
      attempts[i].push(await attempt(contestant, problem, limit));
    }
    const latest = attempts.map((list) => list[list.length - 1]);
    files.row(
      problem.name,
      problem.answer ?? "?",
      ...latest.map((run) => (run.answer ? fixed(run.seconds) : "-")),
    );
  }

  const seconds = attempts.map((list) => list.map((run) => charged(run, limit)));
  const solved = attempts.map((list) => list.filter((run) => run.answer));
  const engines = ENGINES.filter((engine) => names.includes(engine));
  const ratios = engines.map((engine) => `Time ratio of ${engine}`);
  const score = new Table(
    "Score",
    ["Solver", "Solved", "PAR-2", ...ratios, "Mean MiB", "Most MiB", "Million propagations/s"],
    12,
  );
  for (const [i, name] of names.entries()) {
    const memory = solved[i].map((run) => run.mebibytes);
    const total = (counter: string): number =>
      sum(solved[i].map((run) => statistic(run, counter) || 0));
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
  const series = names.map((name, i) => ({ name, seconds: solved[i].map((run) => run.seconds) }));
  writeFileSync(plot, cactusPlot(series, problems.length, limit));
  console.log(`\nThe cactus plot is in ${plot}.`);
}
