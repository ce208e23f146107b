// The default command on formulas: a model by name, the best one, or the statements that conflict.

import { LimitError } from "../../cnf/errors.js";
import { printName } from "../../formats/formula/print.js";
import { hasGoals, readFormulaFile } from "../../formats/formula/statements.js";
import { and } from "../../formula/formula.js";
import { Problem } from "../../problem/problem.js";
import { engineOptionsOf } from "../../solver/options.js";
import { wrongModel } from "../failure.js";
import type { Outcome } from "../output/outcome.js";
import { helpersFor } from "./helpers.js";
import { type Job, unlessStopped } from "./job.js";

export async function solveFormula(job: Job): Promise<Outcome> {
  const { options, limits, report, read, load } = job;
  const file = await read(readFormulaFile);
  const { text, statements, preferences, objectives } = file;
  report.comment(`read ${statements.length} ${statements.length === 1 ? "formula" : "formulas"}`);
  const problem = new Problem(engineOptionsOf(options));
  await load(statements, ({ formula }, i) => {
    problem.require(formula, options.explains ? `${i}` : undefined);
  });
  await load(preferences, ({ formula, ...settings }) => problem.prefer(formula, settings));
  const helpers = helpersFor(job);
  if (!hasGoals(file) && helpers.count > 0)
    report.warn("with no objective, only one thread searches");
  const result = await (hasGoals(file)
    ? problem.optimizeAsync({
        ...limits,
        objectives,
        helpers,
        onImprovement: ({ cost }) => report.improve(cost),
      })
    : problem.solveAsync(limits));
  if ("model" in result) {
    if ("broken" in result)
      for (const label of result.broken) report.comment(`not granted: ${label}`);
    if (!result.model.value(and(statements.map((each) => each.formula)))) throw wrongModel();
    return {
      ...result,
      values: () => ({ named: [...result.model.assignment()], spell: printName }),
    };
  }
  if (result.status === "unknown" || !options.explains) return result;
  const labels = await unlessStopped(problem.explainAsync(limits));
  if (labels instanceof LimitError) {
    report.warn("stopped before the explanation");
    return result;
  }
  const conflict = labels?.map((label) => {
    const { line, start, end } = statements[Number(label)];
    return { line, text: text.slice(start, end) };
  });
  return { ...result, conflict };
}
