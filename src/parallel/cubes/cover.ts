// The proof that refuted cubes leave nothing out.
// Each one becomes the clause that forbids it. They cover a part of the space exactly when that part
// has no model of those clauses, which a solver decides. No count of jobs is involved, so it does not
// matter how often a cube was delivered, or how it came to be split.

import { checkedLiterals } from "../../cnf/literal.js";
import { Driver } from "../../solver/driver.js";
import type { EngineOptions } from "../../solver/options.js";
import { checkedSettings } from "../../solver/options.js";
import type { Cube } from "./work.js";

export class Cover {
  readonly #driver: Driver;

  constructor({ engine, module }: EngineOptions) {
    this.#driver = new Driver(checkedSettings({ engine, module }));
  }

  add(refuted: Cube): void {
    this.#driver.addClause(checkedLiterals(refuted, "cube").map((literal) => -literal));
  }

  /** The empty cube is the whole space. */
  includes(cube: Cube): boolean {
    return this.#driver.solve({ assumptions: checkedLiterals(cube, "cube") }).status === "unsat";
  }

  dispose(): void {
    this.#driver.dispose();
  }
}
