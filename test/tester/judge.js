// Judging answers: by brute force on small formulas, and by the other engine on larger ones.

import assert from "node:assert/strict";
import { Solver } from "../../src/index.js";
import { checkProof } from "../../src/proof/index.js";
import { projectedModels } from "../support/brute-force.js";
import { satisfies } from "../support/engines.js";

const BRUTE_FORCE_VARIABLES = 12;
const units = (literals) => literals.map((literal) => [literal]);

export const project = (model, over) =>
  over.map((variable) => (model.value(variable) ? 1 : 0)).join("");

export class Judge {
  constructor({ variables, engine }) {
    this.isSmall = variables <= BRUTE_FORCE_VARIABLES;
    this.otherEngine = engine === "ts" ? "wasm" : "ts";
  }

  projections(clauses, assumptions, over) {
    const all = [...clauses, ...units(assumptions)];
    if (this.isSmall) return projectedModels(all, over);
    const solver = new Solver({ engine: this.otherEngine });
    solver.addClauses(all);
    const found = new Set();
    for (let bits = 0; bits < 2 ** over.length; bits++) {
      const result = solver.solve({ assumptions: over.map((v, i) => ((bits >> i) & 1 ? v : -v)) });
      if (result.status === "sat") found.add(project(result.model, over));
    }
    solver.dispose();
    return found;
  }

  model(model, clauses, assumptions, isUsersVariable) {
    assert(satisfies(model, [...clauses, ...units(assumptions)]), "the model is wrong");
    assert(
      model.literals().map(Math.abs).every(isUsersVariable),
      "the model shows a hidden variable",
    );
  }

  refutes(clauses, literals) {
    assert.equal(this.projections(clauses, literals, []).size, 0, "this is satisfiable after all");
  }

  core(core, clauses, assumptions, proof, premises) {
    assert(
      core.every((literal) => assumptions.includes(literal)),
      "the core is not of the assumptions",
    );
    this.refutes(clauses, core);
    if (proof)
      assert.equal(
        checkProof(premises, proof, { format: "drat", assumptions: core }).reason,
        undefined,
      );
  }
}
