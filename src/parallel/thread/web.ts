// Workers as Web Workers.
// The script is embedded and run from a Blob, because that is the one way of naming it that every
// bundler leaves intact, and it also works when the library comes from another origin.

import type { Platform } from "./platform.js";

const embeddedUrls = new Map<string, string>();

export const platform: Platform = {
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,

  startWorker({ url, script }, { onMessage, onDeath }) {
    const worker = url === undefined ? startEmbedded(script) : new Worker(url, { type: "module" });
    const hint = url === undefined ? "; if a policy forbids blob: workers, pass workerUrl" : "";
    worker.onmessage = (event): void => onMessage(event.data);
    worker.onmessageerror = (): void => onDeath("a message from it could not be read");
    worker.onerror = (event): void => {
      event.preventDefault();
      // Browsers do not say why a script failed to load.
      onDeath(event.message || `its script could not be loaded${hint}`);
    };
    return {
      send: (message, transfer) => worker.postMessage(message, transfer),
      keepAlive() {},
      terminate: () => worker.terminate(),
    };
  },
};

function startEmbedded(script: string): Worker {
  const url =
    embeddedUrls.get(script) ??
    URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  embeddedUrls.set(script, url);
  return new Worker(url);
}
