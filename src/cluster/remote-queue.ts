// The submitter's side of the queue: cubes go in as jobs, and come back as their results.
// An event only says which job to look at; what Redis holds is the truth. Whenever events stop
// coming, every open job is looked at, and whatever Redis has lost is added again.
// A job is replaced only for what it holds, never because it could not be read.

import type { Job, Queue, QueueEvents } from "bullmq";
import type { Cnf } from "../cnf/cnf.js";
import { firstFalsifiedClause, LiteralModel } from "../cnf/model.js";
import type { CubeQueue } from "../parallel/cubes/conquer.js";
import type { CubeOutcome, CubeTask } from "../parallel/cubes/work.js";
import { ClusterError } from "./errors.js";
import { bytesOf, storeFormula, withdrawFormula } from "./formula-store.js";
import { type Link, QUEUE } from "./link.js";
import { inFull, shortened } from "./long-records.js";
import { checkPermissions } from "./permissions.js";
import {
  checkedResult,
  FORMAT_VERSION,
  hashOf,
  isDamage,
  type JobRecord,
  jobIdOf,
  savedResultOf,
} from "./records.js";
import { hasResults, removeJob, removeProblem } from "./removal.js";

/** What becomes of the problem in Redis when its submitter ends. */
export type Parting = "keep" | "remove" | "keep if it has results";

interface OpenJob {
  record: JobRecord;
  isNeeded(): boolean;
  resolve(outcome: CubeOutcome | undefined): void;
  reject(error: unknown): void;
  /** Looks at one job take turns, so that one fault is not counted twice. */
  lastLook: Promise<void>;
  faults: number;
}

/** BullMQ gives a cube this many tries, perhaps on different workers. */
const ATTEMPTS = 3;
/** A job that failed them all, or is damaged, is replaced this many times. */
const MAX_REPLACEMENTS = 2;
const TICK_MILLISECONDS = 1000;
/** A sweep reads every open job, so with many of them it waits longer. */
const JOBS_SWEPT_PER_TICK = 1000;

export class RemoteQueue implements CubeQueue {
  readonly #problem: string;
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #open = new Map<string, OpenJob>();
  readonly #ticker: NodeJS.Timeout;
  #stored: Promise<void> | undefined;
  #isClosed = false;
  #isDenied = false;
  #hasGivenUp = false;
  #isSweeping = false;
  #quietTicks = 0;
  #hasWarnedOfNoWorker = false;

  constructor(
    private readonly link: Link,
    private readonly cnf: Cnf,
    private readonly patienceSeconds: number,
  ) {
    this.#problem = hashOf(bytesOf(cnf));
    // Nothing is written before the permissions are checked. BullMQ's scripts set what they need.
    this.#queue = new link.bullmq.Queue(QUEUE, { ...link.options, skipMetasUpdate: true });
    // Starting from now would miss the events that come while the listener connects.
    this.#events = new link.bullmq.QueueEvents(QUEUE, { ...link.options, lastEventId: "0-0" });
    // The link reports outages, and any other error comes back through a command.
    this.#queue.on("error", () => {});
    this.#events.on("error", () => {});
    for (const event of ["completed", "failed", "progress"] as const) {
      this.#events.on(event, ({ jobId }: { jobId: string }) => void this.#look(jobId));
    }
    this.#ticker = setInterval(() => this.#tick(), TICK_MILLISECONDS);
  }

  run(task: CubeTask, isNeeded: () => boolean): Promise<CubeOutcome | undefined> {
    const record = { version: FORMAT_VERSION, problem: this.#problem, ...task };
    this.#stored ??= this.#start();
    const lastLook = this.#stored;
    return new Promise((resolve, reject) => {
      const id = jobIdOf(record);
      this.#open.set(id, { record, isNeeded, resolve, reject, lastLook, faults: 0 });
      void this.#look(id);
    });
  }

  /** Stops adding jobs. Removing the problem also stops its workers. */
  async close(parting: Parting): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#ticker);
    // A write that a full Redis refuses must not hold up the removal that makes room.
    this.link.stopRetrying();
    const closing = this.#events.close().catch(() => {});
    await Promise.allSettled([
      this.#stored,
      ...Array.from(this.#open.values(), (job) => job.lastLook),
    ]);
    if (!this.#isDenied && parting !== "keep") {
      await this.#queue.waitUntilReady();
      if (parting === "remove" || !(await hasResults(this.link, this.#queue, this.#problem)))
        await removeProblem(this.link, this.#queue, this.#problem);
      // The fault may be in the stored formula, and would then meet every later run.
      else if (this.#hasGivenUp) await withdrawFormula(this.link, this.#problem);
    }
    await Promise.all([closing, this.#queue.close()]);
  }

  async #start(): Promise<void> {
    try {
      await checkPermissions(this.link, "submitter");
      await this.#queue.waitUntilReady();
    } catch (error) {
      this.#isDenied = !this.#isClosed;
      throw error;
    }
    await this.#store();
  }

  #store(): Promise<void> {
    return storeFormula(this.link, this.#problem, this.cnf, () => !this.#isClosed);
  }

  #look(id: string): Promise<void> | undefined {
    const open = this.#open.get(id);
    if (!open) return undefined;
    open.lastLook = open.lastLook
      .then(() => (this.#open.has(id) && !this.#isClosed ? this.#inspect(id, open) : undefined))
      .catch((error) => open.reject(this.link.failure(error)));
    return open.lastLook;
  }

  async #inspect(id: string, open: OpenJob): Promise<void> {
    try {
      const job = await this.#queue.getJob(id);
      if (job && (job.finishedOn || savedResultOf(job)))
        return this.#settle(id, open, await this.#outcomeOf(job, open.record));
      if (!open.isNeeded()) {
        if (job) await this.#queue.remove(id);
        return this.#settle(id, open, undefined);
      }
      if (job) return;
    } catch (error) {
      if (!isDamage(error)) throw error;
      const cause = this.link.causeOf(error);
      if (open.faults++ === MAX_REPLACEMENTS) {
        this.#hasGivenUp = true;
        throw new ClusterError(`a cube keeps failing: ${cause}`);
      }
      this.link.warn(`queueing a cube again: ${cause}`);
      await removeJob(this.link, this.#queue, id);
    }
    const data = await shortened(this.link, this.#problem, open.record);
    if (!this.#isClosed) await this.#queue.add("cube", data, { jobId: id, attempts: ATTEMPTS });
  }

  async #outcomeOf(job: Job, task: CubeTask): Promise<CubeOutcome> {
    const result = job.returnvalue ?? savedResultOf(job);
    if (!result && job.failedReason) throw new ClusterError(job.failedReason);
    const outcome = checkedResult(await inFull(this.link, result), task);
    if (outcome.status !== "sat") return outcome;
    // Results outlive an error, so a wrong model that was left in place would end every later run.
    const model = new LiteralModel(Int32Array.from(outcome.literals));
    const clause = firstFalsifiedClause(this.cnf, model);
    if (clause) throw new ClusterError(`a worker's model falsifies clause ${clause}`);
    return outcome;
  }

  #settle(id: string, open: OpenJob, outcome: CubeOutcome | undefined): void {
    this.#open.delete(id);
    this.#quietTicks = 0;
    open.resolve(outcome);
  }

  #tick(): void {
    const complaint = this.link.complaintAfter(this.patienceSeconds);
    if (complaint) this.#fail(new ClusterError(`${complaint}; run again to resume`));
    if (this.#isSweeping || this.#quietTicks++ <= this.#open.size / JOBS_SWEPT_PER_TICK) return;
    this.#isSweeping = true;
    this.#sweep()
      .catch((error) => this.#fail(error))
      .finally(() => {
        this.#isSweeping = false;
        this.#quietTicks = 0;
      });
  }

  async #sweep(): Promise<void> {
    await this.#stored;
    this.#stored = this.#store();
    await this.#stored;
    await Promise.all(Array.from(this.#open.keys(), (id) => this.#look(id)));
    // Some hosted servers do not list their clients: that fails, or gives one entry with no database.
    const workers = await this.#queue.getWorkers().catch(() => undefined);
    const isUnserved =
      workers?.every(({ db }) => db !== undefined && Number(db) !== this.link.database) ?? false;
    if (isUnserved && !this.#hasWarnedOfNoWorker && !this.#isClosed) {
      this.link.warn("no worker is listening; start one with backjump worker --redis URL");
    }
    this.#hasWarnedOfNoWorker = isUnserved;
  }

  #fail(error: unknown): void {
    for (const open of this.#open.values()) open.reject(this.link.failure(error));
  }
}
