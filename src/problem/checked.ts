// The checks on a caller's arguments that a problem makes on any thread.

import { check, checkIsOptions } from "../cnf/checks.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { checkOptionNames } from "../cnf/slips.js";
import { checkedSum, checkedWeight, type WeightedOperands } from "../formula/arithmetic.js";
import { Compound, checkedFormula, type Formula, IntegerVariable } from "../formula/formula.js";
import { checkHasNoProof } from "../solver/options.js";
import type { MinimizeOptions, Objective, PreferOptions, ProblemOptions } from "./options.js";

/** A misspelt option would answer another question. One object may serve the constructor as well. */
const QUERY_OPTIONS = [
  "assumptions",
  "over",
  "objectives",
  "timeout",
  "conflicts",
  "signal",
  "onProgress",
  "onImprovement",
  "hint",
  "wishes",
  "searches",
  "optimizerModule",
  "helpers",
  "strictNames",
  "engine",
  "seed",
  "maxMemory",
  "module",
  "tuning",
];

export interface Preference {
  weight: bigint;
  priority: number;
  label: string | undefined;
}

export function checkProblemOptions(options: ProblemOptions): void {
  checkIsOptions(options, ["strictNames"]);
  const { strictNames = false } = options;
  check(typeof strictNames === "boolean", "strictNames", "true or false", strictNames);
  checkHasNoProof(options);
}

export function checkQueryOptions(options: object): void {
  checkIsOptions(options);
  const stray = Object.keys(options).find((name) => !QUERY_OPTIONS.includes(name));
  if (stray === "threads") throw new ArgumentError("only a WorkerProblem optimises on threads");
  if (stray === "minimize" || stray === "maximize")
    throw new ArgumentError(
      `there is no option "${stray}"; write { objectives: [{ ${stray}: sum }] }`,
    );
  if (stray) throw new ArgumentError(`there is no option ${describe(stray)}`);
}

export function checkConstraint(formula: Formula, label: string | undefined): void {
  checkedFormula(formula, "a constraint");
  checkLabel(label);
}

export function checkedPreference(formula: Formula, options: PreferOptions): Preference {
  checkedFormula(formula, "a preference");
  const isPlain = typeof options === "object" && options !== null && !isList(options);
  check(isPlain, "options", "an object such as { weight: 2 }", options);
  checkOptionNames(options, ["weight", "priority", "label"]);
  const { weight = 1, priority = 0, label } = options;
  checkLabel(label);
  check(Number.isFinite(priority), "priority", "a number", priority);
  return { weight: checkedWeight(weight, "weight"), priority, label };
}

export function checkedNames(
  over: Iterable<string | IntegerVariable>,
): (string | IntegerVariable)[] {
  const names = isList(over) ? Array.from(over) : undefined;
  const bad =
    names?.findIndex((each) => typeof each !== "string" && !(each instanceof IntegerVariable)) ?? 0;
  if (names && bad < 0) return names;
  const found = names ? `${describe(names[bad])} at position ${bad + 1}` : describe(over);
  throw new ArgumentError(`over must be a list of names or integer variables, not ${found}`);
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
    const sum = "minimize" in objective ? objective.minimize : objective.maximize;
    if (sum instanceof Compound && ["element", "minimum", "maximum"].includes(sum.kind)) {
      throw new ArgumentError(
        `objective ${i + 1} is the truth of ${sum.kind}; require that, and optimise its result`,
      );
    }
    return { sum: checkedSum(sum, `objective ${i + 1}`), sign: minimizes ? 1n : -1n };
  });
}

export function withObjective<Options extends MinimizeOptions>(
  options: Options,
  objective: Objective,
): Options & { objectives: Objective[] } {
  checkIsOptions(options);
  if ("objectives" in options) throw new ArgumentError("only optimize takes several objectives");
  return { ...options, objectives: [objective] };
}

function checkLabel(label: string | undefined): void {
  check(label === undefined || typeof label === "string", "a label", "a string", label);
}
