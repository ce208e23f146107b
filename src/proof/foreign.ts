// Naming what is given as a proof but is in a format that the checker does not read.
// Such a file may well be a valid proof, so it gets an error and no verdict. No valid DRAT or LRAT
// proof matches any of these; whatever matches none is read, and rejected if it is malformed.

import { ArgumentError, ParseError } from "../cnf/errors.js";
import { isUnmappedLrat } from "./framing.js";

const INSTEAD = "have the solver write DRAT or LRAT";

/** By the text from its first line that is no comment. */
const TEXT_FORMATS: [RegExp, name: string, advice?: string][] = [
  [/^p\s+cnf\b/i, "a CNF file", "the formula comes first and its proof second"],
  [/^p\s+(wcnf|gcnf|knf|icnf|inccnf)\b|^\*\s*#variable=/i, "a problem file", "give its proof"],
  [/^pseudo-Boolean proof\b/, "a VeriPB proof"],
  [/^o(\s+-?\d+)+\s+0\s|^a( +-?\d+)* +0\s/, "a FRAT proof"],
  [/^p\s+l?idrup\b|^[ilq](\s+-?\d+)*\s+0\s/, "an IDRUP or LIDRUP proof"],
  [/^p\s+qrp\b/, "a QRP proof"],
  [/^%RUP/, "a RUP proof with a header", "remove its first line"],
  // It opens with the formula's own clauses, which have no antecedents.
  [/^1( +-?[1-9]\d*)+ +0 +0\s+2( +-?[1-9]\d*)+ +0 +0\s|^\d+ +\* /, "a TraceCheck proof"],
  [/^\(\s*[a-z]/, "a proof in S-expressions, such as Alethe or LFSC"],
  [/^digraph\b/, "a DOT graph"],
  [/^[{[]\s*["{[]/, "JSON"],
  [/^<[!?a-z]/i, "HTML or XML"],
];

/** By the letter that opens the first step. */
const BINARY_FORMATS: Record<string, string | undefined> = {
  o: "a binary FRAT proof",
  i: "a binary IDRUP or LIDRUP proof",
  q: "a binary IDRUP or LIDRUP proof",
};

export function refuseForeignText(head: string, clauseCount: number): void {
  const [, name, advice] = TEXT_FORMATS.find(([pattern]) => pattern.test(head)) ?? [];
  // With no clauses, LRAT lemmas do start from id 1.
  if (name && (clauseCount > 0 || !head.startsWith("1 "))) throw refusal(name, advice);
}

/** For the bytes as they come, before it is known whether they are text. */
export function refuseForeignBytes(head: Uint8Array, clauseCount: number): void {
  if (isUtf32(head)) throw new ParseError("this is UTF-32; save it as UTF-8", 1, 1);
  const isUtf16 = head[1] === 0 && head[3] === 0;
  const name = BINARY_FORMATS[String.fromCharCode(head[0])];
  if (name && head.includes(0) && !isUtf16) throw refusal(name);
  if (isUnmappedLrat(head, clauseCount)) {
    throw refusal(
      "binary LRAT of the older form, with unmapped ids",
      "write it as text (--no-binary), or with CaDiCaL 1.9 or later",
    );
  }
}

/** Without a byte-order mark: two characters of ASCII, each with three zero bytes. */
function isUtf32(head: Uint8Array): boolean {
  const shape = Array.from(head.subarray(0, 8), (byte) => (byte ? "x" : "0")).join("");
  return shape === "x000x000" || shape === "000x000x";
}

function refusal(name: string, advice = INSTEAD): ArgumentError {
  return new ArgumentError(`this is ${name}, which the checker does not read; ${advice}`);
}
