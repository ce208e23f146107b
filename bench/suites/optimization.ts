// WCNF and OPB files against clasp's core-guided search, one process at a time.

import { join } from "node:path";
import { BACKJUMP } from "../contestants.js";
import { expectedIn } from "../problems.js";
import { findOnPath, type Run, timeProcess } from "../process.js";
import { charged, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

const CLASP = ["clasp", "--opt-strategy=usc", "--quiet=1,1"];

export async function optimization({ folders, limit }: Settings): Promise<void> {
  const files = folders.flatMap((folder) =>
    Array.from(expectedIn(folder), ([name, answer]) => ({
      name,
      answer,
      path: join(folder, name),
    })),
  );
  if (files.length === 0) throw new Error("this suite needs a DIR with an expected.tsv");
  if (!findOnPath("clasp")) throw new Error("this suite needs clasp");
  const table = new Table("Optimisation, in seconds", ["File", "Answer", "wasm", "clasp"], 48);
  const both: number[][] = [];
  for (const { name, answer, path } of files) {
    const runs = [
      await timeProcess([...BACKJUMP, path], limit),
      await timeProcess([...CLASP, path], limit),
    ];
    const answers = runs.map(answerOf);
    if (answers.some((each) => each !== undefined && each !== answer)) {
      throw new Error(`the answers to ${name} are ${answers}, against ${answer}`);
    }
    const isRead = runs[1].timedOut || answers[1] !== undefined;
    if (isRead)
      both.push(runs.map(({ seconds }, i) => charged({ seconds, answer: answers[i] }, limit)));
    const [ours, theirs] = runs.map((run, i) => (answers[i] ? fixed(run.seconds) : "-"));
    table.row(name, answer, ours, isRead ? theirs : "refused");
  }
  const report = (which: string, pairs: number[][]): void => {
    const ratio = timeRatio(
      pairs.map((pair) => pair[0]),
      pairs.map((pair) => pair[1]),
    );
    console.log(`Time ratio on the ${pairs.length} files that clasp ${which}: ${fixed(ratio)}`);
  };
  console.log();
  report("reads", both);
  report(
    "solves",
    both.filter((pair) => pair[1] < 2 * limit),
  );
}

export function answerOf({ stdout }: Run): string | undefined {
  const status = /^s (\w+)/m.exec(stdout)?.[1];
  if (status === "OPTIMUM") return stdout.match(/^o .*/gm)?.at(-1)?.slice(2) ?? "0";
  return status === "SATISFIABLE" ? "SAT" : status === "UNSATISFIABLE" ? "UNSAT" : undefined;
}
