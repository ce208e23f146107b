// What a problem has been told, as clauses.
// A labelled constraint holds only if its label's selector does. Solving fixes every selector to
// true; explaining assumes them instead. What a single call brings is not here, but in a `Scratch`.
// Everything is added at the end of some list, so closing a scope cuts each back, and leaves no trace.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog, LogMark } from "../constraints/clause-log.js";
import { Definitions, SOLVER_STYLE } from "../encode/definitions.js";
import { Translation, type Variable } from "../encode/translate.js";
import type { WeightedOperands } from "../formula/arithmetic.js";
import { type Formula, not } from "../formula/formula.js";

/** The key of the method by which a problem gives its statement to other entry points. */
export const STATEMENT: unique symbol = Symbol("statement");

/** How far the statement had got when the scope opened. */
export interface Scope {
  readonly outer: Scope | undefined;
  readonly log: LogMark;
  readonly variableCount: number;
  readonly nameCount: number;
  readonly requiredCount: number;
  readonly preferenceCount: number;
  readonly penaltyCounts: Map<number, number>;
  readonly checkpoints: (() => void)[];
  /** Those that were first used in it. */
  readonly labels: string[];
  /** Once it has closed: the names that went with it, which its solutions still read. */
  lostNames?: Map<string, Variable>;
}

export class Statement {
  /** Each constraint's literal in the circuit, for counting, which needs clauses of its own. */
  readonly required = new IntBuffer();
  readonly selectors = new Map<string, Literal>();
  /** By priority: the formulas that cost, each the negation of a preference. */
  readonly penalties = new Map<number, WeightedOperands>();
  readonly labelledPreferences: { formula: Formula; label: string }[] = [];
  readonly definitions: Definitions;
  /** The innermost that is open. */
  scope: Scope | undefined;

  constructor(readonly translation: Translation = new Translation("solver")) {
    this.definitions = new Definitions(translation.circuit, SOLVER_STYLE);
  }

  get log(): ClauseLog {
    return this.translation.circuit.log;
  }

  get nameCount(): number {
    return this.translation.names.length;
  }

  /** Its names, gates and constraints as they are now. It has no clauses, so it is not for a solver. */
  snapshot(): Statement {
    const snapshot = new Statement(this.translation.copy());
    snapshot.required.append(this.required.view());
    return snapshot;
  }

  /** Gives the label's selector if that is new, and otherwise 0. */
  require(formula: Formula, label: string | undefined): Literal {
    const literal = this.#keep(formula);
    const known = label === undefined ? 0 : this.selectors.get(label);
    const selector = known ?? this.#newSelector(label as string);
    this.definitions.require(literal, selector);
    this.required.push(literal);
    return known === undefined ? selector : 0;
  }

  /** A literal that makes the formula true when it is assumed. Its clauses stay. */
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

  push(): Scope {
    this.scope = {
      outer: this.scope,
      log: this.log.mark,
      variableCount: this.log.variableCount,
      nameCount: this.nameCount,
      requiredCount: this.required.length,
      preferenceCount: this.labelledPreferences.length,
      penaltyCounts: new Map([...this.penalties].map(([key, sum]) => [key, sum.operands.length])),
      checkpoints: [this.definitions.checkpoint(), this.translation.checkpoint()],
      labels: [],
    };
    return this.scope;
  }

  /** A scope must be open. */
  pop(): void {
    const scope = this.scope as Scope;
    this.scope = scope.outer;
    for (const goBack of scope.checkpoints) goBack();
    scope.lostNames = this.translation.truncate(scope.nameCount, scope.variableCount);
    this.log.truncate(scope.log);
    this.required.length = scope.requiredCount;
    for (const label of scope.labels) this.selectors.delete(label);
    this.labelledPreferences.length = scope.preferenceCount;
    for (const [priority, penalty] of this.penalties) {
      const count = scope.penaltyCounts.get(priority);
      if (count === undefined) this.penalties.delete(priority);
      else penalty.coefficients.length = penalty.operands.length = count;
    }
  }

  #newSelector(label: string): Literal {
    const selector = this.log.newVariable();
    this.selectors.set(label, selector);
    this.scope?.labels.push(label);
    return selector;
  }

  #keep(formula: Formula): Literal {
    const literal = this.translation.keep(formula);
    const { facts } = this.translation;
    for (let fact = facts.pop(); fact; fact = facts.pop()) this.definitions.require(fact);
    return literal;
  }
}
