// The flags that count, sample and --all share.

import { choiceArgument, numberArgument, READ_FLAGS, type ReadFlags } from "../arguments.js";
import { CommandError } from "../failure.js";
import { isTerminal } from "../output/output.js";
import { MAX_SECONDS, memoryArgument } from "../solve/arguments.js";

export const COMMON_FLAGS = {
  quiet: { type: "boolean", short: "q" },
  json: { type: "boolean" },
  time: { type: "string" },
  memory: { type: "string" },
  format: { type: "string" },
  ...READ_FLAGS,
  help: { type: "boolean", short: "h" },
} as const;

export const COMMON_HELP = `  -q, --quiet              print no comments and no progress
      --json               print one JSON object on each line
      --time SECONDS       give up after this long
      --memory MIB         give up rather than let the search use more
      --format cnf|formula (default: told from the text)
      --strict             treat warnings about the input as errors
      --lenient            read a file that may be cut short, with a warning
  -h, --help

FILE has DIMACS clauses or formulas, and may be compressed, or - for standard
input. Its "c p show" or "c ind" lines list the variables that tell models apart.

Exit codes: 10 satisfiable, 20 unsatisfiable, 0 stopped early, 1 error.
`;

export interface CommonArguments extends ReadFlags {
  path: string;
  quiet: boolean;
  json: boolean;
  format: "cnf" | "formula" | undefined;
  seconds: number | undefined;
  maxMemory: number | undefined;
}

type Values = { [Flag in "quiet" | "json" | keyof ReadFlags]?: boolean } & {
  [Flag in "time" | "memory" | "format"]?: string;
};

export function commonArguments(call: string, values: Values, paths: string[]): CommonArguments {
  if (paths.length > 1 || (paths.length === 0 && isTerminal(0)))
    throw new CommandError(`expected one file, found ${paths.length}; see backjump ${call} --help`);
  return {
    path: paths[0] ?? "-",
    quiet: values.quiet === true,
    json: values.json === true,
    strict: values.strict,
    lenient: values.lenient,
    format: choiceArgument("--format", values.format, ["cnf", "formula"]),
    seconds: numberArgument("--time", values.time, "number", MAX_SECONDS),
    maxMemory: memoryArgument(values.memory),
  };
}
