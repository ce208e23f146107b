// Weighted partial MaxSAT: satisfy the hard clauses, and break the least weight of soft ones.

import { check } from "../cnf/checks.js";
import { type Clauses, Cnf } from "../cnf/cnf.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { checkedLiterals, isList, type Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { Numbering } from "../cnf/numbering.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import { ClauseLog } from "../constraints/clause-log.js";
import { type LiteralSum, normalized } from "../constraints/terms.js";
import { checkedWeight, type Weight } from "../formula/arithmetic.js";
import {
  checkedRequest,
  checkHasNoProof,
  ENGINE_OPTIONS,
  type EngineOptions,
  LIMIT_OPTIONS,
  type Request,
  type SolveAsyncOptions,
  withProgressIfAsync,
} from "../solver/options.js";
import { type Answer, Oracle, type Questions } from "../solver/oracle.js";
import { optimized } from "./call.js";
import type { Source, Valuation } from "./instance.js";
import { LoggedSolver } from "./logged-solver.js";
import type { Goal, Progress } from "./minimize.js";
import {
  type Best,
  bestOf,
  checkOnImprovement,
  type ImprovementOptions,
  type OptimizeResult,
} from "./result.js";
import { firstModel } from "./searches/first-model.js";
import { inSlices } from "./slices.js";
import type { SearchOptions } from "./searches/names.js";

export interface MaxSat {
  hard: Clauses;
  soft: Clauses;
  /** What breaking each soft clause costs. */
  weights: Iterable<Weight>;
}

export interface MaxSatOptions
  extends EngineOptions,
    Omit<SolveAsyncOptions, "assumptions" | "onProgress">,
    ImprovementOptions<Model>,
    SearchOptions {
  /** Where to start looking. A hint that is a model is the first one reported, and any other is repaired. */
  hint?: Iterable<Literal>;
}

export type MaxSatResult = OptimizeResult<Model, never>;

export function solveMaxSat(
  problem: MaxSat,
  options: MaxSatOptions = {},
  ...surplus: Surplus
): MaxSatResult {
  const request = checkedCall("solveMaxSat", options, surplus);
  const oracle = new Oracle(request);
  return oracle.run(maxSatQuestions(problem, options, oracle, request));
}

/** Like `solveMaxSat`, but gives the event loop a turn about every 10 ms. */
export async function solveMaxSatAsync(
  problem: MaxSat,
  options: MaxSatOptions = {},
  ...surplus: Surplus
): Promise<MaxSatResult> {
  const request = checkedCall("solveMaxSatAsync", options, surplus);
  const oracle = new Oracle(request);
  return oracle.runAsync(maxSatQuestions(problem, options, oracle, request));
}

function checkedCall(call: string, options: MaxSatOptions, surplus: Surplus): Request {
  const known = [...ENGINE_OPTIONS, ...LIMIT_OPTIONS, "hint", "onImprovement"];
  checkHasNoProof(options);
  checkOptions(call, options, withProgressIfAsync(call, known), surplus);
  checkOnImprovement(options);
  return checkedRequest(options);
}

function* maxSatQuestions(
  problem: MaxSat,
  options: MaxSatOptions,
  oracle: Oracle,
  request: Request,
): Questions<MaxSatResult> {
  const dense = new DenseMaxSat(problem);
  const { numbering } = dense;
  const hint =
    options.hint &&
    checkedLiterals(options.hint, "hint").filter((each) => numbering.has(Math.abs(each)));
  const best = (progress: Progress): Best<Model> =>
    bestOf(progress, numbering.originalModel(progress.model), [1n]);
  const engine = { ...options, spares: new WeakMap() };
  const solver = new LoggedSolver(dense.hard, engine);
  try {
    const goal = dense.goalFor(
      solver,
      hint?.map((literal) => numbering.dense(literal)),
    );
    oracle.note(solver.unloaded);
    const result = yield* optimized(goal, {
      oracle,
      request,
      engine,
      options,
      signs: [1n],
      best,
    });
    return result.status === "unsat" ? { ...result, core: [] } : result;
  } finally {
    solver.dispose();
  }
}

/** The problem with its variables numbered from 1. */
class DenseMaxSat {
  readonly numbering: Numbering;
  readonly hard: ClauseLog;
  readonly #soft: Int32Array;
  readonly #weights: bigint[];

  constructor(problem: MaxSat) {
    if (typeof problem !== "object" || problem === null) {
      throw new ArgumentError(`expected { hard, soft, weights }, not ${describe(problem)}`);
    }
    check(isList(problem.weights), "weights", "a list", problem.weights);
    const [hard, soft] = [Cnf.from(problem.hard), Cnf.from(problem.soft)];
    this.#weights = Array.from(problem.weights, (each, i) =>
      checkedWeight(each, `weight ${i + 1}`),
    );
    if (this.#weights.length !== soft.clauseCount) {
      throw new ArgumentError(
        `there are ${soft.clauseCount} soft clauses but ${this.#weights.length} weights`,
      );
    }
    const numbering = new Numbering(hard.literals, soft.literals);
    this.numbering = numbering;
    this.hard = new ClauseLog(numbering.variables.length);
    this.hard.append(hard.literals.map((literal) => numbering.dense(literal)));
    this.#soft = soft.literals.map((literal) => numbering.dense(literal));
  }

  /** `solver` has the hard clauses, and is disposed of once it has answered. */
  goalFor(solver: LoggedSolver, hint: Literal[] | undefined): Goal {
    const { hard } = this;
    const count = hard.variableCount;
    const { objective, relaxed } = this.#objective();
    function* first(): Questions<Answer> {
      yield* solver.load();
      const { driver } = solver;
      driver.declare(Int32Array.from(hint ?? []));
      const answer = yield* firstModel(driver, hard.size, [], hint, [objective]);
      solver.dispose();
      return answer;
    }
    function* encode(): Questions<Source> {
      const log = hard.copy();
      log.variableCount += relaxed.length;
      yield* inSlices(relaxed.length, (i) => {
        const { clause, isGain } = relaxed[i];
        // A term need only be true if it must be paid. A negative weight is paid by the clause that holds.
        if (!isGain) log.addIf(-(count + 1 + i), clause);
        else for (const literal of clause) log.add(-(count + 1 + i), -literal);
        return 4 + clause.length;
      });
      const booleans = Array.from({ length: count }, (_, i) => i + 1);
      return {
        logs: [log],
        units: [],
        objectives: [objective],
        booleans,
        integerParts: [],
      };
    }
    return {
      floors: [objective.constant],
      first: first(),
      hard,
      costsOf: (model) => [this.#costOf(model)],
      encode,
    };
  }

  /** Each soft clause of several literals gets the next variable, which says that it is broken. */
  #objective(): { objective: LiteralSum; relaxed: { clause: Int32Array; isGain: boolean }[] } {
    const soft = this.#soft;
    const sum: LiteralSum = { terms: [], constant: 0n };
    const relaxed: { clause: Int32Array; isGain: boolean }[] = [];
    let start = 0;
    for (const weight of this.#weights) {
      const end = soft.indexOf(0, start);
      if (end === start) sum.constant += weight;
      else if (end === start + 1) sum.terms.push({ weight, literal: -soft[start] });
      else if (weight !== 0n) {
        relaxed.push({ clause: soft.subarray(start, end), isGain: weight < 0n });
        sum.terms.push({ weight, literal: this.hard.variableCount + relaxed.length });
      }
      start = end + 1;
    }
    return { objective: normalized(sum), relaxed };
  }

  #costOf(model: Valuation): bigint {
    const soft = this.#soft;
    let [cost, next] = [0n, 0];
    for (const weight of this.#weights) {
      while (soft[next] !== 0 && !model.value(soft[next])) next++;
      if (soft[next] === 0) cost += weight;
      while (soft[next++] !== 0);
    }
    return cost;
  }
}
