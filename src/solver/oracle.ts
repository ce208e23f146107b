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

export interface Question {
  driver: Driver;
  assumptions: Literal[];
  /** Past this many conflicts the answer is "unknown", and the algorithm goes on. */
  conflicts?: number;
}

export type Questions<Value> = Generator<Question, Value, Result>;
export type Answer = Exclude<Result, { status: "unknown" }>;

/** Lets an algorithm that runs beside this one have its turn, and loses nothing: the search resumes. */
export const CONFLICTS_PER_TURN = 500;

export function* decide(driver: Driver, assumptions: Literal[]): Questions<Answer> {
  for (;;) {
    const result = yield { driver, assumptions, conflicts: CONFLICTS_PER_TURN };
    if (result.status !== "unknown") return result;
  }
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
export function* measured(question: Question): Questions<{ result: Result; work: number }> {
  const before = question.driver.work;
  const result = yield question;
  const work = question.driver.work - before + question.assumptions.length + QUESTION_WORK;
  return { result, work };
}

export class Oracle {
  readonly #deadline: number;
  #conflictsLeft: number;
  /** The latest totals of each solver that was asked. */
  readonly #totals = new Map<Driver, Stats>();

  constructor(private readonly request: Request) {
    this.#deadline = deadlineAfter(request.timeout);
    this.#conflictsLeft = request.conflicts;
  }

  /** Summed over the solvers. There is one as soon as anything has been asked. */
  stats(): Stats {
    return [...this.#totals.values()].reduce((sum, each) => ({
      ...each,
      time: sum.time + each.time,
      conflicts: sum.conflicts + each.conflicts,
      decisions: sum.decisions + each.decisions,
      propagations: sum.propagations + each.propagations,
      restarts: sum.restarts + each.restarts,
      memory: sum.memory + each.memory,
    }));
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
        const result = yield* question.driver.search(this.#limited(question));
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

  #limited({ driver, assumptions, conflicts = Infinity }: Question): Partial<Request> {
    if (!this.#totals.has(driver)) this.#totals.set(driver, driver.stats);
    return {
      assumptions,
      conflicts: Math.min(conflicts, this.#conflictsLeft),
      timeout: Math.max(this.#deadline - performance.now(), 0),
      signal: this.request.signal,
    };
  }

  #reply<Value>(
    questions: Questions<Value>,
    { driver }: Question,
    result: Result,
  ): IteratorResult<Question, Value> {
    this.#conflictsLeft -= result.stats.conflicts - (this.#totals.get(driver) as Stats).conflicts;
    this.#totals.set(driver, result.stats);
    const stop = (reason: UnknownReason): IteratorResult<Question, Value> =>
      questions.throw(new LimitError(`stopped before the answer (${reason})`, reason));
    if (
      result.status === "unknown" &&
      (result.reason !== "conflicts" || this.#conflictsLeft <= 0)
    ) {
      return stop(result.reason);
    }
    const step = questions.next(result);
    return !step.done && performance.now() >= this.#deadline ? stop("timeout") : step;
  }
}
