// What Node and browsers each provide. The import "#platform" names node.ts or web.ts, as
// package.json says, so a build for one never contains the other.

import type { ToHost, ToWorker } from "../protocol.js";

export interface WorkerEvents {
  onMessage(message: ToHost): void;
  /** May be called more than once. */
  onDeath(cause: string): void;
}

export interface WorkerHandle {
  send(message: ToWorker, transfer: ArrayBuffer[]): void;
  /** Whether the process should wait for this worker before it exits. */
  keepAlive(wanted: boolean): void;
  terminate(): void;
}

export interface Platform {
  cores(): number;
  /** Runs the script at `url`, or else `script`. May throw. */
  startWorker(
    source: { url: string | undefined; script: string },
    events: WorkerEvents,
  ): WorkerHandle;
}
