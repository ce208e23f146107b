// The default command on everything but plain clauses: WCNF, OPB, GCNF and formulas.
// Every model is checked against the input as it was read, before anything about it is printed.

import type { Format } from "../../formats/recognize.js";
import { parsed } from "../input/input.js";
import { OutcomeReport } from "../output/outcome.js";
import type { SolveArguments } from "./arguments.js";
import { solveFormula } from "./formula.js";
import { solveGcnf } from "./gcnf.js";
import { solveOpb } from "./opb.js";
import { solveWcnf } from "./wcnf.js";

const SOLVERS = { wcnf: solveWcnf, opb: solveOpb, gcnf: solveGcnf, formula: solveFormula };

export async function solveByFormat(
  format: Exclude<Format, "cnf">,
  bytes: Uint8Array,
  options: SolveArguments,
  signal: AbortSignal,
): Promise<number> {
  const report = new OutcomeReport(options, signal);
  const outcome = await SOLVERS[format]({
    options,
    limits: { conflicts: options.conflicts, signal, onProgress: report.onProgress },
    report,
    read: (parse) => parsed(parse, bytes, options.path ?? "-", options.strict),
  });
  return report.finish(outcome);
}
