// Two ways to back "unsatisfiable": a minimal conflict for people, and a proof for a checker.
// Each searches afresh, so that a plain solve pays for neither.

import { type Constraint, literalsIn } from "../../src/constraints/constraint.js";
import { withEncodings } from "../../src/constraints/to-clauses.js";
import {
  and,
  atMost,
  type Cnf,
  encode,
  type Formula,
  LimitError,
  not,
  or,
  Problem,
  printFormula,
  writeDimacs,
  xor,
} from "../../src/index.js";
import { checkProof } from "../../src/proof/index.js";
import { Driver } from "../../src/solver/driver.js";
import { checkedSettings } from "../../src/solver/options.js";
import { wrongAnswer } from "./faults.js";
import { LINE_END } from "./files.js";
import type { Certificate, Context, Culprit, Output, Source } from "./protocol.js";
import { type Parsed, read } from "./read.js";

const MAX_CULPRITS = 500;
const MAX_CULPRIT_LENGTH = 300;

/** How a line that holds a hard constraint starts, and how it ends if it holds all of it. */
const CONSTRAINT_LINES = {
  cnf: { start: /^\s*[-+\d]/, end: /(^|\s)0\s*$/ },
  wcnf: { start: /^\s*h\s/i, end: /\s0\s*$/ },
  opb: { start: /^\s*(?!min:|max:)[^*\s]/, end: /^[^;]*;\s*$/ },
};

interface Constraints {
  formulas: Formula[];
  describe(index: number): Culprit;
}

export async function explain(source: Source, { signal }: Context): Promise<Output<"explain">> {
  const { formulas, describe } = constraintsOf(await read(source));
  const problem = new Problem();
  for (const [index, formula] of formulas.entries()) problem.require(formula, `${index}`);
  const labels = await problem.explainAsync({ signal });
  if (!labels) throw wrongAnswer("a second search found a model");
  const culprits = labels.slice(0, MAX_CULPRITS).map((label) => describe(Number(label)));
  for (const culprit of culprits) {
    if (culprit.text.length > MAX_CULPRIT_LENGTH) {
      culprit.text = `${culprit.text.slice(0, MAX_CULPRIT_LENGTH)}…`;
    }
  }
  return { culprits, total: labels.length };
}

function constraintsOf(parsed: Parsed): Constraints {
  const atLine = (line: number, text: string): Culprit => ({
    label: `line ${line}`,
    lines: text.split(LINE_END).map((_, i) => line + i),
    text,
  });
  if (parsed.format === "formula") {
    const { statements, text } = parsed;
    return {
      formulas: statements.map((each) => each.formula),
      describe: (i) =>
        atLine(statements[i].line, text.slice(statements[i].start, statements[i].end)),
    };
  }
  const isOpb = parsed.format === "opb";
  const others = parsed.format === "cnf" ? parsed.constraints.map(formulaOf) : [];
  const formulas = isOpb
    ? parsed.opb.constraints
    : [...Array.from(clausesOf(parsed), disjunction), ...others];
  // The readers keep no places. Where lines and constraints pair off, the lines can still be named.
  const { start, end } = CONSTRAINT_LINES[parsed.format];
  const lines = parsed.text
    .split(LINE_END)
    .flatMap((text, i) => (start.test(text) ? [atLine(i + 1, text.trim())] : []));
  if (
    others.length === 0 &&
    lines.length === formulas.length &&
    lines.every(({ text }) => end.test(text))
  ) {
    return { formulas, describe: (i) => lines[i] };
  }
  const noun = { cnf: "clause", wcnf: "hard clause", opb: "constraint" }[parsed.format];
  const firstOther = formulas.length - others.length;
  const labelOf = (i: number): string =>
    i < firstOther ? `${noun} ${i + 1}` : `constraint ${i - firstOther + 1}`;
  return {
    formulas,
    describe: (i) => ({ label: labelOf(i), lines: [], text: printFormula(formulas[i]) }),
  };
}

function named(literal: number): Formula {
  return literal > 0 ? `x${literal}` : not(`x${-literal}`);
}

function disjunction(clause: number[]): Formula {
  return or(clause.map(named));
}

/** A file's constraints are counts and parities, with no condition. */
function formulaOf(constraint: Constraint): Formula {
  const operands = literalsIn(constraint).map(named);
  if (constraint.kind !== "atMost") return xor(operands);
  return (
    constraint.bound >= 0n && atMost(Math.min(Number(constraint.bound), operands.length), operands)
  );
}

function clausesOf(parsed: Extract<Parsed, { format: "cnf" | "wcnf" }>): Cnf {
  return parsed.format === "cnf" ? parsed.cnf : parsed.wcnf.hard;
}

export async function prove(source: Source, { signal }: Context): Promise<Certificate> {
  const { cnf, comment } = clausalForm(await read(source));
  const pieces: Uint8Array[] = [];
  const write = (bytes: Uint8Array): void => void pieces.push(bytes);
  const driver = new Driver(checkedSettings({ proof: { format: "text", write }, sealed: true }));
  driver.addClauses(cnf);
  const result = await driver.solveAsync({ signal });
  if (result.status === "sat") throw wrongAnswer("a second search found a model");
  if (result.status === "unknown") throw new LimitError("memory ran out", result.reason);
  driver.dispose();
  const check = checkProof(cnf, pieces, { format: "drat" });
  if (!check.valid) throw wrongAnswer(`the proof is rejected, as ${check.reason}`);
  return {
    lemmas: check.stats.lemmas,
    checkedLemmas: check.stats.checkedLemmas,
    proof: new Blob(pieces as BlobPart[]),
    dimacs: new Blob([writeDimacs(cnf, { comment })]),
  };
}

/** The clauses that a proof refutes, and a comment that says what their variables stand for. */
function clausalForm(parsed: Parsed): { cnf: Cnf; comment?: string } {
  if (parsed.format === "cnf") return { cnf: withEncodings(parsed.cnf, parsed.constraints) };
  if (parsed.format === "wcnf") return { cnf: clausesOf(parsed) };
  const formulas =
    parsed.format === "opb"
      ? parsed.opb.constraints
      : parsed.statements.map((each) => each.formula);
  const { cnf, names, integers } = encode(and(formulas));
  const legend = [...names].map(([name, variable]) => `${printFormula(name)} = [${variable}]`);
  for (const [name, { min, terms }] of integers) {
    const sum = [min, ...terms.map(([weight, variable]) => `${weight}*[${variable}]`)];
    legend.push(`${printFormula(name)} = ${sum.join(" + ")}`);
  }
  return { cnf, comment: ["[n] is variable n.", ...legend].join("\n") };
}
