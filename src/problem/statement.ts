// What a problem has been told, as clauses.
// What a single call brings is not here, but in a `Scratch`.
// Everything is added at the end of some list, so closing a scope cuts each back, and leaves no trace.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog, LogMark } from "../constraints/clause-log.js";
import type { LiteralSum } from "../constraints/terms.js";
import { FALSE, TRUE } from "../encode/circuit.js";
import { Definitions, SOLVER_STYLE } from "../encode/definitions.js";
import { Translation, type Variable } from "../encode/translate.js";
import type { Formula, Operand } from "../formula/formula.js";
import { Labels } from "./labels.js";

/** The key of the method by which a problem gives its statement to other entry points. */
export const STATEMENT: unique symbol = Symbol("statement");

/** How far the statement had got when the scope opened. */
export interface Scope {
  readonly outer: Scope | undefined;
  readonly log: LogMark;
  readonly variableCount: number;
  readonly nameCount: number;
  readonly conflictsLength: number;
  readonly labelCount: number;
  readonly preferenceCount: number;
  readonly penaltySizes: Map<number, { termCount: number; constant: bigint }>;
  readonly checkpoints: (() => void)[];
  /** Once it has closed: the names that went with it, which its solutions still read. */
  lostNames?: Map<string, Variable>;
}

export class Statement {
  readonly #conflicts = new IntBuffer();
  readonly labels: Labels;
  /** By priority: what the broken preferences cost, in literals that need not be defined yet. */
  readonly penalties = new Map<number, LiteralSum>();
  readonly labelledPreferences: { formula: Formula; label: string }[] = [];
  readonly definitions: Definitions;
  /** The innermost that is open. */
  scope: Scope | undefined;

  constructor(readonly translation: Translation = new Translation("solver")) {
    this.definitions = new Definitions(translation.circuit, SOLVER_STYLE);
    this.labels = new Labels(this.log);
  }

  get log(): ClauseLog {
    return this.translation.circuit.log;
  }

  /** For each constraint: the literals of the circuit that may not all be true, and a 0. */
  get conflicts(): Int32Array {
    return this.#conflicts.view();
  }

  get nameCount(): number {
    return this.translation.names.length;
  }

  /** Its names, gates and constraints as they are now. It has no clauses, so it is not for a solver. */
  snapshot(): Statement {
    const snapshot = new Statement(this.translation.copy());
    snapshot.#conflicts.append(this.#conflicts.view());
    return snapshot;
  }

  require(formula: Formula, label: string | undefined): void {
    const conflict = this.translation.keepAsConflict(formula);
    this.#requireFacts();
    if (label === undefined) this.definitions.forbid(conflict);
    else this.labels.add(label, (condition) => this.definitions.forbid(conflict, condition));
    for (const literal of conflict) this.#conflicts.push(literal);
    this.#conflicts.push(0);
  }

  declare(variables: readonly Operand[]): void {
    this.translation.keepAll(variables);
    this.#requireFacts();
  }

  /** Each constraint's literal, for counting, which needs clauses of its own. The circuit gains gates for them. */
  constraintLiterals(): Literal[] {
    const literals: Literal[] = [];
    let conflict: Literal[] = [];
    for (const literal of this.#conflicts.view()) {
      if (literal) conflict.push(literal);
      else {
        literals.push(-this.translation.circuit.and(conflict));
        conflict = [];
      }
    }
    return literals;
  }

  /** A literal that makes the formula true when it is assumed. Its clauses stay. */
  define(formula: Formula): Literal {
    return this.definitions.define(this.#keep(formula));
  }

  prefer(formula: Formula, weight: bigint, priority: number, label: string | undefined): void {
    const broken = -this.#keep(formula);
    if (label !== undefined) this.labelledPreferences.push({ formula, label });
    const penalty = this.penalties.get(priority) ?? { terms: [], constant: 0n };
    this.penalties.set(priority, penalty);
    if (broken === TRUE) penalty.constant += weight;
    else if (broken !== FALSE) penalty.terms.push({ weight, literal: broken });
  }

  push(): Scope {
    this.scope = {
      outer: this.scope,
      log: this.log.mark,
      variableCount: this.log.variableCount,
      nameCount: this.nameCount,
      conflictsLength: this.#conflicts.length,
      preferenceCount: this.labelledPreferences.length,
      labelCount: this.labels.count,
      penaltySizes: new Map(
        [...this.penalties].map(([priority, { terms, constant }]) => [
          priority,
          { termCount: terms.length, constant },
        ]),
      ),
      checkpoints: [this.definitions.checkpoint(), this.translation.checkpoint()],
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
    this.#conflicts.length = scope.conflictsLength;
    this.labels.truncate(scope.labelCount, scope.log);
    this.labelledPreferences.length = scope.preferenceCount;
    for (const [priority, penalty] of this.penalties) {
      const before = scope.penaltySizes.get(priority);
      if (before) [penalty.terms.length, penalty.constant] = [before.termCount, before.constant];
      else this.penalties.delete(priority);
    }
  }

  #keep(formula: Formula): Literal {
    const literal = this.translation.keep(formula);
    this.#requireFacts();
    return literal;
  }

  #requireFacts(): void {
    const { facts } = this.translation;
    for (let fact = facts.pop(); fact; fact = facts.pop()) this.definitions.require(fact);
  }
}
