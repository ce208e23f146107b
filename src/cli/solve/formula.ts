// The default command on formulas: a model by name, or the statements that conflict.

import { LimitError } from "../../cnf/errors.js";
import { parseStatements } from "../../formats/formula/parse.js";
import { printName } from "../../formats/formula/print.js";
import { textOf } from "../../formats/text.js";
import { and } from "../../formula/formula.js";
import { Problem } from "../../problem/problem.js";
import { wrongModel } from "../failure.js";
import type { Outcome } from "../output/outcome.js";
import { type Job, unlessStopped } from "./job.js";

export async function solveFormula({ options, limits, report, read }: Job): Promise<Outcome> {
  const text = read(textOf);
  const statements = read(() => parseStatements(text));
  report.comment(`read ${statements.length} ${statements.length === 1 ? "formula" : "formulas"}`);
  const problem = new Problem(options);
  statements.forEach(({ formula }, i) => {
    problem.require(formula, options.explains ? `${i}` : undefined);
  });
  const result = await problem.solveAsync(limits);
  if (result.status === "sat") {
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
