// Terms: a variable's name or number, perhaps negated. "-a" is the negation of "a", and -3 that of 3.

import { ArgumentError, describe } from "../cnf/errors.js";

export type NameTerm = string;
export type NumTerm = number;
export type Term = NameTerm | NumTerm;

export const FALSE = "$F";
export const TRUE = "$T";

const NAME_TERM = /^-*(?!\d*$)[^-]/;

export function isNameTerm(value: unknown): value is NameTerm {
  return typeof value === "string" && NAME_TERM.test(value);
}

export function isNumTerm(value: unknown): value is NumTerm {
  return Number.isInteger(value) && value !== 0;
}

export function isTerm(value: unknown): value is Term {
  return isNameTerm(value) || isNumTerm(value);
}

/** The minus signs that it starts with. */
export function dashesOf(term: NameTerm): number {
  let dashes = 0;
  while (term[dashes] === "-") dashes++;
  return dashes;
}

export function checkName(name: string): void {
  if (!isNameTerm(name) || name[0] === "-") {
    const rule = 'a name is not empty, is not all digits, and does not start with "-"';
    throw new ArgumentError(`${describe(name)} is no variable name: ${rule}`);
  }
  if (name[0] === "$" && name !== TRUE && name !== FALSE)
    throw new ArgumentError(`${describe(name)}: names that start with "$" are reserved`);
}

export function checkWholeNumber(value: number, place: string): void {
  if (Number.isSafeInteger(value) && value >= 0) return;
  throw new ArgumentError(
    `${place} must be an integer that is not negative, not ${describe(value)}`,
  );
}
