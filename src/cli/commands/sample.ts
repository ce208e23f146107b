// backjump sample: uniformly random models.

import type { UnknownReason } from "../../cnf/errors.js";
import { Answers } from "../../count/answers.js";
import { runReporting } from "../../count/count.js";
import { settingsOf } from "../../count/options.js";
import { MAX_SEED } from "../../solver/options.js";
import type { Task } from "../../tasks/task.js";
import { numberArgument, parseArguments } from "../arguments.js";
import { COMMON_FLAGS, COMMON_HELP, commonArguments } from "../models/arguments.js";
import { readModelsFile } from "../models/file.js";
import { ModelsReport } from "../models/report.js";
import { print } from "../output/output.js";
import { countArgument } from "../solve/arguments.js";
import { stopSignal, unlessAborted } from "../stop-signal.js";

const HELP = `Usage: backjump sample [FILE] [options]

Prints models at random, one on each line. Each is as likely as any other, and
may come again.

      --samples N          how many (default 1)
      --seed N             repeat an earlier run (default: a new one, which is printed)
${COMMON_HELP}`;

const FLAGS = { ...COMMON_FLAGS, samples: { type: "string" }, seed: { type: "string" } } as const;

export async function sampleCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS);
  if (values.help) {
    print(HELP);
    return 0;
  }
  const options = commonArguments("sample", values, positionals);
  const wanted = countArgument("--samples", values.samples, Number.MAX_SAFE_INTEGER) ?? 1;
  const seed =
    numberArgument("--seed", values.seed, "integer", MAX_SEED) ??
    Math.floor(Math.random() * MAX_SEED);
  const signal = stopSignal(options.seconds);
  const report = new ModelsReport(options);
  const file = await unlessAborted(readModelsFile(options, true), signal);
  if (!file) return report.finish(signal.reason, { seed });
  report.comment(`seed ${seed}`);
  const [query, settings] = [report.query(signal), settingsOf({ maxMemory: options.maxMemory })];
  const draw = new Answers(file.subject(), settings).sampler(query, seed);
  const printAll = function* (): Task<UnknownReason | undefined> {
    while (report.printed < wanted) {
      const drawn = yield* draw();
      if (drawn.status === "none") break;
      if (drawn.status === "unknown") return signal.reason ?? drawn.reason;
      report.model(file, drawn.sample);
      yield;
    }
    return undefined;
  };
  return report.finish(await runReporting(printAll(), query, settings), { seed });
}
