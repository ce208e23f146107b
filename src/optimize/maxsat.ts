// Weighted partial MaxSAT: satisfy the hard clauses, and break the least weight of soft ones.

import { check } from "../cnf/checks.js";
import { type Clauses, Cnf } from "../cnf/cnf.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { Numbering } from "../cnf/numbering.js";
import { ClauseLog } from "../constraints/clause-log.js";
import { type LiteralSum, normalized } from "../constraints/terms.js";
import { checkedWeight, type Weight } from "../formula/arithmetic.js";
import type { EngineOptions } from "../solver/options.js";
import { checkedRequest, type SolveAsyncOptions } from "../solver/options.js";
import { decideWithinLimits, Oracle, type Questions } from "../solver/oracle.js";
import { LoggedSolver } from "./logged-solver.js";
import { Minimization, type Progress } from "./minimize.js";
import {
  type Best,
  bestOf,
  checkOnImprovement,
  finished,
  type ImprovementOptions,
  type OptimizeResult,
} from "./result.js";

export interface MaxSat {
  hard: Clauses;
  soft: Clauses;
  /** What breaking each soft clause costs. */
  weights: Iterable<Weight>;
}

export interface MaxSatOptions
  extends EngineOptions,
    Omit<SolveAsyncOptions, "assumptions">,
    ImprovementOptions<Model> {
  /** @internal As in `MinimizeSettings`. */
  headStart?: number;
}

export type MaxSatResult = OptimizeResult<Model, never>;

export function solveMaxSat(problem: MaxSat, options: MaxSatOptions = {}): MaxSatResult {
  const oracle = new Oracle(checkedRequest(options));
  return oracle.run(maxSatQuestions(problem, options, oracle));
}

/** Like `solveMaxSat`, but gives the event loop a turn about every 10 ms. */
export async function solveMaxSatAsync(
  problem: MaxSat,
  options: MaxSatOptions = {},
): Promise<MaxSatResult> {
  const oracle = new Oracle(checkedRequest(options));
  return oracle.runAsync(maxSatQuestions(problem, options, oracle));
}

function* maxSatQuestions(
  problem: MaxSat,
  options: MaxSatOptions,
  oracle: Oracle,
): Questions<MaxSatResult> {
  checkOnImprovement(options);
  if ("assumptions" in options)
    throw new ArgumentError("MaxSAT takes hard clauses, not assumptions");
  const { log, objective, numbering } = relaxed(problem);
  const best = (progress: Progress): Best<Model> =>
    bestOf(progress, numbering.originalModel(progress.model), [1n]);
  const { onImprovement, headStart } = options;
  const onBetterModel =
    onImprovement && ((progress: Progress): void => onImprovement(best(progress)));
  const solver = new LoggedSolver(log, options);
  try {
    solver.driver.prefer(Int32Array.from(objective.terms, (term) => -term.literal));
    const first = yield* decideWithinLimits(solver.driver, []);
    if (first.status === "unknown") return first;
    if (first.status === "unsat") return { ...first, core: [] };
    const minimization = new Minimization([objective], {
      engine: options,
      onBetterModel,
      headStart,
    });
    const last = yield* minimization.from(solver, first.model);
    return finished(best(last), last.reason, oracle.stats());
  } finally {
    solver.dispose();
  }
}

/** Numbers the variables from 1, and gives each soft clause a literal that says it is broken. */
function relaxed(problem: MaxSat): {
  log: ClauseLog;
  objective: LiteralSum;
  numbering: Numbering;
} {
  if (typeof problem !== "object" || problem === null) {
    throw new ArgumentError(`expected { hard, soft, weights }, not ${describe(problem)}`);
  }
  check(isList(problem.weights), "weights", "a list", problem.weights);
  const [hard, soft] = [Cnf.from(problem.hard), Cnf.from(problem.soft)];
  const weights = Array.from(problem.weights, (each, i) => checkedWeight(each, `weight ${i + 1}`));
  if (weights.length !== soft.clauseCount) {
    throw new ArgumentError(
      `there are ${soft.clauseCount} soft clauses but ${weights.length} weights`,
    );
  }
  const numbering = new Numbering(hard.literals, soft.literals);
  const log = new ClauseLog(numbering.variables.length);
  log.append(hard.literals.map((literal) => numbering.dense(literal)));
  const sum: LiteralSum = { terms: [], constant: 0n };
  let index = 0;
  for (const given of soft) {
    const clause = given.map((literal) => numbering.dense(literal));
    const weight = weights[index++];
    if (clause.length === 0) sum.constant += weight;
    else if (clause.length === 1) sum.terms.push({ weight, literal: -clause[0] });
    else if (weight !== 0n) {
      const isBroken = log.newVariable();
      log.addIf(-isBroken, clause);
      for (const literal of clause) log.add(-isBroken, -literal);
      sum.terms.push({ weight, literal: isBroken });
    }
  }
  return { log, objective: normalized(sum), numbering };
}
