// Model-improving search: ask for a model cheaper than the best so far, until there is none.
// Its steps do not depend on how the weights split, which is where cores are slow.

import {
  commonFactor,
  dividedBy,
  type LiteralSum,
  type WeightedLiteral,
} from "../../constraints/terms.js";
import type { ClauseLog } from "../../constraints/clause-log.js";
import type { AtMost } from "../../constraints/constraint.js";
import { type BoundedSum, encodeObjective } from "../../constraints/encodings/weighted.js";
import { CONFLICTS_PER_TURN, type Questions } from "../../solver/oracle.js";
import type { Result } from "../../solver/result.js";
import type { Bounds } from "../bounds.js";
import { lesser } from "../cliques.js";
import type { Values } from "../instance.js";
import type { LoggedSolver } from "../logged-solver.js";
import { VISITS_PER_WORK } from "../slices.js";

const EASY_CONFLICTS = 100;

/** Halves the gap for as long as that is easy, from either end. Where it is not, it tries lower. */
export function* bisect(
  solver: LoggedSolver,
  objective: LiteralSum,
  bounds: Bounds,
): Questions<void> {
  const { terms, constant } = objective;
  const limit: AtMost = { kind: "atMost", terms, bound: 0n, condition: 0 };
  if (!solver.driver.isNative(limit)) return;
  for (let hard = bounds.upper; bounds.lower < hard; hard = lesser(hard, bounds.upper)) {
    const wanted = bounds.lower + (hard - bounds.lower) / 2n;
    const condition = solver.log.newVariable();
    solver.log.addConstraint({ ...limit, bound: wanted - constant, condition });
    const result = yield {
      driver: solver.driver,
      assumptions: [condition],
      conflicts: EASY_CONFLICTS,
    };
    if (result.status === "sat") bounds.offer(result.model);
    else if (result.status === "unsat") bounds.raise(wanted + 1n);
    else hard = wanted;
    solver.log.add(-condition);
  }
}

/** Ends with the bounds met. Until they have a model, it looks near `start`. */
export function* improveModels(
  solver: LoggedSolver,
  objective: LiteralSum,
  bounds: Bounds,
  start?: Values,
): Questions<void> {
  if (bounds.meet) return;
  const { log } = solver;
  const gap = (): bigint => bounds.upper - objective.constant;
  for (const term of objective.terms) if (term.weight > gap()) log.add(-term.literal);
  const whole: AtMost = { kind: "atMost", terms: objective.terms, bound: 0n, condition: 0 };
  // Where the solver would encode each bound anew, one encoding serves them all.
  const sum: BoundedSum = solver.driver.isNative(whole)
    ? { limit: (bound, condition) => log.addConstraint({ ...whole, bound, condition }) }
    : encodedUpTo(log, objective.terms, gap());

  const unpaid = Int32Array.from(objective.terms, (term) => -term.literal);

  // A model tends to meet its bound exactly, so while models come easily, each must gain twice as much.
  for (let stride = 1n, round = 0; !bounds.meet; round++) {
    const toBeat = bounds.upper;
    const reachable = (bounds.upper - bounds.lower + 1n) / 2n;
    if (stride > reachable) stride = reachable;
    const wanted = toBeat - stride;
    const isCheaper = log.newVariable();
    sum.limit(wanted - objective.constant, isCheaper);
    // The phases follow the best model. Every other time, those of the objective's terms are hopeful instead.
    const near = bounds.best ?? start;
    if (near)
      solver.driver.prefer(
        new Int32Array(near.length - 1).map((_, i) => (near[i + 1] ? i + 1 : ~i)),
      );
    if (round % 2) solver.driver.prefer(unpaid);
    yield { work: objective.terms.length + (near?.length ?? 0) / VISITS_PER_WORK };
    let result: Result;
    do {
      const { driver } = solver;
      result = yield { driver, assumptions: [isCheaper], conflicts: CONFLICTS_PER_TURN };
    } while (
      result.status === "unknown" &&
      stride === 1n &&
      bounds.upper === toBeat &&
      !bounds.meet
    );
    if (result.status === "sat") bounds.offer(result.model);
    if (result.status === "unsat") bounds.raise(wanted + 1n);
    stride = result.status === "sat" ? 2n * stride : (stride + 3n) / 4n;
    log.add(-isCheaper);
  }
}

/** The terms that outweigh `most` must be false. */
function encodedUpTo(log: ClauseLog, terms: WeightedLiteral[], most: bigint): BoundedSum {
  const affordable = terms.filter((term) => term.weight <= most);
  if (affordable.length === 0) return { limit() {} };
  const factor = commonFactor(affordable);
  const sum = encodeObjective(log, dividedBy(affordable, factor), most / factor);
  return { limit: (bound, condition) => sum.limit(bound / factor, condition) };
}
