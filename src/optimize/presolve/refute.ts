// Refuting a comparison of integers that equations define. Putting in the definitions, and then adding
// rows that only cancel terms, may leave a sum that cannot be reached. The relaxation has the same
// proof, but cannot see a gap of 1 beside weights of 2^40. Here all is exact.

import type { Questions } from "../../solver/oracle.js";
import { inSlices } from "../slices.js";
import type { Column } from "./integers.js";

/** The sum of each column times its coefficient is from `lower` to `upper`. */
export interface Sum {
  columns: number[];
  coefficients: number[];
  lower: number;
  upper: number;
}

/** Each takes a pass over all sums. */
const MAX_COMPARISONS = 8;

/** True only if the sums have no solution. */
export function* areRefuted(sums: Sum[], columns: Column[]): Questions<boolean> {
  const definitions = new Map<number, Sum>();
  for (const sum of sums) {
    if (sum.lower !== sum.upper) continue;
    const isDefined = (column: number, i: number): boolean =>
      columns[column].range > 1 && Math.abs(sum.coefficients[i]) === 1;
    for (const column of sum.columns.filter(isDefined)) definitions.set(column, sum);
  }
  if (definitions.size === 0) return false;
  const comparisons = sums.filter(
    (sum) => sum.lower !== sum.upper && sum.columns.some((column) => definitions.has(column)),
  );
  for (const comparison of comparisons.slice(0, MAX_COMPARISONS)) {
    const total = new Inequality();
    total.add(comparison, 1n);
    for (const column of comparison.columns) {
      const equation = definitions.get(column);
      if (equation) total.eliminate(column, equation);
    }
    yield* inSlices(sums.length, (i) => {
      total.cancelBy(sums[i], 1);
      if (sums[i].upper < Infinity) total.cancelBy(sums[i], -1);
      return 4 + sums[i].columns.length;
    });
    if (total.isOutOfReach(columns)) return true;
  }
  return false;
}

/** The sum of each column times its coefficient is at least `lower`. */
class Inequality {
  readonly #coefficients = new Map<number, bigint>();
  #lower = 0n;

  /** A negative factor takes the sum's upper side, which must be finite. */
  add({ columns, coefficients, lower, upper }: Sum, factor: bigint): void {
    columns.forEach((column, i) => {
      this.#coefficients.set(column, this.#at(column) + factor * BigInt(coefficients[i]));
    });
    this.#lower += factor * BigInt(factor < 0n ? upper : lower);
  }

  /** The equation has the column with the coefficient 1 or -1. */
  eliminate(column: number, equation: Sum): void {
    const sign = equation.coefficients[equation.columns.indexOf(column)];
    this.add(equation, -this.#at(column) * BigInt(sign));
  }

  /** Adds one side of the sum as many times as takes every one of its terms towards 0, and none past. */
  cancelBy(sum: Sum, side: 1 | -1): void {
    let times: bigint | undefined;
    for (const [i, column] of sum.columns.entries()) {
      const fits = -this.#at(column) / BigInt(side * sum.coefficients[i]);
      if (fits <= 0n) return;
      if (times === undefined || fits < times) times = fits;
    }
    if (times) this.add(sum, BigInt(side) * times);
  }

  isOutOfReach(columns: Column[]): boolean {
    let most = 0n;
    for (const [column, coefficient] of this.#coefficients)
      if (coefficient > 0n) most += coefficient * BigInt(columns[column].range);
    return most < this.#lower;
  }

  #at(column: number): bigint {
    return this.#coefficients.get(column) ?? 0n;
  }
}
