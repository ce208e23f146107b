// Clauses as a subject, with the constraints that a file may have beside them.

import type { Cnf } from "../../cnf/cnf.js";
import { checkedLiterals, type Literal } from "../../cnf/literal.js";
import { LiteralModel, type Model } from "../../cnf/model.js";
import { Numbering } from "../../cnf/numbering.js";
import { type Constraint, literalsIn, renamed } from "../../constraints/constraint.js";

import { inSlices } from "../../optimize/slices.js";
import { checkVariableCount, FormulaLog, Role } from "../formula.js";
import type { Steps } from "../steps.js";
import type { Subject } from "./subject.js";

/** The number of the least variable. The constant comes before it. */
const FIRST = 2;

export class ClauseSubject implements Subject<Literal, number, Model> {
  readonly isProjected: boolean;
  readonly #numbering: Numbering;
  /** In increasing order. */
  readonly #shown: Int32Array;
  readonly #roles: Uint8Array;

  /** It keeps what it is given. The variables of `over` are distinct. */
  constructor(
    private readonly cnf: Cnf,
    private readonly constraints: readonly Constraint[],
    over: Int32Array | undefined,
    alsoHidden: Literal[] = [],
  ) {
    const declaredCount = cnf.declaredVariables;
    checkVariableCount(declaredCount);
    const declared = new Int32Array(declaredCount).map((_, i) => i + 1);
    const constrained = Int32Array.from(constraints.flatMap(literalsIn).concat(alsoHidden));
    this.#numbering = new Numbering(declared, cnf.literals, constrained, over ?? declared);
    const { variables } = this.#numbering;
    checkVariableCount(variables.length);
    this.#shown = over ?? variables;
    this.isProjected = this.#shown.length < variables.length;
    this.#roles = new Uint8Array(FIRST + variables.length);
    for (const variable of this.#shown) this.#roles[this.#numberOf(variable)] = Role.Shown;
  }

  *booleans(): Iterable<[number, number]> {
    for (const variable of this.#shown) yield [variable, this.#numberOf(variable)];
  }

  checked(assumptions: Iterable<Literal>): Literal[] {
    return checkedLiterals(assumptions, "assumptions");
  }

  cubeOf(assumptions: Literal[]): Literal[] | undefined {
    const isShown = (variable: number): boolean =>
      this.#numbering.has(variable) && this.#roles[this.#numberOf(variable)] === Role.Shown;
    if (!assumptions.every((literal) => isShown(Math.abs(literal)))) return undefined;
    return assumptions.map((literal) => this.#numberOf(literal));
  }

  withVariablesOf(assumptions: Literal[]): ClauseSubject {
    if (assumptions.every((literal) => this.#numbering.has(Math.abs(literal)))) return this;
    return new ClauseSubject(this.cnf, this.constraints, this.#shown, assumptions);
  }

  *write(assumptions: Literal[]): Steps<FormulaLog> {
    const log = new FormulaLog();
    for (const role of this.#roles.subarray(FIRST)) log.newVariable(role);
    const { literals } = this.cnf;
    log.literals.reserve(literals.length);
    yield* inSlices(literals.length, (i) => {
      log.literals.push(this.#numberOf(literals[i]));
      return 1;
    });
    yield* inSlices(this.constraints.length, (i) => {
      const before = log.size;
      log.addConstraint(renamed(this.constraints[i], (each) => this.#numberOf(each)));
      return log.size - before;
    });
    for (const literal of assumptions) log.add(this.#numberOf(literal));
    return log;
  }

  sampleOf(model: Int32Array): Model {
    const literals = this.#numbering.variables.slice();
    for (let i = 0; i < literals.length; i++) literals[i] *= (model[FIRST + i] >> 31) | 1;
    return new LiteralModel(literals);
  }

  /** 0 stays 0. */
  #numberOf(literal: Literal): Literal {
    return this.#numbering.dense(literal) + Math.sign(literal);
  }
}
