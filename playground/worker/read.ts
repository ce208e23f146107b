// From a source to a parsed problem, whatever its format.

import type { Constraint } from "../../src/constraints/constraint.js";
import { parseConstrained } from "../../src/formats/dimacs.js";
import {
  type FormulaFile,
  readFormulaFile,
  type Statement,
} from "../../src/formats/formula/statements.js";
import { type Format, type Recognition, recognizeFormat } from "../../src/formats/recognize.js";
import {
  ArgumentError,
  type Cnf,
  type Opb,
  ParseError,
  type Problem,
  parseOpb,
  parseWcnf,
  type Wcnf,
} from "../../src/index.js";
import { runTask } from "../../src/tasks/task.js";
import { counted } from "../ui/words.js";
import { InputError } from "./faults.js";
import { LINE_END, plainBytes } from "./files.js";
import type { Source } from "./protocol.js";

type Content =
  | ({ format: "formula" } & FormulaFile)
  | { format: "cnf"; cnf: Cnf; constraints: Constraint[] }
  | { format: "wcnf"; wcnf: Wcnf }
  | { format: "opb"; opb: Opb };

export type Parsed = Content & { text: string; warnings: string[] };

const MAX_WARNINGS = 5;

export async function read({ name, content }: Source): Promise<Parsed> {
  const bytes = await plainBytes(content);
  const text = new TextDecoder().decode(bytes);
  if (!/\S/.test(text)) throw new Error("the problem is empty; type one, or choose an example");
  const warnings: string[] = [];
  const onWarning = ({ message }: ParseError): void => {
    if (warnings.length < MAX_WARNINGS) warnings.push(message);
  };
  const parse = (format: Format): Content => {
    if (format === "formula") return { format, ...runTask(readFormulaFile(text)) };
    if (format === "cnf") return parseConstrained(bytes, { onWarning });
    if (format === "wcnf") return { format, wcnf: parseWcnf(bytes, { onWarning }) };
    if (format === "opb") return { format, opb: parseOpb(bytes, { onWarning }) };
    throw new Error("this is GCNF, which the backjump command reads but the playground does not");
  };
  let recognition: Recognition | undefined;
  try {
    recognition = recognizeFormat(text, name, true);
    return { ...parse(recognition.format), text, warnings };
  } catch (error) {
    throw error instanceof ParseError
      ? new InputError(error, text, recognition?.assumption)
      : error;
  }
}

/** A statement can parse and still be refused, as when it gives a name a second range. */
export function requireStatements(problem: Problem, statements: Statement[], text: string): void {
  for (const { formula, line, start } of statements) {
    try {
      problem.require(formula);
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      const lead = text.slice(0, start).split(LINE_END).at(-1) ?? "";
      throw new InputError(new ParseError(error.message, line, Array.from(lead).length + 1), text);
    }
  }
}

export function summaryOf(parsed: Parsed): string {
  switch (parsed.format) {
    case "formula":
      return counted(parsed.statements.length, "formula");
    case "cnf": {
      const { clauseCount, variableCount } = parsed.cnf;
      const { length } = parsed.constraints;
      const others = length > 0 ? ` and ${counted(length, "other constraint")}` : "";
      return `DIMACS: ${counted(clauseCount, "clause")}${others} over ${counted(variableCount, "variable")}`;
    }
    case "wcnf": {
      const { hard, soft } = parsed.wcnf;
      return `WCNF: ${counted(hard.clauseCount, "hard clause")} and ${counted(soft.clauseCount, "soft one")}`;
    }
    case "opb": {
      const { constraints, names } = parsed.opb;
      return `OPB: ${counted(constraints.length, "constraint")} over ${counted(names.length, "variable")}`;
    }
  }
}
