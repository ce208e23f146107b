// The default command with --threads, --cubes or --redis. Each of these checks its own model.

import { Cnf } from "../../cnf/cnf.js";
import { IntBuffer } from "../../cnf/int-buffer.js";
import { type Constraint, holds } from "../../constraints/constraint.js";
import { withEncodings } from "../../constraints/to-clauses.js";
import type { DimacsFile, IcnfStep } from "../../formats/dimacs-reader.js";
import type { CubeStats } from "../../parallel/cubes/conquer.js";
import type { Cube } from "../../parallel/cubes/work.js";
import type { Result, Stats } from "../../solver/result.js";
import { wrongModel } from "../failure.js";
import { isTerminal, warn } from "../output/output.js";
import { ProgressLine } from "../output/progress.js";
import { EXIT_CODES, type Report } from "../output/report.js";
import type { SolveArguments } from "./arguments.js";

/** Where there is no terminal to rewrite a line on, a cluster's progress is a comment this often. */
const COMMENT_MILLISECONDS = 10_000;

export async function solveInParallel(
  file: DimacsFile,
  options: SolveArguments,
  report: Report,
  signal: AbortSignal,
): Promise<number> {
  const progress = !options.quiet && isTerminal(2) ? new ProgressLine() : undefined;
  const onWarning = (message: string): void => {
    progress?.clear();
    warn(message);
  };
  let commentAt = COMMENT_MILLISECONDS;
  const onProgress = (stats: Stats | CubeStats): void => {
    const cubes = "covered" in stats ? describeCubes(stats) : undefined;
    if (progress) progress.show(stats, cubes);
    else if (cubes && stats.time >= commentAt) {
      commentAt += COMMENT_MILLISECONDS;
      report.comment(`${Math.round(stats.time / 1000)} s, ${cubes}`);
    }
  };

  let isUncovered = false;
  const onUncovered = (): void => {
    isUncovered = true;
  };
  let answer: { cnf: Cnf; result: Result } | undefined;
  const constraints = file.format === "cnf" ? file.constraints : [];
  const groups =
    file.format === "cnf" ? [{ cnf: file.cnf, roots: undefined }] : cubeGroups(file.steps);
  for (const { cnf, roots } of groups) {
    report.contents(cnf, constraints);
    isUncovered = false;
    const common = { signal, onProgress, onWarning, roots, onUncovered, constraints };
    answer = { cnf, result: await search(cnf, options, common).finally(() => progress?.clear()) };
    if (answer.result.status !== "unsat") break;
  }
  const { cnf, result } = answer as NonNullable<typeof answer>;
  if (result.status === "sat" && !constraints.every((each) => holds(each, result.model)))
    throw wrongModel();
  if (isUncovered) warn("no cube has a model, but the cubes leave some assignments out");
  const { engine: _engine, time: _time, fallback, ...counters } = result.stats;
  if (fallback) warn(`using the TypeScript engine: ${fallback}`);
  if (result.status === "unknown" && result.reason === "aborted") result.reason = signal.reason;
  if (result.status === "unknown" && result.reason === "memory") warn("out of memory");
  process.exitCode = EXIT_CODES[result.status];
  const numbers = Object.entries(counters).filter(([, value]) => typeof value === "number");
  report.answer(result, Object.fromEntries(numbers), [cnf]);
  return EXIT_CODES[result.status];
}

/** Each run of queries with no clause between them, and all the clauses before it. */
function* cubeGroups(steps: IcnfStep[]): Generator<{ cnf: Cnf; roots?: Cube[] }> {
  const literals = new IntBuffer();
  let roots: Cube[] = [];
  for (const [i, { clauses, assumptions }] of steps.entries()) {
    for (const literal of clauses.literals) literals.push(literal);
    roots.push(assumptions);
    if (steps[i + 1]?.clauses.clauseCount === 0) continue;
    yield { cnf: new Cnf(literals.view()), roots };
    roots = [];
  }
}

async function search(
  cnf: Cnf,
  {
    threads,
    engine,
    seed,
    maxMemory,
    conflicts,
    cubes,
    cubeConflicts,
    redis,
    keep,
  }: SolveArguments,
  common: {
    signal: AbortSignal;
    onProgress: (stats: Stats) => void;
    onWarning: (message: string) => void;
    roots: Cube[] | undefined;
    onUncovered: () => void;
    constraints: Constraint[];
  },
): Promise<Result> {
  if (redis !== undefined) {
    const { solveOnCluster } = await import("../../cluster/submit.js");
    // Redis stores a formula as clauses alone.
    const clauses = withEncodings(cnf, common.constraints);
    return solveOnCluster(clauses, { ...common, url: redis, cubeConflicts, keep });
  }
  const local = { ...common, threads, engine, seed, maxMemory };
  if (cubes)
    return (await import("../../parallel/cubes/local.js")).solveByCubes(cnf, {
      ...local,
      cubeConflicts,
    });
  const { solvePortfolio } = await import("../../parallel/portfolio.js");
  const result = await solvePortfolio(cnf, { ...local, conflicts });
  for (const failure of result.stats.failures)
    common.onWarning(`went on with one thread fewer: ${failure}`);
  return result;
}

function describeCubes({ refuted, open, covered }: CubeStats): string {
  return `${refuted} cubes refuted, ${open} open, ${(100 * covered).toFixed(1)}% covered`;
}
