// Steps: rows which say that if some literal is true, one integer is greater than another. People write them
// to forbid cycles, and to keep track of a load or a time along a route (Miller, Tucker and Zemlin, 1960).
// A column may stand for an integer or for its negation, and nothing says which. So each has two counters, one
// that counts up from its least value and one down from its greatest, and each step comes with its mirror image.

import type { Questions } from "../../solver/oracle.js";
import { inSlices } from "../slices.js";
import type { Sum, Sums } from "./sums.js";

/** A binary column, plus 1, and negated for its complement. */
export type Switch = number;
export const ALWAYS: Switch = 0;

/** If the switch is on, the counter `to` is at least `length` more than the counter `from`. */
export interface Step {
  from: number;
  to: number;
  on: Switch;
  /** Positive. */
  length: number;
  /** The sum that says so. */
  index: number;
}

/** At most one of the switches is on, by the sum with this index. */
export interface Choice {
  index: number;
  switches: Switch[];
}

export interface Steps {
  steps: Step[];
  choices: Choice[];
  /** A counter is from 0 to this. */
  spanOf(counter: number): number;
}

export function mirrorOf(counter: number): number {
  return counter ^ 1;
}

/** `ranges` is by column. */
export function* stepsIn(
  sums: Pick<Sums, "at" | "length">,
  ranges: ArrayLike<number>,
): Questions<Steps> {
  const bounds: Bounds = {
    lowers: new Float64Array(ranges.length),
    uppers: Float64Array.from(ranges),
  };
  const [differences, choices]: [Side[], Choice[]] = [[], []];
  yield* inSlices(sums.length, (index) => {
    const sum = sums.at(index);
    const wideCount = sum.columns.reduce((count, column) => count + Number(ranges[column] > 1), 0);
    for (const side of wideCount <= 2 ? sidesOf(sum, index) : []) {
      if (wideCount === 2) differences.push(side);
      else if (sum.columns.length === 1) narrow(bounds, side);
      else if (wideCount === 0 && isChoice(side))
        choices.push({ index, switches: switchesOf(side) });
    }
    return 10 + 3 * sum.columns.length;
  });
  const steps: Step[] = [];
  yield* inSlices(choices.length > 0 ? differences.length : 0, (i) => {
    addSteps(steps, differences[i], ranges, bounds);
    return 30;
  });
  const spanOf = (counter: number): number =>
    bounds.uppers[counter >> 1] - bounds.lowers[counter >> 1];
  return { steps, choices, spanOf };
}

/** The terms add up to at least `lower`. */
interface Side extends Omit<Sum, "upper"> {
  index: number;
}

/** By column. */
interface Bounds {
  lowers: Float64Array;
  uppers: Float64Array;
}

function sidesOf({ columns, coefficients, lower, upper }: Sum, index: number): Side[] {
  const sides = [{ columns, coefficients, lower, index }];
  if (upper < Infinity)
    sides.push({ columns, coefficients: coefficients.map((each) => -each), lower: -upper, index });
  return sides;
}

function narrow({ lowers, uppers }: Bounds, side: Side): void {
  const [[column], [coefficient]] = [side.columns, side.coefficients];
  const bound = side.lower / coefficient;
  if (coefficient > 0) lowers[column] = Math.max(lowers[column], Math.ceil(bound));
  else uppers[column] = Math.min(uppers[column], Math.floor(bound));
}

/** For each term, the switch that takes it from its greatest value. */
function switchesOf({ columns, coefficients }: Side): Switch[] {
  return columns.map((column, i) => (coefficients[i] < 0 ? column + 1 : -column - 1));
}

/** Of binary columns: whether it cannot spare two terms. */
function isChoice({ coefficients, lower }: Side): boolean {
  let [spare, lightest] = [-lower, Infinity];
  for (const coefficient of coefficients) {
    spare += Math.max(coefficient, 0);
    lightest = Math.min(lightest, Math.abs(coefficient));
  }
  return spare < 2 * lightest;
}

/** From a side with two wide columns. The switches other than a step's own are taken to help all they can. */
function addSteps(steps: Step[], side: Side, ranges: ArrayLike<number>, bounds: Bounds): void {
  const { columns, coefficients } = side;
  /** The two counters that raise the sum, and their coefficients. */
  const [counters, factors]: number[][] = [[], []];
  let lack = side.lower;
  columns.forEach((column, i) => {
    const coefficient = coefficients[i];
    if (ranges[column] <= 1) lack -= Math.max(coefficient, 0);
    else {
      lack -= coefficient * (coefficient > 0 ? bounds.lowers : bounds.uppers)[column];
      counters.push(2 * column + Number(coefficient < 0));
      factors.push(Math.abs(coefficient));
    }
  });
  if (factors[0] !== factors[1]) return;
  const add = (on: Switch, loss: number): boolean => {
    const before = steps.length;
    counters.forEach((to, i) => {
      // The other counter is its span less its mirror image.
      const other = counters[1 - i];
      const span = bounds.uppers[other >> 1] - bounds.lowers[other >> 1];
      const length = Math.ceil((lack + loss) / factors[0]) - span;
      if (length > 0) steps.push({ from: mirrorOf(other), to, on, length, index: side.index });
    });
    return steps.length > before;
  };
  if (add(ALWAYS, 0)) return;
  switchesOf(side).forEach((on, i) => {
    if (ranges[columns[i]] <= 1) add(on, Math.abs(coefficients[i]));
  });
}
