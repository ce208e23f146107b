// The solver for enumerations that bring formulas or names of their own.
// An iterator needs its encodings for as long as it lives, and nobody says when one is abandoned, so
// they cannot go in the main solver. Here nothing is ever unloaded. Instead the problem retires a
// lister whose scratch is wasteful, and that lives on only for the iterators that still use it.
// It also retires it when a scope opens or closes, so a lister reads the statement of one scope alone.

import { LOG_START, type LogMark } from "../constraints/clause-log.js";
import { LoggedSolver, loadBetween } from "../optimize/logged-solver.js";
import type { Driver } from "../solver/driver.js";
import type { EngineOptions } from "../solver/options.js";
import { Scratch } from "./scratch.js";
import type { Statement } from "./statement.js";

export class Lister {
  readonly scratch: Scratch;
  /** Made at first need, with how much of the scratch it has been given. */
  #live: { solver: LoggedSolver; loaded: LogMark } | undefined;
  /** Iterators that have begun and not ended. */
  #running = 0;
  #isRetired = false;

  constructor(
    private readonly statement: Statement,
    private readonly options: EngineOptions,
  ) {
    this.scratch = new Scratch(statement);
  }

  /** Keeps the solver for as long as the iterator runs. */
  *serve<Value>(iterator: Generator<Value, void>): Generator<Value, void> {
    this.#running++;
    try {
      yield* iterator;
    } finally {
      if (--this.#running === 0 && this.#isRetired) this.dispose();
    }
  }

  /** The driver, with all clauses so far. */
  loaded(): Driver {
    const { scratch, statement } = this;
    this.#live ??= {
      solver: new LoggedSolver(statement.log, this.options),
      loaded: LOG_START,
    };
    const live = this.#live;
    scratch.followStatement();
    const { driver } = live.solver;
    live.loaded = loadBetween(driver, scratch.log, live.loaded, scratch.log.mark);
    return driver;
  }

  /** Frees the solver as soon as no iterator runs. One that begins later gets a new solver. */
  retire(): void {
    this.#isRetired = true;
    if (this.#running === 0) this.dispose();
  }

  dispose(): void {
    this.#live?.solver.dispose();
    this.#live = undefined;
  }
}
