#!/usr/bin/env node
import { BackjumpError } from "../cnf/errors.js";
import { solveCommand } from "./commands/solve.js";
import { printDiagnostic } from "./output/output.js";

type Command = (args: string[]) => Promise<number>;

/** Subcommands load on demand, so that none adds to the start-up of solving. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["check", async () => (await import("./commands/check.js")).check],
  ["encode", async () => (await import("./commands/encode.js")).encodeCommand],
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
  if (!args.some((each) => /^--algorithm(=|$)/.test(each))) return solveCommand(args);
  return (await import("./commands/algorithm.js")).algorithmCommand(args);
}

try {
  // Exiting outright does not wait for a read of standard input, or for V8's background compiler.
  process.exit(await run(process.argv.slice(2)));
} catch (error) {
  // JavaScript reports a failed allocation as a RangeError.
  const isOutOfMemory = error instanceof RangeError && /alloc|length/i.test(error.message);
  if (!isOutOfMemory && !(error instanceof BackjumpError)) throw error;
  printDiagnostic(`backjump: error: ${isOutOfMemory ? "out of memory" : error.message}\n`);
  process.exit(1);
}
