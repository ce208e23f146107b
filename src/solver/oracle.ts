// The solver as an oracle, for algorithms that ask it many questions.
// Such an algorithm is a generator that yields each question and is handed the answer, so several
// can take turns. The caller's limits cover all its questions, and stop it by a `LimitError` thrown
// at its `yield`.

import { LimitError, type UnknownReason } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { deadlineAfter } from "../tasks/limits.js";
import { runTask, runTaskAsync, type Task } from "../tasks/task.js";
import type { Driver } from "./driver.js";
import type { Request } from "./options.js";
import type { Result, Stats } from "./result.js";
import { ORDERED_CONFLICTS } from "./wishes.js";

export interface Question {
  driver: Driver;
  assumptions: Literal[];
  /** Past this many conflicts the answer is "unknown", and the algorithm goes on. */
  conflicts?: number;
  hint?: Literal[];
  wishes?: Literal[];
  /** As in a `Request`. */
  borrowsModel?: boolean;
  /** Its solver is one of very many that soon go, so its memory is no part of the total. */
  isBrief?: boolean;
  /** With this there may be no result after a turn's work. Asking again then goes on from there. */
  unfinished?: Unfinished;
}

/** Holds a solver's call between two turns. One conflict can cost a thousand times what another does. */
export class Unfinished {
  call: Task<Result> | undefined;

  drop(): void {
    this.call?.return(undefined as never);
    this.call = undefined;
  }
}

/** Asks nothing, and gets no result. The algorithm has done work of its own, and may now be stopped. */
export interface Pause {
  /** In the unit of `Engine.work`. */
  work: number;
}

export type Questions<Value> = Generator<Question | Pause, Value, Result>;
export type Answer = Exclude<Result, { status: "unknown" }>;

/** Lets an algorithm look at what its neighbours have found, and loses nothing: the search resumes. */
export const CONFLICTS_PER_TURN = 500;
/** About five milliseconds. */
const WORK_PER_TURN = 15_000;

export function* decide(
  driver: Driver,
  assumptions: Literal[],
  hint?: Literal[],
): Questions<Answer> {
  let result = yield {
    driver,
    assumptions,
    hint,
    conflicts: hint ? ORDERED_CONFLICTS : CONFLICTS_PER_TURN,
  };
  while (result.status === "unknown")
    result = yield { driver, assumptions, conflicts: CONFLICTS_PER_TURN };
  return result;
}

/** Like `decide`, but a limit of the caller's gives "unknown" rather than ending the algorithm. */
export function* decideWithinLimits(driver: Driver, assumptions: Literal[]): Questions<Result> {
  try {
    return yield* decide(driver, assumptions);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { status: "unknown", reason: error.reason, stats: driver.stats };
  }
}

/** What the host spends on any question, in propagations. Each assumption is one more. */
const QUESTION_WORK = 100;

/** Asks a question, and counts its work in a way that is the same on every machine. */
export function* measured(question: Question | Pause): Questions<{ result: Result; work: number }> {
  if ("work" in question) return { result: yield question, work: question.work };
  const before = question.driver.work;
  const result = yield question;
  const overhead = result ? question.assumptions.length + QUESTION_WORK : 0;
  return { result, work: question.driver.work - before + overhead };
}

const SUMMED = ["time", "conflicts", "decisions", "propagations", "restarts"] as const;

export class Oracle {
  readonly #deadline: number;
  #conflictsLeft: number;
  /** The latest totals of each solver that was asked, and their sum. */
  readonly #totals = new WeakMap<Driver, Stats>();
  #sum: Stats | undefined;

  constructor(private readonly request: Request) {
    this.#deadline = deadlineAfter(request.timeout);
    this.#conflictsLeft = request.conflicts;
  }

  /** Summed over the solvers, with the time of the algorithm's own work. Some solver must have been noted. */
  stats(): Stats {
    return { ...(this.#sum as Stats) };
  }

  /** Takes in a solver's totals, as each question does. Gives its conflicts since the last time. */
  note(driver: Driver, stats: Stats = driver.stats, isBrief = false): number {
    const before = this.#totals.get(driver);
    this.#totals.set(driver, stats);
    if (!this.#sum) this.#sum = { ...stats };
    else {
      for (const name of SUMMED) this.#sum[name] += stats[name] - (before?.[name] ?? 0);
      if (!isBrief) this.#sum.memory += stats.memory - (before?.memory ?? 0);
    }
    return stats.conflicts - (before?.conflicts ?? 0);
  }

  run<Value>(questions: Questions<Value>): Value {
    return runTask(this.#answer(questions));
  }

  runAsync<Value>(questions: Questions<Value>): Promise<Value> {
    return runTaskAsync(this.#answer(questions), () => this.request.onProgress?.(this.stats()));
  }

  *#answer<Value>(questions: Questions<Value>): Task<Value> {
    try {
      let step = questions.next();
      while (!step.done) {
        const question = step.value;
        const result = "work" in question ? undefined : yield* this.#ask(question);
        // An asynchronous call must return before it calls back, or asks again, however quick the answer.
        yield Promise.resolve();
        step = this.#reply(questions, question, result);
        // A run of quick answers would otherwise starve the event loop.
        if (!step.done) yield;
      }
      return step.value;
    } finally {
      questions.return(undefined as never);
    }
  }

  #ask(question: Question): Task<Result | undefined> {
    const { driver, unfinished, conflicts = Infinity } = question;
    // A call that waits could spend conflicts that the others have used up meanwhile.
    if (unfinished && conflicts <= this.#conflictsLeft) return this.#takeTurn(question, unfinished);
    unfinished?.drop();
    return driver.search(this.#limited(question));
  }

  *#takeTurn(question: Question, unfinished: Unfinished): Task<Result | undefined> {
    const { driver, isBrief } = question;
    unfinished.call ??= driver.search(this.#limited(question));
    for (const end = driver.work + WORK_PER_TURN; driver.work < end; yield) {
      const step = unfinished.call.next(true);
      if (!step.done) continue;
      unfinished.call = undefined;
      return step.value;
    }
    this.#conflictsLeft -= this.note(driver, driver.stats, isBrief);
    return undefined;
  }

  #limited(question: Question): Partial<Request> {
    const {
      driver,
      assumptions,
      hint,
      wishes,
      borrowsModel,
      isBrief,
      conflicts = Infinity,
    } = question;
    if (!this.#totals.has(driver)) this.note(driver, driver.stats, isBrief);
    return {
      assumptions,
      hint,
      wishes,
      borrowsModel,
      conflicts: Math.min(conflicts, this.#conflictsLeft),
      timeout: Math.max(this.#deadline - performance.now(), 0),
      signal: this.request.signal,
    };
  }

  #reply<Value>(
    questions: Questions<Value>,
    question: Question | Pause,
    result: Result | undefined,
  ): IteratorResult<Question | Pause, Value> {
    const stop = (reason: UnknownReason): IteratorResult<Question | Pause, Value> =>
      questions.throw(new LimitError(`stopped before the answer (${reason})`, reason));
    if (result && "driver" in question) {
      this.#conflictsLeft -= this.note(question.driver, result.stats, question.isBrief);
      const mustStop =
        result.status === "unknown" && (result.reason !== "conflicts" || this.#conflictsLeft <= 0);
      if (mustStop) return stop(result.reason);
    } else if (this.request.signal?.aborted) return stop("aborted");
    const start = performance.now();
    const step = questions.next(result as Result);
    if (step.done) return step;
    const end = performance.now();
    if (this.#sum) this.#sum.time += end - start;
    return end >= this.#deadline ? stop("timeout") : step;
  }
}
