// The end of a DIMACS or iCNF file: whether it is whole, and what it holds.

import { Cnf, type CountingNotes } from "../cnf/cnf.js";
import { ParseError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { type Constraint, literalsIn } from "../constraints/constraint.js";
import type { DimacsHeader } from "./dimacs-header.js";
import type { Diagnostics, Place } from "./parse-options.js";

/** One `a` line of an iCNF file, with the clauses that came since the one before. */
export interface IcnfStep {
  clauses: Cnf;
  assumptions: Literal[];
}

export type DimacsFile =
  /** The variables that `cnf` counts include those of the constraints. */
  { format: "cnf"; cnf: Cnf; constraints: Constraint[] } | { format: "inccnf"; steps: IcnfStep[] };

/** What the reader has after the last byte. */
export interface Reading {
  literals: Int32Array;
  constraints: Constraint[];
  comments: CountingNotes["comments"];
  /** What lacked its 0, and has been given one: a clause, or a line with a keyword. */
  unfinished: "clause" | "line" | false;
  /** The line after the last line break. */
  lastLine: number;
  /** That line from its "<" or ">" on, if it is a constraint of cnf+. */
  comparison: string;
  /** Just after the last number. */
  lastNumberPlace: Place;
  diagnostics: Diagnostics;
}

type CnfHeader = DimacsHeader & { format: "cnf" };

export const WCNF_HINT =
  "; if each clause starts with its weight, use --format wcnf (or parseWcnf)";

export function finishCnf(
  reading: Reading,
  header: CnfHeader | undefined,
  headerPlace: Place,
): DimacsFile {
  const { literals, constraints, comments, diagnostics } = reading;
  let declared = header?.variables ?? 0;
  for (const constraint of constraints) {
    for (const literal of literalsIn(constraint)) declared = Math.max(declared, Math.abs(literal));
  }
  const cnf = new Cnf(literals, declared);
  const count = cnf.clauseCount + constraints.length;
  checkLastLine(reading, header, count);
  // Writers differ on whether XOR lines are counted.
  const xors = constraints.filter((each) => each.kind === "xor").length;
  if (!header) {
    const hint = couldBeWeighted(cnf.literals) && !xors ? WCNF_HINT : "";
    diagnostics.warn(`there is no "p cnf" header${hint}`, [1, 1]);
  } else if (header.clauses !== count) {
    const found = header.clauses > count ? count : count - xors;
    diagnostics.checkCount(header.clauses, found, "clauses", headerPlace);
  }
  const shownCount = header?.shownCount;
  if (shownCount && !comments.some(({ text }) => /show|ind|pmc/i.test(text))) {
    const reason = 'the header has a third number, but no "c p show" line for it to count';
    throw new ParseError(`${reason}; a file with weights starts with "p wcnf"`, ...headerPlace);
  }
  if (comments.length > 0) cnf.countingNotes = { comments, shownCount };
  return { format: "cnf", cnf, constraints };
}

/** `count` is of clauses and constraints. */
function checkLastLine(reading: Reading, header: CnfHeader | undefined, count: number): void {
  const { unfinished, lastLine, lastNumberPlace, diagnostics } = reading;
  if (!unfinished) {
    if (mayEndInNumber(reading))
      diagnostics.doubt("the input may end inside a number; is it cut short?", [lastLine, 1]);
    return;
  }
  // Only a matching count and a line break show that the 0 alone is missing. In cnf+ a comparison could be.
  const isClause = unfinished === "clause" && header?.dialect !== "cnf+";
  if (isClause && count === header?.clauses && lastNumberPlace[0] < lastLine) {
    diagnostics.warn("the last clause does not end with 0", lastNumberPlace);
  } else {
    const total = header ? ` of ${header.clauses}` : "";
    diagnostics.doubt(
      `the input ends inside clause ${count}${total}; is it cut short?`,
      lastNumberPlace,
    );
  }
}

/** For the two kinds of line that need no 0, where no line break follows. */
function mayEndInNumber({ comments, constraints, lastLine, comparison }: Reading): boolean {
  const comment = comments.at(-1);
  if (comment?.line === lastLine)
    return /^c\s*(p\s+show|ind)\s(?!(.*\s)?0\s*$)/i.test(comment.text);
  const bound = /=\s*\+?([1-9]\d*)$/.exec(comparison)?.[1];
  // With a digit more, a bound past the number of literals would make no sense.
  return !!bound && 10 * Number(bound) <= literalsIn(constraints.at(-1) as Constraint).length;
}

/** Each query has the length that the literals had when it came. */
export function finishIcnf(
  { literals, unfinished, lastNumberPlace, diagnostics }: Reading,
  queries: { end: number; assumptions: Literal[] }[],
): DimacsFile {
  if (unfinished)
    diagnostics.doubt("the input ends before the final 0; is it cut short?", lastNumberPlace);
  if (literals.length > (queries.at(-1)?.end ?? -1)) {
    if (queries.length > 0)
      diagnostics.warn(
        'no "a" line follows the last clauses; reading "a 0" there',
        lastNumberPlace,
      );
    queries.push({ end: literals.length, assumptions: [] });
  }
  const steps = queries.map(({ end, assumptions }, i) => ({
    clauses: new Cnf(literals.subarray(queries[i - 1]?.end ?? 0, end)),
    assumptions,
  }));
  return { format: "inccnf", steps };
}

/** Whether no clause starts with a negative number. */
function couldBeWeighted(literals: Int32Array): boolean {
  return literals.every((literal, i) => literal >= 0 || (i > 0 && literals[i - 1] !== 0));
}
