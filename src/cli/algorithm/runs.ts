// Each procedure of --algorithm, with its work brought into the one form that the command writes.

import {
  type LocalSearchResult,
  type OptimumResult,
  type ProcedureLimits,
  type ProcedureResult,
  type Refutation,
  type SearchTree,
  solveDavisPutnam,
  solveDpll,
  solveHorn,
  solveMinimumFalsified,
  solveMinimumWeight,
  solveNovelty,
  solveQHorn,
  solveResolution,
  solveTwoSat,
  solveWalkSat,
} from "../../classic/index.js";
import type { Cnf } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import type { AlgorithmArguments, AlgorithmName } from "./arguments.js";

export type Run = ProcedureResult & {
  counters?: Record<string, number>;
  tree?: SearchTree;
  refutation?: Refutation;
  /** Implications from a literal to its negation and back, where they are the refutation. */
  cycle?: Literal[];
};

type Procedure = (cnf: Cnf, limits: ProcedureLimits, flags: AlgorithmArguments) => Run;

export const PROCEDURES: Record<AlgorithmName, Procedure> = {
  resolution(cnf, limits) {
    const result = solveResolution(cnf, limits);
    return { ...result, counters: { clauses: result.clauses.clauseCount } };
  },
  "davis-putnam"(cnf, limits, { order }) {
    const result = solveDavisPutnam(cnf, { ...limits, order });
    const resolvents = result.eliminations.reduce((total, { added }) => total + added, 0);
    return { ...result, counters: { eliminated: result.eliminations.length, resolvents } };
  },
  dpll(cnf, limits, { choose, treePath, dagPath, proofPath }) {
    const wanted = {
      tree: treePath !== undefined,
      refutation: (dagPath ?? proofPath) !== undefined,
    };
    const result = solveDpll(cnf, { ...limits, ...wanted, choose });
    return { ...result, counters: { decisions: result.decisions, conflicts: result.conflicts } };
  },
  horn: solveHorn,
  "2sat": solveTwoSat,
  "q-horn": solveQHorn,
  "branch-and-bound"(cnf, limits, { objective, treePath }) {
    const options = { ...limits, tree: treePath !== undefined };
    if (objective === "min-weight") return withCosts(solveMinimumWeight(cnf, options));
    const run = withCosts(solveMinimumFalsified([], { ...options, soft: cnf }));
    // The question is whether all the clauses can hold, and a bound above 0 says that they cannot.
    if (run.lowerBound === 0) return run;
    return { status: "unsat", core: [], stats: run.stats, counters: run.counters, tree: run.tree };
  },
  walksat: (cnf, limits, { seed, noise }) =>
    withFewest(solveWalkSat(cnf, { ...limits, seed, noise })),
  novelty: (cnf, limits, { seed, noise, walk }) =>
    withFewest(solveNovelty(cnf, { ...limits, seed, noise, walk })),
};

function withCosts(result: OptimumResult): Run & OptimumResult {
  const { best, lowerBound } = result;
  return { ...result, counters: best && { cost: best.cost, lowerBound } };
}

function withFewest(result: LocalSearchResult): Run {
  return { ...result, counters: { fewestFalsified: result.fewestFalsified } };
}
