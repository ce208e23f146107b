// Solving a problem of any format. No model leaves here unless it has been checked against the
// input as it was read, and no cost unless it has been added up again from the model.

import type { Constraint } from "../../src/constraints/constraint.js";
import { type FormulaFile, hasGoals } from "../../src/formats/formula/statements.js";
import { checkedSum } from "../../src/formula/arithmetic.js";
import { isFormula } from "../../src/formula/formula.js";
import {
  and,
  type Best,
  type CostBounds,
  type Cnf,
  type Formula,
  type Model,
  type Opb,
  Problem,
  printFormula,
  type Solution,
  type Stats,
  solveMaxSatAsync,
  type Wcnf,
} from "../../src/index.js";
import { checkModel } from "../../src/proof/index.js";
import { Driver } from "../../src/solver/driver.js";
import { checkedRequest, checkedSettings } from "../../src/solver/options.js";
import { wrongAnswer } from "./faults.js";
import type { Answer, Bounds, Context, Engine, Input, Values } from "./protocol.js";
import { type Parsed, read, requireStatements, summaryOf } from "./read.js";

const MAX_SHOWN_VALUES = 6000;

interface Settings {
  engine: Engine;
  signal: AbortSignal;
  onProgress(stats: Stats, bounds?: CostBounds): void;
  onImprovement(best: Best<unknown>): void;
}

type Found = Pick<Answer, "reason" | "stats" | "values"> & {
  status: Exclude<Answer["status"], "feasible">;
  best?: Best<unknown>;
};

export async function solve(input: Input<"solve">, { signal, report }: Context): Promise<Answer> {
  const parsed = await read(input.source);
  const start = performance.now();
  const elapsed = (): number => performance.now() - start;
  const boundsOf = ({ cost, lowerBound, upperBound }: Best<unknown>): Bounds => ({
    time: elapsed(),
    cost,
    bound: cost === upperBound ? lowerBound : upperBound,
  });
  let latest: Best<unknown> | undefined;
  const { status, reason, stats, values, best } = await search(parsed, {
    engine: input.engine,
    signal,
    onProgress({ conflicts }, bounds) {
      report({ time: elapsed(), conflicts });
      if (latest && bounds) report(boundsOf({ ...latest, ...bounds }));
    },
    onImprovement(each) {
      latest = each;
      report(boundsOf(each));
    },
  });
  return {
    status: best && status === "sat" ? "feasible" : status,
    reason,
    format: parsed.format,
    hasConstraints: parsed.format === "cnf" && parsed.constraints.length > 0,
    summary: summaryOf(parsed),
    warnings: parsed.warnings,
    time: elapsed(),
    stats,
    values,
    bounds: best && boundsOf(best),
  };
}

async function search(parsed: Parsed, settings: Settings): Promise<Found> {
  if (parsed.format === "cnf") return solveCnf(parsed.cnf, parsed.constraints, settings);
  if (parsed.format === "wcnf") return solveWcnf(parsed.wcnf, settings);
  const problem = new Problem({ engine: settings.engine });
  if (parsed.format === "opb") return solveOpb(problem, parsed.opb, settings);
  requireStatements(problem, parsed.statements, parsed.text);
  const formulas = parsed.statements.map((each) => each.formula);
  if (!hasGoals(parsed)) return decide(problem, formulas, settings);
  for (const { formula, weight, priority } of parsed.preferences)
    problem.prefer(formula, { weight, priority });
  const result = await problem.optimizeAsync({
    ...callOptionsOf(settings),
    objectives: parsed.objectives,
  });
  if (!("model" in result)) return result;
  checkCost(result.cost, firstCostTerms(parsed, result.model));
  return { ...result, best: result, values: namedValues(result.model, formulas) };
}

function callOptionsOf({ signal, onProgress, onImprovement }: Settings): Omit<Settings, "engine"> {
  return { signal, onProgress, onImprovement };
}

async function solveCnf(cnf: Cnf, constraints: Constraint[], settings: Settings): Promise<Found> {
  const driver = new Driver(checkedSettings({ engine: settings.engine }));
  // The driver checks its model against the constraints.
  driver.addOnlyFormula(cnf, constraints);
  const result = await driver.solveAsync(checkedRequest(settings));
  if (result.status !== "sat") return result;
  return { ...result, values: numberedValues(result.model, cnf) };
}

async function solveWcnf(wcnf: Wcnf, settings: Settings): Promise<Found> {
  const result = await solveMaxSatAsync(wcnf, settings);
  if (!("model" in result)) return result;
  const { model } = result;
  const penalties = Array.from(wcnf.soft, (clause, i) =>
    clause.some((literal) => model.value(literal)) ? 0n : wcnf.weights[i],
  );
  checkCost(result.cost, penalties);
  return { ...result, best: result, values: numberedValues(model, wcnf.hard) };
}

async function solveOpb(problem: Problem, opb: Opb, settings: Settings): Promise<Found> {
  const { constraints, objectives } = opb;
  for (const constraint of constraints) problem.require(constraint);
  if (objectives.length === 0) return decide(problem, constraints, settings);
  const result = await problem.optimizeAsync({ ...callOptionsOf(settings), objectives });
  if (!("model" in result)) return result;
  checkCost(result.cost, firstCostTerms({ objectives, preferences: [] }, result.model));
  return { ...result, best: result, values: namedValues(result.model, constraints) };
}

async function decide(problem: Problem, formulas: Formula[], settings: Settings): Promise<Found> {
  const { signal, onProgress } = settings;
  const result = await problem.solveAsync({ signal, onProgress });
  if (result.status !== "sat") return result;
  return { ...result, values: namedValues(result.model, formulas) };
}

/** Of the first objective, or with none, of the preferences that come first. */
function firstCostTerms(
  { objectives, preferences }: Pick<FormulaFile, "objectives" | "preferences">,
  model: Solution,
): bigint[] {
  if (objectives.length === 0) {
    const top = preferences.reduce((most, each) => Math.max(most, each.priority), -Infinity);
    const broken = preferences.filter(
      (each) => each.priority === top && !model.value(each.formula),
    );
    return broken.map((each) => each.weight);
  }
  const sum = checkedSum(Object.values(objectives[0])[0], "the objective");
  const values = sum.operands.map((operand) =>
    isFormula(operand) ? model.value(operand) : model.integer(operand),
  );
  return [sum.constant, ...values.map((value, i) => sum.coefficients[i] * BigInt(value))];
}

function checkCost(claimed: bigint, terms: readonly bigint[]): void {
  const cost = terms.reduce((sum, term) => sum + term, 0n);
  if (cost !== claimed) throw wrongAnswer(`the model costs ${cost}, not ${claimed}`);
}

function numberedValues(model: Model, clauses: Cnf): Values {
  const literals = model.literals();
  const check = checkModel(clauses, model);
  if (!check.valid) throw wrongAnswer(check.reason);
  return {
    count: literals.length,
    first: literals.slice(0, MAX_SHOWN_VALUES).map((each) => [`${Math.abs(each)}`, each > 0]),
    file: new Blob([`s SATISFIABLE\nv ${[...literals, 0].join(" ")}\n`]),
  };
}

function namedValues(model: Solution, formulas: Formula[]): Values {
  if (!model.value(and(formulas))) throw wrongAnswer("a constraint is false in the model");
  const all = [...model.assignment()];
  return {
    count: all.length,
    first: all.slice(0, MAX_SHOWN_VALUES),
    file: new Blob([all.map(([name, value]) => `${printFormula(name)} = ${value}\n`).join("")]),
  };
}
