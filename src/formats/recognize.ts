// Telling a problem's format from its text. A header decides; the file's name helps where none does.

import { ParseError } from "../cnf/errors.js";
import { FOREIGN, refuseForeign } from "./foreign.js";
import { NUMERAL } from "./numerals.js";

export const FORMATS = ["cnf", "wcnf", "opb", "gcnf", "formula"] as const;
/** "cnf" covers iCNF, cnf+ and KNF, which its reader tells apart. */
export type Format = (typeof FORMATS)[number];

export interface Recognition {
  format: Format;
  /** Unless a header decided: which format was assumed and why, for the end of an error. */
  assumption?: string;
}

const EXTENSION = /\.([a-z+]+)(?<!\.(gz|xz|bz2|lzma))(\.(gz|xz|bz2|lzma))?$/i;
const EXTENSIONS: Record<Format, string[]> = {
  cnf: ["cnf", "cnf+", "knf", "icnf", "dimacs"],
  wcnf: ["wcnf"],
  opb: ["opb", "pbo", "wbo"],
  gcnf: ["gcnf"],
  formula: ["formula"],
};
/** The first line that is neither blank nor a DIMACS comment. A row label may start with a "c". */
const FIRST_LINE = /^[ \t]*([^\sc%].*|c[\w.[\]]*:[^<>=\r\n]*[<>=]=?\s*[-+]?\d+\s*;.*)/im;
const HEADER = /^p\s+(?!(?:and|or|xor|nand|nor|iff|implies)\b)([a-z]\w*)/i;
/** No formula starts with a comment of OPB's, a label, a "+", a "[" or a number before a variable. */
const OPB = new RegExp(
  String.raw`^([*@]|[a-z_][\w.[\]]*[ \t]*:|\[\s*\d|\+\s*[-+~"a-z_]|` +
    String.raw`([-+]\s*){0,2}(${NUMERAL})\s*(?!(and|or|xor|nand|nor|iff|implies)\b|e[-+]?\d|_\d)~?["a-z_])`,
  "i",
);

/** Its "c" is a name or the start of one, so it is a comment only above DIMACS. */
const FORMULA_WITH_C =
  /^\s*c(\S|[ \t]*([\r\n]|$)|\s*[^\w\s]|\s+(and|or|xor|nand|nor|iff|implies)\b)/i;
const CLAUSE = /^[-+\d\s.eh{}]+\s0(\s|$)/i;
const NUMBERS = /^[-+]?\d+([.\d]*e\+?\d+)?(\s+[-+]?\d|\s*$)/i;
/** Every formula but a list of names has one of these. Bytes past ASCII may be operators too. */
const OPERATOR = /[^\w\s.']|\b(and|or|xor|nand|nor|iff|implies|true|false)\b/i;
const WORD = /\b(?!not\b)[a-z]{2,}\b/i;

/** The format that the file's name claims, or the error for one that is not read. */
export function formatByName(name: string): Format | ParseError | undefined {
  const extension = EXTENSION.exec(name)?.[1].toLowerCase() ?? "";
  if (Object.hasOwn(FOREIGN, extension))
    return new ParseError(`by its name, ${FOREIGN[extension as keyof typeof FOREIGN]}`, 1, 1);
  return FORMATS.find((format) => EXTENSIONS[format].includes(extension));
}

/** `text` is the whole input if `isWhole`, and otherwise its start; then the answer may be "read on". */
export function recognizeFormat(text: string, name: string, isWhole: true): Recognition;
export function recognizeFormat(
  text: string,
  name: string,
  isWhole: boolean,
): Recognition | undefined;
export function recognizeFormat(
  text: string,
  name: string,
  isWhole: boolean,
): Recognition | undefined {
  const named = formatByName(name);
  if (named === "formula" || named === "opb") return assumed(named, "of its name");
  const match = FIRST_LINE.exec(text);
  if (!isWhole && (!match || match.index + match[0].length === text.length)) return undefined;
  const line = match?.[1] ?? "";
  const header = HEADER.exec(line)?.[1].toLowerCase();
  if (header) return { format: header === "wcnf" || header === "gcnf" ? header : "cnf" };
  if (named instanceof ParseError) throw named;
  if (named) refuseForeign(text);
  else if (FORMULA_WITH_C.test(text) && !CLAUSE.test(line) && !/^c\S*:/i.test(line))
    return asFormula(text, isWhole);
  if (named === "wcnf" || named === "gcnf") return assumed(named, "of its name");
  if (/^h\s+[-+]?\d/i.test(line)) return assumed("wcnf", 'it starts with "h"');
  if (line.startsWith("{")) return assumed("gcnf", 'it starts with "{"');
  if (
    (NUMBERS.test(line) && (named || !/^[^c]*[*<>=]/i.test(line))) ||
    (!match && /^[ \t]*%/m.test(text))
  ) {
    // Only a hard clause tells WCNF without a header from CNF without one.
    if (/^[ \t]*h\s/im.test(text)) return assumed("wcnf", 'a line starts with "h"');
    if (!named) return isWhole ? assumed("cnf", "it starts with numbers") : undefined;
  }
  if (named) return assumed(named, "of its name");
  if (OPB.test(line)) return assumed("opb", "it starts as OPB does, and as no formula does");
  return match ? asFormula(text, isWhole) : assumed("cnf", "it has only comments");
}

function asFormula(text: string, isWhole: boolean): Recognition | undefined {
  if (OPERATOR.test(text) || !WORD.test(text))
    return assumed("formula", "it starts as no other format does");
  if (!isWhole) return undefined;
  refuseForeign(text);
  throw new ParseError(
    'this has words but no operator, so it is not taken for a formula; if it is one, join them with "&"',
    1,
    1,
  );
}

function assumed(format: Format, cause: string): Recognition {
  const name = format === "formula" ? "a formula" : format.toUpperCase();
  return { format, assumption: `read as ${name}, because ${cause}` };
}
