import { checkIsOptions } from "../cnf/checks.js";
import { Cnf } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog } from "../encode/clause-log.js";
import { Driver } from "../solver/driver.js";
import type { SolverOptions } from "../solver/options.js";
import { checkedSettings, type EngineOptions } from "../solver/options.js";

/** A solver whose clauses are written to a log, which can be copied. It loads them when it is used. */
export class LoggedSolver {
  readonly #driver: Driver;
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
    this.#driver = new Driver(checkedSettings({ engine, seed, maxMemory, module, tuning }));
  }

  /** Makes a literal true in this solver, but not in the log. */
  fix(literal: Literal): void {
    this.#units.push(literal, 0);
  }

  get driver(): Driver {
    // Units go first, so that the clauses are stored without the literals that they make false.
    if (this.#units.length > 0)
      this.#driver.addClauses(new Cnf(Int32Array.from(this.#units.splice(0))));
    const { length } = this.log.literals;
    if (this.#loaded < length) this.#driver.addClauses(this.log.since(this.#loaded));
    this.#loaded = length;
    return this.#driver;
  }

  dispose(): void {
    this.#driver.dispose();
  }
}
