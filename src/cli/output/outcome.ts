// Printing the answers to WCNF, OPB, GCNF and formula files, each in its competition's format.

import type { UnknownReason } from "../../cnf/errors.js";
import type { Model } from "../../cnf/model.js";
import { commentLines } from "../../formats/dimacs-writer.js";
import type { CostBounds } from "../../optimize/result.js";
import type { Stats } from "../../solver/result.js";
import type { SolveArguments } from "../solve/arguments.js";
import { isTerminal, print, warn } from "./output.js";
import { ProgressLine } from "./progress.js";
import { EXIT_CODES, printValueLines, Report, STATUS_WORDS } from "./report.js";

type Values =
  /** One digit for each variable from 1 to `bits`. */
  | { bits: number; model: Model }
  | { named: (readonly [string, boolean | number])[]; spell: (name: string) => string };

export interface Outcome {
  status: keyof typeof STATUS_WORDS;
  stats: Stats;
  reason?: UnknownReason;
  cost?: bigint;
  costs?: bigint[];
  broken?: string[];
  lowerBound?: bigint;
  upperBound?: bigint;
  values?: () => Values;
  /** Those of a minimal conflicting set. */
  groups?: number[];
  conflict?: { line: number; text: string }[] | undefined;
}

const BITS_AT_ONCE = 65536;

export class OutcomeReport extends Report {
  readonly #progress: ProgressLine | undefined;

  constructor(
    private readonly options: SolveArguments,
    private readonly signal: AbortSignal,
  ) {
    super(options);
    this.#progress = !options.quiet && isTerminal(2) ? new ProgressLine() : undefined;
  }

  readonly onProgress = (stats: Stats, bounds?: CostBounds): void =>
    this.#progress?.show(
      stats,
      bounds && `the optimum is from ${bounds.lowerBound} to ${bounds.upperBound}`,
    );

  improve(cost: bigint): void {
    this.#progress?.clear();
    if (!this.options.json) print(`o ${cost}\n`);
  }

  warn(message: string): void {
    this.#progress?.clear();
    warn(message);
  }

  /** Returns the exit code. */
  finish(given: Outcome): number {
    this.#progress?.clear();
    const reason = given.reason === "aborted" ? this.signal.reason : given.reason;
    const outcome = { ...given, reason };
    if (outcome.stats.fallback) warn(`using the TypeScript engine: ${outcome.stats.fallback}`);
    if (reason === "memory") warn("out of memory");
    process.exitCode = EXIT_CODES[outcome.status];
    const values = this.options.printsModel ? outcome.values?.() : undefined;
    if (this.options.json) printJson(outcome, values);
    else this.#printText(outcome, values);
    return EXIT_CODES[outcome.status];
  }

  #printText(outcome: Outcome, values: Values | undefined): void {
    const { engine, time, fallback, ...totals } = outcome.stats;
    this.statistics(outcome.stats, totals);
    if (outcome.reason) this.comment(`stopped: ${outcome.reason}`);
    if (outcome.reason && outcome.cost !== undefined) {
      this.comment(`the optimum is from ${outcome.lowerBound} to ${outcome.upperBound}`);
    }
    // These were asked for, so -q keeps them.
    for (const { line, text } of outcome.conflict ?? [])
      print(commentLines(`line ${line}: ${text}`));
    print(`s ${STATUS_WORDS[outcome.status]}\n`);
    if (outcome.groups && this.options.printsModel) printValueLines(outcome.groups, "0");
    if (values && "named" in values) {
      printValueLines(values.named.map((each) => namedWord(each, values.spell)));
    } else if (values) {
      print("v ");
      for (const digits of bitChunks(values.bits, values.model)) print(digits);
      print("\n");
    }
  }
}

export function namedWord(
  [name, value]: readonly [string, boolean | number],
  spell: (name: string) => string,
): string {
  return typeof value === "number"
    ? `${spell(name)}=${value}`
    : `${value ? "" : "-"}${spell(name)}`;
}

/** Costs are strings, since JSON's numbers would round them. */
function printJson(outcome: Outcome, values: Values | undefined): void {
  const { status, reason, cost, lowerBound, upperBound, groups, conflict, stats } = outcome;
  const model =
    values &&
    ("named" in values
      ? Object.fromEntries(values.named)
      : [...bitChunks(values.bits, values.model)].join(""));
  const costs = (outcome.costs?.length ?? 0) > 1 ? outcome.costs : undefined;
  const broken = outcome.broken?.length ? outcome.broken : undefined;
  const record = {
    status,
    reason,
    cost,
    costs,
    lowerBound,
    upperBound,
    broken,
    model,
    groups,
    conflict,
    stats,
  };
  print(
    `${JSON.stringify(record, (_, value) => (typeof value === "bigint" ? `${value}` : value))}\n`,
  );
}

function* bitChunks(count: number, model: Model): Generator<string> {
  for (let first = 1; first <= count; first += BITS_AT_ONCE) {
    const length = Math.min(BITS_AT_ONCE, count - first + 1);
    yield new Uint8Array(length).map((_, i) => Number(model.value(first + i))).join("");
  }
}
