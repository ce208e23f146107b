import { type Clauses, Cnf } from "../cnf/cnf.js";
import { checkedLiterals, type Literal } from "../cnf/literal.js";
import { checkConversionOptions } from "../cnf/slips.js";

export interface WriteOptions {
  /** Written as `c` lines above the header. Line breaks in it start new comments. */
  comment?: string;
}

const CHUNK_LENGTH = 65536;

/** The clauses as DIMACS CNF text. */
export function writeDimacs(clauses: Clauses, options?: WriteOptions): string {
  checkConversionOptions("writeDimacs", options, ["comment"]);
  return [...dimacsChunks(Cnf.from(clauses), options)].join("");
}

type Steps = Iterable<{ clauses: Clauses; assumptions: Iterable<Literal> }>;

/** The steps as iCNF text. */
export function writeIcnf(steps: Steps, options?: WriteOptions): string {
  checkConversionOptions("writeIcnf", options, ["comment"]);
  return [...icnfChunks(steps, options)].join("");
}

export function* icnfChunks(steps: Steps, options?: WriteOptions): Generator<string> {
  yield `${commentLines(options?.comment)}p inccnf\n`;
  for (const { clauses, assumptions } of steps) {
    yield* clauseChunks(Cnf.from(clauses));
    yield `${["a", ...checkedLiterals(assumptions, "assumptions"), 0].join(" ")}\n`;
  }
}

/** `writeDimacs` in pieces, for files longer than a string can be. */
export function* dimacsChunks(cnf: Cnf, options?: WriteOptions): Generator<string> {
  yield `${commentLines(options?.comment)}p cnf ${cnf.variableCount} ${cnf.clauseCount}\n`;
  for (const { text } of cnf.countingNotes?.comments ?? []) yield `${text}\n`;
  yield* clauseChunks(cnf);
}

export function commentLines(comment: string | undefined): string {
  if (comment === undefined) return "";
  return comment
    .split(/\r\n|[\n\r]/)
    .map((line) => `c ${line}\n`)
    .join("");
}

function* clauseChunks(cnf: Cnf): Generator<string> {
  let text = "";
  for (const literal of cnf.literals) {
    text += literal === 0 ? "0\n" : `${literal} `;
    if (text.length >= CHUNK_LENGTH) {
      yield text;
      text = "";
    }
  }
  yield text;
}
