// backjump flatzinc: a solver for MiniZinc, with the flags and the output that its handbook asks for.

import { solveFlatZinc } from "../../flatzinc/solve.js";
import { readFlatZinc } from "../../formats/flatzinc/read.js";
import { MAX_SEED } from "../../solver/options.js";
import { numberArgument, onlyFile, parseArguments } from "../arguments.js";
import { CommandError } from "../failure.js";
import { readChunks, readWhole } from "../input/input.js";
import { FlatZincReport } from "../output/flatzinc-report.js";
import { print, warn } from "../output/output.js";
import { MAX_SECONDS, memoryArgument, threadsArgument } from "../solve/arguments.js";
import { helpersOf } from "../solve/helpers.js";
import { stopSignal, unlessAborted } from "../stop-signal.js";

const HELP = `Usage: backjump flatzinc FILE [options]

Solves a FlatZinc model, as text or JSON, over integers and Booleans. To solve a
MiniZinc model, run minizinc --solver with the package's dist/minizinc/backjump.msc.

  -a, --all-solutions      print every solution, or with an objective, better and better ones
  -i, --intermediate       print better and better solutions
  -n, --solutions N        print at most N solutions of a model with no objective
  -f, --free-search        changes nothing: search annotations only ever start the search
  -s, --statistics         print statistics as comments
  -v, --verbose            log progress on standard error
  -p, --threads N          optimise with N threads
  -r, --seed N             vary the search (default 0)
  -t, --time-limit MS      give up after this many milliseconds
      --memory MIB         give up rather than let a search use more
  -h, --help

Exits with 0 whatever the answer, and with 1 on an error.
`;

const FLAGS = {
  "all-solutions": { type: "boolean", short: "a" },
  intermediate: { type: "boolean", short: "i" },
  solutions: { type: "string", short: "n" },
  "free-search": { type: "boolean", short: "f" },
  statistics: { type: "boolean", short: "s" },
  verbose: { type: "boolean", short: "v" },
  threads: { type: "string", short: "p" },
  seed: { type: "string", short: "r" },
  "time-limit": { type: "string", short: "t" },
  memory: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

export async function flatZincCommand(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseArguments(joinedSeed(args), FLAGS);
  if (flags.help) {
    print(HELP);
    return 0;
  }
  const path = onlyFile("flatzinc", positionals);
  const count = numberArgument("-n", flags.solutions, "integer", Number.MAX_SAFE_INTEGER);
  const milliseconds = numberArgument("-t", flags["time-limit"], "integer", 1000 * MAX_SECONDS);
  const engine = { seed: seedOf(flags.seed), maxMemory: memoryArgument(flags.memory) };
  const helpers = helpersOf(threadsArgument(flags.threads), warn);
  // As with other FlatZinc solvers, 0 means no limit, of time or of solutions.
  const signal = stopSignal(milliseconds ? milliseconds / 1000 : undefined);
  const solutionCount =
    count === undefined ? (flags["all-solutions"] ? Infinity : 1) : count || Infinity;

  const model = await unlessAborted(
    readWhole({ path, chunks: readChunks(path) }, readFlatZinc, {}),
    signal,
  );
  const report = new FlatZincReport(model, {
    printsImprovements: flags["all-solutions"] || flags.intermediate,
    ...flags,
  });
  report.finish(
    model
      ? await solveFlatZinc(model, {
          engine,
          solutionCount,
          signal,
          helpers,
          onStart: () => report.start(),
          onSolution: (values) => report.solution(values),
          onProgress: (stats, bounds) => report.progress(stats, bounds),
        })
      : { isComplete: false },
  );
  return 0;
}

/** A seed may be negative, and would then be taken for a flag. */
function joinedSeed(args: string[]): string[] {
  const place = args.indexOf("-r");
  if (place < 0 || !/^-\d+$/.test(args[place + 1] ?? "")) return args;
  return [...args.slice(0, place), `--seed=${args[place + 1]}`, ...args.slice(place + 2)];
}

/** MiniZinc's seeds have 64 bits and a sign. */
function seedOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^-?\d+$/.test(text)) throw new CommandError(`-r takes an integer, not "${text}"`);
  return Number(BigInt(text) & BigInt(MAX_SEED));
}
