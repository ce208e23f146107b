// Checks on the options that several procedures share.

import { check } from "../cnf/checks.js";

export function checkedFlag(name: string, value: boolean | undefined, otherwise: boolean): boolean {
  check(value === undefined || typeof value === "boolean", name, "true or false", value);
  return value ?? otherwise;
}

export function checkRestartAfter(value: number): void {
  check(typeof value === "number" && value >= 1, "restartAfter", "a number from 1 up", value);
}
