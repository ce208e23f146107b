// Horn clauses in linear time, by forward chaining.
// Each variable starts at a default value, and leaves it only when a clause has no other way to
// hold. So every model agrees with what is derived, and the model found is the least.

import type { Clauses } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Assignment, Code } from "../cnf/numbering.js";
import type { ProcedureLimits } from "../tasks/budget.js";
import { Matrix } from "./matrix.js";
import { Meter, type ResultWith } from "./meter.js";

export interface Derivation {
  /** The literals that the Horn clauses force, in the order in which they follow. */
  derived: Literal[];
  /** For each, the number from 1 of a clause whose other literals the earlier ones make false. */
  reasons: number[];
}

export interface Conflict {
  /** The number, from 1, of a clause that the derived literals make false. */
  conflict: number;
}

export type HornResult = ResultWith<Derivation, Conflict>;

/** Solves clauses of at most one positive literal. The model is the least: all others contain it. */
export function solveHorn(clauses: Clauses, limits?: ProcedureLimits): HornResult {
  const meter = new Meter(limits);
  const matrix = Matrix.from(clauses);
  const fault = firstNonHornClause(matrix);
  if (fault) {
    throw new ArgumentError(
      `the formula is not Horn: clause ${fault} has more than one positive literal`,
    );
  }
  const allFalse = new Uint8Array(matrix.numbering.codeCount);
  for (let code = 1; code < allFalse.length; code += 2) allFalse[code] = 1;
  return meter.attempt(() => solveFromDefaults(matrix, allFalse, meter));
}

/** The number of the first clause with more than one positive literal; 0 if there is none. */
export function firstNonHornClause(matrix: Matrix): number {
  const isPositive = (code: Code): boolean => (code & 1) === 0;
  return matrix.firstClause((row) => matrix.count(row, isPositive) > 1);
}

/** `chainForward` as a whole solver, for defaults that cover every variable. */
export function solveFromDefaults(
  matrix: Matrix,
  defaults: Assignment,
  meter: Meter,
): Exclude<HornResult, { status: "unknown" }> {
  const { isTrue, conflict, ...work } = chainForward(matrix, defaults, meter);
  if (conflict) return { status: "unsat", core: [], ...work, conflict, stats: meter.stats() };
  return { status: "sat", model: matrix.numbering.model(isTrue), ...work, stats: meter.stats() };
}

/**
 * The least change to `defaults` that satisfies every row whose variables all have one. A row may
 * have one literal that is false by default, its head, and then no variable without a default.
 * `conflict` is 0 if there is no conflict.
 */
export function chainForward(
  matrix: Matrix,
  defaults: Assignment,
  meter: Meter,
): Derivation & Conflict & { isTrue: Assignment } {
  meter.hold(defaults.length);
  const { starts, items: rows } = matrix.occurrences;
  const isTrue = defaults.slice();
  const isHead = (code: Code): boolean => defaults[code ^ 1] === 1;
  const derived = new IntBuffer();
  const reasons: number[] = [];
  let conflict = 0;

  const fire = (row: number): void => {
    const head = matrix.find(row, isHead);
    if (head < 0) conflict = matrix.clauseNumbers[row];
    else if (!isTrue[head]) {
      isTrue[head] = 1;
      isTrue[head ^ 1] = 0;
      derived.push(head);
      reasons.push(matrix.clauseNumbers[row]);
    }
  };

  // For each row, its literals other than the head that have not yet been made false.
  const waiting = new Int32Array(matrix.rowCount);
  for (let row = 0; row < matrix.rowCount && !conflict; row++) {
    meter.step(matrix.length(row));
    waiting[row] = matrix.length(row) - matrix.count(row, isHead);
    if (waiting[row] === 0) fire(row);
  }
  for (let next = 0; next < derived.length && !conflict; next++) {
    const falsified = derived.data[next] ^ 1;
    meter.step(starts[falsified + 1] - starts[falsified]);
    for (let i = starts[falsified]; i < starts[falsified + 1] && !conflict; i++) {
      if (--waiting[rows[i]] === 0) fire(rows[i]);
    }
  }
  return { isTrue, derived: matrix.numbering.decodeAll(derived.view()), reasons, conflict };
}
