import type { Cnf } from "../cnf/cnf.js";
import { CubeSolver } from "../parallel/cubes/work.js";
import type { EngineOptions } from "../solver/options.js";

/** Problems that run at once take turns on a lane, and none should start from nothing each time. */
const MAX_SOLVERS = 4;

/** Works on one cube at a time, and keeps a solver for each problem that it has lately seen. */
export class Lane {
  /** By problem, the least recently used first. */
  readonly #solvers = new Map<string, CubeSolver>();

  constructor(
    private readonly options: EngineOptions,
    private readonly onShared: (problem: string, literals: Int32Array) => void,
  ) {}

  get problems(): string[] {
    return [...this.#solvers.keys()];
  }

  /** Nothing if `load` finds no formula. */
  async solverFor(
    problem: string,
    load: () => Promise<Cnf | undefined>,
  ): Promise<CubeSolver | undefined> {
    let solver = this.#solvers.get(problem);
    if (!solver) {
      const cnf = await load();
      if (!cnf) return undefined;
      if (this.#solvers.size === MAX_SOLVERS) this.forget(this.problems[0]);
      solver = new CubeSolver(cnf, this.options, (literals) => this.onShared(problem, literals));
    }
    this.#solvers.delete(problem);
    this.#solvers.set(problem, solver);
    return solver;
  }

  addShared(problem: string, literals: Int32Array): void {
    this.#solvers.get(problem)?.addShared(literals);
  }

  /** If its solver is at work, that throws. */
  forget(problem: string): void {
    this.#solvers.get(problem)?.dispose();
    this.#solvers.delete(problem);
  }
}
