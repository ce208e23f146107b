// The lines of DIMACS dialects that are constraints and not clauses. The reader collects their
// literals as it does a clause's; this knows what the rest of each line means.
//
//   x1 -2 3 0        an odd number are true (CryptoMiniSat)
//   1 2 3 <= 1       or >=, under "p cnf+" (MiniCard)
//   k 2 1 2 3 0      at least two, under "p knf" (Reeves, Heule and Bryant)

import { describe, ParseError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { type Constraint, countAtLeast, countAtMost } from "../constraints/constraint.js";
import { withoutComment } from "./dimacs-header.js";
import type { Place } from "./parse-options.js";

export const CONSTRAINTS_REFUSED =
  "only plain clauses are read here; the backjump command solves such a file, and backjump encode writes it as clauses";

/** An `x` or `k` line that has not met its 0. */
export interface OpenLine {
  keyword: "x" | "k";
  /** Where its literals start in the reader's buffer. */
  start: number;
  /** A `k` line's first number, once it has been read. */
  bound?: number;
}

export function closedLine({ keyword, bound = 0 }: OpenLine, literals: Literal[]): Constraint {
  if (keyword === "k") return countAtLeast(BigInt(bound), literals);
  return { kind: "xor", literals, condition: 0 };
}

/** `text` is a cnf+ line from its "<" or ">" on. */
export function comparedLine(text: string, literals: Literal[], place: Place): Constraint {
  const match = /^([<>])=\s*([-+]?\d+)(\s+0)?\s*$/.exec(withoutComment(text));
  if (!match) {
    const reason = `expected "<=" or ">=" and a bound to end the line, found ${describe(text.trim())}`;
    throw new ParseError(reason, ...place);
  }
  return (match[1] === "<" ? countAtMost : countAtLeast)(BigInt(match[2]), literals);
}

const QUANTIFIERS = 'QDIMACS quantifiers are not supported ("a" lines of iCNF need "p inccnf")';

/** Lines that would change the answer if they were skipped, by their first letter. */
export const UNSUPPORTED_LINES: Record<string, string | undefined> = {
  a: QUANTIFIERS,
  e: QUANTIFIERS,
  k: 'a "k" line needs the header "p knf"',
  x: "XOR lines cannot be used in iCNF",
  g: 'guarded "g" lines are not supported; write the problem as OPB',
  w: 'weighted "w" lines are not supported; write the problem as OPB or WCNF',
};
