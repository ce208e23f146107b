// Dealing independent problems to threads, in batches.
// Until it is settled, a job is either in the queue or in one thread's batch. A job keeps its own
// clauses and workers get copies, so it can be dealt again: when a worker leaves it unstarted, or dies.

import type { Cnf } from "../cnf/cnf.js";
import type { Result } from "../solver/result.js";
import { abortedResult } from "./disposal.js";
import type { WorkerSettings } from "./options.js";
import { concatenated, type PackedResults, type Question, unpackResults } from "./protocol.js";
import { Thread } from "./thread/thread.js";

export interface Job {
  cnf: Cnf;
  question: Question;
  signal: AbortSignal | undefined;
  resolve(result: Result): void;
  reject(error: unknown): void;
  /** Keeps the pool from being collected, and its workers ended, while it has work. */
  owner?: object;
  /** It was in a batch that failed, so it now runs alone, where a failure can only be its own. */
  isSuspect?: boolean;
}

interface Lane {
  thread: Thread;
  batch: Job[];
  /** The worker has said that it is stuck on `batch[0]`, and can be told to abort that. */
  isSlow: boolean;
}

export const MAX_BATCH_PROBLEMS = 128;
/** Loading this many takes far longer than a message, so larger batches would gain nothing. */
export const MAX_BATCH_LITERALS: number = 2 ** 18;

export class Dispatcher {
  /** Why no more jobs are taken, if that is so. */
  #failure: Error | undefined;
  readonly #settings: WorkerSettings;
  readonly #lanes: Lane[];
  #queue: Job[] = [];
  /** Twice what a worker last got through, so that few problems are copied only to come back. */
  #batchSize = 1;
  #willDeal = false;

  constructor(settings: WorkerSettings, threads: number) {
    this.#settings = settings;
    this.#lanes = Array.from({ length: threads }, () => ({
      thread: new Thread(settings),
      batch: [],
      isSlow: false,
    }));
  }

  submit(job: Job): void {
    if (this.#failure) job.reject(this.#failure);
    else if (job.signal?.aborted) job.resolve(abortedResult(this.#settings));
    else this.#enqueue(job);
  }

  /** Ends the workers, and rejects every job that has not been aborted with `failure`. */
  end(failure: Error): void {
    this.#failure ??= failure;
    for (const job of this.#queue.splice(0)) job.reject(failure);
    for (const lane of this.#lanes) {
      for (const job of this.#withoutAborted(lane.batch.splice(0))) job.reject(failure);
      lane.thread.end(failure);
    }
  }

  #enqueue(job: Job): void {
    // A signal takes the same listener only once, however many jobs share it.
    job.signal?.addEventListener("abort", this.#dropAborted, { once: true });
    this.#queue.push(job);
    if (this.#willDeal) return;
    // Waiting for the caller's code to finish lets a loop of submissions share batches.
    this.#willDeal = true;
    queueMicrotask(() => this.#deal());
  }

  #deal(): void {
    this.#willDeal = false;
    for (const lane of this.#lanes) {
      if (this.#queue.length > 0 && lane.batch.length === 0) void this.#run(lane);
    }
  }

  #nextBatch(): Job[] {
    const queue = this.#queue;
    const fairShare = Math.ceil(queue.length / this.#lanes.length);
    const most = queue[0].isSuspect ? 1 : Math.min(this.#batchSize, fairShare);
    let count = 1;
    let literals = queue[0].cnf.literals.length;
    for (; count < most && !queue[count].isSuspect; count++) {
      literals += queue[count].cnf.literals.length;
      if (literals > MAX_BATCH_LITERALS) break;
    }
    return queue.splice(0, count);
  }

  async #run(lane: Lane): Promise<void> {
    if (lane.thread.failure) lane.thread = new Thread(this.#settings);
    lane.batch = this.#nextBatch();
    const problems = lane.batch.map(({ cnf, question }) => ({
      ...question,
      length: cnf.literals.length,
      declaredVariables: cnf.declaredVariables,
    }));
    try {
      const literals = concatenated(lane.batch.map(({ cnf }) => cnf.literals));
      const call = { kind: "batch", literals, problems } as const;
      const results = await lane.thread.call<"batch">(call, [literals], (notice) => {
        if (notice.kind === "slow") this.#onSlow(lane, notice.results);
      });
      this.#batchSize = Math.min(2 * results.results.length, MAX_BATCH_PROBLEMS);
      this.#settle(lane, results);
      this.#requeue(lane.batch.splice(0));
    } catch (error) {
      this.#onFailure(lane, error as Error);
    }
    lane.isSlow = false;
    this.#deal();
  }

  #onSlow(lane: Lane, finished: PackedResults): void {
    this.#settle(lane, finished);
    this.#requeue(lane.batch.splice(1));
    lane.isSlow = true;
    abortIfWanted(lane);
    this.#deal();
  }

  #onFailure({ thread, batch }: Lane, error: Error): void {
    // A worker that threw may be in any state, so it is replaced like one that died.
    thread.end(error);
    const jobs = batch.splice(0);
    if (!thread.hasStarted) {
      for (const job of jobs.concat(this.#queue.splice(0))) job.reject(error);
    } else if (jobs[0]?.isSuspect) jobs[0].reject(error);
    else this.#requeue(jobs.map((job) => ({ ...job, isSuspect: true })));
  }

  #settle({ batch }: Lane, packed: PackedResults): void {
    const results = unpackResults(packed);
    for (const [i, job] of batch.splice(0, results.length).entries()) job.resolve(results[i]);
  }

  /** Jobs that come back are older than all in the queue, so they go first. */
  #requeue(jobs: Job[]): void {
    if (jobs.length > 0) this.#queue.unshift(...this.#withoutAborted(jobs));
  }

  readonly #dropAborted = (): void => {
    this.#queue = this.#withoutAborted(this.#queue);
    this.#lanes.forEach(abortIfWanted);
  };

  /** Settles the aborted jobs, and returns the others. */
  #withoutAborted(jobs: Job[]): Job[] {
    for (const job of jobs) if (job.signal?.aborted) job.resolve(abortedResult(this.#settings));
    return jobs.filter((job) => !job.signal?.aborted);
  }
}

/** A batch that is not slow ends within milliseconds, or becomes slow and is looked at again. */
function abortIfWanted({ thread, batch, isSlow }: Lane): void {
  if (isSlow && batch[0]?.signal?.aborted) thread.interject({ kind: "abort" });
}
