// One worker, as its host sees it.
// It takes one call at a time, and every call settles: by the worker's reply, or by the failure that
// ends the thread for good. Only a thread with a call keeps the process alive.

import { platform } from "#platform";
import { embeddedCore } from "../../engine/wasm-engine.js";
import { VERSION } from "../../generated/version.js";
import { unpackError, WorkerError } from "../errors.js";
import type { WorkerSettings } from "../options.js";
import type { Call, Calls, Interjection, Notice, ToHost, ToWorker } from "../protocol.js";
import type { WorkerHandle } from "./platform.js";

/** A script that is not ours may load and then say nothing, which no event reports. */
const PATIENCE_SECONDS = 30;

interface Pending {
  resolve(value: never): void;
  reject(error: Error): void;
  onNotice: ((notice: Notice) => void) | undefined;
}

export class Thread {
  /** Why the thread has ended, if it has. */
  failure: Error | undefined;
  /** Whether the worker's script ever ran. If it did not, another worker would fare no better. */
  hasStarted = false;
  readonly #settings: WorkerSettings;
  #worker: WorkerHandle | undefined;
  #pending: Pending | undefined;
  #watchdog: ReturnType<typeof setInterval> | undefined;

  /** The worker is started by the first call. */
  constructor(settings: WorkerSettings) {
    this.#settings = settings;
  }

  /** The buffers of `arrays` move to the worker. `onNotice` must not throw. */
  call<Kind extends keyof Calls>(
    call: Call & { kind: Kind },
    arrays: Int32Array[],
    onNotice?: (notice: Notice) => void,
  ): Promise<Calls[Kind]["gives"]> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.#pending = { resolve, reject, onNotice };
      if (!this.#worker) this.#start();
      this.#worker?.keepAlive(true);
      this.#send(call, arrays);
    });
  }

  /** Does nothing between calls. */
  interject(message: Interjection): void {
    if (this.#pending) this.#send(message);
  }

  /** Ends the worker, whatever it is doing. The running call, and every later one, throws `failure`. */
  end(failure: Error): void {
    this.failure ??= failure;
    clearInterval(this.#watchdog);
    this.#finishCall()?.reject(failure);
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): void {
    const { configuration } = this.#settings;
    try {
      this.#worker = platform.startWorker(this.#settings, {
        onMessage: (message) => this.#receive(message),
        onDeath: (cause) => this.#die(cause),
      });
    } catch (error) {
      this.#die(String(error));
      return;
    }
    // Counting turns, not reading the clock, excuses the time for which this thread was blocked.
    let seconds = 0;
    this.#watchdog = setInterval(() => {
      if (++seconds >= PATIENCE_SECONDS) this.#die(`it said nothing for ${seconds} seconds`);
    }, 1000);
    const { engine, module = engine === "ts" ? undefined : compiledCore() } = configuration.options;
    const options = { ...configuration.options, module };
    this.#send({ kind: "configure", ...configuration, options });
  }

  #send(message: ToWorker, arrays: Int32Array[] = []): void {
    const buffers = arrays.map((array) => array.buffer as ArrayBuffer);
    try {
      this.#worker?.send(message, buffers);
    } catch (error) {
      this.#die(String(error));
    }
  }

  #receive(message: ToHost): void {
    if (this.failure) return;
    if (!this.hasStarted) this.#greet(message);
    else if (message.kind === "return") this.#finishCall()?.resolve(message.value as never);
    else if (message.kind === "throw") this.#finishCall()?.reject(unpackError(message.error));
    else if (message.kind !== "ready") this.#pending?.onNotice?.(message);
  }

  #greet(message: ToHost | undefined): void {
    clearInterval(this.#watchdog);
    if (message?.kind === "ready" && message.version === VERSION) this.hasStarted = true;
    else this.#die(`its script is not backjump/worker.js of version ${VERSION}`);
  }

  #finishCall(): Pending | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    this.#worker?.keepAlive(false);
    return pending;
  }

  #die(cause: string): void {
    const { url } = this.#settings;
    const who = url === undefined ? "the worker" : `the worker at ${url}`;
    this.end(new WorkerError(`${who} ${this.hasStarted ? "died" : "did not start"}: ${cause}`));
  }
}

/** Compiled once for all workers, which then also share its optimised code. */
function compiledCore(): WebAssembly.Module | undefined {
  try {
    return embeddedCore();
  } catch {
    // The worker tries for itself, and says in its stats why it fell back.
    return undefined;
  }
}
