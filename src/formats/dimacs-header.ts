import { describe, ParseError } from "../cnf/errors.js";
import { MAX_VARIABLE } from "../cnf/literal.js";

export type DimacsHeader =
  { format: "cnf"; variables: number; clauses: number } | { format: "inccnf" };

/** Reads the `p` line `text`, which starts at the given place. */
export function parseHeader(text: string, line: number, column: number): DimacsHeader {
  const words = [...text.replace(/\sc(\s.*)?$/s, "").matchAll(/\S+/g)];
  const [p, format, variables, clauses] = words.map((word) => word[0]);
  const fail = (word: number, reason: string): never => {
    throw new ParseError(reason, line, column + (words[word]?.index ?? text.trimEnd().length));
  };
  const expected = 'expected the header "p cnf VARIABLES CLAUSES"';

  if (p.toLowerCase() !== "p" || format === undefined) fail(0, expected);
  if (format.toLowerCase() === "inccnf") {
    if (words.length > 2) fail(2, 'expected nothing after "p inccnf"');
    return { format: "inccnf" };
  }
  if (format.toLowerCase() !== "cnf") fail(1, `${expected}, found the format ${describe(format)}`);
  for (const [word, count] of [
    [2, variables],
    [3, clauses],
  ] as const) {
    if (count === undefined) fail(word, `${expected}, found too few numbers`);
    if (!/^\+?\d+$/.test(count)) fail(word, `${expected}, found the count ${describe(count)}`);
  }
  if (words.length > 4) fail(4, `${expected}, found more after it`);
  if (Number(variables) > MAX_VARIABLE) {
    fail(2, `the header declares ${variables} variables; the limit is ${MAX_VARIABLE}`);
  }
  return { format: "cnf", variables: Number(variables), clauses: Number(clauses) };
}
