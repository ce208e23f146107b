// The threads of `--threads` on files that have something to optimise.

import { Worker } from "node:worker_threads";
import type { Helpers } from "../../optimize/exchange.js";
import type { Job } from "./job.js";

export function helpersFor({ options, report }: Job): Helpers {
  return helpersOf(options.threads, (message) => report.warn(message));
}

export function helpersOf(threads: number | undefined, warn: (message: string) => void): Helpers {
  return {
    count: (threads ?? 1) - 1,
    start(briefing, onNews) {
      const thread = new Worker(new URL("helper-main.js", import.meta.url), {
        workerData: briefing,
      });
      thread.on("message", onNews);
      thread.on("error", (error: Error) =>
        warn(`a thread was lost, and the others go on: ${error.message}`),
      );
      return { send: (news) => thread.postMessage(news), close: () => void thread.terminate() };
    },
  };
}
