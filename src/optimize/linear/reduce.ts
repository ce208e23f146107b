// Making a binary program smaller by fixing variables: those that its rows force, and those that have a
// value which costs no more and helps no row less than the other. The least cost stays the same.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { audit } from "../audit.js";
import type { Values } from "../instance.js";
import { inSlices } from "../slices.js";
import { BinaryProgram, isTrue } from "./binary-program.js";
import { type Occurrences, occurrencesIn } from "./occurrences.js";
import type { Space } from "./workspace.js";

export interface Reduction {
  program: BinaryProgram;
  /** By its variable, less 1: the larger program's. */
  variables: number[];
  /** Of the larger program's variables. Those that are not fixed are false. */
  fixed: Values;
  /** The same, as the true literals of those that are. */
  literals: Literal[];
  fixedCost: number;
}

/**
 * Some rows of a program, over its `free` variables, with the others at their `values`.
 * `numbers` is 0 for every variable, before and after, even if this is abandoned.
 */
export function* restricted(
  whole: BinaryProgram,
  values: Values,
  free: number[],
  rows: number[],
  numbers: Int32Array,
  space: Space = whole.space,
): Questions<BinaryProgram> {
  const { starts, literals, weights, degrees } = whole;
  const terms = rows.reduce((sum, row) => sum + Math.min(whole.sizeOf(row), free.length), 0);
  const part = new BinaryProgram(free.length, rows.length, terms, whole.hasSmallWeights, space);
  free.forEach((variable, i) => {
    numbers[variable] = i + 1;
    part.costs[i + 1] = whole.costs[variable];
  });
  const copying = inSlices(rows.length, (index) => {
    const row = rows[index];
    let degree = degrees[row];
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const literal = literals[i];
      const number = numbers[literal < 0 ? -literal : literal];
      if (number) part.addTerm(literal < 0 ? -number : number, weights[i]);
      else if (isTrue(literal, values)) degree -= weights[i];
    }
    part.closeRow(degree);
    return whole.sizeOf(row);
  });
  try {
    yield* copying;
  } finally {
    for (const variable of free) numbers[variable] = 0;
  }
  return part;
}

/** With the `given` literals true. Nothing if that leaves no solution. */
export function* reduced(
  program: BinaryProgram,
  given: Literal[] = [],
): Questions<Reduction | undefined> {
  const reduction = yield* withoutFixed(program, given);
  const [after, offset] = [reduction?.program, reduction?.fixedCost];
  audit.auditor?.onStep({ name: "reduction", before: program, given, after, offset });
  return reduction;
}

function* withoutFixed(program: BinaryProgram, given: Literal[]): Questions<Reduction | undefined> {
  const fixing = new Fixing(program, yield* occurrencesIn(program));
  yield* inSlices(program.rowCount, (row) => fixing.count(row));
  for (const literal of given) fixing.force(literal);
  yield* inSlices(program.rowCount, (row) => fixing.propagate(row));
  for (let variable = 1; variable <= program.variableCount; variable++)
    fixing.fixIfDominant(variable);
  for (let done = 0; done < fixing.trail.length && !fixing.hasConflict; ) {
    const end = fixing.trail.length;
    yield* inSlices(end - done, () => fixing.follow(fixing.trail[done++]));
  }
  if (fixing.hasConflict) return undefined;

  const { values, isFixed, needs } = fixing;
  const [variables, rows]: number[][] = [[], []];
  for (let variable = 1; variable < values.length; variable++)
    if (!isFixed[variable]) variables.push(variable);
  for (let row = 0; row < needs.length; row++) if (needs[row] > 0) rows.push(row);
  fixing.free();
  const smaller =
    variables.length === program.variableCount
      ? program
      : yield* restricted(
          program,
          values,
          variables,
          rows,
          program.space.zeros(Int32Array, values.length),
        );
  return {
    program: smaller,
    variables,
    fixed: values,
    literals: fixing.trail,
    fixedCost: program.costOf(values),
  };
}

class Fixing {
  readonly values: Values;
  readonly isFixed: Uint8Array;
  /** The fixed literals in order. The counts below have followed only some of them. */
  readonly trail: Literal[] = [];
  hasConflict = false;
  /** By row: the weight that it still lacks, the weight that it can still spare, and its heaviest. */
  readonly needs: Float64Array;
  readonly #slacks: Float64Array;
  readonly #heaviest: Float64Array;
  /** For each variable and then its negation: the rows with that literal that still lack weight. */
  readonly #uses: Int32Array;

  constructor(
    private readonly program: BinaryProgram,
    private readonly occurrences: Occurrences,
  ) {
    const { variableCount, rowCount, space } = program;
    this.values = space.zeros(Uint8Array, variableCount + 1);
    this.isFixed = space.zeros(Uint8Array, variableCount + 1);
    this.needs = space.zeros(Float64Array, rowCount);
    this.needs.set(program.degrees.subarray(0, rowCount));
    this.#slacks = space.zeros(Float64Array, rowCount);
    this.#heaviest = space.zeros(Float64Array, rowCount);
    this.#uses = space.zeros(Int32Array, 2 * variableCount + 2);
  }

  count(row: number): number {
    const { starts, literals, weights } = this.program;
    let [total, heaviest] = [0, 0];
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      total += weights[i];
      if (weights[i] > heaviest) heaviest = weights[i];
      this.#uses[codeOf(literals[i])]++;
    }
    this.#slacks[row] = total - this.needs[row];
    this.#heaviest[row] = heaviest;
    return starts[row + 1] - starts[row];
  }

  force(literal: Literal): void {
    const variable = Math.abs(literal);
    if (this.isFixed[variable]) return;
    this.isFixed[variable] = 1;
    this.values[variable] = literal > 0 ? 1 : 0;
    this.trail.push(literal);
  }

  /** Forces the literals that the row cannot spare. One that is false already will take its slack below 0. */
  propagate(row: number): number {
    const { starts, literals, weights } = this.program;
    const slack = this.#slacks[row];
    if (slack < 0) this.hasConflict = true;
    if (slack >= this.#heaviest[row]) return 0;
    for (let i = starts[row]; i < starts[row + 1]; i++)
      if (weights[i] > slack) this.force(literals[i]);
    // All that outweigh the slack are now fixed, so the row is not read again until it has less.
    this.#heaviest[row] = slack;
    return starts[row + 1] - starts[row];
  }

  fixIfDominant(variable: number): void {
    const cost = this.program.costs[variable];
    if (cost >= 0 && this.#uses[2 * variable] === 0) this.force(-variable);
    else if (cost <= 0 && this.#uses[2 * variable + 1] === 0) this.force(variable);
  }

  /** Brings the counts up to date with a fixed literal. */
  follow(literal: Literal): number {
    const { starts, rows, weights } = this.occurrences;
    const variable = Math.abs(literal);
    let visits = 0;
    for (let i = starts[variable]; i < starts[variable + 1]; i++, visits++) {
      const [row, weight] = [rows[i], Math.abs(weights[i])];
      if (this.needs[row] <= 0) continue;
      if (weights[i] > 0 === literal > 0) {
        this.needs[row] -= weight;
        if (this.needs[row] <= 0) visits += this.#retire(row);
      } else {
        this.#slacks[row] -= weight;
        visits += this.propagate(row);
      }
    }
    return visits;
  }

  /** Only the values and the trail are left. */
  free(): void {
    const { starts, rows, weights } = this.occurrences;
    const counts = [this.needs, this.#slacks, this.#heaviest, this.#uses];
    this.program.space.free(starts, rows, weights, ...counts);
  }

  #retire(row: number): number {
    const { starts, literals } = this.program;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      if (--this.#uses[codeOf(literals[i])] === 0) this.fixIfDominant(Math.abs(literals[i]));
    }
    return starts[row + 1] - starts[row];
  }
}

export function codeOf(literal: Literal): number {
  return literal < 0 ? 1 - 2 * literal : 2 * literal;
}
