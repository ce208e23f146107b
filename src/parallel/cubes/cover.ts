// The proof that refuted cubes leave nothing out.
// Each one becomes the clause that forbids it. They cover a part of the space exactly when that part
// has no model of those clauses, which a solver decides. No count of jobs is involved, so it does not
// matter how often a cube was delivered, or how it came to be split.

import type { EngineOptions } from "../../optimize/workbench.js";
import { Solver } from "../../solver/solver.js";
import type { Cube } from "./work.js";

export class Cover {
  readonly #solver: Solver;

  constructor({ engine, module }: EngineOptions) {
    this.#solver = new Solver({ engine, module });
  }

  add(refuted: Cube): void {
    this.#solver.addClause(refuted.map((literal) => -literal));
  }

  /** The empty cube is the whole space. */
  includes(cube: Cube): boolean {
    return this.#solver.solve({ assumptions: cube }).status === "unsat";
  }

  dispose(): void {
    this.#solver.dispose();
  }
}
