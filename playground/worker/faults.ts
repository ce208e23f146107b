// Errors as plain data, with the text round the place where there is one.

import { ParseError } from "../../src/index.js";
import { LINE_END } from "./files.js";
import type { Fault } from "./protocol.js";

/** Characters shown on each side of a place. */
const MARGIN = 32;

/** A `ParseError` together with the text that it is about. */
export class InputError extends Error {
  readonly place: Fault["place"];

  constructor({ reason, line, column }: ParseError, text: string, assumption?: string) {
    super(assumption ? `${reason} (${assumption})` : reason);
    const whole = text.split(LINE_END, line)[line - 1] ?? "";
    // Columns count characters, each of which is at most two code units.
    const characters = Array.from(whole.slice(0, 2 * (column + MARGIN)));
    const at = column - 1;
    const before = characters.slice(Math.max(0, at - MARGIN), at).join("");
    this.place = { line, column, before, after: characters.slice(at, at + MARGIN).join("") };
  }
}

export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return { message: error.message, place: error.place };
  if (error instanceof ParseError) return { message: error.reason };
  return { message: error instanceof Error ? error.message : String(error) };
}

export function wrongAnswer(detail: string): Error {
  return new Error(`the answer failed its check and is withheld: ${detail}. This is a bug`);
}
