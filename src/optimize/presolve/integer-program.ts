// A binary program, presolved for branch and cut: with no equivalent literals, with ladders, merged
// cliques and recovered integers, coefficients no larger than they need be, and the rows over one
// sum joined into one with two sides.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { Values } from "../instance.js";
import { type BinaryProgram, isTrue } from "../linear/binary-program.js";
import type { Optimizer } from "../linear/optimizer.js";
import { inSlices } from "../slices.js";
import { withMergedCliques } from "./merge-cliques.js";
import { type Substitution, withoutEquivalences } from "./equivalences.js";
import { type Column, columnsOf } from "./integers.js";
import { withLadders } from "./ladders.js";
import { areRefuted, type Sum } from "./refute.js";
import { hashOf, isBinaryClause, pushTo, type Row, rowOf } from "./rows.js";

/** Nothing if that shows it to have no solution. */
export function* presolved(program: BinaryProgram): Questions<IntegerProgram | undefined> {
  const given: Row[] = [];
  yield* inSlices(
    program.rowCount,
    (i) => 6 + 2 * given[given.push(rowOf(program, i)) - 1].literals.length,
  );
  const substitution = yield* withoutEquivalences(given, program.costs);
  const { costs, replaced } = substitution;
  const rows = yield* withMergedCliques(
    yield* withLadders(substitution.rows, costs),
    program.variableCount,
  );
  const columns = (yield* columnsOf(rows, costs)).filter(
    ({ parts }) => !replaced.has(parts[0].literal),
  );
  const result = new IntegerProgram(substitution, columns);
  yield* inSlices(rows.length, (i) => result.addRow(rows[i]));
  return (yield* areRefuted(result.sums, columns)) ? undefined : result;
}

export class IntegerProgram {
  /** The binary program's cost is this much, and `costUnit` times this one's. */
  readonly offset: number;
  readonly costUnit: number;
  readonly sums: Sum[] = [];
  readonly #costs: number[];
  readonly #replaced: Map<number, Literal>;

  readonly #sumsByHash = new Map<number, Sum[]>();
  /** By variable: its column, its literal there, and whether that is the last part, which speaks for all. */
  readonly #columnOf: Int32Array;
  readonly #partOf: Int32Array;
  readonly #isUnit: Uint8Array;
  /** By column: its coefficient in the sum that is being compared. */
  readonly #compared: Float64Array;

  constructor(
    { costs, replaced, offset: givenOffset }: Substitution,
    readonly columns: Column[],
  ) {
    const variableCount = costs.length - 1;
    this.#replaced = replaced;
    this.#columnOf = new Int32Array(variableCount + 1);
    this.#partOf = new Int32Array(variableCount + 1);
    this.#isUnit = new Uint8Array(variableCount + 1);
    this.#compared = new Float64Array(columns.length);
    let offset = givenOffset;
    this.#costs = columns.map(({ parts }, column) => {
      for (const { literal } of parts) {
        this.#columnOf[Math.abs(literal)] = column;
        this.#partOf[Math.abs(literal)] = literal;
        if (literal < 0) offset += costs[-literal];
      }
      const unit = parts[parts.length - 1].literal;
      this.#isUnit[Math.abs(unit)] = 1;
      return Math.sign(unit) * costs[Math.abs(unit)];
    });
    this.offset = offset;
    this.costUnit = commonFactorOf(this.#costs);
  }

  addRow(row: Row): number {
    const { literals, weights } = row;
    const columnOf = (literal: Literal): number => this.#columnOf[Math.abs(literal)];
    if (isBinaryClause(row) && columnOf(literals[0]) === columnOf(literals[1])) return 1;
    const sum: Sum = { columns: [], coefficients: [], lower: row.degree, upper: Infinity };
    literals.forEach((literal, i) => {
      const isPart = this.#partOf[Math.abs(literal)] === literal;
      if (!isPart) sum.lower -= weights[i];
      if (!this.#isUnit[Math.abs(literal)]) return;
      sum.columns.push(columnOf(literal));
      sum.coefficients.push(isPart ? weights[i] : -weights[i]);
    });
    if (this.#tighten(sum)) this.#join(sum);
    return 30 + 6 * literals.length;
  }

  loadInto(optimizer: Optimizer): Questions<void> {
    const columns = new Float64Array(2 * this.columns.length);
    this.columns.forEach(({ range }, j) => {
      columns[2 * j] = this.#costs[j] / this.costUnit;
      columns[2 * j + 1] = range;
    });
    return optimizer.load(columns, this.sums.length, (index, terms) => {
      const { columns, coefficients, lower, upper } = this.sums[index];
      for (let i = 0; i < columns.length; i++) {
        terms[2 * i] = columns[i];
        terms[2 * i + 1] = coefficients[i];
      }
      return { size: columns.length, lower, upper };
    });
  }

  /** The literals that spell these values. A negative one stands for none. */
  literalsOf(solution: Float64Array): Literal[] {
    const literals: Literal[] = [];
    this.columns.forEach(({ parts }, j) => {
      let left = solution[j];
      for (const { literal, factor } of left < 0 ? [] : parts) {
        literals.push(left >= factor ? literal : -literal);
        if (left >= factor) left -= factor;
      }
    });
    return literals;
  }

  valuesOf(solution: Float64Array): Values {
    const values = new Uint8Array(this.#partOf.length);
    for (const literal of this.literalsOf(solution)) if (literal > 0) values[literal] = 1;
    for (const [variable, literal] of this.#replaced)
      values[variable] = Number(isTrue(literal, values));
    return values;
  }

  /** By variable. Those that are parts of an integer have no value of their own. */
  relaxedValuesOf(relaxed: Float64Array): Float64Array {
    const values = new Float64Array(this.#partOf.length).fill(Number.NaN);
    this.columns.forEach(({ parts }, j) => {
      if (parts.length === 1) values[parts[0].literal] = relaxed[j];
    });
    return values;
  }

  /** No coefficient need be more than the sum lacks at its least. False if it lacks nothing. */
  #tighten(sum: Sum): boolean {
    const { columns, coefficients } = sum;
    const least = (): number =>
      coefficients.reduce(
        (total, each, i) => (each < 0 ? total + each * this.columns[columns[i]].range : total),
        0,
      );
    const lack = sum.lower - least();
    if (lack <= 0) return false;
    for (let i = 0; i < columns.length; i++)
      coefficients[i] = Math.max(Math.min(coefficients[i], lack), -lack);
    const factor = commonFactorOf(coefficients);
    for (let i = 0; factor > 1 && i < columns.length; i++) coefficients[i] /= factor;
    sum.lower = least() + Math.ceil(lack / factor);
    return true;
  }

  #join(sum: Sum): void {
    const { columns, coefficients } = sum;
    let hash = 0;
    columns.forEach((column, i) => {
      hash = (hash + hashOf(column, Math.abs(coefficients[i]))) | 0;
      this.#compared[column] = coefficients[i];
    });
    const matches = (other: Sum, sign: number): boolean =>
      other.columns.length === columns.length &&
      other.columns.every((column, i) => this.#compared[column] === sign * other.coefficients[i]);
    const twin = this.#sumsByHash
      .get(hash)
      ?.slice(-4)
      .find((other) => matches(other, 1) || matches(other, -1));
    if (!twin) {
      this.sums.push(sum);
      pushTo(this.#sumsByHash, hash, sum);
    } else if (matches(twin, 1)) twin.lower = Math.max(twin.lower, sum.lower);
    else twin.upper = Math.min(twin.upper, -sum.lower);
    for (const column of columns) this.#compared[column] = 0;
  }
}

/** 1 if all are 0. */
function commonFactorOf(numbers: number[]): number {
  let factor = 0;
  for (let i = 0; i < numbers.length && factor !== 1; i++) {
    for (let other = Math.abs(numbers[i]); other > 0; ) [factor, other] = [other, factor % other];
  }
  return factor || 1;
}
