import type { EngineName, ProofFormat } from "../../engine/engine.js";
import { FORMATS, type Format } from "../../formats/recognize.js";
import { MAX_SEED, MAX_THREADS } from "../../solver/options.js";
import {
  choiceArgument,
  numberArgument,
  parseArguments,
  READ_FLAGS,
  type ReadFlags,
} from "../arguments.js";
import { CommandError } from "../failure.js";
import { formatName } from "../input/input.js";

export const HELP = `Usage: backjump [FILE | -] [options]
       backjump COMMAND ...                   see backjump COMMAND --help

Solves a DIMACS CNF, iCNF, WCNF, OPB, WBO, GCNF or formula file, plain or packed
with gzip, xz, lzma or bzip2. With no FILE, or with -, reads standard input.

  -q, --quiet              print no comments and no progress
  -n, --no-model           print no model
      --json               print one JSON object for each answer
      --time SECONDS       give up after this long
      --conflicts N        give up after this many conflicts
      --memory MIB         give up rather than let the engine use more
      --seed N             vary the search (default 0)
      --engine wasm|ts     the WebAssembly core (default) or the TypeScript engine
      --threads N          search with N threads that share what they learn
      --cubes              split the problem among the threads instead; in iCNF,
                           the queries are the cubes, and one model ends the run
      --redis URL          split it among the workers that listen there
      --cube-conflicts N   split a cube after this many conflicts (default 5000)
      --keep               with --redis: when stopped, leave the work to resume from
      --all [--limit N]    print every model; see --all --help
      --algorithm NAME     use a classical procedure; see --algorithm dpll --help
      --proof FILE         write a DRAT proof
      --proof-format binary|text    (default binary)
      --format cnf|wcnf|opb|gcnf|formula    (default: told from the text)
      --explain            if formulas conflict, print a minimal set that does
      --strict             treat warnings about the input as errors
      --lenient            read a file that may be cut short, with a warning
  -h, --help
  -V, --version

Commands:
  check CNF PROOF          check a proof or a model
  count FILE               count the models exactly
  sample FILE              print uniformly random models
  encode FILE              write a formula as DIMACS
  flatzinc FILE            solve a FlatZinc model, as MiniZinc's solver
  simplify FILE            write a smaller formula, or map its model back
  classify FILE            report a formula's size and classes
  split FILE               write a formula's cubes as iCNF
  worker --redis URL       solve cubes for a cluster
  sudoku FILE              solve Sudoku puzzles
  slitherlink FILE         solve a Slitherlink puzzle

Exit codes: 10 satisfiable, 20 unsatisfiable, 30 optimum, 0 unknown, 1 error.
`;

export interface SolveArguments extends ReadFlags {
  help: boolean;
  version: boolean;
  path: string | undefined;
  quiet: boolean;
  printsModel: boolean;
  json: boolean;
  format: Format | undefined;
  explains: boolean;
  seconds: number | undefined;
  conflicts: number | undefined;
  maxMemory: number | undefined;
  seed: number | undefined;
  engine: EngineName | undefined;
  threads: number | undefined;
  cubes: boolean;
  cubeConflicts: number | undefined;
  redis: string | undefined;
  keep: boolean;
  proofPath: string | undefined;
  proofFormat: ProofFormat | undefined;
}

/** The longest delay that a timer takes, some 24 days. */
export const MAX_SECONDS = 2_000_000;

export function solveArguments(args: string[]): SolveArguments {
  const { values, positionals } = parseArguments(args, {
    quiet: { type: "boolean", short: "q", default: false },
    "no-model": { type: "boolean", short: "n", default: false },
    json: { type: "boolean", default: false },
    time: { type: "string" },
    conflicts: { type: "string" },
    memory: { type: "string" },
    seed: { type: "string" },
    engine: { type: "string" },
    threads: { type: "string" },
    cubes: { type: "boolean", default: false },
    "cube-conflicts": { type: "string" },
    redis: { type: "string" },
    keep: { type: "boolean", default: false },
    proof: { type: "string" },
    "proof-format": { type: "string" },
    format: { type: "string" },
    explain: { type: "boolean", default: false },
    limit: { type: "string" },
    ...READ_FLAGS,
    help: { type: "boolean", short: "h", default: false },
    version: { type: "boolean", short: "V", default: false },
  });
  if (positionals.length > 1) {
    throw new CommandError(
      `expected one file, found ${positionals.length}; a proof is named with --proof`,
    );
  }
  checkFlagsAgree(values);
  return {
    help: values.help,
    version: values.version,
    path: positionals[0],
    quiet: values.quiet,
    printsModel: !values["no-model"],
    json: values.json,
    strict: values.strict,
    lenient: values.lenient,
    format: choiceArgument("--format", values.format, FORMATS),
    explains: values.explain,
    seconds: numberArgument("--time", values.time, "number", MAX_SECONDS),
    conflicts: numberArgument("--conflicts", values.conflicts, "integer", Number.MAX_SAFE_INTEGER),
    maxMemory: memoryArgument(values.memory),
    seed: numberArgument("--seed", values.seed, "integer", MAX_SEED),
    engine: choiceArgument("--engine", values.engine, ["wasm", "ts"]),
    threads: threadsArgument(values.threads),
    cubes: values.cubes,
    cubeConflicts: countArgument(
      "--cube-conflicts",
      values["cube-conflicts"],
      Number.MAX_SAFE_INTEGER,
    ),
    redis: values.redis,
    keep: values.keep,
    proofPath: values.proof,
    proofFormat: choiceArgument("--proof-format", values["proof-format"], ["binary", "text"]),
  };
}

export function memoryArgument(text: string | undefined): number | undefined {
  const mebibytes = numberArgument("--memory", text, "number", 4096);
  return mebibytes === undefined ? undefined : mebibytes * 2 ** 20;
}

export function threadsArgument(text: string | undefined): number | undefined {
  return countArgument("--threads", text, MAX_THREADS);
}

export function countArgument(
  flag: string,
  text: string | undefined,
  maximum: number,
): number | undefined {
  const count = numberArgument(flag, text, "integer", maximum);
  if (count === 0) throw new CommandError(`${flag} must be at least 1`);
  return count;
}

// A flag that would do nothing is refused, lest the user wait for what it promises.

function checkFlagsAgree(values: Record<string, string | boolean | undefined>): void {
  const has = (flag: string): boolean => values[flag] !== undefined && values[flag] !== false;
  const refuse = (flags: string[], reason: string): void => {
    const flag = flags.find(has);
    if (flag) throw new CommandError(`--${flag} ${reason}`);
  };
  refuse(["limit"], "needs --all");
  if (!has("proof")) refuse(["proof-format"], "needs --proof FILE");
  if (has("redis"))
    refuse(
      ["threads", "memory", "seed", "engine"],
      "is not for --redis: the workers do the solving",
    );
  else refuse(["keep"], "needs --redis URL");
  if (has("redis") || has("cubes"))
    refuse(["proof", "conflicts"], "cannot be used when solving by cubes");
  else refuse(["cube-conflicts"], "needs --cubes or --redis URL");
  if (has("threads") && Number(values.threads) > 1) {
    refuse(
      ["proof"],
      "needs --threads 1: threads use clauses that others derived, so none has a whole proof",
    );
  }
}

export function checkFlagsSuit(format: Format | "inccnf", options: SolveArguments): void {
  if (options.explains && format !== "formula" && format !== "gcnf") {
    throw new CommandError("--explain needs a formula file, or clauses in groups (GCNF)");
  }
  const flag = options.proofPath === undefined ? parallelFlag(options) : "--proof";
  if (format === "cnf" || !flag || (format === "inccnf" && flag === "--cubes")) return;
  if (flag === "--threads" && ["wcnf", "opb", "formula"].includes(format)) return;
  const needed = flag === "--threads" ? "a CNF, WCNF, OPB or formula file" : "a CNF file";
  throw new CommandError(`${flag} needs ${needed}, and this is ${formatName(format)}`);
}

/** The flag that asks for more than one solver, if any does. */
export function parallelFlag({ redis, cubes, threads = 1 }: SolveArguments): string | undefined {
  if (redis !== undefined) return "--redis";
  return cubes ? "--cubes" : threads > 1 ? "--threads" : undefined;
}
