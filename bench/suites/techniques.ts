// What each technique is worth: the score without it, against the defaults, over shuffled files.

import { range } from "../../generators/random.js";
import { OPTIONS } from "../../src/generated/tables.js";
import { agree, answerOf, script } from "../contestants.js";
import type { Problem } from "../problems.js";
import { timeProcess } from "../process.js";
import { charged, sum, timeRatio } from "../score.js";
import { shufflesOf } from "../shuffle.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

interface Measurement {
  seconds: number;
  ticks: number;
}

const DEFAULT_SHUFFLES = 3;

/** What the time ratio's added second comes to in ticks, roughly. */
const TICKS_PER_SECOND = 5e7;

/** Switches that are a choice between equals, or that do nothing on plain clauses. */
const NOT_TECHNIQUES = ["initialPhase", "constraintPropagation", "gauss"];

export async function techniques(settings: Settings): Promise<void> {
  const { shuffles = DEFAULT_SHUFFLES, limit } = settings;
  const files = settings.problems;
  const switches = OPTIONS.filter(
    ([name, , maximum]) =>
      (maximum === 1 && !NOT_TECHNIQUES.includes(name)) || name.endsWith("Effort"),
  );
  const variants = [
    "",
    ...(settings.variants.length > 0 ? settings.variants : switches.map(([name]) => `${name}=0`)),
  ];
  const results = await measure(variants, shuffles, settings);

  const table = new Table("Techniques", [
    "Change",
    "Solved",
    "PAR-2",
    "Time ratio",
    "Tick ratio",
    "Standard error",
    "Most slowed",
  ]);
  const seconds = results.map((runs) => runs.map((run) => run.seconds));
  const ticks = results.map((runs) => runs.map((run) => run.ticks / TICKS_PER_SECOND));
  for (const [i, variant] of variants.entries()) {
    const logs = ticks[i].map((each, run) => Math.log(timeRatio([each], [ticks[0][run]])));
    const mean = sum(logs) / logs.length;
    const byFile = files.map((_, file) => sum(logs.slice(file * shuffles, (file + 1) * shuffles)));
    table.row(
      variant || "none",
      `${seconds[i].filter((each) => each < 2 * limit).length}/${seconds[i].length}`,
      fixed(sum(seconds[i]), 0),
      fixed(timeRatio(seconds[i], seconds[0]), 3),
      fixed(Math.exp(mean), 3),
      fixed(Math.sqrt(sum(logs.map((each) => (each - mean) ** 2))) / logs.length, 3),
      variant ? files[byFile.indexOf(Math.max(...byFile))].name : "",
    );
  }
}

/** The variants take turns on each shuffle, so that a machine whose speed drifts treats them alike. */
async function measure(
  variants: string[],
  shuffles: number,
  { problems, limit, jobs }: Settings,
): Promise<Measurement[][]> {
  const results: Measurement[][] = variants.map(() => []);
  for (const file of problems) {
    for (const problem of shufflesOf(file, shuffles)) {
      const queue = variants.entries();
      const work = async (): Promise<void> => {
        for (const [i, variant] of queue)
          results[i].push(await measureOne(problem, variant, limit));
      };
      await Promise.all(range(jobs).map(work));
    }
  }
  return results;
}

async function measureOne(problem: Problem, variant: string, limit: number): Promise<Measurement> {
  const changes = variant
    .split(",")
    .filter(Boolean)
    .map((change) => change.split("="));
  const tuning = JSON.stringify(
    Object.fromEntries(changes.map(([name, value]) => [name, Number(value)])),
  );
  const run = await timeProcess([...script("run-tuned"), problem.path, tuning], limit);
  const answer = answerOf(run);
  if (!answer && !run.timedOut) throw new Error(`${problem.name} failed with ${tuning}`);
  if (answer) agree(problem, answer, tuning);
  const seconds = charged({ seconds: run.seconds, answer }, limit);
  return {
    seconds,
    ticks: answer ? JSON.parse(run.stdout).counters.ticks : seconds * TICKS_PER_SECOND,
  };
}
