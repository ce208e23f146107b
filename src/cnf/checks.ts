// Checks on arguments that every layer needs.

import { ArgumentError, describe } from "./errors.js";
import { checkOptionNames } from "./slips.js";

/** A list here is most likely assumptions, and ignoring them would answer another question. */
export function checkIsOptions(options: unknown, known: readonly string[] = []): void {
  const isPlain = typeof options === "object" && options !== null && !(Symbol.iterator in options);
  check(isPlain, "options", "an object such as { assumptions: [1] }", options);
  checkOptionNames(options as object, known);
}

export function checkInteger(name: string, value: number, minimum: number, maximum: number): void {
  const holds = Number.isInteger(value) && value >= minimum && value <= maximum;
  check(holds, name, `an integer from ${minimum} to ${maximum}`, value);
}

export function check(holds: boolean, name: string, wanted: string, value: unknown): void {
  if (!holds) throw new ArgumentError(`${name} must be ${wanted}, not ${describe(value)}`);
}
