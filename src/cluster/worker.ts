// A worker: takes cubes from the queue and solves them.
// The solving is on other threads, so this one is always free to renew the jobs' locks. If the
// process dies the locks expire, and BullMQ gives its cubes to another worker.

import type { Job, Worker } from "bullmq";
import { checkInteger } from "../cnf/checks.js";
import type { Surplus } from "../cnf/slips.js";
import type { CubeOutcome } from "../parallel/cubes/work.js";
import { shareGlueFor } from "../parallel/members.js";
import { checkedThreads, checkedWorkerSettings } from "../parallel/options.js";
import { ENGINE_OPTIONS, type EngineOptions } from "../solver/options.js";
import { isPassing } from "./connection.js";
import { ClusterError } from "./errors.js";
import { Exchange } from "./exchange.js";
import { isStored, loadFormula } from "./formula-store.js";
import { Lane } from "./lane.js";
import { Link, PATIENCE_MILLISECONDS, QUEUE, within } from "./link.js";
import { inFull, shortened } from "./long-records.js";
import { checkLinkOptions, type LinkOptions } from "./options.js";
import { checkPermissions } from "./permissions.js";
import { checkedJob, FORMAT_VERSION, isDamage, type JobRecord, savedResultOf } from "./records.js";

export interface ClusterWorkerOptions extends LinkOptions, EngineOptions {
  /** The cubes worked on at once. The default is one for each core. `maxMemory` is for each solver. */
  threads?: number;
  /** Milliseconds after which a dead worker's cube is given to another. The default is 15,000. */
  lockDuration?: number;
}

export interface ClusterWorker {
  readonly threads: number;
  /** Hands the cubes under way back to the queue, and disconnects. */
  close(): Promise<void>;
}

const LOCK_MILLISECONDS = 15_000;
/** A cube that has outlived this many workers is probably what kills them. */
const MAX_STALLS = 5;
const CANCEL_POLL_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 500;
const CLOSE_MILLISECONDS = 3000;
/** What BullMQ says of a job that its submitter has removed, or that went to another worker. */
const JOB_IS_GONE =
  /missing (key|lock)|lock mismatch|could not renew lock|not in the active state/i;

/** Resolves once the worker listens. It keeps the process alive until it is closed. */
export async function startWorker(
  options: ClusterWorkerOptions,
  ...surplus: Surplus
): Promise<ClusterWorker> {
  checkLinkOptions("startWorker", options, [...ENGINE_OPTIONS, "threads", "lockDuration"], surplus);
  const { engine, seed, maxMemory, module, tuning, lockDuration = LOCK_MILLISECONDS } = options;
  const engineOptions = { engine, seed, maxMemory, module, tuning };
  checkedWorkerSettings(engineOptions);
  checkInteger("lockDuration", lockDuration, 100, 2 ** 31 - 1);
  const threads = checkedThreads(options.threads);
  // How many others there are is not known, and the exchange thins out what a large cluster sends.
  engineOptions.tuning = { shareGlue: shareGlueFor(threads + 1), ...tuning };
  const link = await Link.open(options);
  let worker: CubeWorker | undefined;
  const start = async (): Promise<CubeWorker> => {
    await checkPermissions(link, "worker");
    worker = new CubeWorker(link, threads, engineOptions, lockDuration);
    await worker.ready();
    return worker;
  };
  try {
    const started = await link.whileAnswering(start(), PATIENCE_MILLISECONDS / 1000);
    return { threads, close: () => started.close() };
  } catch (error) {
    const complaint = link.complaintAfter(PATIENCE_MILLISECONDS / 1000);
    await worker?.close();
    link.close();
    throw complaint ? new ClusterError(complaint) : link.failure(error);
  }
}

class CubeWorker {
  readonly #lanes: Lane[];
  readonly #idle: Lane[];
  readonly #exchange: Exchange;
  readonly #worker: Worker;
  readonly #poller: NodeJS.Timeout;
  #isPolling = false;
  #closing: Promise<void> | undefined;
  #lastWarning = "";

  constructor(
    private readonly link: Link,
    threads: number,
    options: EngineOptions,
    lockDuration: number,
  ) {
    this.#exchange = new Exchange(link, (problem, literals) => this.#relay(problem, literals));
    this.#lanes = Array.from({ length: threads }, () => {
      const lane: Lane = new Lane(options, (problem, literals) => {
        this.#relay(problem, literals, lane);
        this.#exchange.publish(problem, literals);
      });
      return lane;
    });
    this.#idle = [...this.#lanes];
    this.#worker = new link.bullmq.Worker(QUEUE, (job, token) => this.#process(job, token), {
      ...link.options,
      concurrency: threads,
      lockDuration,
      stalledInterval: Math.ceil(lockDuration / 3),
      maxStalledCount: MAX_STALLS,
      runRetryDelay: RETRY_MILLISECONDS,
    });
    this.#worker.on("error", (error) => this.#report(error));
    this.#poller = setInterval(() => void this.#dropUnwanted(), CANCEL_POLL_MILLISECONDS);
  }

  async ready(): Promise<void> {
    await this.#worker.waitUntilReady();
  }

  close(): Promise<void> {
    this.#closing ??= (async () => {
      clearInterval(this.#poller);
      this.#exchange.close();
      const closed = this.#worker.close();
      for (const lane of this.#lanes) for (const problem of lane.problems) lane.forget(problem);
      // With Redis away there is nobody to hand the cubes to; their locks will expire.
      await within(CLOSE_MILLISECONDS, closed).catch(() => {});
      this.link.close();
    })();
    return this.#closing;
  }

  async #process(job: Job, token: string | undefined): Promise<undefined> {
    const result = savedResultOf(job) ?? (await this.#solve(job));
    if (result) await this.#deliver(job, token, result);
    else if (this.#closing) await job.moveToWait(token);
    else {
      // Nobody wants the problem. If a submitter does after all, it adds the job again.
      job.opts.removeOnComplete = true;
      return undefined;
    }
    // This tells BullMQ that the job has been seen to.
    throw new this.link.bullmq.WaitingError();
  }

  /** An outage can outlast the lock, and BullMQ would then drop the result. Progress needs no lock. */
  async #deliver(job: Job, token: string | undefined, result: object): Promise<void> {
    try {
      await job.moveToCompleted(result, token as string, false);
    } catch (error) {
      this.#report(error as Error);
      await job.updateProgress(result).catch((error) => this.#report(error));
    }
  }

  /** Nothing if the problem is no longer wanted, or this worker is closing. */
  async #solve(job: Job): Promise<object | undefined> {
    const record = await this.#recordOf(job);
    const lane = this.#idle.pop() as Lane;
    try {
      const outcome = await this.#work(lane, record);
      if (outcome)
        return await shortened(this.link, record.problem, { version: FORMAT_VERSION, ...outcome });
    } catch (error) {
      lane.forget(record.problem);
      if (!this.#closing && (await isStored(this.link, record.problem))) {
        this.#warn(`a cube failed: ${this.link.causeOf(error)}`);
        throw error;
      }
    } finally {
      this.#idle.push(lane);
    }
    return undefined;
  }

  async #work(lane: Lane, record: JobRecord): Promise<CubeOutcome | undefined> {
    const { problem } = record;
    const solver = await lane.solverFor(problem, () => loadFormula(this.link, problem));
    if (this.#closing) lane.forget(problem);
    return solver?.work(record);
  }

  #relay(problem: string, literals: Int32Array, sender?: Lane): void {
    for (const lane of this.#lanes) if (lane !== sender) lane.addShared(problem, literals);
  }

  async #recordOf(job: Job): Promise<JobRecord> {
    try {
      return checkedJob(await inFull(this.link, job.data));
    } catch (error) {
      if (!isDamage(error)) throw error;
      const { message } = error as Error;
      this.#warn(`refused a job: ${message}`);
      throw new this.link.bullmq.UnrecoverableError(message);
    }
  }

  /** Ends the solvers of problems that are finished or cancelled, at work or not. */
  async #dropUnwanted(): Promise<void> {
    if (this.#isPolling) return;
    this.#isPolling = true;
    try {
      for (const problem of new Set(this.#lanes.flatMap((lane) => lane.problems))) {
        if (await isStored(this.link, problem)) continue;
        for (const lane of this.#lanes) lane.forget(problem);
      }
    } catch (error) {
      this.#report(error as Error);
    }
    this.#isPolling = false;
  }

  /** The link reports outages. */
  #report(error: Error): void {
    const isOutage = this.link.redis.status !== "ready" || "syscall" in error || isPassing(error);
    if (isOutage || this.#closing || JOB_IS_GONE.test(error.message)) return;
    this.#warn(this.link.causeOf(error));
  }

  #warn(message: string): void {
    if (message !== this.#lastWarning) this.link.warn(message);
    this.#lastWarning = message;
  }
}
