// The solvers that can take part, and the checking of what they answer.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { LiteralModel } from "../src/cnf/model.js";
import { holds } from "../src/constraints/constraint.js";
import { parseConstrained } from "../src/formats/dimacs.js";
import { checkModel } from "../src/proof/index.js";
import { type Answer, type Problem, scratchPath } from "./problems.js";
import { findOnPath, type Run, timeProcess } from "./process.js";

export interface Contestant {
  name: string;
  command(path: string): string[];
  /** The printed model, where that is not on standard output. */
  modelText?(): string;
}

export interface Attempt extends Run {
  answer: Answer | undefined;
}

/** Another entry point of the benchmark's bundle. */
export function script(name: string): string[] {
  return [process.execPath, fileURLToPath(new URL(`${name}.js`, import.meta.url))];
}

export const BACKJUMP: string[] = [process.execPath, "dist/cli.cjs"];

/** Ours first, then each peer that is installed. */
export function availableContestants(): Contestant[] {
  const minisatResult = scratchPath("minisat-result");
  const native: Contestant[] = [
    // An earlier release of our own command, to race against.
    { name: "backjump-release", command: (path) => ["backjump-release", path] },
    { name: "kissat", command: (path) => ["kissat", "-q", path] },
    { name: "cadical", command: (path) => ["cadical", "-q", path] },
    { name: "cryptominisat5", command: (path) => ["cryptominisat5", "--verb", "0", path] },
    {
      name: "minisat",
      command: (path) => ["minisat", "-verb=0", path, minisatResult],
      modelText: () => readFileSync(minisatResult, "utf8").replace("SAT\n", "v "),
    },
  ];
  return [
    { name: "wasm", command: (path) => [...BACKJUMP, path] },
    { name: "ts", command: (path) => [...BACKJUMP, "--engine", "ts", path] },
    ...native.filter(({ name }) => findOnPath(name)),
    { name: "logic-solver", command: (path) => [...script("run-logic-solver"), path] },
  ];
}

/** Runs one solver on one problem. A wrong answer ends the benchmark. */
export async function attempt(
  contestant: Contestant,
  problem: Problem,
  limit: number,
): Promise<Attempt> {
  const run = await timeProcess(contestant.command(problem.path), limit);
  const answer = answerOf(run);
  if (answer === "SAT") {
    const lines = (contestant.modelText?.() ?? run.stdout).match(/^v .*/gm) ?? [];
    const literals = lines.flatMap((line) => line.split(" ").map(Number)).filter(Boolean);
    const { cnf, constraints } = parseConstrained(readFileSync(problem.path));
    const model = new LiteralModel(Int32Array.from(literals));
    if (!checkModel(cnf, literals).valid || !constraints.every((each) => holds(each, model))) {
      throw new Error(`${contestant.name} gave a wrong model for ${problem.name}`);
    }
  }
  if (answer) agree(problem, answer, contestant.name);
  return { ...run, answer };
}

export function answerOf({ exitCode }: Run): Answer | undefined {
  return exitCode === 10 ? "SAT" : exitCode === 20 ? "UNSAT" : undefined;
}

/** Holds an answer against the expected one; with none, the first answer becomes that. */
export function agree(problem: Problem, answer: Answer, solver: string): void {
  problem.answer ??= answer;
  if (answer !== problem.answer) {
    throw new Error(`${solver} says ${answer} for ${problem.name}, against ${problem.answer}`);
  }
}

/** A number from our command's statistics. */
export function statistic(run: Run, name: string): number {
  return Number(new RegExp(`^c ${name} +(\\S+)`, "m").exec(run.stdout)?.[1]);
}
