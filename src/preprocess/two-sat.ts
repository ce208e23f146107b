// 2-SAT in linear time. The clause a ∨ b is the implications ¬a → b and ¬b → a, and the clauses
// are unsatisfiable exactly if some literal and its negation imply each other.

import type { Clauses } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { Assignment } from "../cnf/numbering.js";
import type { ProcedureLimits } from "../tasks/budget.js";
import { shortestPath } from "./graph.js";
import { closedAssignment, firstUnassigned, implicationGraph } from "./implications.js";
import { Matrix } from "./matrix.js";
import { Meter, type ResultWith } from "./meter.js";

export interface Cycle {
  /** x, …, ¬x, …, x, each implying the next by one clause. Empty if a clause is empty. */
  cycle: Literal[];
}

export type TwoSatResult = ResultWith<unknown, Cycle>;

/** Solves clauses of at most two literals. */
export function solveTwoSat(clauses: Clauses, limits?: ProcedureLimits): TwoSatResult {
  const meter = new Meter(limits);
  const matrix = Matrix.from(clauses);
  const fault = firstLongClause(matrix);
  if (fault) {
    throw new ArgumentError(`the formula is not 2-SAT: clause ${fault} has more than two literals`);
  }
  return meter.attempt((): TwoSatResult => {
    const answer = satisfyPairs(matrix, meter);
    if ("cycle" in answer) return { status: "unsat", core: [], ...answer, stats: meter.stats() };
    return { status: "sat", model: matrix.numbering.model(answer), stats: meter.stats() };
  });
}

/** The number of the first clause with more than two literals; 0 if there is none. */
export function firstLongClause(matrix: Matrix): number {
  return matrix.firstClause((row) => matrix.length(row) > 2);
}

/** A value for every variable that satisfies rows of at most two literals, or why there is none. */
export function satisfyPairs(matrix: Matrix, meter: Meter): Assignment | Cycle {
  if (matrix.hasEmptyRow()) return { cycle: [] };
  const graph = implicationGraph(matrix, true, meter);
  const isTrue = closedAssignment(graph, matrix.numbering.codeCount, meter);
  const code = firstUnassigned(isTrue);
  if (code < 0) return isTrue;
  const there = shortestPath(graph, code, code ^ 1, meter);
  const back = shortestPath(graph, code ^ 1, code, meter);
  return { cycle: matrix.numbering.decodeAll([code].concat(there, back)) };
}
