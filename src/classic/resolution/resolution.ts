// Resolution by saturation.
// In a sweep, each clause in turn is resolved with the later ones that exist by then. One sweep
// does not close the set, because a clause never meets the resolvents made after its turn. So
// sweeps repeat, each clause taking up where it left off, and every pair is tried exactly once.

import type { Clauses, Cnf } from "../../cnf/cnf.js";
import { IntBuffer } from "../../cnf/int-buffer.js";
import { Budget, type ProcedureLimits, type ProcedureResult } from "../../tasks/budget.js";
import { Formula } from "../formula.js";
import { sat, unknown, unsat } from "../results.js";
import { ClauseSet } from "./clause-set.js";
import type { Refutation } from "./refutation.js";

export type ResolutionResult = ProcedureResult & {
  /** The input without its tautologies, then the resolvents as they were found. */
  clauses: Cnf;
  /** Present if the answer is "unsat". */
  refutation?: Refutation;
};

/** Resolves until the empty clause appears or nothing new does. A step is one clashing pair. */
export function solveResolution(clauses: Clauses, options: ProcedureLimits = {}): ResolutionResult {
  const budget = new Budget(options);
  const formula = new Formula(clauses);
  const set = new ClauseSet(formula, budget);
  const isClosed = !set.isRefuted && saturate(set, budget);
  const work = { clauses: formula.toCnf() };
  if (set.isRefuted) return { ...unsat(budget), ...work, refutation: set.refutation() };
  if (!isClosed) return { ...unknown(budget), ...work };
  return { ...sat(budget, formula.model(set.modelInOrder(formula.variables.keys()))), ...work };
}

/** False if the empty clause or the budget ends it early. */
function saturate(set: ClauseSet, budget: Budget): boolean {
  const { formula } = set;
  // By clause: the first later clause that it has not met.
  const frontiers = new IntBuffer();
  for (let before = 0; before < formula.count; ) {
    before = formula.count;
    for (let clause = 0; clause < formula.count; clause++) {
      if (clause === frontiers.length) frontiers.push(clause + 1);
      const partners = partnersOf(set, clause, frontiers.data[clause]);
      frontiers.data[clause] = formula.count;
      if (!budget.spend(formula.sizeOf(clause) + partners.length)) return false;
      for (let i = 0; i < partners.length; i++) {
        const isRepeat = i > 0 && partners[i] === partners[i - 1];
        if (!isRepeat && !set.resolve(clause, partners[i])) return false;
      }
    }
  }
  return true;
}

/** The clauses from `first` on that clash with `clause`, in order, once for each clash. */
function partnersOf(set: ClauseSet, clause: number, first: number): Int32Array {
  const partners = new IntBuffer();
  for (const literal of set.formula.clause(clause)) {
    const clashing = set.occurrences[literal ^ 1];
    for (let i = clashing.length - 1; i >= 0 && clashing[i] >= first; i--)
      partners.push(clashing[i]);
  }
  return partners.view().sort();
}
