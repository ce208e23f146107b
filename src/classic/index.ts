// backjump/classic: the textbook procedures, each with limits and with its work to show.

export * from "../preprocess/procedures.js";
export type {
  ProcedureLimits,
  ProcedureReason,
  ProcedureResult,
  ProcedureStats,
} from "../tasks/budget.js";
export { toDot } from "./dot.js";
export type { Choice } from "./dpll/choices.js";
export { type DpllOptions, type DpllResult, solveDpll } from "./dpll/dpll.js";
export type { SearchState } from "./dpll/search-state.js";
export type { SearchTree, TreeNode } from "./dpll/search-tree.js";
export {
  type CdclTraceOptions,
  type DpllTraceOptions,
  traceCdcl,
  traceDpll,
} from "./dpll/trace.js";
export {
  type ImplicationGraph,
  implicationGraph,
  type NumberedClause,
  searchTree,
  type TraceStep,
  type TrailEntry,
} from "./dpll/trace-step.js";
export {
  type LocalSearchResult,
  type NoveltyOptions,
  solveNovelty,
  solveWalkSat,
  type WalkSatOptions,
} from "./local-search/local-search.js";
export type { NameOptions } from "./notation.js";
export type { OptimumResult } from "./optimum/best-first.js";
export { type BranchAndBoundOptions, solveBranchAndBound } from "./optimum/branch-and-bound.js";
export { type MinimumFalsifiedOptions, solveMinimumFalsified } from "./optimum/max-sat.js";
export { type MinimumWeightOptions, solveMinimumWeight } from "./optimum/minimum-weight.js";
export {
  type DavisPutnamOptions,
  type DavisPutnamResult,
  type Elimination,
  solveDavisPutnam,
} from "./resolution/davis-putnam.js";
export { ExtendedResolution } from "./resolution/extended-resolution.js";
export { type PigeonholeResult, refutePigeonhole } from "./resolution/pigeonhole.js";
export { type Refutation, type RefutationStep, toDrat } from "./resolution/refutation.js";
export { type ResolutionResult, solveResolution } from "./resolution/resolution.js";
