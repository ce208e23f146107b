// backjump count: the exact number of models, in the model counting competition's format.

import { countTask, runReporting } from "../../count/count.js";
import { type CountResult, settingsOf } from "../../count/options.js";
import { parseArguments } from "../arguments.js";
import { COMMON_FLAGS, COMMON_HELP, commonArguments } from "../models/arguments.js";
import { readModelsFile } from "../models/file.js";
import { ModelsReport } from "../models/report.js";
import { print, warn } from "../output/output.js";
import { EXIT_CODES, STATUS_WORDS } from "../output/report.js";
import { stopSignal, unlessAborted } from "../stop-signal.js";

const HELP = `Usage: backjump count [FILE] [options]

Counts the models exactly, and prints "c s exact arb int N". Variables that are
declared but in no clause count too.

${COMMON_HELP}`;

/** More digits than a double has. */
const LEADING_DIGITS = 20;
/** As the competition asks. */
const ESTIMATE_DIGITS = 15;

export async function countCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, COMMON_FLAGS);
  if (values.help) {
    print(HELP);
    return 0;
  }
  const options = commonArguments("count", values, positionals);
  const signal = stopSignal(options.seconds);
  const report = new ModelsReport(options);
  const file = await unlessAborted(readModelsFile(options, true), signal);
  const [query, settings] = [report.query(signal), settingsOf({ maxMemory: options.maxMemory })];
  const result: CountResult = file
    ? await runReporting(countTask(file.subject(), query, settings), query, settings)
    : { status: "unknown", reason: "aborted" };
  report.clearProgress();
  if (result.status === "unknown" && result.reason === "aborted") result.reason = signal.reason;
  if (result.status === "unknown" && result.reason === "memory") warn("out of memory");
  const status = result.status === "unknown" ? "unknown" : result.count ? "sat" : "unsat";
  const count = result.status === "counted" ? `${result.count}` : undefined;
  process.exitCode = EXIT_CODES[status];
  // The count is a string, since JSON's numbers would round it.
  if (options.json) print(`${JSON.stringify({ ...result, count, stats: settings.stats })}\n`);
  else {
    // The competition keeps "c s" for the answer, and "c o" for all else.
    for (const [name, value] of Object.entries(settings.stats))
      report.comment(`o ${name.padEnd(22)}${value}`);
    if (result.status === "unknown") report.comment(`o stopped: ${result.reason}`);
    print(`s ${STATUS_WORDS[status]}\n`);
    if (count) print(answerLines(count, file?.isProjected ? "pmc" : "mc"));
  }
  return EXIT_CODES[status];
}

function answerLines(count: string, type: string): string {
  const leading = count.slice(0, LEADING_DIGITS);
  const logarithm =
    count === "0"
      ? "-inf"
      : (Math.log10(Number(leading)) + (count.length - leading.length)).toPrecision(
          ESTIMATE_DIGITS,
        );
  return `c s type ${type}\nc s log10-estimate ${logarithm}\nc s exact arb int ${count}\n`;
}
