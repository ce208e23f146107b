// The comments by which a DIMACS file says what is to be counted.
// "c p show" and "c t" are the model counting competition's, and "c ind" is ApproxMC's.

import { isInLine } from "./ascii.js";
import { type Place, Scanner } from "./scanner.js";
import type { Chunk } from "./text.js";

export interface CountingComments {
  /** The variables of the projection, with any repeats; nothing if there is none. */
  shown: number[] | undefined;
  /** The first comment that asks for something other than a plain or projected count. */
  unsupported: { reason: string; place: Place } | undefined;
}

/** Enough to tell any of the comments below from prose. */
const HEAD_LENGTH = 80;
const SHOW = /^c\s*(p\s+show(?!\S)|ind(?=\s+[-+]?\d))/i;
const TYPE = /^c\s*t\s+([a-z]*mc[-\w]*)\s*$/i;
const UNSUPPORTED: [RegExp, string][] = [
  [/^c\s*(p\s+weights?|weights?|w)\s+[-+]?[\d.]+\s+[-+]?[\d.]/i, "weights are not supported"],
  [/^c\s*must\s+multiply\s+by\s+(?!1(\/1)?(\s|$)|2\*\*0(\s|$))/i, "a multiplier is not supported"],
  [/^c\s*max(\s+\d+)+\s*$/i, "maximising a count is not supported"],
];

/** `variableCount` is the formula's. */
export function parseCountingComments(input: Chunk, variableCount: number): CountingComments {
  const scanner = new Scanner(input);
  const found: CountingComments = { shown: undefined, unsupported: undefined };
  for (let first = scanner.peek(); first; scanner.skipLine(), first = scanner.peek()) {
    if (first !== "c" && first !== "C") continue;
    const { place } = scanner;
    const head = scanner.textAhead(Math.min(scanner.spanOf(isInLine), HEAD_LENGTH));
    const show = SHOW.exec(head);
    const type = TYPE.exec(head)?.[1].toLowerCase();
    // By the competition's rules, a projected count that shows nothing asks only whether there is a model.
    if (show || type === "pmc") found.shown ??= [];
    if (show) {
      scanner.take(show[0].length);
      readShown(scanner, variableCount, found.shown as number[]);
    }
    const reason =
      type && type !== "mc" && type !== "pmc"
        ? `the type "${type}" is not supported, only "mc" and "pmc"`
        : UNSUPPORTED.find(([pattern]) => pattern.test(head))?.[1];
    if (reason) found.unsupported ??= { reason, place };
  }
  return found;
}

/** Reads the rest of the line. Its final 0 may be missing. */
function readShown(scanner: Scanner, variableCount: number, shown: number[]): void {
  const isSpace = (byte: number): boolean => byte === 32 || byte === 9;
  for (let hasEnded = false; ; ) {
    scanner.take(scanner.spanOf(isSpace));
    if (scanner.byteAt(0) < 0 || !isInLine(scanner.byteAt(0))) return;
    const { place } = scanner;
    if (hasEnded) scanner.fail("expected the line to end after its 0");
    const variable = Number(scanner.integer("a variable"));
    if (!scanner.isAtBlank) scanner.failExpecting("a variable", " in it");
    if (variable < 0 || variable > variableCount)
      scanner.fail(`expected a variable from 1 to ${variableCount}, found ${variable}`, place);
    hasEnded = variable === 0;
    if (variable) shown.push(variable);
  }
}
