// Checks on arguments that every layer needs.

import { ArgumentError, describe } from "./errors.js";

export function checkInteger(name: string, value: number, minimum: number, maximum: number): void {
  const holds = Number.isInteger(value) && value >= minimum && value <= maximum;
  check(holds, name, `an integer from ${minimum} to ${maximum}`, value);
}

export function check(holds: boolean, name: string, wanted: string, value: unknown): void {
  if (!holds) throw new ArgumentError(`${name} must be ${wanted}, not ${describe(value)}`);
}
