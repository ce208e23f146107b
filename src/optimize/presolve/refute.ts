// Refuting a comparison of integers that equations define. Putting in the definitions, and then adding
// rows that only cancel terms, may leave a sum that cannot be reached. The relaxation has the same
// proof, but cannot see a gap of 1 beside weights of 2^40. Here all is exact.

import type { Questions } from "../../solver/oracle.js";
import { inSlices } from "../slices.js";
import type { Sum, Sums } from "./sums.js";

/** Each takes a pass over all sums. */
const MAX_COMPARISONS = 8;

/** True only if the sums have no solution. `ranges` is by column. */
export function* areRefuted(
  sums: Pick<Sums, "at" | "length">,
  ranges: ArrayLike<number>,
): Questions<boolean> {
  const definitions = new Map<number, Sum>();
  const comparisons: Sum[] = [];
  const visitAll = (visit: (sum: Sum) => void): Questions<void> =>
    inSlices(sums.length, (i) => {
      const sum = sums.at(i);
      visit(sum);
      return 10 + 2 * sum.columns.length;
    });
  yield* visitAll((sum) => {
    if (sum.lower !== sum.upper) return;
    const isDefined = (column: number, i: number): boolean =>
      ranges[column] > 1 && Math.abs(sum.coefficients[i]) === 1;
    for (const column of sum.columns.filter(isDefined)) definitions.set(column, sum);
  });
  if (definitions.size === 0) return false;
  yield* visitAll((sum) => {
    if (sum.lower === sum.upper || comparisons.length === MAX_COMPARISONS) return;
    if (sum.columns.some((column) => definitions.has(column))) comparisons.push(sum);
  });
  for (const comparison of comparisons) {
    const total = new Inequality();
    total.add(comparison, 1n);
    for (const column of comparison.columns) {
      const equation = definitions.get(column);
      if (equation) total.eliminate(column, equation);
    }
    yield* visitAll((sum) => {
      total.cancelBy(sum, 1);
      if (sum.upper < Infinity) total.cancelBy(sum, -1);
    });
    if (total.isOutOfReach(ranges)) return true;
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

  isOutOfReach(ranges: ArrayLike<number>): boolean {
    let most = 0n;
    for (const [column, coefficient] of this.#coefficients)
      if (coefficient > 0n) most += coefficient * BigInt(ranges[column]);
    return most < this.#lower;
  }

  #at(column: number): bigint {
    return this.#coefficients.get(column) ?? 0n;
  }
}
