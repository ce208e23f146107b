import { ArgumentError, describe } from "./errors.js";

/** A variable's number, or its negation for "not". Never 0. */
export type Literal = number;

/** The largest variable number. Engines take larger ones, which the host keeps for itself. */
export const MAX_VARIABLE: number = 2 ** 28 - 1;

export function isLiteral(value: unknown): value is Literal {
  return Number.isInteger(value) && value !== 0 && Math.abs(value as number) <= MAX_VARIABLE;
}

/** The error for a value that failed `isLiteral`, found at `place`. */
export function literalError(value: unknown, place: string): ArgumentError {
  const cause = !Number.isInteger(value)
    ? "is not an integer"
    : value === 0
      ? "is not a literal: variables are numbered from 1"
      : `is past the largest variable, ${MAX_VARIABLE}`;
  return new ArgumentError(`${place}: ${describe(value)} ${cause}`);
}

/** Strings are iterable too, but are never what the caller meant. */
export function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** Copies a caller's list of literals, checking each. `name` says which list it is. */
export function checkedLiterals(list: Iterable<Literal>, name: string): Literal[] {
  if (!isList(list)) {
    throw new ArgumentError(`${name} must be a list of literals, not ${describe(list)}`);
  }
  const literals = Array.from(list);
  const bad = literals.findIndex((literal) => !isLiteral(literal));
  if (bad >= 0) throw literalError(literals[bad], `${name}, position ${bad + 1}`);
  return literals;
}
