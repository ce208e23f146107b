// Running one call on an engine, slice by slice. Timeouts, aborts, progress and the proof are all
// seen to between slices, so none of them changes the search.

import { ArgumentError, StateError, type UnknownReason } from "../cnf/errors.js";
import { type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import { LiteralModel, type Model } from "../cnf/model.js";
import type { VariableSet } from "../cnf/variable-set.js";
import type { Engine } from "../engine/engine.js";
import { deadlineAfter } from "../tasks/limits.js";
import type { Step, Task } from "../tasks/task.js";
import type { Constraints } from "./constraints.js";
import type { ProofSink, Request } from "./options.js";
import type { Result, Stats } from "./result.js";

/** About a millisecond. */
const SLICE_TICKS = 50_000;

/** A few microseconds. One that takes far longer has met a pause that the others will not. */
const BRIEF_TICKS = 100;
const MAX_BRIEF_MILLISECONDS = 0.01;
const BRIEF_SLICES_PER_TIMING = 16;

type Ending = "sat" | "unsat" | UnknownReason;

/** A generator would be shorter, but making one adds a sixth to the cost of a tiny call. */
export class Runner implements Task<Result> {
  /** True until a call has its result or is abandoned. */
  isSearching = false;
  /** The milliseconds of all its calls. */
  time = 0;
  #deadline = Infinity;
  #signal: AbortSignal | undefined;
  #forgotten: VariableSet | undefined;
  #lendsModel = false;
  /** How the latest slice ended the call, if it did. */
  #ending: Ending | undefined;
  #briefSlices = 0;
  #briefTime = 0;
  /** True from taking proof bytes until the sink has accepted them, so it stays true if that fails. */
  #proofHasGap = false;
  /** What calls run on: the engine, or something that steers it. */
  search: Pick<Engine, "begin" | "run">;

  constructor(
    readonly engine: Engine,
    private readonly constraints: Constraints,
    private readonly fallback: string | undefined,
    readonly sink: ProofSink | undefined,
    private readonly sliceTicks: number = SLICE_TICKS,
  ) {
    this.search = engine;
  }

  stats(): Stats {
    const { conflicts, decisions, propagations, restarts, memory } = this.engine.totals();
    const engine = this.engine.name;
    const stats: Stats = {
      engine,
      time: this.time,
      conflicts,
      decisions,
      propagations,
      restarts,
      memory,
    };
    if (this.fallback !== undefined) stats.fallback = this.fallback;
    return stats;
  }

  /** Starts a call, for which the runner is the task. */
  begin(
    assumptions: readonly Literal[],
    request: Partial<Request>,
    forgotten?: VariableSet,
    wishes?: readonly Literal[],
  ): Task<Result> {
    const { timeout = Infinity, conflicts = Infinity, signal, borrowsModel = false } = request;
    if (this.#proofHasGap) throw new StateError("a write of the proof failed, so it cannot go on");
    this.#deadline = deadlineAfter(timeout);
    this.#signal = signal;
    this.#forgotten = forgotten;
    this.#lendsModel = borrowsModel;
    this.search.begin(assumptions, conflicts, wishes);
    this.isSearching = true;
    return this;
  }

  /** A whole call that has no proof, for a caller that makes millions and needs no `Result`. */
  decide(
    assumptions: readonly Literal[],
    deadline: number,
    conflicts: number,
    signal: AbortSignal | undefined,
  ): Ending {
    this.#deadline = deadline;
    this.#signal = signal;
    this.search.begin(assumptions, conflicts);
    let ending = this.#briefSlice();
    while (!ending) ending = this.#slice();
    this.#signal = undefined;
    return ending;
  }

  /** After "sat". The user's variables that the engine has `forgotten` are listed as false. */
  model(forgotten: VariableSet | undefined, mayLend = false): Model {
    const literals = this.engine.model(this.constraints.lastUserVariable, mayLend);
    const model = new LiteralModel(literals, forgotten);
    this.constraints.verify(model);
    return model;
  }

  /** Runs a slice and sends its proof, unless the last slice's write is still to be settled. */
  next(hasWaited: boolean): Step<Result> {
    if (!this.#proofHasGap) {
      this.#ending = this.#slice();
      const written = this.#sendProof();
      if (isThenable(written)) return { done: false, value: written };
    } else if (!hasWaited) {
      throw new ArgumentError(
        "the proof sink returned a promise, which only solveAsync can wait for",
      );
    }
    this.#proofHasGap = false;
    if (!this.#ending) return { done: false, value: undefined };
    this.return();
    return { done: true, value: this.#result(this.#ending) };
  }

  /** Ends the call. */
  return(): Step<Result> {
    this.isSearching = false;
    this.#signal = undefined;
    return { done: true, value: undefined as never };
  }

  [Symbol.iterator](): this {
    return this;
  }

  /** Reading the clock twice costs more than such a slice, so one is timed and stands for the next few. */
  #briefSlice(): Ending | undefined {
    if (this.#signal?.aborted) return "aborted";
    const isTimed = this.#briefSlices++ % BRIEF_SLICES_PER_TIMING === 0;
    const start = isTimed ? performance.now() : 0;
    const outcome = this.search.run(BRIEF_TICKS);
    if (isTimed) this.#briefTime = Math.min(performance.now() - start, MAX_BRIEF_MILLISECONDS);
    this.time += this.#briefTime;
    return outcome === "paused" ? undefined : outcome;
  }

  #slice(): Ending | undefined {
    if (this.#signal?.aborted) return "aborted";
    const start = performance.now();
    const outcome = this.search.run(this.sliceTicks);
    const end = performance.now();
    this.time += end - start;
    if (outcome !== "paused") return outcome;
    return end >= this.#deadline ? "timeout" : undefined;
  }

  #sendProof(): unknown {
    const bytes = this.sink && this.engine.takeProof();
    if (!bytes?.length) return undefined;
    this.#proofHasGap = true;
    return this.sink?.write(bytes);
  }

  #result(ending: Ending): Result {
    const stats = this.stats();
    if (ending === "sat") {
      return { status: "sat", model: this.model(this.#forgotten, this.#lendsModel), stats };
    }
    if (ending !== "unsat") return { status: "unknown", reason: ending, stats };
    const core = this.engine.core().filter((literal) => Math.abs(literal) <= MAX_VARIABLE);
    return { status: "unsat", core, stats };
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
