// The connections to Redis, and the watch on their health.
// While Redis is away or refuses for a passing reason, commands wait. That must not look like a hang,
// so a ping each second notices silence of any kind, be it a closed port or a frozen server.

import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import { check } from "../cnf/checks.js";
import { type Address, addressOf } from "./address.js";
import { Connection, isPassing, RETRY_MILLISECONDS } from "./connection.js";
import { ClusterError } from "./errors.js";
import type { LinkOptions } from "./options.js";

export const QUEUE = "cubes";
const PREFIX = "backjump";
const CONNECT_MILLISECONDS = 10_000;
const PING_MILLISECONDS = 1000;
/** Trouble that lasts longer is worth a warning. */
const QUIET_SECONDS = 2;
export const PATIENCE_MILLISECONDS = 60_000;

/** Seconds are counted in pings, which excuses the time for which this process was busy or asleep. */
interface Trouble {
  seconds: number;
  /** What Redis says, unless it is silent. */
  cause?: string;
}

export class Link {
  readonly #connections: Connection[] = [];
  readonly #pinger: NodeJS.Timeout;
  #silentSeconds = 0;
  #hasWarned = false;
  #onRefusal = (): void => {};

  private constructor(
    readonly bullmq: typeof BullMq,
    readonly redis: Redis,
    private readonly address: Address,
    private readonly onWarning: (message: string) => void,
  ) {
    this.#adopt(redis);
    this.#pinger = setInterval(() => this.#tick(), PING_MILLISECONDS);
  }

  /** Fails at once if Redis cannot be reached: that is more likely a mistake than an outage. */
  static async open(options: LinkOptions): Promise<Link> {
    const { onWarning = (message: string): void => process.emitWarning(message) } = options;
    check(typeof onWarning === "function", "onWarning", "a function", onWarning);
    const address = addressOf(options.url, process.env, options.tls);
    const [bullmq, { Redis }] = await loadPackages();
    const redis = new Redis({
      ...address,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => RETRY_MILLISECONDS,
      // The check fails every waiting command if Redis is busy, and LOADING is retried anyway.
      enableReadyCheck: false,
      // ioredis waits this long for a silent socket to close, which keeps the process alive.
      disconnectTimeout: RETRY_MILLISECONDS,
    });
    const link = new Link(bullmq, redis, address, onWarning);
    try {
      await within(CONNECT_MILLISECONDS, link.#reach());
      return link;
    } catch (error) {
      link.close();
      if (/^NOPERM/.test((error as Error).message)) throw link.failure(error);
      throw new ClusterError(`cannot reach ${link.name}: ${link.causeOf(error)}`);
    }
  }

  get database(): number {
    return this.address.db;
  }

  /** How long Redis has been silent, or has refused one and the same command. */
  get trouble(): Trouble {
    const refusals = this.#connections.flatMap((each) => each.refusals);
    const seconds = refusals.reduce((most, each) => Math.max(most, each.seconds), 0);
    const oldest = refusals.find((each) => each.seconds === seconds);
    return {
      seconds: Math.max(seconds, this.#silentSeconds),
      // Where in a script it happened is of no use to anyone.
      cause: oldest && this.causeOf(oldest.error).replace(/\.?( script: .*)?$/, ""),
    };
  }

  get name(): string {
    return `Redis at ${this.address.host}:${this.address.port}`;
  }

  /** What every BullMQ object here is made with. */
  get options(): { connection: Redis; prefix: string } {
    return { connection: this.redis, prefix: PREFIX };
  }

  formulaKey(problem: string): string {
    return `${PREFIX}:formula:${problem}`;
  }

  /** An error's message alone: the object may hold the command, and so the password. */
  causeOf(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException;
    const { password } = this.address;
    const text = message || code || "no reason given";
    return password ? text.replaceAll(password, "***") : text;
  }

  failure(error: unknown): ClusterError {
    if (error instanceof ClusterError) return error;
    return new ClusterError(`${this.name} refused: ${this.causeOf(error)}`);
  }

  /** What to say once trouble has lasted longer than that, and nothing until then. */
  complaintAfter(patienceSeconds: number): string | undefined {
    const { seconds, cause } = this.trouble;
    // A ping that has only just been sent already counts as a second.
    if (seconds <= Math.max(patienceSeconds, 1)) return undefined;
    return cause
      ? `${this.name} has refused for ${patienceSeconds} s: ${cause}`
      : `${this.name} has not answered for ${patienceSeconds} s`;
  }

  warn(message: string): void {
    this.onWarning(message);
  }

  /** Gives up on the promise once trouble has lasted that long. */
  async whileAnswering<Value>(promise: Promise<Value>, seconds = QUIET_SECONDS): Promise<Value> {
    let watch: NodeJS.Timeout | undefined;
    const givenUp = new Promise<never>((_, reject) => {
      watch = setInterval(() => {
        const { trouble } = this;
        if (trouble.seconds > seconds) reject(new Error(trouble.cause ?? "it does not answer"));
      }, RETRY_MILLISECONDS);
    });
    return Promise.race([promise, givenUp]).finally(() => clearInterval(watch));
  }

  /** The commands under way are no longer wanted, and fail at their next refusal. */
  stopRetrying(): void {
    for (const each of this.#connections) each.stopRetrying();
  }

  close(): void {
    clearInterval(this.#pinger);
    for (const each of this.#connections) each.close();
  }

  /** BullMQ and the exchange get their further connections as duplicates, so all come through here. */
  #adopt<Client extends Redis>(redis: Client): Client {
    this.#connections.push(new Connection(redis, () => this.#onRefusal()));
    const duplicate = redis.duplicate.bind(redis);
    redis.duplicate = ((override) =>
      this.#adopt(duplicate(override) as Redis)) as Redis["duplicate"];
    return redis;
  }

  /** A passing refusal shows that Redis is there, as an answer does. */
  #reach(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#onRefusal = () => resolve(undefined);
      // The first error has the cause; the connection's own promise says only that it closed.
      this.redis.on("error", (error) => isPassing(error) || reject(error));
      Promise.all([this.redis.connect(), this.redis.ping()]).then(resolve, reject);
    });
  }

  #tick(): void {
    // What has cut one socket off has most likely cut them all, and a blocked one is slow to tell.
    const areSound = this.#connections.map((each) => each.check());
    if (areSound.includes(false)) for (const each of this.#connections) each.replaceSocket();
    if (this.#silentSeconds++ === 0) {
      // An error is an answer too, and the commands that matter will report it.
      const answered = (): void => {
        this.#silentSeconds = 0;
      };
      this.redis.ping().then(() => {
        answered();
        this.#report();
      }, answered);
    }
    this.#report();
  }

  #report(): void {
    const { seconds, cause } = this.trouble;
    if (seconds > QUIET_SECONDS && !this.#hasWarned) {
      this.#hasWarned = true;
      this.warn(`${this.name} ${cause ? `refuses (${cause})` : "does not answer"}; waiting for it`);
    } else if (seconds <= 1 && this.#hasWarned) {
      this.#hasWarned = false;
      this.warn(`${this.name} is back`);
    }
  }
}

async function loadPackages(): Promise<[typeof BullMq, { Redis: typeof Redis }]> {
  try {
    // Bundlers allow a missing package only where its import is awaited within a try.
    return [await import("bullmq"), await import("ioredis")];
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    throw new ClusterError(
      "solving on a cluster needs two more packages: npm install bullmq ioredis",
    );
  }
}

export async function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, milliseconds, new Error(`no answer in ${milliseconds / 1000} s`));
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}
