// A search for one answer, which looks for symmetry in its formula on the side.
// Breaking symmetry loses models, so nothing else may ever be asked of this engine. The search stops
// at ever longer counts of conflicts, and detection then gets a share of the work so far. It reads
// the clauses as they were given, so it does not matter what the engine has made of them by then.

import type { Cnf } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import type { Engine, Outcome } from "../../engine/engine.js";
import { chooseBase } from "./base.js";
import { breakingClauses } from "./breaking.js";
import { Graph } from "./graph.js";
import { Partition, type Steps } from "./partition.js";
import { Symmetries } from "./symmetries.js";

export interface OneShotFormula {
  cnf: Cnf;
  /** The literals of its other constraints, and perhaps zeros. No symmetry may move them, or an assumption. */
  pinned(): Literal[];
  newVariable(): Literal;
  /** The propagations before detection starts, and the conflicts before the first stop. */
  delay: number;
}

/** Compiling the detection takes some 10 ms, and this many propagations thirty times that. */
export const SYMMETRY_DELAY = 1_000_000;
const FIRST_STOP = 500;
const STOP_GROWTH = 1.3;
/** Detection's work for each unit of the engine's, before and after it has found a symmetry. */
const SHARE = 0.5;
const SHARE_AFTER_FIND = 10;
/** What building the graph costs for each literal. */
const BUILD_WORK = 10;
/** Building the graph cannot pause, so a larger formula is left alone. */
const MAX_LITERALS = 3_000_000;
/** Detection ends, with what it has, after this much work for each literal. */
const MAX_WORK_PER_LITERAL = 20_000;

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
      this.#detection ??= this.#detect();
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

  *#detect(): Generator<boolean, void> {
    const { engine, formula } = this;
    const { length } = formula.cnf.literals;
    const earned = (share: number): number => (formula.delay ? share * engine.work() : Infinity);
    while (earned(1) < formula.delay || earned(SHARE) < BUILD_WORK * length) yield true;

    const pinned = Int32Array.from([...formula.pinned(), ...this.#assumptions]).filter(Boolean);
    const graph = new Graph(formula.cnf, pinned);
    const partition = new Partition(graph);
    partition.work = BUILD_WORK * length;
    let symmetries: Symmetries | undefined;
    function* findSymmetries(): Steps<void> {
      for (const literal of pinned) partition.isolate(graph.vertexOf(literal));
      yield* partition.refine();
      symmetries = new Symmetries(partition, yield* chooseBase(partition));
      yield* symmetries.find();
    }
    for (const _ of findSymmetries()) {
      if (partition.work > MAX_WORK_PER_LITERAL * length) break;
      yield false;
      while (partition.work > earned(symmetries?.generators.length ? SHARE_AFTER_FIND : SHARE))
        yield true;
    }
    if (symmetries?.generators.length)
      engine.addClauses(breakingClauses(graph, symmetries, formula.newVariable));
  }
}
