// A search for one answer, which looks for symmetry in its formula on the side.
// Breaking symmetry loses models, so nothing else may ever be asked of this engine. The search stops
// at ever longer counts of conflicts, and detection then gets a share of the work so far. It reads
// the clauses as they were given, so it does not matter what the engine has made of them by then.

import type { Literal } from "../../cnf/literal.js";
import type { Engine, Outcome } from "../../engine/engine.js";
import { detect, type OneShotFormula } from "./detect.js";

/** Compiling the detection takes some 10 ms, and this many propagations thirty times that. */
export const SYMMETRY_DELAY = 1_000_000;
const FIRST_STOP = 500;
const STOP_GROWTH = 1.3;
/** Building the graph cannot pause, so a larger formula is left alone. */
const MAX_LITERALS = 3_000_000;

export class OneShotSearch implements Pick<Engine, "begin" | "run"> {
  #assumptions: readonly Literal[] = [];
  #conflictLimit = Infinity;
  #nextStop: number;
  /** Made at the first stop, as most searches never get there. It yields true when it must wait. */
  #detection: Generator<boolean, void> | undefined;
  #isStopped = false;

  constructor(
    private readonly engine: Engine,
    private readonly formula: OneShotFormula,
  ) {
    const { cnf, delay } = formula;
    const isFit = cnf.literals.length > cnf.clauseCount && cnf.literals.length <= MAX_LITERALS;
    this.#nextStop = isFit ? Math.min(FIRST_STOP, delay) : Infinity;
  }

  begin(assumptions: readonly Literal[], conflictLimit: number): void {
    this.#assumptions = assumptions;
    this.#conflictLimit = conflictLimit;
    this.engine.begin(assumptions, Math.min(conflictLimit, this.#nextStop));
  }

  run(ticks: number): Outcome {
    if (this.#isStopped) {
      this.#detection ??= detect(this.engine, this.formula, this.#assumptions);
      const { done, value: mustWait } = this.#detection.next();
      if (done || mustWait) this.#resume(done === true);
      return "paused";
    }
    const outcome = this.engine.run(ticks);
    this.#isStopped = outcome === "conflicts" && this.#nextStop < this.#conflictLimit;
    return this.#isStopped ? "paused" : outcome;
  }

  #resume(isDone: boolean): void {
    const { conflicts } = this.engine.totals();
    this.#isStopped = false;
    this.#nextStop = isDone ? Infinity : Math.ceil(STOP_GROWTH * conflicts + 1);
    const limit = Math.min(this.#conflictLimit, this.#nextStop);
    this.engine.begin(this.#assumptions, limit - conflicts);
  }
}
