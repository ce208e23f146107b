// A hint in the user's names, as literals. It may be old: a name that the problem lacks is passed over,
// and an integer past its bounds is taken at the nearer one.

import { ArgumentError, describe } from "../cnf/errors.js";
import { isList, type Literal } from "../cnf/literal.js";
import type { Variable } from "../encode/translate.js";
import type { Assignment } from "../formula/evaluate.js";
import type { Solution } from "./solution.js";

export type Hint = Solution | Assignment;

/** True variables come first, since where the hint must give way, they say most of what is to be kept. */
export function hintedLiterals(
  hint: Hint,
  variableOf: (name: string) => Variable | undefined,
): Literal[] {
  const [first, last]: Literal[][] = [[], []];
  for (const [name, value] of entriesOf(hint)) {
    const variable = variableOf(name);
    if (variable === undefined || value === undefined) continue;
    const isBoolean = typeof variable === "number";
    if (isBoolean ? typeof value !== "boolean" : !Number.isInteger(value)) {
      const wanted = isBoolean ? "a boolean" : "an integer";
      throw new ArgumentError(
        `the hint for ${describe(name)} must be ${wanted}, not ${describe(value)}`,
      );
    }
    if (!isBoolean) first.push(...variable.literalsFor(value as number));
    else if (value) first.push(variable);
    else last.push(-variable);
  }
  return first.concat(last);
}

export function entriesOf(hint: Hint): Iterable<[string, unknown]> {
  if (hint instanceof Map) return hint;
  if (typeof hint !== "object" || hint === null || isList(hint)) {
    throw new ArgumentError(
      `hint must be a model, or a Map or an object of values by name, not ${describe(hint)}`,
    );
  }
  if (typeof hint.assignment === "function") return (hint as Solution).assignment();
  const { status, model } = hint as Record<string, unknown>;
  if (typeof status === "string" && typeof model === "object") {
    throw new ArgumentError("hint takes a model, and this is a result; give its model");
  }
  return Object.entries(hint);
}
