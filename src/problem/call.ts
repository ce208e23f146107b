// What one call brings to a problem, as literals and clauses.

import { ArgumentError, describe } from "../cnf/errors.js";
import { isList, type Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { ClauseLog } from "../constraints/clause-log.js";
import { type LiteralSum, negated, normalized } from "../constraints/terms.js";
import type { Variable } from "../encode/translate.js";
import type { WeightedOperands } from "../formula/arithmetic.js";
import { type Formula, IntegerVariable, type Operand } from "../formula/formula.js";
import type { LoggedSolver } from "../optimize/logged-solver.js";
import type { Driver } from "../solver/driver.js";
import { Assignment } from "./assignment.js";
import { ModelWalk } from "./model-walk.js";
import type { Scratch } from "./scratch.js";
import { NamedModel, type Solution } from "./solution.js";
import type { Statement } from "./statement.js";

export class Call {
  /** False while the statement's clauses are all that it needs. */
  usesScratch = false;
  /** The names that it has used, in order. */
  readonly #variables = new Map<string, Variable>();
  /** The statement's, when the call began. */
  readonly #nameCount: number;

  constructor(
    private readonly statement: Statement,
    private readonly scratch: Scratch,
  ) {
    this.#nameCount = statement.nameCount;
    scratch.beginCall();
  }

  /** A literal for each formula, which makes it true when assumed. */
  assume(formulas: Formula[]): Literal[] {
    return this.#borrow(formulas).map((literal) => this.#define(literal));
  }

  /** The sum times the sign, in positive weights and literals that are defined both ways. */
  objective(given: WeightedOperands, sign: bigint): LiteralSum {
    const plain = this.scratch.translation.sum(given, this.#borrow(given.operands));
    const sum = normalized(sign < 0n ? negated(plain) : plain);
    for (const { literal } of sum.terms) this.#define(-this.#define(literal));
    return sum;
  }

  /** The listed variables, by default all that the problem and this call use. */
  variables(over: Iterable<string | IntegerVariable> | undefined): Map<string, Variable> {
    const listed =
      over === undefined
        ? [...this.statement.names(this.#nameCount), ...this.#variables.keys()]
        : checkedNames(over);
    const { translation } = this.scratch;
    // A name alone may be that of an integer, which a formula could not take.
    const operands = listed.map((each) => {
      const type = typeof each === "string" && translation.typeOf(each);
      return type instanceof IntegerVariable ? type : each;
    });
    this.#borrow(operands);
    const names = listed.map((each) => (typeof each === "string" ? each : each.name));
    return new Map(names.map((name) => [name, this.#variables.get(name) as Variable]));
  }

  /** The solver's driver, with all the clauses that the call needs so far. */
  loaded(solver: LoggedSolver): Driver {
    return this.usesScratch ? solver.driverWith(this.scratch.log) : solver.driver;
  }

  /** The same clauses, in a log of their own. */
  copyClauses(): ClauseLog {
    const log = this.statement.log.copy();
    if (this.usesScratch) {
      log.appendLog(this.scratch.log);
      log.variableCount = this.scratch.log.variableCount;
    }
    return log;
  }

  /** A walk over the models of the same clauses, with every label's constraints and the assumptions. */
  walk(model: Model, assumptions: Literal[]): ModelWalk {
    const { log, selectors } = this.statement;
    const extension = this.usesScratch ? this.scratch.log : undefined;
    const walk = new ModelWalk(new Assignment(model, log, extension));
    walk.fix([...selectors.values(), ...assumptions]);
    return walk;
  }

  solution(model: Model): Solution {
    return new NamedModel(model, this.statement, this.#nameCount, this.#variables);
  }

  #borrow(operands: readonly Operand[]): Literal[] {
    const { scratch } = this;
    try {
      return scratch.translation.borrow(operands, (name, variable) => {
        if (this.#variables.has(name)) return;
        this.#variables.set(name, variable);
        if (scratch.useName(variable)) this.usesScratch = true;
      });
    } finally {
      scratch.requireBounds();
    }
  }

  #define(literal: Literal): Literal {
    if (this.scratch.translation.circuit.owns(literal)) this.usesScratch = true;
    return this.scratch.definitions.define(literal);
  }
}

function checkedNames(over: Iterable<string | IntegerVariable>): (string | IntegerVariable)[] {
  const names = isList(over) ? Array.from(over) : undefined;
  const bad =
    names?.findIndex((each) => typeof each !== "string" && !(each instanceof IntegerVariable)) ?? 0;
  if (names && bad < 0) return names;
  const found = names ? `${describe(names[bad])} at position ${bad + 1}` : describe(over);
  throw new ArgumentError(`over must be a list of names or integer variables, not ${found}`);
}
