// A name's type, which must be the same wherever it is used, and the errors about names.

import { ArgumentError, describe } from "../cnf/errors.js";
import { suggestion } from "../cnf/spelling.js";
import type { IntegerVariable } from "../formula/formula.js";

/** An integer's type is its bounds. */
export type NameType = IntegerVariable | "boolean";

export function checkType(name: string, known: NameType, given: NameType): void {
  if (known === given) return;
  const areIntegers = known !== "boolean" && given !== "boolean";
  if (!areIntegers || known.min !== given.min || known.max !== given.max) throw clash(name, known);
}

export function clash(name: string, known: NameType): ArgumentError {
  const kind =
    known === "boolean" ? "a Boolean variable" : `an integer from ${known.min} to ${known.max}`;
  return new ArgumentError(`${describe(name)} is already ${kind}`);
}

export function unknownName(name: string, names: Iterable<string>): ArgumentError {
  const advice = suggestion(name, names) || "; if it is a free variable, declare it";
  return new ArgumentError(`no constraint or preference has the name ${describe(name)}${advice}`);
}
