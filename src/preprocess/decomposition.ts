// The maximum monotone decomposition, in linear time.
//
// A monotone decomposition picks some variables, the Horn part, and renames (negates) some of those,
// so that a clause with a positive literal of the Horn part has besides only negative ones of it:
//
//                    Horn part     the rest
//   Horn clauses     at most one +    0
//   other clauses    only − and 0   anything
//
// Give each picked variable the default value that makes its renamed literal false. The condition
// then reads: where a literal is false by default, the clause's others are true by default. So the
// decompositions are the assignments closed under `implicationGraph`, and the largest comes from its
// strong components. Its variables and clauses are unique; its renaming need not be.

import type { Clauses } from "../cnf/cnf.js";
import type { Assignment, Code } from "../cnf/numbering.js";
import type { ProcedureLimits, ProcedureStats } from "../tasks/budget.js";
import { closedAssignment, implicationGraph } from "./implications.js";
import { Matrix } from "./matrix.js";
import { Meter, type Unknown } from "./meter.js";

export interface Renaming {
  /** The variables to negate, in increasing order. Empty for clauses that are Horn already. */
  renaming: number[];
}

export interface HornPart extends Renaming {
  /** In increasing order. */
  hornVariables: number[];
}

export type DecompositionResult =
  | (HornPart & {
      status: "found";
      /** The numbers, from 1, of the clauses that have only Horn variables. No tautology is listed. */
      hornClauses: number[];
      stats: ProcedureStats;
    })
  | Unknown;

export class Decomposition {
  /** Values for the variables of the Horn part, and for no others. */
  readonly defaults: Assignment;

  constructor(
    readonly matrix: Matrix,
    meter: Meter,
  ) {
    const graph = implicationGraph(matrix, false, meter);
    this.defaults = closedAssignment(graph, matrix.numbering.codeCount, meter);
  }

  readonly isOutside = (code: Code): boolean => !this.defaults[code] && !this.defaults[code ^ 1];

  /** The number of the first clause with over `most` literals outside the Horn part; 0 if none. */
  firstClauseBeyond(most: number): number {
    return this.matrix.firstClause((row) => this.matrix.count(row, this.isOutside) > most);
  }

  renaming(): number[] {
    return this.matrix.numbering.variablesWhere((code) => this.defaults[code] === 1);
  }

  hornPart(): HornPart {
    const hornVariables = this.matrix.numbering.variablesWhere((code) => !this.isOutside(code));
    return { hornVariables, renaming: this.renaming() };
  }

  hornClauses(): number[] {
    const { matrix, isOutside } = this;
    return Array.from(matrix.clauseNumbers.filter((_, row) => matrix.find(row, isOutside) < 0));
  }
}

/** Finds the largest Horn part that can be solved before, and apart from, the other clauses. */
export function monotoneDecomposition(
  clauses: Clauses,
  limits?: ProcedureLimits,
): DecompositionResult {
  const meter = new Meter(limits);
  const matrix = Matrix.from(clauses);
  return meter.attempt((): DecompositionResult => {
    const decomposition = new Decomposition(matrix, meter);
    const hornClauses = decomposition.hornClauses();
    return { status: "found", ...decomposition.hornPart(), hornClauses, stats: meter.stats() };
  });
}
