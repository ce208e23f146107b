// Annealing's solutions on their way to the bounds. They give a value to each input and each gate. An
// encoding that the user has named has other variables too, and a solver finds those.

import type { Literal } from "../../cnf/literal.js";
import type { EngineOptions } from "../../solver/options.js";
import { decide, type Questions } from "../../solver/oracle.js";
import type { Bounds } from "../bounds.js";
import {
  type Instance,
  invalidModel,
  isModel,
  Role,
  type Values,
  valuationOf,
} from "../instance.js";
import { solverFor } from "../instance-solver.js";
import type { LoggedSolver } from "../logged-solver.js";

export class Offers {
  /** The last solution, if it is no model as it stands. */
  #partial: Values | undefined;
  #solver: LoggedSolver | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly bounds: Bounds,
    private readonly engine: EngineOptions,
  ) {}

  make(values: Values): void {
    this.#partial = isModel(this.instance, values) ? undefined : values;
    if (!this.#partial) this.bounds.offer(valuationOf(values));
  }

  *complete(): Questions<void> {
    const { instance, bounds } = this;
    const values = this.#partial;
    if (!values) return;
    this.#partial = undefined;
    const [decisions, others]: Literal[][] = [[], []];
    for (let i = 1; i < values.length; i++)
      (instance.roles[i] === Role.Encoding ? others : decisions).push(values[i] ? i : -i);
    this.#solver ??= yield* solverFor(instance, this.engine, []);
    const answer = yield* decide(this.#solver.driver, decisions, others);
    if (answer.status !== "sat") throw invalidModel();
    bounds.offer(answer.model);
  }

  dispose(): void {
    this.#solver?.dispose();
  }
}
