import { Cnf } from "../cnf/cnf.js";
import { type ClauseLog, LOG_START, type LogMark, loadSizeOf } from "../constraints/clause-log.js";
import type { Constraint } from "../constraints/constraint.js";
import { Driver } from "../solver/driver.js";
import { checkedSettings, type EngineOptions, engineOptionsOf } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";

/**
 * A second log, loaded in a scope. The scope also gets whatever else is loaded while it is open, so
 * that is loaded again once it has closed.
 */
interface Extra {
  readonly log: ClauseLog;
  loaded: LogMark;
  /** How much of the solver's own log lies outside the scope. */
  readonly loadedBefore: LogMark;
}

/** Loading pauses after this many literals, which take a few milliseconds. */
const LITERALS_PER_SLICE = 50_000;
/** Loading this many takes about as long as a propagation. */
export const LITERALS_PER_WORK = 4;

type Reader = Pick<ClauseLog, "between">;

/** Gives the driver what a log has gained from the mark up to `end`, which it returns. */
export function loadBetween(driver: Driver, log: Reader, mark: LogMark, end: LogMark): LogMark {
  if (end.size === mark.size) return mark;
  const { literals, constraints } = log.between(mark, end);
  driver.addClauses(new Cnf(literals));
  driver.addConstraints(constraints);
  return end;
}

/** A solver whose clauses are written to a log, which can be copied. It loads them when it is used. */
export class LoggedSolver {
  readonly #driver: Driver;
  #loaded = LOG_START;
  #extra: Extra | undefined;
  /** For each open scope: how much of the log lies outside it. */
  readonly #scopes: LogMark[] = [];

  /** `reader` may add to each clause on its way from the log. */
  constructor(
    readonly log: ClauseLog,
    options: EngineOptions,
    private readonly reader: Reader = log,
  ) {
    this.#driver = new Driver(checkedSettings(engineOptionsOf(options)));
  }

  /** Opens a scope for the log from this mark on, none of which is loaded yet. */
  push(mark: LogMark): void {
    this.unloadExtra();
    this.#loaded = loadBetween(this.#driver, this.reader, this.#loaded, mark);
    this.#driver.push();
    this.#scopes.push(mark);
  }

  /** The caller cuts the log back to the scope's mark. */
  pop(): void {
    this.unloadExtra();
    this.#driver.pop();
    this.#loaded = this.#scopes.pop() as LogMark;
  }

  /** With all of the log, and perhaps the clauses that `driverWith` was last given. */
  get driver(): Driver {
    const extra = this.#extra;
    // Clauses are slower in a scope, so they are left there only while loading it again costs more.
    if (extra && this.log.size - extra.loadedBefore.size > extra.loaded.size) this.unloadExtra();
    this.#loaded = loadBetween(this.#driver, this.reader, this.#loaded, this.log.mark);
    return this.#driver;
  }

  /** The driver as it is, for its totals. */
  get unloaded(): Driver {
    return this.#driver;
  }

  /** The size of what its log has gained since it was last used. */
  get backlog(): number {
    return this.log.size - this.#loaded.size;
  }

  /** Does what `driver` would, in slices, if there is much to load. Not with a reader of its own. */
  *load(): Questions<void> {
    const { log } = this;
    if (this.backlog < LITERALS_PER_SLICE) return;
    yield { work: 0 };
    this.unloadExtra();
    this.#driver.expect(log.size);
    const progress = { ...this.#loaded };
    try {
      yield* this.#loadFrom(log.literals.view(), log.constraints, progress);
    } finally {
      this.#loaded = progress;
    }
  }

  /** Loads clauses and constraints that its log does not have, because other solvers read them too. */
  loadShared(clauses: Int32Array, constraints: Constraint[]): Questions<void> {
    this.#driver.expect(
      constraints.reduce((size, each) => size + loadSizeOf(each), clauses.length),
    );
    this.#driver.declare(clauses);
    // The log goes first, so that the clauses are stored without the literals that its units make false.
    this.#loaded = loadBetween(this.#driver, this.reader, this.#loaded, this.log.mark);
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

  /** With a second log too. That may stay or go afterwards, so it must only define variables of its own. */
  driverWith(log: ClauseLog): Driver {
    if (this.#extra?.log !== log) this.unloadExtra();
    const { driver } = this;
    if (!this.#extra) {
      driver.push();
      this.#extra = { log, loaded: LOG_START, loadedBefore: this.#loaded };
    }
    this.#extra.loaded = loadBetween(driver, log, this.#extra.loaded, log.mark);
    return driver;
  }

  /** Frees the second log's clauses and variables. What was learned without them stays. */
  unloadExtra(): void {
    if (!this.#extra) return;
    this.#driver.pop();
    this.#loaded = this.#extra.loadedBefore;
    this.#extra = undefined;
  }

  dispose(): void {
    this.#driver.dispose();
  }
}
