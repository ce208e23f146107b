// `backjump worker`: solves cubes for whoever submits them, until it is told to stop.

import { once } from "node:events";
import { startWorker } from "../../cluster/index.js";
import { MAX_SEED } from "../../solver/options.js";
import { numberArgument, parseArguments } from "../arguments.js";
import { CommandError } from "../failure.js";
import { print, printDiagnostic, warn } from "../output/output.js";
import { memoryArgument, threadsArgument } from "../solve/arguments.js";

const HELP = `Usage: backjump worker --redis URL [options]

Solves the cubes that backjump --redis URL FILE submits, until Ctrl-C or SIGTERM.
It needs the packages bullmq and ioredis.

      --redis URL          redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE]; rediss:// for TLS
      --threads N          cubes at a time (default: one for each core)
      --memory MIB         the most that one solver may use
      --seed N             vary the search (default 0)
      --lock SECONDS       if this worker dies, its cubes move on after this long (default 15)
  -h, --help

The password may be in BACKJUMP_REDIS_PASSWORD instead, which keeps it out of process lists.
For TLS, BACKJUMP_REDIS_TLS_CERT and BACKJUMP_REDIS_TLS_KEY name the PEM files of a client
certificate, and BACKJUMP_REDIS_TLS_CA that of the authority to trust.
`;

export async function workerCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, {
    redis: { type: "string" },
    threads: { type: "string" },
    memory: { type: "string" },
    seed: { type: "string" },
    lock: { type: "string" },
    help: { type: "boolean", short: "h" },
  });
  if (values.help) {
    print(HELP);
    return 0;
  }
  if (values.redis === undefined || positionals.length > 0) {
    throw new CommandError(
      "worker needs --redis URL, and takes no file; see backjump worker --help",
    );
  }
  const lockSeconds = numberArgument("--lock", values.lock, "number", 86_400);
  if (lockSeconds !== undefined && lockSeconds < 0.1)
    throw new CommandError("--lock must be at least 0.1");
  const worker = await startWorker({
    url: values.redis,
    threads: threadsArgument(values.threads),
    maxMemory: memoryArgument(values.memory),
    seed: numberArgument("--seed", values.seed, "integer", MAX_SEED),
    lockDuration: lockSeconds && Math.round(1000 * lockSeconds),
    onWarning: warn,
  });
  const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  printDiagnostic(
    `backjump: listening with ${worker.threads} ${worker.threads === 1 ? "thread" : "threads"}\n`,
  );
  await stopped;
  await worker.close();
  return 0;
}
