// Formats of other tools that look enough like ours to be tried, and that are refused by name.

import { ParseError } from "../cnf/errors.js";
import type { Task } from "../tasks/task.js";
import type { Place } from "./parse-options.js";
import { type Chunk, textOf } from "./text.js";

export const FOREIGN = {
  uvl: "this is a UVL feature model, which Backjump does not read; export it as DIMACS",
  lp: "this is an LP file, which Backjump does not read, since its variables may be continuous; write it as OPB or as formulas",
  mps: "this is an MPS file, which Backjump does not read, since its variables may be continuous; write it as OPB or as formulas",
};

const SIGNS: [RegExp, string][] = [
  [/^features[ \t]*(\/\/.*)?[\r\n]+[ \t]+\S/m, FOREIGN.uvl],
  [/^ROWS[ \t]*[\r\n]+[ \t]*[NLGE][ \t]/m, FOREIGN.mps],
  // CPLEX's LP format has headings, and lp_solve's has sections and C's comments.
  [
    /^[ \t]*(min|max)\w*(\s+\w+:|[ \t]*[\r\n])[^;]*?^[ \t]*(subject to|such that|s\.t\.|st)(\s|:|$)/im,
    FOREIGN.lp,
  ],
  [/(^|;)[ \t]*(int|bin|sec|sin|free)\s+[a-z][^;<>=+]*;/im, FOREIGN.lp],
  [/^\s*(\/\*|\/\/)[\s\S]*?^[ \t]*(min|max)\w*[ \t]*:/im, FOREIGN.lp],
];

/** How much of each end of a file is looked at. Sections of lp_solve's come last. */
const EDGE_LENGTH = 20_000;

/** Throws if the text is in one of those formats. */
export function refuseForeign(text: string, place: Place = [1, 1]): void {
  const edges =
    text.length > 2 * EDGE_LENGTH ? text.slice(0, EDGE_LENGTH) + text.slice(-EDGE_LENGTH) : text;
  const reason = SIGNS.find(([pattern]) => pattern.test(edges))?.[1];
  if (reason) throw new ParseError(reason, ...place);
}

/** Runs a reader. If it fails because the input is in one of those formats, the error says that instead. */
export function* namingForeign<Value>(input: Chunk, reader: Task<Value>): Task<Value> {
  try {
    return yield* reader;
  } catch (error) {
    if (error instanceof ParseError) refuseForeign(textOf(input), [error.line, error.column]);
    throw error;
  }
}
