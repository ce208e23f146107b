// Telling a problem's format from its text. A header decides; the file's name helps where none does.

import { NUMERAL } from "./numerals.js";

export const FORMATS = ["cnf", "wcnf", "opb", "gcnf", "formula"] as const;
/** "cnf" covers iCNF, cnf+ and KNF, which its reader tells apart. */
export type Format = (typeof FORMATS)[number];

const EXTENSION =
  /\.(cnf|cnf\+|knf|icnf|dimacs|wcnf|opb|pbo|wbo|gcnf|formula)(\.(gz|xz|bz2|lzma))?$/i;
const FORMAT_BY_EXTENSION: Record<string, Format | undefined> = {
  "cnf+": "cnf",
  knf: "cnf",
  icnf: "cnf",
  dimacs: "cnf",
  pbo: "opb",
  wbo: "opb",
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

/** `text` is the whole input if `isWhole`, and otherwise its start; then the answer may be "read on". */
export function recognizeFormat(text: string, name: string, isWhole: true): Format;
export function recognizeFormat(text: string, name: string, isWhole: boolean): Format | undefined;
export function recognizeFormat(text: string, name: string, isWhole: boolean): Format | undefined {
  const extension = EXTENSION.exec(name)?.[1].toLowerCase();
  const named = extension && (FORMAT_BY_EXTENSION[extension] ?? (extension as Format));
  if (named === "formula" || named === "opb") return named;
  const match = FIRST_LINE.exec(text);
  if (!isWhole && (!match || match.index + match[0].length === text.length)) return undefined;
  const line = match?.[1] ?? "";
  const header = HEADER.exec(line)?.[1].toLowerCase();
  if (header) return header === "wcnf" || header === "gcnf" ? header : "cnf";
  if (named === "wcnf" || /^h\s+[-+]?\d/i.test(line)) return "wcnf";
  if (named === "gcnf" || line.startsWith("{")) return "gcnf";
  if (
    /^[-+]?\d+([.\d]*e\+?\d+)?(\s+[-+]?\d|\s*$)/i.test(line) ||
    (!match && /^[ \t]*%/m.test(text))
  ) {
    // Only a hard clause tells WCNF without a header from CNF without one.
    if (/^[ \t]*h\s/im.test(text)) return "wcnf";
    return isWhole || named ? "cnf" : undefined;
  }
  if (named) return named;
  if (OPB.test(line)) return "opb";
  // "c | d" is a formula, but prose after a "c" is a comment.
  return match || /^\s*c(\S|\s*$|\s*[^\w\s]|\s+(and|or|xor)\b)/i.test(text) ? "formula" : "cnf";
}
