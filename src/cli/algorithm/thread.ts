// A procedure never yields to the event loop, so it runs in a thread, where its budget polls a flag
// that the main thread raises. The thread prints the answer itself: models and trees stay there,
// and only an exit code or an error comes back.

import { Worker } from "node:worker_threads";
import type { Cnf } from "../../cnf/cnf.js";
import { CommandError } from "../failure.js";
import type { AlgorithmArguments } from "./arguments.js";

export interface Job {
  literals: Int32Array;
  declaredVariables: number;
  flags: AlgorithmArguments;
  /** Shared. Its one element becomes 1 on an interruption. */
  stop: Int32Array;
}

/** Returns the exit code. The clauses move to the thread, so `cnf` is empty afterwards. */
export function runInThread(
  { literals, declaredVariables }: Cnf,
  flags: AlgorithmArguments,
  interrupted: Promise<void>,
): Promise<number> {
  const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  interrupted.then(() => Atomics.store(stop, 0, 1));
  const thread = new Worker(new URL("thread-main.js", import.meta.url), {
    workerData: { literals, declaredVariables, flags, stop } satisfies Job,
    transferList: [literals.buffer as ArrayBuffer],
  });
  return new Promise((resolve, reject) => {
    thread.on("message", (message: string) => reject(new CommandError(message)));
    thread.on("error", (error: NodeJS.ErrnoException) =>
      reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new CommandError("out of memory") : error),
    );
    thread.on("exit", resolve);
  });
}
