// One connection to Redis that outlasts faults. BullMQ's commands pass through it as ours do.
// A command that Redis refuses for a passing reason is sent again until it is accepted: BullMQ would
// count the refusal against the job, and drop its result. That is safe for scripts too, since Redis
// refuses one only before its first write. A socket that stops answering is replaced, and ioredis
// then sends again what was unanswered, so every command here must bear being run twice.

import type { Command, Redis } from "ioredis";

export const RETRY_MILLISECONDS = 250;
/** A socket that owes an answer for longer is taken for dead. */
const SILENT_SECONDS = 3;
/** The longest that BullMQ asks a command to block. */
const BLOCK_SECONDS = 10;

/** Before Redis 7, the code of an error in a script comes after some text and a dash. */
const PASSING =
  /(^|\s-)(OOM|LOADING|READONLY|BUSY|MISCONF|TRYAGAIN|MASTERDOWN|CLUSTERDOWN|NOREPLICAS|UNBLOCKED)\b|max number of clients/;
/** The server has become a replica, and its address may by now lead to the new primary. */
const DEMOTED = /(^|\s-)(READONLY|MASTERDOWN|UNBLOCKED)\b/;
const BLOCKING = ["bzpopmin", "xread"];
/** BullMQ repeats the blocking ones itself, ioredis the log-in, and shared clauses may be lost. */
const SENT_ONCE = [...BLOCKING, "hello", "auth", "publish"];
/** What ioredis writes to a socket that is not ready yet, and forgets if that socket closes. */
const HANDSHAKE = ["hello", "auth", "select", "client", "info"];
/** The words by which BullMQ knows a closed connection. */
const CLOSED = "Connection is closed.";

export interface Refusal {
  error: Error;
  seconds: number;
}

interface Unsettled {
  isHandshake: boolean;
  isRetried: boolean;
  refusal?: Refusal;
  timer?: NodeJS.Timeout;
  fail(error: Error): void;
}

export function isPassing(error: Error): boolean {
  return PASSING.test(error.message);
}

export class Connection {
  readonly #unsettled = new Map<Command, Unsettled>();
  #isClosed = false;
  #isDemoted = false;
  #bytesRead = 0;
  #silentSeconds = 0;
  /** Doubles until all is answered, or a slow line would never get a long write through. */
  #allowedSeconds = SILENT_SECONDS;

  constructor(
    readonly redis: Redis,
    private readonly onRefusal: () => void,
  ) {
    const send = redis.sendCommand.bind(redis);
    redis.sendCommand = (command, pipeline) => {
      if (!pipeline && !this.#unsettled.has(command)) this.#follow(command);
      return send(command, pipeline);
    };
    // BullMQ reopens a blocking connection that has ended, even one that was closed meanwhile.
    const connect = redis.connect.bind(redis);
    redis.connect = () => (this.#isClosed ? Promise.reject(new Error(CLOSED)) : connect());
    // An outage shows as silence, and any other error comes back through a command.
    redis.on("error", () => {});
    redis.on("close", () => {
      this.#silentSeconds = 0;
      for (const each of this.#unsettled.values())
        if (each.isHandshake) each.fail(new Error(CLOSED));
    });
  }

  /** One for each command that Redis has refused, and not yet accepted. */
  get refusals(): Refusal[] {
    return [...this.#unsettled.values()].flatMap(({ refusal }) => refusal ?? []);
  }

  /** To be called each second. False if the socket leads nowhere, or to a replica. */
  check(): boolean {
    for (const refusal of this.refusals) refusal.seconds++;
    const { status, stream, commandQueue } = this.redis;
    // Until the socket is open, ioredis has a time limit of its own.
    if (status !== "ready" && status !== "connect") return true;
    const awaited = commandQueue.peekFront()?.command.name;
    const isQuiet = stream.bytesRead === this.#bytesRead;
    this.#silentSeconds = awaited && isQuiet ? this.#silentSeconds + 1 : 0;
    this.#bytesRead = stream.bytesRead;
    if (this.#isDemoted) return false;
    if (status === "connect") return this.#silentSeconds < SILENT_SECONDS;
    if (!awaited) {
      this.#allowedSeconds = SILENT_SECONDS;
      // A subscriber asks for nothing, and would never learn that it has been cut off.
      if (isQuiet) this.redis.ping().catch(() => {});
      return true;
    }
    if (BLOCKING.includes(awaited)) return this.#silentSeconds < SILENT_SECONDS + BLOCK_SECONDS;
    if (this.#silentSeconds < this.#allowedSeconds) return true;
    this.#allowedSeconds *= 2;
    return false;
  }

  replaceSocket(): void {
    this.#isDemoted = false;
    this.redis.stream?.destroy();
  }

  /** The commands under way fail at their next refusal. Later ones are retried as ever. */
  stopRetrying(): void {
    for (const each of this.#unsettled.values()) {
      if (each.isHandshake) continue;
      each.isRetried = false;
      each.refusal = undefined;
    }
  }

  /** Fails every command under way, so that nothing is left waiting. */
  close(): void {
    this.#isClosed = true;
    if (this.redis.status !== "end") this.redis.disconnect();
    this.redis.stream?.destroy();
    for (const each of this.#unsettled.values()) each.fail(new Error(CLOSED));
  }

  #follow(command: Command): void {
    const { name, resolve, reject } = command;
    const forget = (): void => {
      clearTimeout(state.timer);
      this.#unsettled.delete(command);
    };
    const state: Unsettled = {
      isHandshake: this.redis.status === "connect" && HANDSHAKE.includes(name),
      isRetried: !SENT_ONCE.includes(name),
      fail: (error) => {
        forget();
        reject(error);
      },
    };
    const onError = (error: Error): void => {
      if (!this.#unsettled.has(command)) return;
      this.#isDemoted ||= DEMOTED.test(error.message);
      // ioredis takes a script for loaded once it is sent, even if Redis refused to look at it.
      const passes = isPassing(error) || (state.refusal && error.message.startsWith("NOSCRIPT"));
      if (!passes || !state.isRetried) {
        // ioredis would go on in database 0.
        if (name === "select") this.replaceSocket();
        state.fail(error);
        return;
      }
      if (isPassing(error)) state.refusal = { error, seconds: state.refusal?.seconds ?? 0 };
      // ioredis wraps this anew each time that it writes a script.
      command.reject = onError;
      state.timer = setTimeout(() => this.redis.sendCommand(command), RETRY_MILLISECONDS);
      this.onRefusal();
    };
    command.reject = onError;
    command.resolve = (value) => {
      forget();
      resolve(value);
    };
    this.#unsettled.set(command, state);
  }
}
