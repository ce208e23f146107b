// Workers as Node's worker_threads.

import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import type { Platform } from "./platform.js";

/**
 * The port has the methods of a Web Worker's `self`, so one script serves both platforms.
 * `--input-type` in NODE_OPTIONS decides whether this is read as a module, so it must be valid either way.
 */
function withPort(script: string): string {
  return `import("node:worker_threads").then(({ parentPort }) => {
    globalThis.self = parentPort;
    ${script}
  });`;
}

export const platform: Platform = {
  cores: availableParallelism,

  startWorker({ url, script: embedded }, { onMessage, onDeath }) {
    const script = url === undefined ? embedded : `import(${JSON.stringify(importable(url))});`;
    // The parent's flags are for the parent's code.
    const worker = new Worker(withPort(script), { eval: true, execArgv: [] });
    worker.on("message", onMessage);
    worker.on("messageerror", (error) => onDeath(String(error)));
    // An error can overtake the worker's last messages. The exit that follows it comes after them.
    let thrown: string | undefined;
    worker.on("error", (error) => {
      thrown = String(error);
    });
    worker.on("exit", (code) => onDeath(thrown ?? `it exited with code ${code}`));
    return {
      send: (message, transfer) => worker.postMessage(message, transfer),
      keepAlive: (wanted) => (wanted ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};

/** A scheme has two letters or more; one letter is a Windows drive. */
function importable(urlOrPath: string): string {
  return /^[a-z][a-z\d+.-]+:/i.test(urlOrPath) ? urlOrPath : pathToFileURL(urlOrPath).href;
}
