// Running a classical procedure to its printed answer, with its model checked.
// Every file that was asked for is complete before the answer is printed.

import { type Refutation, type SearchTree, toDot } from "../../classic/index.js";
import { lemmasOf } from "../../classic/resolution/refutation.js";
import type { Cnf } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import { firstFalsifiedClause } from "../../cnf/model.js";
import { Allowance } from "../../engine/ts/allowance.js";
import { DratWriter } from "../../engine/ts/drat-writer.js";
import { interruptBudgetsWhen } from "../../tasks/budget.js";
import { CommandError, wrongModel } from "../failure.js";
import { OutputFile } from "../output/file.js";
import { type Answer, EXIT_CODES, Report } from "../output/report.js";
import type { AlgorithmArguments } from "./arguments.js";
import { PROCEDURES, type Run } from "./runs.js";

/** The package's version, put in by the build. */
declare const VERSION: string;

/** Returns the exit code. */
export function runProcedure(
  cnf: Cnf,
  flags: AlgorithmArguments,
  isInterrupted: () => boolean,
): number {
  const writeOutputs = openOutputs(flags, flags.path ?? "-");
  const report = new Report(flags);
  report.comment(`backjump ${VERSION}`);
  report.comment(`read ${cnf.clauseCount} clauses over ${cnf.variableCount} variables`);
  interruptBudgetsWhen(isInterrupted);
  const limits = { timeout: timeLeft(flags), maxSteps: flags.maxSteps, maxSize: flags.maxSize };
  const run = PROCEDURES[flags.algorithm](cnf, limits, flags);
  const stoppedBy = isInterrupted() ? "aborted" : undefined;
  if (run.status === "sat" && firstFalsifiedClause(cnf, run.model) !== 0) throw wrongModel();
  writeOutputs(run);
  return answer(flags, run, [cnf], stoppedBy);
}

/** In milliseconds. */
export function timeLeft({ seconds }: AlgorithmArguments): number | undefined {
  return seconds === undefined ? undefined : Math.max(0, 1000 * (seconds - process.uptime()));
}

/** Opens the files now, so that a bad path is reported before a long search and not after it. */
function openOutputs(flags: AlgorithmArguments, input: string): (run: Run) => void {
  const { proofPath, proofFormat, dagPath, treePath } = flags;
  const paths = [proofPath, dagPath, treePath].filter((path) => path !== undefined);
  if (new Set(paths).size < paths.length)
    throw new CommandError("--proof, --dag and --tree need different files");
  const taken = [input];
  const open = (path: string | undefined, content: (run: Run) => string | Uint8Array) => {
    if (path === undefined) return [];
    const file = new OutputFile(path, taken);
    taken.push(path);
    return [{ file, content }];
  };
  const outputs = [
    ...open(proofPath, (run) => {
      const writer = new DratWriter(
        proofFormat ?? "binary",
        new Allowance(Number.POSITIVE_INFINITY),
      );
      for (const lemma of lemmasFor(run)) writer.write("add", lemma);
      return writer.take();
    }),
    ...open(dagPath, (run) => drawn(run.refutation, dagPath)),
    ...open(treePath, (run) => drawn(run.tree, treePath)),
  ];
  return (run) => {
    for (const { file, content } of outputs) {
      file.write(content(run));
      file.close();
    }
  };
}

/** Unit propagation alone finds a Horn conflict, and follows each half of a cycle. */
function lemmasFor({ status, refutation, cycle = [] }: Run): Literal[][] {
  if (status !== "unsat") return [];
  if (refutation) return lemmasOf(refutation);
  return cycle.length > 0 ? [[-cycle[0]], []] : [[]];
}

function drawn(graph: Refutation | SearchTree | undefined, path = ""): string {
  if (!graph) return "";
  return /\.json$/i.test(path) ? `${JSON.stringify(graph)}\n` : toDot(graph);
}

/** Returns the exit code. */
export function answer(
  flags: AlgorithmArguments,
  run: Run,
  formula: Cnf[],
  stoppedBy?: string,
): number {
  const counters = { steps: run.stats.steps, ...run.counters };
  const stats = { engine: flags.algorithm, time: run.stats.time, ...counters };
  process.exitCode = EXIT_CODES[run.status];
  new Report(flags).answer(withoutWork(run, stats, stoppedBy), counters, formula);
  return EXIT_CODES[run.status];
}

/** Trees and refutations go to their own files, not into the JSON answer. */
function withoutWork(run: Run, stats: Answer["stats"], stoppedBy?: string): Answer {
  if (run.status === "sat") return { status: "sat", model: run.model, stats };
  if (run.status === "unsat") return { status: "unsat", core: run.core, stats };
  return { status: "unknown", reason: stoppedBy ?? run.reason, stats };
}
