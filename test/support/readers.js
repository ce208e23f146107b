import { parseOpb, printFormula } from "../../src/index.js";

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
