// backjump/parallel: solving on other threads, with one interface over Web Workers and worker_threads.

export type { CubeResult, CubeStats } from "./cubes/conquer.js";
export { type CubeOptions, makeCubes, solveByCubes } from "./cubes/local.js";
export { WorkerError } from "./errors.js";
export { type PoolOptions, type PoolSolveOptions, SolverPool } from "./pool.js";
export {
  type PortfolioOptions,
  type PortfolioResult,
  type PortfolioStats,
  solvePortfolio,
} from "./portfolio.js";
export {
  type ThreadOptions,
  WorkerProblem,
  type WorkerProblemOptions,
} from "./problem/worker-problem.js";
export type { SolveAllOptions, StreamResult } from "./stream.js";
export { WorkerSolver, type WorkerSolverOptions } from "./worker-solver.js";
