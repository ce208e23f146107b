// The default command: read a file, solve it, check the model, print the answer.

import { Cnf } from "../cnf/cnf.js";
import type { UnknownReason } from "../cnf/errors.js";
import { firstFalsifiedClause, type Model } from "../cnf/model.js";
import type { DimacsFile, IcnfStep } from "../formats/dimacs-reader.js";
import type { Format } from "../formats/recognize.js";
import type { Result } from "../solver/result.js";
import { Solver } from "../solver/solver.js";
import { wrongModel } from "./failure.js";
import { readBytes, readChunks, readProblem, recognize } from "./input.js";
import { isTerminal, OutputFile, print, printDiagnostic, warn } from "./output.js";
import { ProgressLine } from "./progress.js";
import { EXIT_CODES, Report } from "./report.js";
import {
  checkFlagsSuit,
  HELP,
  parallelFlag,
  type SolveArguments,
  solveArguments,
} from "./solve-arguments.js";

/** The package's version, put in by the build. */
declare const VERSION: string;

const EARLIER_MODEL_NOTE =
  "backjump: note: the exit code is the last query's, and an earlier query had a model; " +
  "if the queries are cubes, use --cubes\n";

export async function solveCommand(args: string[]): Promise<number> {
  const options = solveArguments(args);
  if (options.help || options.version) {
    print(options.help ? HELP : `${VERSION}\n`);
    return 0;
  }
  if (options.path === undefined && isTerminal(0)) {
    printDiagnostic(HELP);
    return 1;
  }
  const path = options.path ?? "-";
  const signal = stopSignal(options.seconds);
  const report = new Report(options);
  const file = await Promise.race([
    readInput(path, options),
    new Promise<undefined>((resolve) => signal.addEventListener("abort", () => resolve(undefined))),
  ]);
  if (!file) {
    const { stats, counters } = new Solver(options);
    report.answer({ status: "unknown", reason: signal.reason, stats }, counters, []);
    return EXIT_CODES.unknown;
  }
  report.comment(`backjump ${VERSION}`);
  if ("bytes" in file) {
    return (await import("./solve-others.js")).solveOther(file.format, file.bytes, options, signal);
  }
  if (parallelFlag(options)) {
    return (await import("./parallel.js")).solveInParallel(file, options, report, signal);
  }
  return solveFile(file, path, options, report, signal);
}

type Input = DimacsFile | { format: Exclude<Format, "cnf">; bytes: Uint8Array };

async function readInput(path: string, options: SolveArguments): Promise<Input> {
  const { format, chunks } = options.format
    ? { format: options.format, chunks: readChunks(path) }
    : await recognize(path);
  checkFlagsSuit(format, options);
  if (format !== "cnf") return { format, bytes: await readBytes(chunks) };
  const file = await readProblem(path, ["cnf", "inccnf"], options.strict, chunks);
  checkFlagsSuit(file.format, options);
  return file;
}

/** Aborts on Ctrl-C, on SIGTERM and when the time is up, with the `UnknownReason` as its reason. */
function stopSignal(seconds: number | undefined): AbortSignal {
  const controller = new AbortController();
  const stop = (reason: UnknownReason) => (): void => controller.abort(reason);
  // A second signal finds no handler, and ends the process whatever it is doing.
  process.once("SIGINT", stop("aborted"));
  process.once("SIGTERM", stop("aborted"));
  if (seconds !== undefined) setTimeout(stop("timeout"), 1000 * (seconds - process.uptime()));
  return controller.signal;
}

async function solveFile(
  file: DimacsFile,
  path: string,
  options: SolveArguments,
  report: Report,
  signal: AbortSignal,
): Promise<number> {
  const steps: IcnfStep[] =
    file.format === "cnf" ? [{ clauses: file.cnf, assumptions: [] }] : file.steps;
  const proofFile =
    options.proofPath === undefined ? undefined : new OutputFile(options.proofPath, [path]);
  const proof = proofFile && {
    format: options.proofFormat,
    write: proofFile.write.bind(proofFile),
  };
  const solver = new Solver({ ...options, proof, sealed: file.format === "cnf" });
  const { fallback } = solver.stats;
  if (fallback) warn(`using the TypeScript engine: ${fallback}`);
  const progress = !options.quiet && isTerminal(2) ? new ProgressLine() : undefined;

  const formula: Cnf[] = [];
  let exitCode = EXIT_CODES.unknown;
  let hadModel = false;
  for (const { clauses, assumptions } of steps) {
    if (clauses.clauseCount > 0)
      report.comment(`read ${clauses.clauseCount} clauses over ${clauses.variableCount} variables`);
    if (clauses.clauseCount + clauses.variableCount > 0) formula.push(clauses);
    solver.addClauses(clauses);
    const onProgress = progress?.show.bind(progress);
    const result: Result = await solver
      .solveAsync({ assumptions, conflicts: options.conflicts, signal, onProgress })
      .finally(() => progress?.clear());
    proofFile?.close();
    const given = [...formula, Cnf.from(assumptions.map((literal) => [literal]))];
    if (result.status === "sat") verify(result.model, given);
    if (result.status === "unknown" && result.reason === "aborted") result.reason = signal.reason;
    if (result.status === "unknown" && result.reason === "memory") warn("out of memory");
    exitCode = EXIT_CODES[result.status];
    process.exitCode = exitCode;
    hadModel ||= result.status === "sat";
    report.answer(result, solver.counters, given);
    if (result.status === "unknown" && result.reason !== "conflicts") break;
  }
  if (hadModel && exitCode !== EXIT_CODES.sat) printDiagnostic(EARLIER_MODEL_NOTE);
  return exitCode;
}

function verify(model: Model, formula: Cnf[]): void {
  if (formula.every((cnf) => firstFalsifiedClause(cnf, model) === 0)) return;
  throw wrongModel();
}
