// backjump --all: every model, each once.

import { LimitError } from "../../cnf/errors.js";
import { MAX_SEED } from "../../solver/options.js";
import { choiceArgument, numberArgument, parseArguments } from "../arguments.js";
import { COMMON_FLAGS, COMMON_HELP, commonArguments } from "../models/arguments.js";
import { readModelsFile } from "../models/file.js";
import { ModelsReport } from "../models/report.js";
import { print } from "../output/output.js";
import { countArgument } from "../solve/arguments.js";

const HELP = `Usage: backjump --all [FILE] [options]

Prints every model, one on each line. If only their number is wanted, backjump
count is far faster. Ctrl-C ends it at once, after a whole line.

      --limit N            stop after this many
      --seed N             vary their order (default 0)
      --engine wasm|ts     the WebAssembly core (default) or the TypeScript engine
${COMMON_HELP}`;

const FLAGS = {
  ...COMMON_FLAGS,
  all: { type: "boolean" },
  limit: { type: "string" },
  seed: { type: "string" },
  engine: { type: "string" },
} as const;

export async function allCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS);
  if (values.help) {
    print(HELP);
    return 0;
  }
  const options = commonArguments("--all", values, positionals);
  const limit = countArgument("--limit", values.limit, Number.MAX_SAFE_INTEGER);
  const engine = {
    engine: choiceArgument("--engine", values.engine, ["wasm", "ts"]),
    seed: numberArgument("--seed", values.seed, "integer", MAX_SEED),
    maxMemory: options.maxMemory,
  };
  const report = new ModelsReport(options);
  const file = await readModelsFile(options, false);
  try {
    for (const model of file.all(engine, clockSignal(options.seconds))) {
      report.model(file, model);
      if (report.printed === limit) break;
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return report.finish(error.reason === "aborted" ? "timeout" : error.reason);
  }
  const isComplete = report.printed !== limit;
  report.comment(isComplete ? `models: ${report.printed}` : `stopped at the limit of ${limit}`);
  return report.finish(undefined, { isComplete });
}

/** An enumeration gives no timer a turn, but looks at its signal between slices. Ctrl-C just ends it. */
function clockSignal(seconds = Infinity): AbortSignal {
  return {
    get aborted(): boolean {
      return seconds < Infinity && process.uptime() >= seconds;
    },
  } as AbortSignal;
}
