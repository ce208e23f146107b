// The comments by which a DIMACS file says what is to be counted.
// "c p show" and "c t" are the model counting competition's, and "c ind" is ApproxMC's.

import type { Cnf, CountingNotes } from "../cnf/cnf.js";
import { describe, ParseError } from "../cnf/errors.js";

const SHOW = /^c\s*(p\s+show(?!\S)|ind(?=\s+[-+]?\d))/i;
const TYPE = /^c\s*t\s+([a-z]*mc[-\w]*)\s*$/i;
const UNSUPPORTED: [RegExp, string][] = [
  [/^c\s*(p\s+weights?|weights?|w)\s+[-+]?[\d.]+\s+[-+]?[\d.]/i, "weights are not supported"],
  // One preprocessor writes "MUTIPLY".
  [/^c\s*must\s+mu\w+\s+by\s+(?!1(\/1)?(\s|$)|2\*\*0(\s|$))/i, "a multiplier is not supported"],
  [/^c\s*max\s[\d\s]+$/i, "maximising a count is not supported"],
  // "optshow" lists variables that the shown ones determine, which changes no count.
  [
    /^c\s*(p\s+(?!(opt)?show\s)[a-z]+|show)\s[-\d\s]+\s0\s*$/i,
    'this list is of no known kind; a projection is written "c p show"',
  ],
];

/** The variables of the file's projection, with any repeats; nothing if it has none. */
export function projectionOf(cnf: Cnf): number[] | undefined {
  const { countingNotes, variableCount } = cnf;
  if (!countingNotes) return undefined;
  const { comments, shownCount = 0 } = countingNotes;
  const lines = comments.filter(({ text }) => SHOW.test(text));
  // By the competition's rules, a projected count that shows nothing asks only whether there is a model.
  if (lines.length === 0 && !comments.some(({ text }) => typeOf(text) === "pmc")) return undefined;
  const shown = lines.flatMap((line) => shownIn(line, variableCount));
  if (shown.length >= shownCount) return shown;
  const { line, column } = lines.at(-1) ?? comments[0];
  const reason = `the header declares ${shownCount} shown variables, but there are ${shown.length}`;
  throw new ParseError(`${reason}; is the file cut short?`, line, column);
}

/** Throws if the file asks for something other than a plain or projected count. */
export function checkCountIsPlain(cnf: Cnf): void {
  for (const { text, line, column } of cnf.countingNotes?.comments ?? []) {
    const type = typeOf(text);
    const reason =
      type && type !== "mc" && type !== "pmc"
        ? `the type "${type}" is not supported, only "mc" and "pmc"`
        : UNSUPPORTED.find(([pattern]) => pattern.test(text))?.[1];
    if (reason) throw new ParseError(reason, line, column);
  }
}

/**
 * The notes that keep a formula's count once it is encoded with new variables.
 * Its own are 1 to `count` and the `others`, and they tell models apart unless its `notes` say which do.
 */
export function notesForEncoding(
  notes: CountingNotes | undefined,
  count: number,
  others: Iterable<number> = [],
): CountingNotes {
  const comments = notes?.comments ?? [];
  if (comments.some(({ text }) => SHOW.test(text) || typeOf(text) === "pmc")) return { comments };
  const shown = Array.from({ length: count }, (_, i) => i + 1).concat([...others], 0);
  const kept = comments.filter(({ text }) => typeOf(text) !== "mc");
  return { comments: [...kept, { text: `c p show ${shown.join(" ")}`, line: 1, column: 1 }] };
}

function typeOf(text: string): string | undefined {
  return TYPE.exec(text)?.[1].toLowerCase();
}

/** The line's final 0 may be missing. */
function shownIn(
  { text, line, column }: CountingNotes["comments"][0],
  variableCount: number,
): number[] {
  const shown: number[] = [];
  let hasEnded = false;
  for (const { 0: word, index } of text
    .replace(SHOW, (head) => " ".repeat(head.length))
    .matchAll(/\S+/g)) {
    const fail = (reason: string): never => {
      throw new ParseError(reason, line, column + index);
    };
    if (hasEnded) fail("expected the line to end after its 0");
    if (!/^[-+]?\d+$/.test(word)) fail(`expected a variable, found ${describe(word)}`);
    const variable = Number(word);
    if (variable < 0 || variable > variableCount)
      fail(`expected a variable from 1 to ${variableCount}, found ${word}`);
    hasEnded = variable === 0;
    if (variable) shown.push(variable);
  }
  return shown;
}
