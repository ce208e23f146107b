// The default command on GCNF: a model, or a minimal set of groups that conflict.

import { LimitError } from "../../cnf/errors.js";
import { firstFalsifiedClause } from "../../cnf/model.js";
import { Numbering } from "../../cnf/numbering.js";
import { ClauseLog } from "../../constraints/clause-log.js";
import { readGcnf } from "../../formats/gcnf.js";
import { LoggedSolver } from "../../optimize/logged-solver.js";
import { minimalConflict } from "../../problem/conflict.js";
import { checkedRequest } from "../../solver/options.js";
import { Oracle } from "../../solver/oracle.js";
import { wrongModel } from "../failure.js";
import type { Outcome } from "../output/outcome.js";
import { type Job, unlessStopped } from "./job.js";

export async function solveGcnf({ options, limits, report, read }: Job): Promise<Outcome> {
  const { cnf, groups } = await read(readGcnf);
  const numbering = new Numbering(cnf.literals);
  const log = new ClauseLog(numbering.variables.length);
  const numbers = [...new Set(groups)].filter(Boolean).sort((a, b) => a - b);
  const selectors = new Map(numbers.map((group) => [group, log.newVariable()]));
  report.comment(`read ${cnf.clauseCount} clauses in ${numbers.length} groups`);
  let index = 0;
  for (const clause of cnf)
    log.addIf(
      selectors.get(groups[index++]) ?? 0,
      clause.map((literal) => numbering.dense(literal)),
    );

  const { driver } = new LoggedSolver(log, options);
  const oracle = new Oracle(checkedRequest(limits));
  const assumptions = [...selectors.values()];
  const found = await unlessStopped(oracle.runAsync(minimalConflict(driver, [], assumptions)));
  if (found instanceof LimitError)
    return { status: "unknown", reason: found.reason, stats: driver.stats };
  if (found) {
    const conflict = found.map((selector) => numbers[selector - numbering.variables.length - 1]);
    return { status: "unsat", stats: driver.stats, groups: conflict };
  }
  // The solver still stands at its model, so this is no new search.
  const result = driver.solve({ assumptions });
  if (result.status !== "sat") return result;
  if (firstFalsifiedClause(cnf, numbering.originalModel(result.model))) throw wrongModel();
  return result;
}
