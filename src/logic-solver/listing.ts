// The usual loop solves, forbids that solution, and solves again. Taken literally it is quadratic,
// as every solve reads all the clauses that forbid the earlier ones. So while nothing else happens,
// the solutions come from the driver's enumeration, which never repeats one and needs no such clause.
// The clauses still go to the log, and the solver loads them if the loop is left or gets hard.

import { LimitError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { Driver } from "../solver/driver.js";
import { checkedRequest } from "../solver/options.js";

/** Enumeration goes through its tree in order, and can stick where a free search would not. */
const CONFLICTS_PER_MODEL = 1000;

export class Listing {
  readonly #models: Generator<Model, void>;

  /** Of the driver's clauses as they are now. `variables` may have holes. */
  constructor(driver: Driver, variables: Literal[]) {
    const request = checkedRequest({ conflicts: CONFLICTS_PER_MODEL });
    this.#models = driver.models(new Int32Array(variables.filter(Boolean)), request);
  }

  /** Every earlier model must have been forbidden. Nothing if it has stuck, and is of no more use. */
  next(): Model | "none" | undefined {
    try {
      return this.#models.next().value ?? "none";
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}
