// The default command on everything but plain clauses: WCNF, OPB, GCNF and formulas.
// Every model is checked against the input as it was read, before anything about it is printed.

import { LimitError } from "../../cnf/errors.js";
import { Driver } from "../../solver/driver.js";
import { checkedSettings } from "../../solver/options.js";
import { runTaskAsync, oneByOne } from "../../tasks/task.js";
import { readWhole, type Source } from "../input/input.js";
import { OutcomeReport } from "../output/outcome.js";
import { unlessAborted } from "../stop-signal.js";
import type { SolveArguments } from "./arguments.js";
import { solveFormula } from "./formula.js";
import { solveGcnf } from "./gcnf.js";
import { unlessStopped } from "./job.js";
import { solveOpb } from "./opb.js";
import { solveWcnf } from "./wcnf.js";

const SOLVERS = { wcnf: solveWcnf, opb: solveOpb, gcnf: solveGcnf, formula: solveFormula };

/** The source is not CNF. */
export async function solveByFormat(
  source: Source,
  options: SolveArguments,
  signal: AbortSignal,
): Promise<number> {
  const report = new OutcomeReport(options, signal);
  const untilStopped = async <Value>(work: Promise<Value>): Promise<Value> => {
    const value = await unlessAborted(work, signal);
    if (signal.aborted) throw new LimitError("stopped while loading", "aborted");
    return value as Value;
  };
  const outcome = await unlessStopped(
    SOLVERS[source.format as keyof typeof SOLVERS]({
      options,
      limits: { conflicts: options.conflicts, signal, onProgress: report.onProgress },
      report,
      read: (reader) => untilStopped(readWhole(source, reader, options)),
      load: (items, add) => untilStopped(runTaskAsync(oneByOne(items, add))),
    }),
  );
  if (!(outcome instanceof LimitError)) return report.finish(outcome);
  if (!signal.aborted) throw outcome;
  const { stats } = new Driver(checkedSettings(options));
  return report.finish({ status: "unknown", reason: "aborted", stats });
}
