// A driver's constraints: native where the engine can take them, and otherwise encoded as clauses.
// They are kept as they were given, so that every model is checked against that.

import { Cnf } from "../cnf/cnf.js";
import { BackjumpError, StateError } from "../cnf/errors.js";
import { type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { ClauseLog } from "../constraints/clause-log.js";
import {
  type Constraint,
  hasSafeWeights,
  holds,
  literalsAndCondition,
} from "../constraints/constraint.js";
import { encodeConstraint } from "../constraints/to-clauses.js";
import type { Engine } from "../engine/engine.js";
import type { ProofSink } from "./options.js";
import { guardedBy, type Scopes } from "./scopes.js";

export class Constraints {
  /** Those in force, in order. */
  readonly all: Constraint[] = [];
  /** With a proof, encodings number their variables down from the largest, which a checker can read. */
  lastUserVariable = MAX_VARIABLE;
  #largestSeen = 0;

  constructor(
    private readonly engine: Engine,
    private readonly scopes: Scopes,
    private readonly sink: ProofSink | undefined,
  ) {}

  isNative(constraint: Constraint): boolean {
    if (!this.engine.addConstraint || this.sink) return false;
    return constraint.kind !== "atMost" || hasSafeWeights(constraint);
  }

  add(constraint: Constraint): void {
    const { engine, scopes } = this;
    const literals = literalsAndCondition(constraint);
    this.admit(literals);
    const encoding = this.isNative(constraint) ? undefined : this.#encoded(constraint);
    if (encoding) this.sink?.premises?.(new Cnf(encoding.slice()));
    scopes.use(literals);
    this.all.push(constraint);
    if (!encoding) engine.addConstraint?.(constraint, scopes.guard);
    else engine.addClauses(scopes.guard ? guardedBy(scopes.guard, encoding) : encoding);
  }

  /** Comes before the engine gets any of the user's literals. */
  admit(literals: Iterable<Literal>): void {
    if (!this.sink) return;
    let largest = this.#largestSeen;
    for (const literal of literals) largest = Math.max(largest, Math.abs(literal));
    if (largest > this.lastUserVariable) throw clash(largest);
    this.#largestSeen = largest;
  }

  verify(model: Model): void {
    for (const constraint of this.all) {
      if (holds(constraint, model)) continue;
      throw new BackjumpError("the solver's model breaks a constraint; please report this bug");
    }
  }

  #encoded(constraint: Constraint): Int32Array {
    const log = new ClauseLog(MAX_VARIABLE);
    encodeConstraint(log, constraint);
    const count = log.variableCount - MAX_VARIABLE;
    if (this.lastUserVariable - count < this.#largestSeen) throw clash(this.#largestSeen);
    const names = Array.from({ length: count }, () =>
      this.sink ? this.lastUserVariable-- : this.scopes.newHidden(),
    );
    return log.literals.view().map((literal) => {
      const past = Math.abs(literal) - MAX_VARIABLE;
      return past > 0 ? Math.sign(literal) * names[past - 1] : literal;
    });
  }
}

function clash(variable: number): StateError {
  return new StateError(
    `with a proof, constraints are encoded over the largest variables, which leaves no room for ${variable}`,
  );
}
