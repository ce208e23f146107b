import { describe, ParseError } from "../cnf/errors.js";
import { MAX_VARIABLE } from "../cnf/literal.js";
import { integerOf, NUMERAL } from "./numerals.js";

export type DimacsHeader =
  | {
      format: "cnf";
      dialect: (typeof DIALECTS)[number];
      variables: number;
      clauses: number;
      shownCount: number | undefined;
    }
  | { format: "inccnf"; dialect?: undefined };

const DIALECTS = ["cnf", "cnf+", "knf"] as const;

export const MAX_HEADER_LENGTH = 1000;
const COUNT = new RegExp(`^\\+?(?:${NUMERAL})$`);

/** Reads the `p` line `text`, which starts at the given place. */
export function parseHeader(text: string, line: number, column: number): DimacsHeader {
  const incremental = /^p\s+inccnf(\s+|$)/i.exec(text)?.[0];
  if (incremental) {
    if (withoutComment(text).trimEnd().length <= incremental.length) return { format: "inccnf" };
    throw new ParseError('expected nothing after "p inccnf"', line, column + incremental.length);
  }
  const named = text.split(/\s+/)[1]?.toLowerCase();
  const dialect = DIALECTS.find((each) => each === named) ?? "cnf";
  // The counting competition's files may give the number of shown variables too.
  const counts = headerCounts(text, `p ${dialect} VARIABLES CLAUSES [SHOWN]`, line, column);
  const [variables, clauses, shownCount] = counts.map(Number);
  return { format: "cnf", dialect, variables, clauses, shownCount };
}

/** The numbers of a `p` line of this `shape`, in which the last may be in brackets as optional. */
export function headerCounts(text: string, shape: string, line: number, column: number): bigint[] {
  const words = [...withoutComment(text).matchAll(/\S+/g)];
  const [p, format, ...counts] = words.map((word) => word[0]);
  const [, wantedFormat, ...wantedCounts] = shape.split(" ");
  const fail = (word: number, reason: string): never => {
    throw new ParseError(reason, line, column + (words[word]?.index ?? text.trimEnd().length));
  };
  const expected = `expected the header "${shape.replace(" [SHOWN]", "")}"`;

  if (p.toLowerCase() !== "p" || format === undefined) fail(0, expected);
  if (format.toLowerCase() !== wantedFormat)
    fail(1, `${expected}, found the format ${describe(format)}`);
  wantedCounts.forEach((name, i) => {
    if (counts[i] === undefined && name.startsWith("[")) return;
    if (counts[i] === undefined) fail(i + 2, `${expected}, found too few numbers`);
    if (!COUNT.test(counts[i])) fail(i + 2, `${expected}, found the count ${describe(counts[i])}`);
  });
  if (counts.length > wantedCounts.length)
    fail(wantedCounts.length + 2, `${expected}, found more after it`);
  const values = counts.map((count, i) =>
    integerOf(count.replace(/^\+/, ""), (reason) => fail(i + 2, reason)),
  );
  if (values[0] > MAX_VARIABLE) {
    fail(2, `the header declares ${counts[0]} variables; the limit is ${MAX_VARIABLE}`);
  }
  return values;
}

export function withoutComment(text: string): string {
  return text.replace(/\sc(\s.*)?$/s, "");
}
