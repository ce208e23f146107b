import { readGcnf } from "../../src/formats/gcnf.js";
import { parseOpb, printFormula } from "../../src/index.js";
import { runTask } from "../../src/tasks/task.js";

export const parseGcnf = (input, options) => runTask(readGcnf(input, options));

export const constraintsOf = (text, options) =>
  parseOpb(text, options)
    .constraints.map((each) => printFormula(each))
    .join("; ");

export function warningsOf(parse, text) {
  const warnings = [];
  return [
    parse(text, { onWarning: ({ line, reason }) => warnings.push(`${line}: ${reason}`) }),
    warnings,
  ];
}
