// What may stop a task, and the checks on it.

import { check } from "../cnf/checks.js";

/** Checked. A limit that the caller did not set is infinite. */
export interface Limits {
  /** Milliseconds. */
  timeout: number;
  conflicts: number;
  signal: AbortSignal | undefined;
}

export function checkedLimit(name: string, value: number = Number.POSITIVE_INFINITY): number {
  check(typeof value === "number" && value >= 0, name, "a number that is not negative", value);
  return value;
}

/** The `performance.now()` at which a timeout that starts now runs out. */
export function deadlineAfter(timeout: number): number {
  // Reading the clock is a good part of the cost of a tiny solve.
  return timeout === Number.POSITIVE_INFINITY ? timeout : performance.now() + timeout;
}
