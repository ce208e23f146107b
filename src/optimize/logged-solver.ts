import { checkIsOptions } from "../cnf/checks.js";
import { Cnf } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog } from "../encode/clause-log.js";
import { Driver } from "../solver/driver.js";
import type { SolverOptions } from "../solver/options.js";
import { checkedSettings, type EngineOptions } from "../solver/options.js";

/**
 * A second log, loaded in a scope. The scope also gets whatever else is loaded while it is open, so
 * that is loaded again once it has closed.
 */
interface Extra {
  readonly log: ClauseLog;
  loaded: number;
  /** How much of the solver's own log, and of its units, lies outside the scope. */
  readonly loadedBefore: number;
  readonly unitsBefore: number;
}

/** A solver whose clauses are written to a log, which can be copied. It loads them when it is used. */
export class LoggedSolver {
  readonly #driver: Driver;
  readonly #units = new IntBuffer();
  #loadedUnits = 0;
  #loaded = 0;
  #extra: Extra | undefined;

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
    this.#units.push(literal);
    this.#units.push(0);
  }

  /** With all of the log, and perhaps the clauses that `driverWith` was last given. */
  get driver(): Driver {
    const { length } = this.log.literals;
    const extra = this.#extra;
    // Clauses are slower in a scope, so they are left there only while loading it again costs more.
    if (extra && length - extra.loadedBefore > extra.loaded) this.unloadExtra();
    // Units go first, so that the clauses are stored without the literals that they make false.
    if (this.#loadedUnits < this.#units.length) {
      this.#driver.addClauses(new Cnf(this.#units.view().subarray(this.#loadedUnits)));
      this.#loadedUnits = this.#units.length;
    }
    if (this.#loaded < length) this.#driver.addClauses(this.log.since(this.#loaded));
    this.#loaded = length;
    return this.#driver;
  }

  /** With a second log too. That may stay or go afterwards, so it must only define variables of its own. */
  driverWith(log: ClauseLog): Driver {
    if (this.#extra?.log !== log) this.unloadExtra();
    const { driver } = this;
    if (!this.#extra) {
      driver.push();
      this.#extra = { log, loaded: 0, loadedBefore: this.#loaded, unitsBefore: this.#loadedUnits };
    }
    const { length } = log.literals;
    if (this.#extra.loaded < length) driver.addClauses(log.since(this.#extra.loaded));
    this.#extra.loaded = length;
    return driver;
  }

  /** Frees the second log's clauses and variables. What was learned without them stays. */
  unloadExtra(): void {
    if (!this.#extra) return;
    this.#driver.pop();
    this.#loaded = this.#extra.loadedBefore;
    this.#loadedUnits = this.#extra.unitsBefore;
    this.#extra = undefined;
  }

  dispose(): void {
    this.#driver.dispose();
  }
}
