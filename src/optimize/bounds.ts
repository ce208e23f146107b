import type { Model } from "../cnf/model.js";
import type { LiteralSum } from "../constraints/terms.js";

export function costOf({ terms, constant }: LiteralSum, model: Pick<Model, "value">): bigint {
  let cost = constant;
  for (const { weight, literal } of terms) if (model.value(literal)) cost += weight;
  return cost;
}

/** What the searches know of one objective's minimum: it is from `lower` to `upper`. */
export class Bounds {
  lower: bigint;
  /** The cost of `model`, the best so far. */
  upper: bigint;

  /** The objective's weights are positive. */
  constructor(
    private readonly objective: LiteralSum,
    public model: Model,
    private readonly onBetterModel: () => void,
  ) {
    this.lower = objective.constant;
    this.upper = costOf(objective, model);
  }

  get meet(): boolean {
    return this.lower === this.upper;
  }

  offer(model: Model): void {
    const cost = costOf(this.objective, model);
    if (cost >= this.upper) return;
    this.upper = cost;
    this.model = model;
    this.#checkOrder();
    this.onBetterModel();
  }

  raise(lower: bigint): void {
    if (lower > this.lower) this.lower = lower;
    this.#checkOrder();
  }

  #checkOrder(): void {
    if (this.lower > this.upper) throw new Error("the bounds have crossed; please report this bug");
  }
}
