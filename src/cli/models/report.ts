// Printing models one after another, and how a run ended.

import type { UnknownReason } from "../../cnf/errors.js";
import type { Query } from "../../count/options.js";
import { isTerminal, print, warn } from "../output/output.js";
import { ProgressLine } from "../output/progress.js";
import { EXIT_CODES, Report, STATUS_WORDS } from "../output/report.js";
import type { CommonArguments } from "./arguments.js";
import type { ModelsFile } from "./file.js";

export class ModelsReport extends Report {
  printed = 0;
  readonly #progress: ProgressLine | undefined;

  constructor(private readonly options: CommonArguments) {
    super({ ...options, printsModel: true });
    this.#progress = !options.quiet && isTerminal(2) ? new ProgressLine() : undefined;
  }

  /** For counting: no limit but the signal, and progress on the terminal. */
  query(signal: AbortSignal): Query {
    const onProgress: Query["onProgress"] = (stats) =>
      this.#progress?.show(
        { ...stats, time: 1000 * process.uptime() },
        `${stats.components} components, ${Math.ceil(stats.memory / 2 ** 20)} MiB`,
      );
    return { assumptions: [], timeout: Infinity, conflicts: Infinity, signal, onProgress };
  }

  clearProgress(): void {
    this.#progress?.clear();
  }

  model(file: ModelsFile, model: unknown): void {
    const { json } = this.options;
    const line = file.lineOf(model, json);
    this.clearProgress();
    // A reader that has seen enough ends the process at the next write.
    process.exitCode = EXIT_CODES.sat;
    print(`${this.printed++ === 0 && !json ? `s ${STATUS_WORDS.sat}\n` : ""}${line}\n`);
  }

  /** Ends a list of models, and gives the exit code. `reason` says why it is shorter than was asked for. */
  finish(reason: UnknownReason | undefined, details: object = {}): number {
    const { printed } = this;
    const status = reason ? "unknown" : printed > 0 ? "sat" : "unsat";
    this.clearProgress();
    if (this.options.json) print(`${JSON.stringify({ status, reason, printed, ...details })}\n`);
    else if (printed === 0) print(`s ${STATUS_WORDS[status]}\n`);
    if (reason) warn(`stopped after ${printed} ${printed === 1 ? "model" : "models"} (${reason})`);
    return EXIT_CODES[status];
  }
}
