// The rows of an integer program, end to end. Each gets coefficients no larger than they need be, and
// the rows over one sum are joined into one with two sides.

import { type BinaryProgram, type Weights, weightsFor } from "../linear/binary-program.js";
import { HashChains, hashOf, NO_ITEM } from "./hash-chains.js";

/** The sum of each column times its coefficient is from `lower` to `upper`. */
export interface Sum {
  columns: number[];
  coefficients: number[];
  lower: number;
  upper: number;
}

/** Sums that differ only in their signs have one hash, and a new one is compared with the last few. */
const MAX_TWINS_TRIED = 4;

export class Sums {
  length = 0;
  readonly #starts: Int32Array;
  readonly #columns: Int32Array;
  readonly #coefficients: Weights;
  readonly #lowers: Float64Array;
  readonly #uppers: Float64Array;
  readonly #chains: HashChains;
  /** By column: its coefficient in the sum that is being compared. */
  readonly #compared: Float64Array;
  /** The open sum has the terms from the last start up to here. */
  #end = 0;

  /** It has room for the program's rows. `ranges` is by column. */
  constructor(
    { rowCount, termCount, hasSmallWeights, space }: BinaryProgram,
    private readonly ranges: Float64Array,
  ) {
    this.#starts = space.zeros(Int32Array, rowCount + 1);
    this.#columns = space.zeros(Int32Array, termCount);
    this.#coefficients = weightsFor(space, termCount, hasSmallWeights);
    this.#lowers = space.zeros(Float64Array, rowCount);
    this.#uppers = space.zeros(Float64Array, rowCount).fill(Infinity);
    this.#chains = new HashChains(rowCount);
    this.#compared = new Float64Array(ranges.length);
  }

  addTerm(column: number, coefficient: number): void {
    this.#columns[this.#end] = column;
    this.#coefficients[this.#end++] = coefficient;
  }

  /** The terms since the last sum add up to at least this. */
  close(lower: number): void {
    const lack = lower - this.#least();
    if (lack > 0) this.#join(this.#tighten(lack));
    this.#end = this.#starts[this.length];
  }

  sizeOf(index: number): number {
    return this.#starts[index + 1] - this.#starts[index];
  }

  at(index: number): Sum {
    const [start, end] = [this.#starts[index], this.#starts[index + 1]];
    const [columns, coefficients]: number[][] = [[], []];
    for (let i = start; i < end; i++) {
      columns.push(this.#columns[i]);
      coefficients.push(this.#coefficients[i]);
    }
    return { columns, coefficients, lower: this.#lowers[index], upper: this.#uppers[index] };
  }

  /** As a `RowWriter` does. */
  write(index: number, terms: Float64Array): { size: number; lower: number; upper: number } {
    const start = this.#starts[index];
    const size = this.#starts[index + 1] - start;
    for (let i = 0; i < size; i++) {
      terms[2 * i] = this.#columns[start + i];
      terms[2 * i + 1] = this.#coefficients[start + i];
    }
    return { size, lower: this.#lowers[index], upper: this.#uppers[index] };
  }

  #least(): number {
    let least = 0;
    for (let i = this.#starts[this.length]; i < this.#end; i++)
      if (this.#coefficients[i] < 0) least += this.#coefficients[i] * this.ranges[this.#columns[i]];
    return least;
  }

  /** No coefficient need be more than the open sum lacks at its least. Gives its new lower side. */
  #tighten(lack: number): number {
    const [coefficients, start, end] = [this.#coefficients, this.#starts[this.length], this.#end];
    for (let i = start; i < end; i++)
      coefficients[i] = Math.max(Math.min(coefficients[i], lack), -lack);
    const factor = commonFactorOf(coefficients, start, end);
    for (let i = start; factor > 1 && i < end; i++) coefficients[i] /= factor;
    return this.#least() + Math.ceil(lack / factor);
  }

  #join(lower: number): void {
    const [start, end] = [this.#starts[this.length], this.#end];
    let hash = 0;
    for (let i = start; i < end; i++) {
      hash = (hash + hashOf(this.#columns[i], Math.abs(this.#coefficients[i]))) | 0;
      this.#compared[this.#columns[i]] = this.#coefficients[i];
    }
    const twin = this.#twinWith(hash, end - start);
    if (twin === NO_ITEM) {
      this.#lowers[this.length] = lower;
      this.#chains.add(hash, this.length);
      this.#starts[++this.length] = end;
    } else if (this.#matches(twin, 1)) this.#lowers[twin] = Math.max(this.#lowers[twin], lower);
    else this.#uppers[twin] = Math.min(this.#uppers[twin], -lower);
    for (let i = start; i < end; i++) this.#compared[this.#columns[i]] = 0;
  }

  #twinWith(hash: number, size: number): number {
    let other = this.#chains.latest(hash);
    for (let tried = 0; other !== NO_ITEM && tried < MAX_TWINS_TRIED; tried++) {
      const isAsLong = this.#starts[other + 1] - this.#starts[other] === size;
      if (isAsLong && (this.#matches(other, 1) || this.#matches(other, -1))) return other;
      other = this.#chains.before(other);
    }
    return NO_ITEM;
  }

  #matches(other: number, sign: number): boolean {
    for (let i = this.#starts[other]; i < this.#starts[other + 1]; i++)
      if (this.#compared[this.#columns[i]] !== sign * this.#coefficients[i]) return false;
    return true;
  }
}

/** 1 if all are 0. */
export function commonFactorOf(numbers: Weights, start = 0, end: number = numbers.length): number {
  let factor = 0;
  for (let i = start; i < end && factor !== 1; i++) {
    for (let other = Math.abs(numbers[i]); other > 0; ) {
      const rest = factor % other;
      factor = other;
      other = rest;
    }
  }
  return factor || 1;
}
