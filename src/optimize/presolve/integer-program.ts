// A binary program, presolved for branch and cut: with no equivalent literals, with ladders, merged
// cliques and recovered integers, and its rows as sums of those.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { audit } from "../audit.js";
import type { Values } from "../instance.js";
import { type BinaryProgram, isTrue } from "../linear/binary-program.js";
import type { Optimizer } from "../linear/optimizer.js";
import type { Relaxed } from "../linear/scoreboard.js";
import { inSlices } from "../slices.js";
import { withOpenedCapacities } from "./capacities.js";
import { type Substitution, withoutEquivalences } from "./equivalences.js";
import { type Integer, integersIn } from "./integers.js";
import { withLadders } from "./ladders.js";
import { withMergedCliques } from "./merge-cliques.js";
import { areRefuted } from "./refute.js";
import { isBinaryClause } from "./rows.js";
import { type Routes, routesOf } from "./routes.js";
import { stepsIn } from "./steps.js";
import { commonFactorOf, Sums } from "./sums.js";

const STEPS = {
  ladders: withLadders,
  capacities: withOpenedCapacities,
  cliques: withMergedCliques,
};

/** Nothing if that shows it to have no solution. */
export function* presolved(given: BinaryProgram): Questions<IntegerProgram | undefined> {
  const substitution = yield* withoutEquivalences(given);
  let { program } = substitution;
  const { offset } = substitution;
  audit.auditor?.onStep({ name: "equivalences", before: given, after: program, offset });
  for (const [name, step] of Object.entries(STEPS)) {
    const before = program;
    program = yield* step(before);
    audit.auditor?.onStep({ name, before, after: program });
  }
  const after = yield* withIntegers(program, substitution);
  audit.auditor?.onStep({ name: "integers", before: program, after, offset: -offset });
  return after;
}

function* withIntegers(
  program: BinaryProgram,
  substitution: Substitution,
): Questions<IntegerProgram | undefined> {
  const integers = yield* integersIn(program);
  const result = new IntegerProgram(program, substitution, integers);
  yield* inSlices(program.rowCount, (row) => result.addRow(program, row));
  if (integers.length === 0) return result;
  if (yield* areRefuted(result.sums, result.ranges)) return undefined;
  result.routes = yield* routesOf(yield* stepsIn(result.sums, result.ranges));
  return result;
}

/** A row is long if it has over two terms. */
export interface RelaxationSize {
  rows: number;
  longRows: number;
  terms: number;
}

/** Each column is one of the integers, or a variable that is in none. */
export class IntegerProgram {
  /** The binary program's cost is this much, and `costUnit` times this one's. */
  readonly offset: number;
  readonly costUnit: number;
  readonly sums: Sums;
  /** Those that the sums describe. */
  routes: Routes = { stops: [], networkCount: 0 };
  /** By column, like the next two. */
  readonly ranges: Float64Array;
  readonly costs: Float64Array;
  /** The part with the factor 1, which speaks for all. */
  readonly #units: Int32Array;
  readonly #integers = new Map<number, Integer>();
  readonly #replaced: Map<number, Literal>;
  /** By variable: its column, and its literal there. */
  readonly #columnOf: Int32Array;
  readonly #partOf: Int32Array;

  constructor(program: BinaryProgram, { replaced, offset }: Substitution, integers: Integer[]) {
    const { variableCount, costs } = program;
    const count = integers.reduce(
      (total, { parts }) => total - parts.length + 1,
      variableCount - replaced.size,
    );
    this.offset = offset;
    this.ranges = new Float64Array(count).fill(1);
    this.costs = new Float64Array(count);
    this.#units = new Int32Array(count);
    this.#replaced = replaced;
    this.#columnOf = new Int32Array(variableCount + 1);
    this.#partOf = new Int32Array(variableCount + 1);
    const integerOf = new Map<number, Integer>();
    for (const each of integers)
      for (const { literal } of each.parts) integerOf.set(Math.abs(literal), each);
    for (let variable = 1, column = 0; column < count; variable++) {
      if (this.#partOf[variable] || replaced.has(variable)) continue;
      const integer = integerOf.get(variable);
      if (integer) {
        this.#integers.set(column, integer);
        this.ranges[column] = integer.range;
        for (const { literal } of integer.parts) {
          this.#addPart(column, literal);
          if (literal < 0) this.offset += costs[-literal];
        }
      } else this.#addPart(column, variable);
      const unit = this.#units[column];
      this.costs[column++] = Math.sign(unit) * costs[Math.abs(unit)];
    }
    this.costUnit = commonFactorOf(this.costs);
    this.sums = new Sums(program, this.ranges);
  }

  addRow(program: BinaryProgram, row: number): number {
    const { starts, literals, weights, degrees } = program;
    const [start, end, columnOf] = [starts[row], starts[row + 1], this.#columnOf];
    const isWithinColumn =
      isBinaryClause(program, row) &&
      columnOf[Math.abs(literals[start])] === columnOf[Math.abs(literals[start + 1])];
    if (isWithinColumn) return 1;
    let lower = degrees[row];
    for (let i = start; i < end; i++) {
      const variable = Math.abs(literals[i]);
      const isPart = this.#partOf[variable] === literals[i];
      if (!isPart) lower -= weights[i];
      if (this.#units[columnOf[variable]] === this.#partOf[variable])
        this.sums.addTerm(columnOf[variable], isPart ? weights[i] : -weights[i]);
    }
    this.sums.close(lower);
    return 10 + 4 * (end - start);
  }

  /** The rows that describe routes mostly stay out of the relaxation, like the shortest. */
  get size(): RelaxationSize {
    const { sums, routes } = this;
    const left = new Set(routes.stops.flatMap(({ arcs }) => arcs.map((arc) => arc.index)));
    const size = { rows: 0, longRows: 0, terms: 0 };
    for (let index = 0; index < sums.length; index++) {
      if (left.has(index) || sums.sizeOf(index) === 1) continue;
      size.rows++;
      size.longRows += Number(sums.sizeOf(index) > 2);
      size.terms += sums.sizeOf(index);
    }
    return size;
  }

  *loadInto(optimizer: Optimizer): Questions<void> {
    const { ranges, sums } = this;
    const columns = new Float64Array(2 * ranges.length);
    for (let j = 0; j < ranges.length; j++) {
      columns[2 * j] = this.costs[j] / this.costUnit;
      columns[2 * j + 1] = ranges[j];
    }
    yield* optimizer.load(columns, sums.length, (index, terms) => sums.write(index, terms));
    for (const { demand, capacity, row, skip, arcs } of this.routes.stops) {
      optimizer.wasm.addStop(demand, capacity, row, skip ?? 0);
      for (const { to, on, index } of arcs) optimizer.wasm.addArc(to, on, index);
    }
  }

  /** The literals that spell these values. A negative one stands for none. */
  literalsOf(solution: Float64Array): Literal[] {
    const literals: Literal[] = [];
    for (let j = 0; j < this.ranges.length; j++) {
      let left = solution[j];
      if (left < 0) continue;
      if (this.ranges[j] === 1) literals.push(left ? this.#units[j] : -this.#units[j]);
      else {
        for (const { literal, factor } of (this.#integers.get(j) as Integer).parts) {
          literals.push(left >= factor ? literal : -literal);
          if (left >= factor) left -= factor;
        }
      }
    }
    return literals;
  }

  valuesOf(solution: Float64Array): Values {
    const values = new Uint8Array(this.#partOf.length);
    for (const literal of this.literalsOf(solution)) if (literal > 0) values[literal] = 1;
    for (const [variable, literal] of this.#replaced)
      values[variable] = Number(isTrue(literal, values));
    return values;
  }

  /** Variables that are parts of an integer have no value of their own. */
  byVariable(relaxed: Relaxed): Relaxed {
    const values = new Float64Array(this.#partOf.length).fill(Number.NaN);
    const prices = new Float64Array(this.#partOf.length);
    for (let j = 0; j < this.ranges.length; j++) {
      if (this.ranges[j] > 1) continue;
      values[this.#units[j]] = relaxed.values[j];
      prices[this.#units[j]] = this.costUnit * relaxed.prices[j];
    }
    return { values, prices };
  }

  /** The last part that a column gets is its unit. */
  #addPart(column: number, literal: Literal): void {
    this.#columnOf[Math.abs(literal)] = column;
    this.#partOf[Math.abs(literal)] = this.#units[column] = literal;
  }
}
