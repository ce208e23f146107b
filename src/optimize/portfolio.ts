// Unlike searches that take turns around one record of bounds, as in OR-Tools' CP-SAT.
// Work is counted the same on every machine, so the turns, and with them the result, depend on no clock.

import {
  measured,
  type Pause,
  type Question,
  type Questions,
  Unfinished,
} from "../solver/oracle.js";
import type { Bounds } from "./bounds.js";
import { Ledger } from "./ledger.js";

/** The share for the best rate of finding better models, beside a plain search's 1. */
const IMPROVER_BONUS = 6;
/** And for the search that last raised the lower bound, as the likeliest to end with a proof. */
const PROVER_BONUS = 2;
/** And for the one that found the best model, however long ago. */
const FINDER_BONUS = 1;
/** What is left of a share that can prove nothing, once better models have long stopped coming. */
const STALE_SHARE = 0.4;

/** A generator of questions that can be put aside between two of them, or in the middle of a long one. */
export class Search<Value = unknown> {
  /** A larger share for its first work, of which this much is left, whenever that is allowed. */
  #opening: { share: number; work: number; isAllowed(): boolean } | undefined;
  #step: IteratorResult<Question | Pause, Value> | undefined;
  readonly #unfinished = new Unfinished();

  constructor(
    private readonly questions: Questions<Value>,
    public share = 1,
    readonly canProve = true,
  ) {}

  get presentShare(): number {
    const opening = this.#opening;
    const isOpen = opening && opening.work > 0 && opening.isAllowed();
    return isOpen ? Math.max(opening.share, this.share) : this.share;
  }

  get isDone(): boolean {
    return this.#step?.done === true;
  }

  /** Once it is done. */
  get value(): Value {
    return this.#step?.value as Value;
  }

  beginOpening(share: number, work: number, isAllowed: () => boolean): void {
    this.#opening = { share, work, isAllowed };
  }

  endOpening(): void {
    this.#opening = undefined;
  }

  /** Passes one question on for a turn, and gives its work. */
  *advance(isBrief = false): Questions<number> {
    this.#step ??= this.questions.next();
    if (this.#step.done) return 0;
    const question = this.#step.value;
    // A search within this one sees to its own questions.
    const isOwn = "driver" in question && !question.unfinished;
    const { result, work } = yield* measured(
      isOwn ? { ...question, isBrief, unfinished: this.#unfinished } : question,
    );
    if (result || !isOwn) this.#step = this.questions.next(result);
    if (this.#opening) this.#opening.work -= work;
    return work;
  }

  /** Goes on until it is done or has done this much, and gives its work. */
  *advanceBy(limit: number, isBrief = false): Questions<number> {
    let work = 0;
    while (!this.isDone && work < limit) work += yield* this.advance(isBrief);
    return work;
  }

  abandon(): void {
    this.#unfinished.drop();
    this.questions.return(undefined as never);
  }
}

export class Portfolio {
  readonly #ledger = new Ledger<Search>();
  #prover: Search | undefined;
  #finder: Search | undefined;
  #work = 1;
  /** The work so far when the last better model came. */
  #improvedAt = 0;

  constructor(private readonly bounds: Bounds) {}

  add(search: Search, delay = 0): void {
    this.#ledger.add(search, delay);
  }

  remove(search: Search): void {
    search.abandon();
    this.#ledger.remove(search);
  }

  /** Gives turns until the bounds meet, or `isOver` says so. Some search must be able to bring that about. */
  *run(isOver: () => boolean = () => false): Questions<void> {
    const { bounds } = this;
    while (!bounds.meet && !isOver()) {
      const search = this.#ledger.next();
      const { lower, upper } = bounds;
      const work = yield* search.advance();
      this.#work += work;
      if (bounds.lower > lower) this.#prover = search;
      if (bounds.upper < upper) [this.#finder, this.#improvedAt] = [search, this.#work];
      const freshness = this.#improvedAt / this.#work;
      const base =
        search.presentShare *
        (search.canProve || !bounds.best ? 1 : Math.max(freshness, STALE_SHARE));
      const share =
        base +
        (search === this.#prover ? PROVER_BONUS : 0) +
        (search === this.#finder ? FINDER_BONUS : 0);
      // Of the gap. A better model is worth more to the caller than a better bound.
      const gain = Number(
        (1_000_000n * (2n * (upper - bounds.upper) + bounds.lower - lower)) / (upper - lower),
      );
      this.#ledger.charge(search, work, gain, share, IMPROVER_BONUS * freshness ** 2);
      if (search.isDone) this.#ledger.remove(search);
    }
  }

  dispose(): void {
    for (const search of this.#ledger.items) this.remove(search);
  }
}
