// Weights are whole numbers with a sum below 2^53, so every cost and every bound is exact.

import { checkInteger } from "../../cnf/checks.js";
import { ArgumentError } from "../../cnf/errors.js";

export function checkedWeight(weight: number, position: number): number {
  checkInteger(`weight ${position}`, weight, 0, Number.MAX_SAFE_INTEGER);
  return weight;
}

export function checkTotalWeight(weights: Float64Array): void {
  if (weights.reduce((total, weight) => total + weight, 0) <= Number.MAX_SAFE_INTEGER) return;
  throw new ArgumentError(`the weights must add up to at most ${Number.MAX_SAFE_INTEGER}`);
}
