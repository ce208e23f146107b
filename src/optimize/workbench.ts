import { Cnf } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog } from "../encode/clause-log.js";
import { checkIsOptions, type SolverOptions } from "../solver/options.js";
import { Solver } from "../solver/solver.js";

/** A proof cannot cover many solvers, nor the bounds that optimisation adds. */
export type EngineOptions = Omit<SolverOptions, "proof" | "sealed">;

/** A clause log, and a solver that is kept up to date with it. */
export class Workbench {
  readonly #solver: Solver;
  readonly #units: number[] = [];
  #loaded = 0;

  constructor(
    readonly log: ClauseLog,
    options: EngineOptions,
  ) {
    checkIsOptions(options, ["engine", "seed", "maxMemory", "module"]);
    if ((options as SolverOptions).proof !== undefined) {
      throw new ArgumentError("a proof needs clauses: use encode, and a Solver");
    }
    const { engine, seed, maxMemory, module, tuning } = options;
    this.#solver = new Solver({ engine, seed, maxMemory, module, tuning });
  }

  /** Makes a literal true in this solver, but not in the log. */
  fix(literal: Literal): void {
    this.#units.push(literal, 0);
  }

  get solver(): Solver {
    // Units go first, so that the clauses are stored without the literals that they make false.
    if (this.#units.length > 0)
      this.#solver.addClauses(new Cnf(Int32Array.from(this.#units.splice(0))));
    const { length } = this.log.literals;
    if (this.#loaded < length) this.#solver.addClauses(this.log.since(this.#loaded));
    this.#loaded = length;
    return this.#solver;
  }

  dispose(): void {
    this.#solver.dispose();
  }
}
