// The checks on a caller's arguments that a problem makes on any thread.

import { check } from "../cnf/checks.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { checkNoSurplus, checkOptions, foreignOption, type Surplus } from "../cnf/slips.js";
import { checkedSum, checkedWeight, type WeightedOperands } from "../formula/arithmetic.js";
import { Compound, checkedFormula, type Formula, IntegerVariable } from "../formula/formula.js";
import {
  checkHasNoProof,
  ENGINE_OPTIONS,
  QUESTION_OPTIONS,
  withProgressIfAsync,
} from "../solver/options.js";
import type { Declared, Objective, PreferOptions, ProblemOptions } from "./options.js";

export type QueryName = keyof typeof OWN_OPTIONS;

/** Beside the assumptions and limits, which all take. */
const OWN_OPTIONS = {
  solve: ["hint", "wishes"],
  solutions: ["over"],
  explain: [],
  diagnose: [],
  backbone: ["over"],
  minimize: ["hint", "onImprovement"],
  maximize: ["hint", "onImprovement"],
  optimize: ["objectives", "hint", "onImprovement"],
};
/** A preference has these, and an objective does not. */
const OBJECTIVE_SLIPS = ["weight", "priority"];
const INTERNAL_OPTIONS = ["searches", "optimizerModule", "helpers"];

export interface Preference {
  weight: bigint;
  priority: number;
  label: string | undefined;
}

/** `others` are the options that this constructor has and `Problem`'s lacks. */
export function checkProblemOptions(
  call: string,
  options: ProblemOptions,
  surplus: Surplus,
  others: readonly string[] = [],
): void {
  checkHasNoProof(options);
  checkOptions(call, options, [...ENGINE_OPTIONS, "strictNames", ...others], surplus);
  const { strictNames = true } = options;
  check(typeof strictNames === "boolean", "strictNames", "true or false", strictNames);
}

/** Unlike most calls, a problem's take no keys of the caller's own. */
export function checkQueryOptions(
  call: QueryName | `${QueryName}Async`,
  options: object,
  surplus: Surplus,
  others: readonly string[] = [],
): void {
  const own = OWN_OPTIONS[call.replace("Async", "") as QueryName];
  const known = withProgressIfAsync(call, [...QUESTION_OPTIONS, ...own, ...others]);
  checkOptions(call, options, known, surplus);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key) || INTERNAL_OPTIONS.includes(key)) continue;
    if (key !== "minimize" && key !== "maximize") throw foreignOption(call, key, known);
    throw new ArgumentError(`there is no option "${key}"; write { objectives: [{ ${key}: sum }] }`);
  }
}

export function checkConstraint(
  formula: Formula,
  label: string | undefined,
  surplus: unknown[],
): void {
  // A `Set` of names gives each to `forEach` twice, and then itself.
  if (formula !== label || !(surplus[0] instanceof Set))
    checkNoSurplus(
      "require",
      surplus,
      "it takes one formula and a label, so join formulas with and",
    );
  checkedFormula(formula, "a constraint");
  checkLabel(label);
}

export function checkedPreference(
  formula: Formula,
  options: PreferOptions,
  surplus: unknown[],
): Preference {
  checkedFormula(formula, "a preference");
  checkOptions("prefer", options, ["weight", "priority", "label"], surplus);
  const { weight = 1, priority = 0, label } = options;
  checkLabel(label);
  check(Number.isFinite(priority), "priority", "a number", priority);
  return { weight: checkedWeight(weight, "weight"), priority, label };
}

/** Lists among them are spread, as they are for `and`. */
export function checkedDeclarations(given: Declared[]): (string | IntegerVariable)[] {
  const names = given.flatMap((each) => (isList(each) ? Array.from(each) : [each]));
  return checkedNames(names as (string | IntegerVariable)[], "the arguments of declare");
}

export function checkedNames(
  given: Iterable<string | IntegerVariable>,
  place = "over",
): (string | IntegerVariable)[] {
  const names = isList(given) ? Array.from(given) : undefined;
  const bad =
    names?.findIndex((each) => typeof each !== "string" && !(each instanceof IntegerVariable)) ?? 0;
  if (names && bad < 0) return names;
  const found = names ? `${describe(names[bad])} at position ${bad + 1}` : describe(given);
  throw new ArgumentError(`${place} must be a list of names or integer variables, not ${found}`);
}

/** A sign of −1 marks a sum to maximise. */
export function checkedObjectives(
  objectives: Iterable<Objective>,
): { sum: WeightedOperands; sign: bigint }[] {
  if (!isList(objectives)) {
    throw new ArgumentError(`objectives must be a list, not ${describe(objectives)}`);
  }
  return Array.from(objectives, (objective, i) => {
    const [minimizes, maximizes] = ["minimize", "maximize"].map((key) => key in Object(objective));
    if (minimizes === maximizes) {
      throw new ArgumentError(`objective ${i + 1} must be { minimize: sum } or { maximize: sum }`);
    }
    const stray = Object.keys(objective).find((key) => OBJECTIVE_SLIPS.includes(key));
    if (stray)
      throw new ArgumentError(
        `objective ${i + 1} has no "${stray}"; objectives count in their order, or add them up in one sum`,
      );
    const sum = "minimize" in objective ? objective.minimize : objective.maximize;
    if (sum instanceof Compound && ["element", "minimum", "maximum"].includes(sum.kind)) {
      throw new ArgumentError(
        `objective ${i + 1} is the truth of ${sum.kind}; require that, and optimise its result`,
      );
    }
    return { sum: checkedSum(sum, `objective ${i + 1}`), sign: minimizes ? 1n : -1n };
  });
}

function checkLabel(label: string | undefined): void {
  check(label === undefined || typeof label === "string", "a label", "a string", label);
}
