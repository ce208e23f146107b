// The default command: read a file, solve it, check the model, print the answer.

import type { DimacsFile } from "../../formats/dimacs-reader.js";
import { Driver } from "../../solver/driver.js";
import { checkedSettings } from "../../solver/options.js";
import { readProblem, recognize, type Source } from "../input/input.js";
import { isTerminal, print, printDiagnostic } from "../output/output.js";
import { EXIT_CODES, Report } from "../output/report.js";
import {
  checkFlagsSuit,
  HELP,
  parallelFlag,
  type SolveArguments,
  solveArguments,
} from "../solve/arguments.js";
import { solveDimacs } from "../solve/dimacs.js";
import { stopSignal, unlessAborted } from "../stop-signal.js";

/** The package's version, put in by the build. */
declare const VERSION: string;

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
  const file = await unlessAborted(readInput(path, options), signal);
  if (!file) {
    const { stats, counters } = new Driver(checkedSettings(options));
    report.answer({ status: "unknown", reason: signal.reason, stats }, counters, []);
    return EXIT_CODES.unknown;
  }
  report.comment(`backjump ${VERSION}`);
  if ("chunks" in file)
    return (await import("../solve/by-format.js")).solveByFormat(file, options, signal);
  if (parallelFlag(options)) {
    return (await import("../solve/parallel.js")).solveInParallel(file, options, report, signal);
  }
  return solveDimacs(file, path, options, report, signal);
}

/** The other formats are left for their solvers to read. */
async function readInput(path: string, options: SolveArguments): Promise<DimacsFile | Source> {
  const source = await recognize(path, options.format);
  checkFlagsSuit(source.format, options);
  if (source.format !== "cnf") return source;
  const file = await readProblem(source, ["cnf", "inccnf", "constraints"], options);
  checkFlagsSuit(file.format, options);
  return file;
}
