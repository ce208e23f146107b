// Turns a DPLL search into a resolution refutation while it runs.
// A finished subtree is summed up by one clause that the path to it makes false. Going up past a
// forced literal, that clause is resolved with the literal's reason; the reason of a flipped
// decision is the clause of the first branch. At the root the path is empty, and so is the clause.
// That takes at most one resolvent for each decision and each propagation.

import type { Budget } from "../../tasks/budget.js";
import { type Code, contains, type Formula, NONE, resolvent } from "../formula.js";
import { Derivation } from "../resolution/derivation.js";
import type { Refutation } from "../resolution/refutation.js";
import type { Move } from "./moves.js";

export class TreeRefuter {
  readonly #derivation: Derivation;
  /** The trail, with `NONE` as the reason of a decision. */
  readonly #path: { literal: Code; reason: number }[] = [];
  /** The clause of the subtree that was finished last. */
  #summary = NONE;

  /** `formula` must be a copy of the search's, because resolvents are added to it. */
  constructor(
    readonly formula: Formula,
    private readonly budget: Budget,
  ) {
    this.#derivation = new Derivation(formula);
  }

  follow(move: Move): void {
    // A pure literal needs no entry: the clauses with its negation were all satisfied before it.
    if (move.rule === "conflict") this.#climb(move.clause);
    else if (move.rule === "backtrack")
      this.#path.push({ literal: move.literal, reason: this.#summary });
    else if (move.rule === "decide" || move.rule === "propagate") {
      this.#path.push({ literal: move.literal, reason: move.clause });
    }
  }

  /** For after the search has failed. */
  refutation(): Refutation {
    return this.#derivation.refutation(this.#summary);
  }

  /** From a conflict up to the latest decision, or to the root. */
  #climb(conflict: number): void {
    const { formula, budget } = this;
    this.#summary = conflict;
    for (let top = this.#path.pop(); top && top.reason !== NONE; top = this.#path.pop()) {
      const summary = formula.clause(this.#summary);
      if (!contains(summary, top.literal ^ 1)) continue;
      const codes = resolvent(summary, formula.clause(top.reason));
      // No clash means that the first branch failed without its decision, and so stands for both.
      this.#summary = codes ? this.#derivation.add(codes, this.#summary, top.reason) : top.reason;
      if (!budget.spend(summary.length) || !budget.fits(formula.derivedSize)) return;
    }
  }
}
