// The whole search of a small formula, step by step, so that the page can move through it freely.

import { withEncodings } from "../../src/constraints/to-clauses.js";
import { type SearchState, traceCdcl, traceDpll } from "../../src/classic/index.js";
import { and, type Cnf, encode, Problem } from "../../src/index.js";
import { checkModel } from "../../src/proof/index.js";
import { counted } from "../ui/words.js";
import { wrongAnswer } from "./faults.js";
import type { Input, Trace } from "./protocol.js";
import { type Parsed, read, requireStatements } from "./read.js";

// Past these, the pictures teach nothing.
const MAX_VARIABLES = 40;
const MAX_CLAUSES = 150;
const MAX_STEPS = 2000;

export async function trace({ source, algorithm }: Input<"trace">): Promise<Trace> {
  const { cnf, names } = namedClauses(await read(source));
  const variables = new Set(cnf.literals.map(Math.abs).filter(Boolean));
  if (variables.size > MAX_VARIABLES || cnf.clauseCount > MAX_CLAUSES) {
    throw new Error(
      `this makes ${counted(cnf.clauseCount, "clause")} over ${counted(variables.size, "variable")}, ` +
        `and at most ${MAX_CLAUSES} over ${MAX_VARIABLES} can be drawn`,
    );
  }
  for (const each of variables) if (!names.has(each)) names.set(each, `x${each}`);
  const options = { names: (each: number) => names.get(each), choose, maxSteps: MAX_STEPS };
  const steps = [
    ...(algorithm === "cdcl"
      ? traceCdcl(cnf, options)
      : traceDpll(cnf, { ...options, pureLiterals: false })),
  ];
  const last = steps[steps.length - 1];
  const check = last.rule === "sat" ? checkModel(cnf, last.model) : undefined;
  if (check?.valid === false) throw wrongAnswer(check.reason);
  return { clauses: [...cnf], names, steps };
}

/** Both algorithms decide alike, so that every difference between them comes from learning. */
function choose(state: SearchState): number {
  return -Math.min(...state.openClauses().flat().map(Math.abs));
}

function namedClauses(parsed: Parsed): { cnf: Cnf; names: Map<number, string> } {
  if (parsed.format === "cnf")
    return { cnf: withEncodings(parsed.cnf, parsed.constraints), names: new Map() };
  if (parsed.format !== "formula") throw new Error("stepping takes a formula or DIMACS CNF");
  requireStatements(new Problem(), parsed.statements, parsed.text);
  const encoding = encode(and(parsed.statements.map((each) => each.formula)));
  const names = new Map([...encoding.names].map(([name, variable]) => [variable, name]));
  // The encoding's own variables get a mark that no plain name can have.
  for (const variable of encoding.cnf.literals.map(Math.abs)) {
    if (variable && !names.has(variable)) names.set(variable, `#${variable}`);
  }
  return { cnf: encoding.cnf, names };
}
