// The script of the thread that runs a procedure. It is bundled on its own.

import { parentPort, workerData } from "node:worker_threads";
import { Cnf } from "../../cnf/cnf.js";
import { BackjumpError } from "../../cnf/errors.js";
import { runProcedure } from "./answer.js";
import type { Job } from "./thread.js";

function work({ literals, declaredVariables, flags, stop }: Job): void {
  try {
    const cnf = new Cnf(literals, declaredVariables);
    process.exitCode = runProcedure(cnf, flags, () => Atomics.load(stop, 0) === 1);
  } catch (error) {
    // An error loses its class between threads, and these are to be printed without a stack.
    if (!(error instanceof BackjumpError)) throw error;
    parentPort?.postMessage(error.message);
  }
}

work(workerData);
