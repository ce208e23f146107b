// The end of a DIMACS or iCNF file: whether it is whole, and what it holds.

import { Cnf } from "../cnf/cnf.js";
import { ParseError } from "../cnf/errors.js";
import type { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import { type Constraint, literalsIn } from "../constraints/constraint.js";
import type { DimacsHeader } from "./dimacs-header.js";
import type { Place } from "./scanner.js";

/** One `a` line of an iCNF file, with the clauses that came since the one before. */
export interface IcnfStep {
  clauses: Cnf;
  assumptions: Literal[];
}

export type DimacsFile =
  /** The variables that `cnf` counts include those of the constraints. */
  { format: "cnf"; cnf: Cnf; constraints: Constraint[] } | { format: "inccnf"; steps: IcnfStep[] };

/** Where the reader stands after the last byte. */
export interface Reading {
  literals: IntBuffer;
  /** What still lacks its 0: a clause, or a line with a keyword. */
  unfinished: "clause" | "line" | false;
  warn(warning: ParseError): void;
  /** An error just after the last number. */
  errorAtEnd(reason: string): ParseError;
}

export const WCNF_HINT =
  "; if each clause starts with its weight, use --format wcnf (or parseWcnf)";

export function finishCnf(
  { literals, unfinished, warn, errorAtEnd }: Reading,
  constraints: Constraint[],
  header: (DimacsHeader & { format: "cnf" }) | undefined,
  headerPlace: Place,
): DimacsFile {
  if (unfinished) literals.push(0);
  let declared = header?.variables ?? 0;
  for (const constraint of constraints) {
    for (const literal of literalsIn(constraint)) declared = Math.max(declared, Math.abs(literal));
  }
  const cnf = new Cnf(literals.view(), declared);
  const count = cnf.clauseCount + constraints.length;
  if (unfinished) {
    // Only a matching count shows that the zero alone is missing. In cnf+ a comparison could be.
    if (count !== header?.clauses || unfinished === "line" || header.dialect === "cnf+") {
      const total = header ? ` of ${header.clauses}` : "";
      throw errorAtEnd(`the input ends inside clause ${count}${total}; is it cut short?`);
    }
    warn(errorAtEnd("the last clause does not end with 0"));
  }
  // Writers differ on whether XOR lines are counted.
  const xors = constraints.filter((each) => each.kind === "xor").length;
  if (!header) {
    const hint = couldBeWeighted(cnf.literals) && !xors ? WCNF_HINT : "";
    warn(new ParseError(`there is no "p cnf" header${hint}`, 1, 1));
  } else if (header.clauses !== count && header.clauses !== count - xors) {
    const reason = `the header declares ${header.clauses} clauses, but there are ${count}`;
    warn(new ParseError(reason, ...headerPlace));
  }
  return { format: "cnf", cnf, constraints };
}

/** Each query has the length that the literals had when it came. */
export function finishIcnf(
  { literals: buffer, unfinished, warn, errorAtEnd }: Reading,
  queries: { end: number; assumptions: Literal[] }[],
): DimacsFile {
  if (unfinished) throw errorAtEnd("the input ends before the final 0; is it cut short?");
  const literals = buffer.view();
  if (literals.length > (queries.at(-1)?.end ?? -1)) {
    if (queries.length > 0)
      warn(errorAtEnd('no "a" line follows the last clauses; reading "a 0" there'));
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
