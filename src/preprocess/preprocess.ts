// Simplifying a clause set once, for any solver, with a way back to the original's models.

import { check } from "../cnf/checks.js";
import { type Clauses, Cnf } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import { checkedLiterals, isList } from "../cnf/literal.js";
import { firstFalsifiedClause, type Model } from "../cnf/model.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import { removeAutarkies } from "./autarky.js";
import { removeBlockedClauses } from "./blocked.js";
import { removeDuplicates } from "./duplicates.js";
import { Matrix } from "./matrix.js";
import { Meter } from "./meter.js";
import { removePureLiterals } from "./pure.js";
import { reconstruct } from "./reconstruct.js";
import { Remainder } from "./remainder.js";
import { propagateUnits } from "./units.js";

export type PreprocessRule = "units" | "duplicates" | "pure" | "blocked" | "autarkies";

export interface PreprocessOptions {
  /** Variables that later clauses or assumptions may name. `extend` never changes them. */
  protect?: Iterable<number>;
  /** The default is all but "autarkies", which can take as long as solving. */
  rules?: Iterable<PreprocessRule>;
  /** Milliseconds. What is done by then is kept. */
  timeout?: number;
}

export interface Preprocessed {
  /** Satisfiable exactly if the input is, and in its numbers. One empty clause if refuted. */
  cnf: Cnf;
  /** How many clauses each rule removed. Tautologies always go. */
  removed: Record<PreprocessRule | "tautologies", number>;
  /** Why a rule was cut short, if one was. */
  stopped?: "timeout" | "memory";
  /** Turns a model of `cnf` into a model of the input. */
  extend(model: Model): Model;
}

/** In the order in which they run. Units come first, as they renumber rows and make duplicates. */
export const RULES: Record<PreprocessRule, (remainder: Remainder, meter: Meter) => void> = {
  units: propagateUnits,
  duplicates: removeDuplicates,
  pure: removePureLiterals,
  blocked: removeBlockedClauses,
  autarkies: removeAutarkies,
};

export function ruleNames(): PreprocessRule[] {
  return Object.keys(RULES) as PreprocessRule[];
}

/** Removes clauses and literals that do not bear on whether the formula is satisfiable. */
export function preprocess(
  clauses: Clauses,
  options: PreprocessOptions = {},
  ...surplus: Surplus
): Preprocessed {
  checkOptions("preprocess", options, ["protect", "rules", "timeout"], surplus);
  const { witnesses, variables, ...result } = applyRules(clauses, options);
  const extend = (model: Model): Model => {
    const isModel = typeof model?.value === "function" && typeof model.literals === "function";
    check(isModel, "extend's argument", "the model of a satisfiable result", model);
    const fault = firstFalsifiedClause(result.cnf, model);
    if (fault) throw new ArgumentError(`extend: the model falsifies simplified clause ${fault}`);
    return reconstruct(witnesses, Int32Array.from(model.literals()), variables);
  };
  return { ...result, extend };
}

/** `preprocess`, with the way back as data: the arguments of `reconstruct`. */
export function applyRules(
  clauses: Clauses,
  options: PreprocessOptions,
): Omit<Preprocessed, "extend"> & { witnesses: Int32Array; variables: Int32Array } {
  const meter = new Meter({ timeout: options.timeout });
  const rules = checkedRules(options.rules);
  const protect = checkedLiterals(options.protect ?? [], "protect").map(Math.abs);
  const input = Cnf.from(clauses);
  const remainder = new Remainder(Matrix.from(input), protect);

  const tautologies = input.clauseCount - remainder.clauseCount;
  const removed = { tautologies, units: 0, duplicates: 0, pure: 0, blocked: 0, autarkies: 0 };
  let stopped: Preprocessed["stopped"];
  for (const rule of rules) {
    if (stopped || remainder.matrix.hasEmptyRow()) break;
    const before = remainder.clauseCount;
    const stop = meter.attempt(() => void RULES[rule](remainder, meter));
    removed[rule] = before - remainder.clauseCount;
    if (stop) stopped = stop.reason === "size" ? "memory" : "timeout";
  }
  return {
    cnf: remainder.matrix.hasEmptyRow() ? Cnf.from([[]]) : remainder.toCnf(),
    removed,
    ...(stopped && { stopped }),
    witnesses: remainder.witnesses.view(),
    variables: remainder.matrix.numbering.variables,
  };
}

function checkedRules(given: Iterable<PreprocessRule> | undefined): PreprocessRule[] {
  const all = ruleNames();
  if (given === undefined) return all.filter((rule) => rule !== "autarkies");
  check(isList(given), "rules", "a list of names", given);
  const rules = Array.from(given);
  for (const rule of rules) check(all.includes(rule), "a rule", `one of ${all.join(", ")}`, rule);
  return all.filter((rule) => rules.includes(rule));
}
