// What an optimisation gives the caller.

import { check } from "../cnf/checks.js";
import type { UnknownReason } from "../cnf/errors.js";
import { checkOptionNames } from "../cnf/slips.js";
import type { Stats } from "../solver/result.js";
import type { Progress } from "./minimize.js";

/** A model, and what is known of the optimum. The single figures are of the first objective. */
export interface Best<Model> {
  model: Model;
  /** The objective's value in the model. */
  cost: bigint;
  /** The optimum is from `lowerBound` to `upperBound`, and `cost` is one of the two. */
  lowerBound: bigint;
  upperBound: bigint;
  /** The value of each objective in the model, in order of priority. */
  costs: bigint[];
}

export type OptimizeResult<Model, Assumption> =
  | ({ status: "optimal"; stats: Stats } & Best<Model>)
  /** A limit ended the search, with this model as the best so far. */
  | ({ status: "sat"; reason: UnknownReason; stats: Stats } & Best<Model>)
  | { status: "unsat"; core: Assumption[]; stats: Stats }
  | { status: "unknown"; reason: UnknownReason; stats: Stats };

export interface ImprovementOptions<Model> {
  /** Called with the first model and each better one. */
  onImprovement?: (best: Best<Model>) => void;
}

export function checkOnImprovement(options: ImprovementOptions<never>): void {
  const { onImprovement } = options;
  checkOptionNames(options, ["onImprovement"]);
  const isValid = onImprovement === undefined || typeof onImprovement === "function";
  check(isValid, "onImprovement", "a function", onImprovement);
}

/** A sign of −1 marks an objective that was negated to maximise it. */
export function bestOf<Model>(progress: Progress, model: Model, signs: bigint[]): Best<Model> {
  const costs = progress.costs.map((cost, i) => signs[i] * cost);
  const cost = costs[0] ?? 0n;
  const bound = costs.length > 0 ? signs[0] * progress.lowerBounds[0] : 0n;
  const [lowerBound, upperBound] = bound < cost ? [bound, cost] : [cost, bound];
  return withJson({ model, cost, lowerBound, upperBound, costs });
}

export function finished<Model>(
  best: Best<Model>,
  reason: UnknownReason | undefined,
  stats: Stats,
): OptimizeResult<Model, never> {
  return withJson(
    reason ? { status: "sat", reason, ...best, stats } : { status: "optimal", ...best, stats },
  );
}

/** Lets `JSON.stringify` write the costs, as strings, since its numbers would round them. */
function withJson<const Value extends Best<unknown>>(best: Value): Value {
  return Object.defineProperty(best, "toJSON", {
    value: toJSON,
    writable: true,
    configurable: true,
  });
}

function toJSON(this: Best<unknown>): object {
  const { cost, lowerBound, upperBound, costs } = this;
  return {
    ...this,
    cost: `${cost}`,
    lowerBound: `${lowerBound}`,
    upperBound: `${upperBound}`,
    costs: costs.map(String),
  };
}
