// A stream of problems in, a stream of results out.
// Reading and delivering run side by side, so a source that stalls holds back no result. A problem
// is in the window from being read until its result is taken, and reading waits while that is full.

import { check, checkInteger } from "../cnf/checks.js";
import type { Clauses, Cnf } from "../cnf/cnf.js";
import { ArgumentError, LimitError } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { checkedRequest, type SolveOptions } from "../solver/options.js";
import type { Result } from "../solver/result.js";
import { type Job, MAX_BATCH_LITERALS, MAX_BATCH_PROBLEMS } from "./dispatcher.js";
import { ownCopy } from "./options.js";
import type { Question } from "./protocol.js";

/** The assumptions and limits apply to each problem. */
export interface SolveAllOptions extends SolveOptions {
  /** Ends the stream with a `LimitError`. */
  signal?: AbortSignal;
  /** False gives each result as soon as it is known. The default is the order of the problems. */
  ordered?: boolean;
  /** The most problems that may have been read without their results having been taken. */
  readAhead?: number;
}

/** `index` is the problem's place in the stream, from 0. */
export type StreamResult = Result & { index: number };

type Source = Iterable<Clauses> | AsyncIterable<Clauses>;

/** For each thread: a batch being solved, one waiting, and room for results that are out of order. */
const BATCHES_AHEAD = 4;

/** Checks its arguments at once, and reads nothing until the first result is asked for. */
export function solveStream(
  source: Source,
  options: SolveAllOptions,
  threads: number,
  submit: (job: Job) => void,
): AsyncGenerator<StreamResult, void> {
  const { assumptions, timeout, conflicts, signal } = checkedRequest(options);
  const { ordered = true, readAhead = threads * BATCHES_AHEAD * MAX_BATCH_PROBLEMS } = options;
  const isSource = isList(source) || Symbol.asyncIterator in Object(source);
  check(isSource, "problems", "an iterable or an async iterable", source);
  check(typeof ordered === "boolean", "ordered", "true or false", ordered);
  checkInteger("readAhead", readAhead, 1, 2 ** 31 - 1);
  const question = { assumptions, timeout, conflicts };
  return new Stream({ question, ordered, readAhead, threads, submit }).results(source, signal);
}

interface StreamSettings {
  question: Question;
  ordered: boolean;
  readAhead: number;
  threads: number;
  submit(job: Job): void;
}

type Outcome = { result: StreamResult; literals: number } | { error: unknown };

class Stream {
  /** By their turn to be delivered. */
  readonly #outcomes = new Map<number, Outcome>();
  readonly #stop = new AbortController();
  readonly #hasRoom = new Alarm();
  readonly #hasNews = new Alarm();
  #read = 0;
  #settled = 0;
  #delivered = 0;
  #literalsInWindow = 0;
  #end: "exhausted" | { error: unknown } | undefined;

  constructor(private readonly settings: StreamSettings) {}

  async *results(source: Source, signal?: AbortSignal): AsyncGenerator<StreamResult, void> {
    const stop = (): void => {
      this.#stop.abort();
      this.#hasRoom.ring();
      this.#hasNews.ring();
    };
    signal?.addEventListener("abort", stop);
    if (!signal?.aborted) void this.#readAll(source);
    try {
      while (!signal?.aborted) {
        const outcome = this.#outcomes.get(this.#delivered);
        if (outcome) yield this.#deliver(outcome);
        else if (!this.#end || this.#delivered < this.#read) await this.#hasNews.wait();
        else if (this.#end === "exhausted") return;
        else throw this.#end.error;
      }
      throw new LimitError("solveAll: stopped before the last result (aborted)", "aborted");
    } finally {
      signal?.removeEventListener("abort", stop);
      stop();
    }
  }

  #deliver(outcome: Outcome): StreamResult {
    if ("error" in outcome) throw outcome.error;
    this.#outcomes.delete(this.#delivered++);
    this.#literalsInWindow -= outcome.literals;
    this.#hasRoom.ring();
    return outcome.result;
  }

  async #readAll(source: Source): Promise<void> {
    const { signal } = this.#stop;
    try {
      for await (const clauses of source) {
        if (!signal.aborted) this.#submit(this.#checked(clauses));
        while (this.#isFull() && !signal.aborted) await this.#hasRoom.wait();
        if (signal.aborted) break;
      }
      this.#end = "exhausted";
    } catch (error) {
      this.#end = { error };
    }
    this.#hasNews.ring();
  }

  /** Large problems fill the window by their size, but never so soon that a thread would idle. */
  #isFull(): boolean {
    const { readAhead, threads } = this.settings;
    const problems = this.#read - this.#delivered;
    const isBulky = this.#literalsInWindow >= threads * BATCHES_AHEAD * MAX_BATCH_LITERALS;
    return problems >= readAhead || (isBulky && problems >= 2 * threads);
  }

  #checked(clauses: Clauses): Cnf {
    try {
      return ownCopy(clauses);
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      throw new ArgumentError(`problem ${this.#read + 1}: ${error.message}`);
    }
  }

  #submit(cnf: Cnf): void {
    const { question, ordered, submit } = this.settings;
    const index = this.#read++;
    const literals = cnf.literals.length;
    const settle = (outcome: Outcome): void => {
      this.#outcomes.set(ordered ? index : this.#settled++, outcome);
      this.#hasNews.ring();
    };
    this.#literalsInWindow += literals;
    submit({
      cnf,
      question,
      signal: this.#stop.signal,
      resolve: (result) => settle({ result: Object.assign(result, { index }), literals }),
      reject: (error) => settle({ error }),
    });
  }
}

/** Wakes one sleeper, who must look for itself whether what it waits for has happened. */
class Alarm {
  #wake: (() => void) | undefined;

  wait(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  ring(): void {
    this.#wake?.();
    this.#wake = undefined;
  }
}
