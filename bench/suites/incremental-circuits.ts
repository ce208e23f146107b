// Bounded model checking as it is done in practice: one solver, and one query for each step.

import { rmSync } from "node:fs";
import { agree, BACKJUMP } from "../contestants.js";
import { type Answer, type Problem, scratchPath, writeOutput } from "../problems.js";
import { findOnPath, type Run, timeProcess } from "../process.js";
import { charged, sum, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

/** An IPASIR driver that takes an iCNF file and prints an `s` line for each query. */
const PEER = "icnf-cadical";
/** The peer prints no models either. */
const SOLVERS = Object.entries({ wasm: [...BACKJUMP, "-q", "-n"], [PEER]: [PEER] });

export async function incrementalCircuits({ problems, limit }: Settings): Promise<void> {
  if (!findOnPath(PEER)) throw new Error(`${PEER} is not on PATH`);
  const circuits = problems.flatMap((problem) =>
    problem.circuit ? [{ problem, ...problem.circuit }] : [],
  );
  if (circuits.length === 0) throw new Error("found no .aig file");
  const names = SOLVERS.map(([name]) => name);
  const table = new Table(
    "Incremental circuits, in seconds",
    ["File", "Queries", "Agreed", ...names, ...names.map((name) => `${name} MiB`)],
    Math.max(...circuits.map(({ problem }) => problem.name.length)),
  );
  const seconds: number[][] = SOLVERS.map(() => []);
  const path = scratchPath("circuit.icnf");
  for (const { problem, steps, unroll } of circuits) {
    writeOutput([...unroll, "--incremental"], path);
    const runs: Run[] = [];
    for (const [, command] of SOLVERS) runs.push(await timeProcess([...command, path], limit));
    rmSync(path);
    const answers = runs.map(answersOf);
    const agreed = checkAnswers(problem, steps, answers);
    const cells = runs.map((run, i) => {
      const isDone = answers[i].length === steps;
      if (!isDone && !run.timedOut) {
        throw new Error(`${names[i]} gave ${answers[i].length} answers for ${problem.name}`);
      }
      seconds[i].push(charged({ seconds: run.seconds, answer: isDone }, limit));
      return isDone ? fixed(run.seconds) : "-";
    });
    const memory = runs.map((run) => fixed(run.mebibytes, 0));
    table.row(problem.name, `${steps}`, `${agreed}`, ...cells, ...memory);
  }

  const score = new Table("Score", ["Solver", "Solved", "PAR-2", "Time ratio of wasm"], 12);
  for (const [i, name] of names.entries()) {
    score.row(
      name,
      `${seconds[i].filter((each) => each < 2 * limit).length}/${circuits.length}`,
      fixed(sum(seconds[i]), 1),
      fixed(timeRatio(seconds[0], seconds[i])),
    );
  }
}

function answersOf({ stdout }: Run): Answer[] {
  return stdout.match(/(?<=^s )(UN)?SAT(?=ISFIABLE$)/gm)?.map((word) => word as Answer) ?? [];
}

/** Returns how many queries both answered. A solver that ran out of time is judged on those. */
function checkAnswers(problem: Problem, steps: number, answers: Answer[][]): number {
  const [ours, theirs] = answers;
  const shared = Math.min(ours.length, theirs.length);
  for (let i = 0; i < shared; i++) {
    if (ours[i] === theirs[i]) continue;
    throw new Error(
      `query ${i + 1} of ${problem.name}: wasm says ${ours[i]}, ${PEER} ${theirs[i]}`,
    );
  }
  // The whole formula asks whether any step fails.
  for (const [i, [name]] of SOLVERS.entries()) {
    if (answers[i].includes("SAT")) agree(problem, "SAT", name);
    else if (answers[i].length === steps) agree(problem, "UNSAT", name);
  }
  return shared;
}
