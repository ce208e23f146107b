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

const DEFAULT_SHUFFLES = 3;

/** What the time ratio's added second comes to in ticks, roughly. */
const TICKS_PER_SECOND = 5e7;

/** The limit is in ticks, so a busy machine changes nothing. This many times it in seconds is a hang. */
const HANG_FACTOR = 30;

/** Switches that are a choice between equals, or are for sums, parities and proofs, which other suites judge. */
const NOT_TECHNIQUES = [
  "factorEffort",
  "initialPhase",
  "simplifyAcrossCalls",
  "constraintPropagation",
  "gauss",
  "recoverParity",
  "recoverCardinality",
];

export async function techniques(settings: Settings): Promise<void> {
  const { shuffles = DEFAULT_SHUFFLES, limit } = settings;
  const files = settings.problems;
  const switches = OPTIONS.filter(
    ([name, , maximum]) =>
      (maximum === 1 || name.endsWith("Effort")) && !NOT_TECHNIQUES.includes(name),
  );
  const variants = [
    "",
    ...(settings.variants.length > 0 ? settings.variants : switches.map(([name]) => `${name}=0`)),
  ];
  const ticks = await measure(variants, shuffles, settings);

  const table = new Table("Techniques", [
    "Change",
    "Solved",
    "Tick ratio",
    "Standard error",
    "Most slowed",
  ]);
  for (const [i, variant] of variants.entries()) {
    const logs = ticks[i].map((each, run) => Math.log(timeRatio([each], [ticks[0][run]])));
    const mean = sum(logs) / logs.length;
    const byFile = files.map((_, file) => sum(logs.slice(file * shuffles, (file + 1) * shuffles)));
    table.row(
      variant || "none",
      `${ticks[i].filter((each) => each < 2 * limit).length}/${ticks[i].length}`,
      fixed(Math.exp(mean), 3),
      fixed(Math.sqrt(sum(logs.map((each) => (each - mean) ** 2))) / logs.length, 3),
      variant ? files[byFile.indexOf(Math.max(...byFile))].name : "",
    );
  }
}

/** For each variant, the ticks of each run, in seconds. */
async function measure(
  variants: string[],
  shuffles: number,
  { problems, limit, jobs }: Settings,
): Promise<number[][]> {
  const results: number[][] = variants.map(() => []);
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

async function measureOne(problem: Problem, variant: string, limit: number): Promise<number> {
  const changes = variant
    .split(",")
    .filter(Boolean)
    .map((change) => change.split("="));
  const tuning = JSON.stringify(
    Object.fromEntries(changes.map(([name, value]) => [name, Number(value)])),
  );
  const command = [...script("run-tuned"), problem.path, tuning, `${limit * TICKS_PER_SECOND}`];
  const run = await timeProcess(command, HANG_FACTOR * limit);
  const answer = answerOf(run);
  if (!run.stdout) throw new Error(`${problem.name} failed with ${tuning}`);
  if (answer) agree(problem, answer, tuning);
  const seconds = JSON.parse(run.stdout).counters.ticks / TICKS_PER_SECOND;
  return charged({ seconds, answer }, limit);
}
