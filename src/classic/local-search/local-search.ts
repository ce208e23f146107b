// WalkSAT and Novelty: pick a falsified clause at random, and flip one of its variables.
// They differ only in which. They can find a model, but never show that there is none.
// The same clauses, options and seed give the same flips.

import { check, checkInteger } from "../../cnf/checks.js";
import type { Clauses } from "../../cnf/cnf.js";
import { MAX_SEED } from "../../solver/options.js";
import { type Random, seededRandom } from "../../tasks/random.js";
import { Budget, checkProcedureOptions, type ProcedureLimits } from "../../tasks/budget.js";
import { Formula, NONE } from "../formula.js";
import { checkRestartAfter } from "../options.js";
import { type Answer, sat, unknown } from "../results.js";
import { Walk } from "./walk.js";

export interface WalkSatOptions extends ProcedureLimits {
  /** An integer from 0 to 2^31 − 1. */
  seed?: number;
  /** The chance of passing over the best variable. */
  noise?: number;
  /** The flips before starting again from a random assignment. By default it never does. */
  restartAfter?: number;
}

export interface NoveltyOptions extends WalkSatOptions {
  /** The chance of flipping any variable of the clause (Novelty+). With 0 it can cycle for ever. */
  walk?: number;
}

export type LocalSearchResult = (Answer<"sat"> | Answer<"unknown">) & {
  /** The fewest clauses that were false at any one time. */
  fewestFalsified: number;
  restarts: number;
};

/** A number from 0 up to, but not including, 1. */
type Picker = (walk: Walk, clause: number, random: Random) => number;

/** Near the best for random 3-SAT. */
const WALKSAT_NOISE = 0.567;
const NOVELTY_NOISE = 0.6;
/** Enough to leave a cycle, and too little to disturb the search. */
const NOVELTY_WALK = 0.01;
/** Applies when the caller sets no limit: on an unsatisfiable formula nothing else would stop it. */
const DEFAULT_MAX_FLIPS = 100_000_000;

/** Flips a variable that breaks no clause; failing that, a random one or one that breaks fewest. */
export function solveWalkSat(clauses: Clauses, options: WalkSatOptions = {}): LocalSearchResult {
  checkProcedureOptions(options, ["seed", "noise", "restartAfter"]);
  const noise = checkedChance("noise", options.noise ?? WALKSAT_NOISE);
  return search(clauses, options, ({ formula, breaks }, clause, random) => {
    const { literals, starts } = formula;
    let best = NONE;
    let ties = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const variable = literals[i] >> 1;
      if (best === NONE || breaks[variable] < breaks[best]) {
        best = variable;
        ties = 1;
      } else if (breaks[variable] === breaks[best] && random() * ++ties < 1) best = variable;
    }
    return breaks[best] > 0 && random() < noise ? anyVariable(formula, clause, random) : best;
  });
}

/** Flips the variable that gains most, or at times the second if the first was flipped last. */
export function solveNovelty(clauses: Clauses, options: NoveltyOptions = {}): LocalSearchResult {
  checkProcedureOptions(options, ["seed", "noise", "restartAfter", "walk"]);
  const noise = checkedChance("noise", options.noise ?? NOVELTY_NOISE);
  const walkChance = checkedChance("walk", options.walk ?? NOVELTY_WALK);
  return search(clauses, options, (walk, clause, random) => {
    const { formula, flippedAt } = walk;
    if (random() < walkChance) return anyVariable(formula, clause, random);
    const { literals, starts } = formula;
    let best = NONE;
    let second = NONE;
    let latest = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const variable = literals[i] >> 1;
      latest = Math.max(latest, flippedAt[variable]);
      if (outranks(walk, variable, best)) {
        second = best;
        best = variable;
      } else if (outranks(walk, variable, second)) second = variable;
    }
    const wasFlippedLast = latest > 0 && flippedAt[best] === latest;
    return wasFlippedLast && second !== NONE && random() < noise ? second : best;
  });
}

/** By clauses gained, and then by how long it has been left alone. */
function outranks({ makes, breaks, flippedAt }: Walk, variable: number, other: number): boolean {
  if (other === NONE) return true;
  const lead = makes[variable] - breaks[variable] - (makes[other] - breaks[other]);
  return lead > 0 || (lead === 0 && flippedAt[variable] < flippedAt[other]);
}

function anyVariable(formula: Formula, clause: number, random: Random): number {
  return (
    formula.literals[formula.starts[clause] + Math.floor(random() * formula.sizeOf(clause))] >> 1
  );
}

/** A step is one flip. */
function search(clauses: Clauses, options: WalkSatOptions, pick: Picker): LocalSearchResult {
  const { seed = 0, restartAfter = Number.POSITIVE_INFINITY, timeout, maxSteps, maxSize } = options;
  checkInteger("seed", seed, 0, MAX_SEED);
  checkRestartAfter(restartAfter);
  const hasLimit = timeout !== undefined || maxSteps !== undefined;
  const budget = new Budget({
    timeout,
    maxSize,
    maxSteps: hasLimit ? maxSteps : DEFAULT_MAX_FLIPS,
  });
  const formula = new Formula(clauses);
  const random = seededRandom(seed);
  const walk = new Walk(formula);
  const tossCoin = (): boolean => random() < 0.5;
  walk.reset(tossCoin);
  const work = { fewestFalsified: walk.falsifiedCount, restarts: 0 };
  // No number of flips would satisfy the empty clause.
  if (formula.emptyClause() !== NONE) budget.reason = "steps";

  while (walk.falsifiedCount > 0) {
    if (walk.flips >= restartAfter * (work.restarts + 1)) {
      walk.reset(tossCoin);
      work.restarts++;
      budget.spend(formula.starts[formula.count]);
    } else {
      const clause = walk.falsified[Math.floor(random() * walk.falsifiedCount)];
      if (!budget.step(formula.sizeOf(clause))) return { ...unknown(budget), ...work };
      budget.spend(walk.flip(pick(walk, clause, random)));
    }
    work.fewestFalsified = Math.min(work.fewestFalsified, walk.falsifiedCount);
  }
  const model = formula.model((variable) => walk.trueLiterals[variable] === 2 * variable);
  return { ...sat(budget, model), ...work };
}

function checkedChance(name: string, value: number): number {
  check(typeof value === "number" && value >= 0 && value <= 1, name, "a number from 0 to 1", value);
  return value;
}
