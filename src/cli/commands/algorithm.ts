// backjump --algorithm: reads a file and hands it to a classical procedure.
// This thread stays free, so that signals are heard while reading and while solving.

import { answer, timeLeft } from "../algorithm/answer.js";
import { algorithmArguments, HELP } from "../algorithm/arguments.js";
import { runInThread } from "../algorithm/thread.js";
import { readProblem } from "../input/input.js";
import { isTerminal, print, printDiagnostic } from "../output/output.js";

export async function algorithmCommand(args: string[]): Promise<number> {
  const flags = algorithmArguments(args);
  if (!flags) {
    print(HELP);
    return 0;
  }
  if (flags.path === undefined && isTerminal(0)) {
    printDiagnostic(HELP);
    return 1;
  }
  const interrupted = new Promise<void>((resolve) => {
    // A second signal finds no handler, and ends the process whatever it is doing.
    process.once("SIGINT", () => resolve());
    process.once("SIGTERM", () => resolve());
  });
  const file = await Promise.race([
    readProblem(flags.path ?? "-", ["cnf"], flags),
    interrupted.then(() => "aborted"),
    new Promise<string>((resolve) => {
      if (flags.seconds !== undefined) setTimeout(resolve, timeLeft(flags), "timeout");
    }),
  ]);
  if (typeof file !== "string") return runInThread(file.cnf, flags, interrupted);
  const stats = { time: 0, steps: 0 };
  return answer(flags, { status: "unknown", reason: "timeout", stats }, [], file);
}
