import { BackjumpError } from "../cnf/errors.js";
import { type LiteralSum, totalWeight } from "../constraints/terms.js";
import type { Valuation, Values } from "./instance.js";

export function costOf({ terms, constant }: LiteralSum, model: Valuation): bigint {
  let cost = constant;
  for (const { weight, literal } of terms) if (model.value(literal)) cost += weight;
  return cost;
}

/** The record that the searches share: one objective's minimum is from `lower` to `upper`. */
export class Bounds {
  lower: bigint;
  /** Only cheaper models are wanted. It is the cost of `best`, if there is one. */
  upper: bigint;
  best: Values | undefined;

  /** The objective's weights are positive. */
  constructor(
    readonly objective: LiteralSum,
    private readonly variableCount: number,
    private readonly onBetterModel: (values: Values) => void,
  ) {
    this.lower = objective.constant;
    this.upper = objective.constant + totalWeight(objective.terms) + 1n;
  }

  /** With no `best`, that means that there is no model. */
  get meet(): boolean {
    return this.lower === this.upper;
  }

  offer(model: Valuation): void {
    const cost = costOf(this.objective, model);
    if (cost >= this.upper) return;
    const values = new Uint8Array(this.variableCount + 1);
    for (let i = 1; i < values.length; i++) values[i] = model.value(i) ? 1 : 0;
    this.upper = cost;
    this.best = values;
    this.#checkOrder();
    this.onBetterModel(values);
  }

  raise(lower: bigint): void {
    if (lower > this.lower) this.lower = lower;
    this.#checkOrder();
  }

  #checkOrder(): void {
    if (this.lower > this.upper)
      throw new BackjumpError("the bounds have crossed; please report this bug");
  }
}
