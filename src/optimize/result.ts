// What an optimisation gives the caller.

import { check } from "../cnf/checks.js";
import type { UnknownReason } from "../cnf/errors.js";
import type { Stats } from "../solver/result.js";
import type { Progress } from "./minimize.js";

/** The first objective's optimum is from `lowerBound` to `upperBound`. */
export interface CostBounds {
  lowerBound: bigint;
  upperBound: bigint;
}

/** A model, and what is known of the optimum. */
export interface Best<Model> extends CostBounds {
  model: Model;
  /** The first objective's value in the model, which is one of the two bounds. */
  cost: bigint;
  /** The value of each objective in the model, in order of priority. */
  costs: bigint[];
}

export type OptimizeResult<Model, Assumption, Extra = unknown> =
  | ({ status: "optimal"; stats: Stats } & Best<Model> & Extra)
  /** A limit ended the search, with this model as the best so far. */
  | ({ status: "sat"; reason: UnknownReason; stats: Stats } & Best<Model> & Extra)
  | { status: "unsat"; core: Assumption[]; stats: Stats }
  | { status: "unknown"; reason: UnknownReason; stats: Stats };

export interface ImprovementOptions<Model, Extra = unknown> {
  /** Called with the first model and each better one. */
  onImprovement?: (best: Best<Model> & Extra) => void;
  /** Called about twenty times a second. Once there is a model, it is told where the optimum is too. */
  onProgress?: (stats: Stats, bounds?: CostBounds) => void;
}

export function checkOnImprovement(
  options: Pick<ImprovementOptions<never, never>, "onImprovement">,
): void {
  const { onImprovement } = options;
  const isValid = onImprovement === undefined || typeof onImprovement === "function";
  check(isValid, "onImprovement", "a function", onImprovement);
}

/** A sign of −1 marks an objective that was negated to maximise it. */
export function bestOf<Model>(progress: Progress, model: Model, signs: bigint[]): Best<Model> {
  const costs = progress.costs.map((cost, i) => signs[i] * cost);
  return withJson({ model, cost: costs[0] ?? 0n, ...boundsOf(progress, signs), costs });
}

export function boundsOf({ costs, lowerBounds }: Progress, [sign = 1n]: bigint[]): CostBounds {
  const [cost, bound] = [sign * (costs[0] ?? 0n), sign * (lowerBounds[0] ?? 0n)];
  return bound < cost
    ? { lowerBound: bound, upperBound: cost }
    : { lowerBound: cost, upperBound: bound };
}

export function finished<Model, Extra>(
  best: Best<Model> & Extra,
  reason: UnknownReason | undefined,
  stats: Stats,
): OptimizeResult<Model, never, Extra> {
  return withJson(
    reason ? { status: "sat", reason, ...best, stats } : { status: "optimal", ...best, stats },
  );
}

/** Lets `JSON.stringify` write the costs, as strings, since its numbers would round them. */
export function withJson<const Value extends Best<unknown>>(best: Value): Value {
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
