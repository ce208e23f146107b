#!/usr/bin/env node
import { BackjumpError } from "../cnf/errors.js";
import { solveCommand } from "./commands/solve.js";
import { printDiagnostic } from "./output/output.js";

type Command = (args: string[]) => Promise<number>;

/** Subcommands load on demand, so that none adds to the start-up of solving. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["check", async () => (await import("./commands/check.js")).check],
  ["count", async () => (await import("./commands/count.js")).countCommand],
  ["sample", async () => (await import("./commands/sample.js")).sampleCommand],
  ["encode", async () => (await import("./commands/encode.js")).encodeCommand],
  ["flatzinc", async () => (await import("./commands/flatzinc.js")).flatZincCommand],
  ["simplify", async () => (await import("./commands/simplify.js")).simplify],
  ["classify", async () => (await import("./commands/classify.js")).classify],
  ["split", async () => (await import("./commands/split.js")).splitCommand],
  ["worker", async () => (await import("./commands/worker.js")).workerCommand],
  ["sudoku", async () => (await import("./commands/sudoku.js")).sudokuCommand],
  ["slitherlink", async () => (await import("./commands/slitherlink.js")).slitherlinkCommand],
]);

async function run(args: string[]): Promise<number> {
  const load = COMMANDS.get(args[0]);
  if (load) return (await load())(args.slice(1));
  if (args.includes("--all")) return (await import("./commands/all.js")).allCommand(args);
  if (!args.some((each) => /^--algorithm(=|$)/.test(each))) return solveCommand(args);
  return (await import("./commands/algorithm.js")).algorithmCommand(args);
}

function fail(error: unknown): never {
  // JavaScript reports a failed allocation as a RangeError.
  const isOutOfMemory = error instanceof RangeError && /alloc|length/i.test(error.message);
  if (!isOutOfMemory && !(error instanceof BackjumpError)) throw error;
  printDiagnostic(`backjump: error: ${isOutOfMemory ? "out of memory" : error.message}\n`);
  process.exit(1);
}

// Not awaited: the chunks that load on demand import this file, and would wait for it in turn.
// Exiting outright does not wait for a read of standard input, or for V8's background compiler.
run(process.argv.slice(2)).then((exitCode) => process.exit(exitCode), fail);
// Should the event loop run dry first, that is no success. Node's code for an unsettled await is 13.
process.once("beforeExit", () => process.exit(13));
