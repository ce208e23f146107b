import { checkIsOptions } from "../cnf/checks.js";
import { Cnf } from "../cnf/cnf.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import { type ClauseLog, LOG_START, type LogMark, loadSizeOf } from "../constraints/clause-log.js";
import type { Constraint } from "../constraints/constraint.js";
import { Driver } from "../solver/driver.js";
import { checkedSettings, checkHasNoProof, type EngineOptions } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";

/**
 * A second log, loaded in a scope. The scope also gets whatever else is loaded while it is open, so
 * that is loaded again once it has closed.
 */
interface Extra {
  readonly log: ClauseLog;
  loaded: LogMark;
  /** How much of the solver's own log, and of its units, lies outside the scope. */
  readonly loadedBefore: LogMark;
  readonly unitsBefore: number;
}

/** Loading pauses after this many literals, which take a few milliseconds. */
const LITERALS_PER_SLICE = 50_000;
/** Loading this many takes about as long as a propagation. */
const LITERALS_PER_WORK = 4;

/** Gives the driver what the log has gained since the mark, up to `end`, which it returns. */
export function loadSince(
  driver: Driver,
  log: ClauseLog,
  mark: LogMark,
  end: LogMark = log.mark,
): LogMark {
  if (end.size === mark.size) return mark;
  driver.addClauses(new Cnf(log.literals.data.subarray(mark.literals, end.literals)));
  driver.addConstraints(log.constraints.slice(mark.constraints, end.constraints));
  return end;
}

/** A solver whose clauses are written to a log, which can be copied. It loads them when it is used. */
export class LoggedSolver {
  readonly #driver: Driver;
  readonly #units = new IntBuffer();
  #loadedUnits = 0;
  #loaded = LOG_START;
  #extra: Extra | undefined;
  /** For each open scope: how much of the log, and of the units, lies outside it. */
  readonly #scopes: { log: LogMark; units: number }[] = [];

  constructor(
    readonly log: ClauseLog,
    options: EngineOptions,
  ) {
    checkIsOptions(options, ["engine", "seed", "maxMemory", "module"]);
    checkHasNoProof(options);
    const { engine, seed, maxMemory, module, tuning, orderedConflicts } = options;
    this.#driver = new Driver(
      checkedSettings({ engine, seed, maxMemory, module, tuning, orderedConflicts }),
    );
  }

  /** Makes a literal true in this solver, but not in the log. */
  fix(literal: Literal): void {
    this.#units.push(literal);
    this.#units.push(0);
  }

  /** Opens a scope for the units to come, and for the log from this mark on, none of which is loaded yet. */
  push(mark: LogMark): void {
    this.unloadExtra();
    this.#loadUnits();
    this.#loaded = loadSince(this.#driver, this.log, this.#loaded, mark);
    this.#driver.push();
    this.#scopes.push({ log: mark, units: this.#units.length });
  }

  /** The caller cuts the log back to the scope's mark. */
  pop(): void {
    this.unloadExtra();
    this.#driver.pop();
    const { log, units } = this.#scopes.pop() as { log: LogMark; units: number };
    this.#loaded = log;
    this.#units.length = this.#loadedUnits = units;
  }

  /** With all of the log, and perhaps the clauses that `driverWith` was last given. */
  get driver(): Driver {
    const extra = this.#extra;
    // Clauses are slower in a scope, so they are left there only while loading it again costs more.
    if (extra && this.log.size - extra.loadedBefore.size > extra.loaded.size) this.unloadExtra();
    this.#loadUnits();
    this.#loaded = loadSince(this.#driver, this.log, this.#loaded);
    return this.#driver;
  }

  /** The driver as it is, for its totals. */
  get unloaded(): Driver {
    return this.#driver;
  }

  /** Does what `driver` would, in slices, if there is much to load. */
  *load(): Questions<void> {
    const { log } = this;
    if (log.size - this.#loaded.size < LITERALS_PER_SLICE) return;
    yield { work: 0 };
    this.unloadExtra();
    this.#loadUnits();
    yield { work: 0 };
    const progress = { ...this.#loaded };
    try {
      yield* this.#loadFrom(log.literals.view(), log.constraints, progress);
    } finally {
      this.#loaded = progress;
    }
  }

  /** Loads clauses and constraints that its log does not have, because other solvers read them too. */
  loadShared(clauses: Int32Array, constraints: Constraint[]): Questions<void> {
    this.#driver.declare(clauses);
    this.#loadUnits();
    return this.#loadFrom(clauses, constraints, { ...LOG_START });
  }

  /** Moves `progress` on as it goes. */
  *#loadFrom(clauses: Int32Array, constraints: Constraint[], progress: LogMark): Questions<void> {
    // All variables come first, in their order, so that the search does not depend on the slices.
    this.#driver.declare(clauses.subarray(progress.literals));
    while (progress.literals < clauses.length || progress.constraints < constraints.length) {
      const { literals: start, size } = progress;
      if (start < clauses.length) {
        progress.literals =
          1 + clauses.indexOf(0, Math.min(start + LITERALS_PER_SLICE, clauses.length - 1));
        progress.size += progress.literals - start;
        this.#driver.addClauses(new Cnf(clauses.subarray(start, progress.literals)));
      }
      while (
        progress.size < size + LITERALS_PER_SLICE &&
        progress.constraints < constraints.length
      ) {
        const constraint = constraints[progress.constraints++];
        progress.size += loadSizeOf(constraint);
        this.#driver.addConstraints([constraint]);
      }
      yield { work: (progress.size - size) / LITERALS_PER_WORK };
    }
  }

  /** Units go first, so that the clauses are stored without the literals that they make false. */
  #loadUnits(): void {
    if (this.#loadedUnits === this.#units.length) return;
    this.#driver.addClauses(new Cnf(this.#units.view().subarray(this.#loadedUnits)));
    this.#loadedUnits = this.#units.length;
  }

  /** With a second log too. That may stay or go afterwards, so it must only define variables of its own. */
  driverWith(log: ClauseLog): Driver {
    if (this.#extra?.log !== log) this.unloadExtra();
    const { driver } = this;
    if (!this.#extra) {
      driver.push();
      this.#extra = {
        log,
        loaded: LOG_START,
        loadedBefore: this.#loaded,
        unitsBefore: this.#loadedUnits,
      };
    }
    this.#extra.loaded = loadSince(driver, log, this.#extra.loaded);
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
