// What each technique is worth: the score without it, against the defaults, over shuffled files.

import { writeFileSync } from "node:fs";
import { OPTIONS } from "../../src/generated/tables.js";
import { writeDimacs } from "../../src/index.js";
import { agree, script } from "../contestants.js";
import { shuffled } from "../families.js";
import { type Problem, readCnf, scratchPath } from "../problems.js";
import { timeProcess } from "../process.js";
import { range } from "../random.js";
import { charged, sum, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

export async function techniques(settings: Settings): Promise<void> {
  const problems = settings.problems.flatMap((problem) =>
    range(settings.shuffles).map((seed) => shuffleOf(problem, seed)),
  );
  const switches = OPTIONS.filter(([name, , maximum]) => maximum === 1 && name !== "initialPhase");
  const variants =
    settings.variants.length > 0 ? settings.variants : switches.map(([name]) => `${name}=0`);
  const table = new Table("Techniques", [
    "Change",
    "Solved",
    "PAR-2",
    "Time ratio",
    "Standard error",
    "Most slowed",
  ]);
  let base: number[] | undefined;
  for (const variant of ["", ...variants]) {
    const seconds = await measure(problems, variant, settings);
    base ??= seconds;
    const ratios = seconds.map((each, i) => timeRatio([each], [(base as number[])[i]]));
    const ratio = timeRatio(seconds, base);
    const deviation = Math.sqrt(sum(ratios.map((each) => Math.log(each / ratio) ** 2)));
    const byFile = settings.problems.map((_, i) =>
      sum(ratios.slice(i * settings.shuffles, (i + 1) * settings.shuffles).map(Math.log)),
    );
    table.row(
      variant || "none",
      `${seconds.filter((each) => each < 2 * settings.limit).length}/${problems.length}`,
      fixed(sum(seconds), 1),
      fixed(ratio, 3),
      fixed((ratio * deviation) / problems.length, 3),
      variant ? settings.problems[byFile.indexOf(Math.max(...byFile))].name : "",
    );
  }
}

/** Shuffle 0 is the file as it is. */
function shuffleOf(problem: Problem, seed: number): Problem {
  if (seed === 0) return problem;
  const cnf = readCnf(problem);
  const path = scratchPath(`${problem.name}-shuffle-${seed}.cnf`);
  writeFileSync(path, writeDimacs(shuffled([...cnf], cnf.variableCount, seed)));
  return { ...problem, path };
}

async function measure(
  problems: Problem[],
  variant: string,
  { limit, jobs }: Settings,
): Promise<number[]> {
  const changes = variant
    .split(",")
    .filter(Boolean)
    .map((change) => change.split("="));
  const tuning = JSON.stringify(
    Object.fromEntries(changes.map(([name, value]) => [name, Number(value)])),
  );
  const seconds: number[] = [];
  const queue = problems.entries();
  const work = async (): Promise<void> => {
    for (const [i, problem] of queue) {
      const run = await timeProcess([...script("run-tuned"), problem.path, tuning], limit);
      if (run.exitCode === 1) throw new Error(`${problem.name} failed with ${tuning}`);
      const answer = run.exitCode === 10 ? "SAT" : run.exitCode === 20 ? "UNSAT" : undefined;
      if (answer) agree(problem, answer, tuning);
      seconds[i] = charged({ seconds: run.seconds, answer }, limit);
    }
  };
  await Promise.all(range(jobs).map(work));
  return seconds;
}
