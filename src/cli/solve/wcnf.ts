// The default command on WCNF: weighted partial MaxSAT.

import { firstFalsifiedClause, type Model } from "../../cnf/model.js";
import { readWcnf, type Wcnf } from "../../formats/wcnf.js";
import { solveMaxSatAsync } from "../../optimize/maxsat.js";
import { engineOptionsOf } from "../../solver/options.js";
import { wrongModel } from "../failure.js";
import type { Outcome } from "../output/outcome.js";
import { helpersFor } from "./helpers.js";
import type { Job } from "./job.js";

export async function solveWcnf(job: Job): Promise<Outcome> {
  const { options, limits, report, read } = job;
  const wcnf = await read(readWcnf);
  const { hard, soft } = wcnf;
  report.comment(`read ${hard.clauseCount} hard and ${soft.clauseCount} soft clauses`);
  const result = await solveMaxSatAsync(wcnf, {
    ...engineOptionsOf(options),
    ...limits,
    helpers: helpersFor(job),
    onImprovement: ({ cost }) => report.improve(cost),
  });
  if (!("model" in result)) return result;
  if (
    firstFalsifiedClause(hard, result.model) ||
    brokenWeight(wcnf, result.model) !== result.cost
  ) {
    throw wrongModel();
  }
  const count = Math.max(hard.variableCount, soft.variableCount);
  return { ...result, values: () => ({ bits: count, model: result.model }) };
}

function brokenWeight({ soft, weights }: Wcnf, model: Model): bigint {
  let total = 0n;
  let index = 0;
  for (const clause of soft) {
    if (!clause.some((literal) => model.value(literal))) total += weights[index];
    index++;
  }
  return total;
}
