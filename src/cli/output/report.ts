// Printing answers, in the competitions' format or as JSON.

import type { Cnf } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import type { Model } from "../../cnf/model.js";
import { print } from "./output.js";

export const STATUS_WORDS = {
  sat: "SATISFIABLE",
  unsat: "UNSATISFIABLE",
  optimal: "OPTIMUM FOUND",
  unknown: "UNKNOWN",
};
export const EXIT_CODES = { sat: 10, unsat: 20, optimal: 30, unknown: 0 };
const LINE_LENGTH = 78;
const FLUSH_LENGTH = 65536;
/** Variables in no clause are listed too, unless they outnumber the literals by this many. */
const MAX_UNUSED_VARIABLES = 2 ** 20;

/** A result of the solver's, or of any other procedure. */
export type Answer = { stats: { engine: string; time: number } } & (
  | { status: "sat"; model: Model }
  | { status: "unsat"; core: Literal[] }
  | { status: "unknown"; reason: string }
);

export class Report {
  constructor(private readonly style: { quiet: boolean; printsModel: boolean; json: boolean }) {}

  comment(text: string): void {
    if (!this.style.quiet && !this.style.json) print(`c ${text}\n`);
  }

  contents({ clauseCount, variableCount }: Cnf, constraints: readonly unknown[]): void {
    const others = constraints.length > 0 ? ` and ${constraints.length} other constraints` : "";
    if (clauseCount > 0 || others)
      this.comment(`read ${clauseCount} clauses${others} over ${variableCount} variables`);
  }

  answer(result: Answer, counters: Record<string, number>, formula: Cnf[]): void {
    const model =
      result.status === "sat" && this.style.printsModel ? listed(result.model, formula) : undefined;
    if (this.style.json) {
      print(`${JSON.stringify({ ...result, model: model && Array.from(model) })}\n`);
      return;
    }
    this.statistics(result.stats, counters);
    if (result.status === "unknown") this.comment(`stopped: ${result.reason}`);
    if (result.status === "unsat" && result.core.length > 0) {
      this.comment(`failed assumptions: ${result.core.join(" ")}`);
    }
    print(`s ${STATUS_WORDS[result.status]}\n`);
    if (model) printValueLines(model, "0");
  }

  statistics({ engine, time }: Answer["stats"], counters: Record<string, number>): void {
    const statistics = { engine, seconds: (time / 1000).toFixed(3), ...counters };
    for (const [name, value] of Object.entries<string | number>(statistics)) {
      if (value !== 0 || name === "conflicts") this.comment(`${name.padEnd(24)}${value}`);
    }
  }
}

export function printModel(model: Model, formula: Cnf): void {
  print(`s ${STATUS_WORDS.sat}\n`);
  printValueLines(listed(model, [formula]), "0");
}

function listed(model: Model, formula: Cnf[]): ArrayLike<Literal> {
  const last = formula.reduce((most, cnf) => Math.max(most, cnf.variableCount), 0);
  const literals = formula.reduce((total, cnf) => total + cnf.literals.length, 0);
  if (last > literals + MAX_UNUSED_VARIABLES)
    return model.literals().filter((literal) => Math.abs(literal) <= last);
  return new Int32Array(last).map((_, i) => (model.value(i + 1) ? i + 1 : -(i + 1)));
}

export function printValueLines(values: ArrayLike<number | string>, last?: string): void {
  let text = "";
  let line = "v";
  for (let i = 0; i < values.length + (last ? 1 : 0); i++) {
    const word = ` ${i < values.length ? values[i] : last}`;
    if (line.length + word.length > LINE_LENGTH && line !== "v") {
      text += `${line}\n`;
      line = "v";
    }
    line += word;
    if (text.length < FLUSH_LENGTH) continue;
    print(text);
    text = "";
  }
  print(`${text}${line}\n`);
}
