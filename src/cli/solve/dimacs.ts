// The default command on CNF and iCNF, on this thread.

import { Cnf } from "../../cnf/cnf.js";
import { firstFalsifiedClause, type Model } from "../../cnf/model.js";
import { type Constraint, holds } from "../../constraints/constraint.js";
import { withEncodings } from "../../constraints/to-clauses.js";
import type { DimacsFile, IcnfStep } from "../../formats/dimacs-reader.js";
import { Driver } from "../../solver/driver.js";
import { checkedRequest, checkedSettings } from "../../solver/options.js";
import type { Result } from "../../solver/result.js";
import { wrongModel } from "../failure.js";
import { OutputFile } from "../output/file.js";
import { isTerminal, printDiagnostic, warn } from "../output/output.js";
import { ProgressLine } from "../output/progress.js";
import { EXIT_CODES, type Report } from "../output/report.js";
import type { SolveArguments } from "./arguments.js";

const EARLIER_MODEL_NOTE =
  "backjump: note: the exit code is the last query's, and an earlier query had a model; " +
  "if the queries are cubes, use --cubes\n";

export async function solveDimacs(
  file: DimacsFile,
  path: string,
  options: SolveArguments,
  report: Report,
  signal: AbortSignal,
): Promise<number> {
  const steps: IcnfStep[] =
    file.format === "cnf" ? [{ clauses: file.cnf, assumptions: [] }] : file.steps;
  const constraints = file.format === "cnf" ? file.constraints : [];
  const proofFile =
    options.proofPath === undefined ? undefined : new OutputFile(options.proofPath, [path]);
  const proof = proofFile && {
    format: options.proofFormat,
    write: proofFile.write.bind(proofFile),
  };
  const { engine, seed, maxMemory } = options;
  const sealed = file.format === "cnf";
  const driver = new Driver(checkedSettings({ engine, seed, maxMemory, proof, sealed }));
  const { fallback } = driver.stats;
  if (fallback) warn(`using the TypeScript engine: ${fallback}`);
  const progress = !options.quiet && isTerminal(2) ? new ProgressLine() : undefined;

  const formula: Cnf[] = [];
  let exitCode = EXIT_CODES.unknown;
  let hadModel = false;
  for (const { clauses, assumptions } of steps) {
    report.contents(clauses, constraints);
    if (clauses.clauseCount + clauses.variableCount > 0) formula.push(clauses);
    if (file.format !== "cnf") driver.addClauses(clauses);
    // A checker must be able to read the encodings, so with a proof they follow the file's variables.
    else if (proof) driver.addClauses(withEncodings(clauses, constraints));
    else driver.addOnlyFormula(clauses, constraints);
    const onProgress = progress?.show.bind(progress);
    const result: Result = await driver
      .solveAsync(checkedRequest({ assumptions, conflicts: options.conflicts, signal, onProgress }))
      .finally(() => progress?.clear());
    proofFile?.close();
    const given = [...formula, Cnf.from(assumptions.map((literal) => [literal]))];
    if (result.status === "sat") verify(result.model, given, constraints);
    if (result.status === "unknown" && result.reason === "aborted") result.reason = signal.reason;
    if (result.status === "unknown" && result.reason === "memory") warn("out of memory");
    exitCode = EXIT_CODES[result.status];
    process.exitCode = exitCode;
    hadModel ||= result.status === "sat";
    report.answer(result, driver.counters, given);
    if (result.status === "unknown" && result.reason !== "conflicts") break;
  }
  if (hadModel && exitCode !== EXIT_CODES.sat) printDiagnostic(EARLIER_MODEL_NOTE);
  return exitCode;
}

function verify(model: Model, formula: Cnf[], constraints: Constraint[]): void {
  const hasClauses = formula.every((cnf) => firstFalsifiedClause(cnf, model) === 0);
  if (!hasClauses || !constraints.every((each) => holds(each, model))) throw wrongModel();
}
