// What a problem has been told, as clauses.
// A labelled constraint holds only if its label's selector does. Solving fixes every selector to
// true; explaining assumes them instead. What a single call brings is not here, but in a `Scratch`.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog } from "../constraints/clause-log.js";
import { Definitions, SOLVER_STYLE } from "../encode/definitions.js";
import { Translation } from "../encode/translate.js";
import type { WeightedOperands } from "../formula/arithmetic.js";
import { type Formula, not } from "../formula/formula.js";

/** The key of the method by which a problem gives its statement to other entry points. */
export const STATEMENT: unique symbol = Symbol("statement");

export class Statement {
  /** Each constraint's literal in the circuit, for counting, which needs clauses of its own. */
  readonly required = new IntBuffer();
  readonly selectors = new Map<string, Literal>();
  /** By priority: the formulas that cost, each the negation of a preference. */
  readonly penalties = new Map<number, WeightedOperands>();
  readonly labelledPreferences: { formula: Formula; label: string }[] = [];
  readonly translation = new Translation("solver");
  readonly definitions = new Definitions(this.translation.circuit, SOLVER_STYLE);
  /** The names in constraints and preferences, in the order of their first use. */
  readonly #names = new Set<string>();

  get log(): ClauseLog {
    return this.translation.circuit.log;
  }

  get nameCount(): number {
    return this.#names.size;
  }

  /** Gives the label's selector if that is new, and otherwise 0. */
  require(formula: Formula, label: string | undefined): Literal {
    const literal = this.#keep(formula);
    const known = label === undefined ? 0 : this.selectors.get(label);
    const selector = known ?? this.log.newVariable();
    if (known === undefined) this.selectors.set(label as string, selector);
    this.definitions.require(literal, selector);
    this.required.push(literal);
    return known === undefined ? selector : 0;
  }

  /** A literal that makes the formula true when it is assumed. Its clauses stay for good. */
  define(formula: Formula): Literal {
    return this.definitions.define(this.#keep(formula));
  }

  prefer(formula: Formula, weight: bigint, priority: number, label: string | undefined): void {
    const broken = not(formula);
    this.#keep(broken);
    if (label !== undefined) this.labelledPreferences.push({ formula, label });
    const penalty = this.penalties.get(priority) ?? {
      coefficients: [],
      operands: [],
      constant: 0n,
    };
    this.penalties.set(priority, penalty);
    penalty.coefficients.push(weight);
    penalty.operands.push(broken);
  }

  /** The first `count` names in constraints and preferences. */
  names(count: number): string[] {
    return [...this.#names].slice(0, count);
  }

  #keep(formula: Formula): Literal {
    const fresh: string[] = [];
    try {
      const literal = this.translation.keep(
        formula,
        (name) => this.#names.has(name) || fresh.push(name),
      );
      for (const name of fresh) this.#names.add(name);
      return literal;
    } finally {
      // The integers of a refused formula stay, so their bounds must.
      const { facts } = this.translation;
      for (let fact = facts.pop(); fact; fact = facts.pop()) this.definitions.require(fact);
    }
  }
}
