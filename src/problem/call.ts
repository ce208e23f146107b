// What one call brings to a problem, as literals and clauses.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { type LiteralSum, negated, normalized } from "../constraints/terms.js";
import { TRUE } from "../encode/circuit.js";
import { gateValues } from "../encode/gate-values.js";
import type { EncodedInteger } from "../encode/integers.js";
import { literalsOf, type Variable } from "../encode/translate.js";
import type { WeightedOperands } from "../formula/arithmetic.js";
import { type Formula, IntegerVariable, type Operand } from "../formula/formula.js";
import { costOf } from "../optimize/bounds.js";
import type { Source, Valuation } from "../optimize/instance.js";
import type { LoggedSolver } from "../optimize/logged-solver.js";
import { inSlices } from "../optimize/slices.js";
import type { Driver } from "../solver/driver.js";
import type { Questions } from "../solver/oracle.js";
import { Assignment } from "./assignment.js";
import { checkedNames } from "./checked.js";
import { type Hint, hintedLiterals } from "./hint.js";
import { ModelValues } from "./model-values.js";
import { ModelWalk } from "./model-walk.js";
import type { Scratch } from "./scratch.js";
import { NamedModel, type Solution } from "./solution.js";
import type { Statement } from "./statement.js";

/** About ten milliseconds of translating. */
const OPERANDS_PER_SLICE = 5000;

/** In its normal form, with a pause on either side if it is long. */
export function* objectiveOf(given: LiteralSum): Questions<LiteralSum> {
  const work = given.terms.length;
  if (work > OPERANDS_PER_SLICE) yield { work };
  const sum = normalized(given);
  if (work > OPERANDS_PER_SLICE) yield { work };
  return sum;
}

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

  /** Makes the formulas' names the call's, and encodes nothing. */
  use(formulas: Formula[]): void {
    this.#borrow(formulas);
  }

  /** The sum times the sign, in positive weights and literals that are not defined yet. */
  *objective(given: WeightedOperands, sign: bigint): Questions<LiteralSum> {
    const { operands } = given;
    const isLong = operands.length > OPERANDS_PER_SLICE;
    // One list shares its subformulas' translations, so it is cut only if it is long.
    const literals: Literal[] = [];
    for (let start = 0; start < operands.length; start += OPERANDS_PER_SLICE) {
      literals.push(...this.#borrow(operands.slice(start, start + OPERANDS_PER_SLICE)));
      if (isLong) yield { work: OPERANDS_PER_SLICE };
    }
    const plain = this.scratch.translation.comparisons.sum(given, literals);
    return yield* objectiveOf(sign < 0n ? negated(plain) : plain);
  }

  /** What the objectives come to in a model, whatever it says of their gates. */
  costsOf(objectives: LiteralSum[]): (model: Valuation) => bigint[] {
    const [own, base] = [this.scratch.translation.circuit, this.statement.translation.circuit];
    const literals = objectives.flatMap(({ terms }) => terms.map((term) => term.literal));
    const exact = gateValues(literals, own, base);
    return (model) => {
      const values = exact(model);
      return objectives.map((objective) => costOf(objective, values));
    };
  }

  /** Has each term be true if it must be paid, and gives all that optimising needs. */
  *source(objectives: LiteralSum[], assumptions: Literal[]): Questions<Source> {
    const { statement, scratch } = this;
    const size = (): number => statement.log.size + scratch.log.size;
    for (const { terms } of objectives) {
      yield* inSlices(terms.length, (i) => {
        const before = size();
        this.#define(-terms[i].literal);
        return 4 + 4 * (size() - before);
      });
    }
    const booleans: Literal[] = [];
    const integers: EncodedInteger[] = [];
    for (const variables of [statement.translation.variables, this.#variables]) {
      for (const variable of variables.values()) {
        if (typeof variable === "number") booleans.push(variable);
        else integers.push(variable);
      }
    }
    return {
      logs: this.usesScratch ? [statement.log, scratch.log] : [statement.log],
      units: assumptions,
      objectives,
      booleans,
      integerParts: integers.flatMap(literalsOf),
      logic: {
        base: statement.translation.circuit,
        extension: scratch.translation.circuit,
        conflicts: statement.conflicts,
        integers,
      },
    };
  }

  /** Of the names that the statement has, or the call has used so far. */
  hinted(hint: Hint): Literal[] {
    return hintedLiterals(
      hint,
      (name) => this.#variables.get(name) ?? this.statement.translation.variables.get(name),
    );
  }

  /** The hint as a model, if it has every variable and is a solution. That takes no solver, only one pass over the gates. */
  modelOf(hint: Hint, assumptions: Literal[]): Valuation | undefined {
    const { conflicts, translation } = this.statement;
    const hinted = new Set([TRUE, ...this.hinted(hint)]);
    const isHinted = (variable: Variable): boolean =>
      literalsOf(variable).every((literal) => hinted.has(literal) || hinted.has(-literal));
    if (![...translation.variables.values(), ...this.#variables.values()].every(isHinted))
      return undefined;
    const model: Valuation = { value: (literal) => hinted.has(Math.abs(literal)) === literal > 0 };
    const roots = [...conflicts.filter(Boolean), ...assumptions];
    const { value } = gateValues(
      roots,
      this.scratch.translation.circuit,
      translation.circuit,
    )(model);
    let isBroken = true;
    for (const literal of conflicts) {
      if (!literal && isBroken) return undefined;
      isBroken = !literal || (isBroken && value(literal));
    }
    return assumptions.every(value) ? model : undefined;
  }

  /** The listed variables, by default all that the problem and this call use. */
  variables(over: Iterable<string | IntegerVariable> | undefined): Map<string, Variable> {
    const listed =
      over === undefined
        ? [...this.statement.translation.names.slice(0, this.#nameCount), ...this.#variables.keys()]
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

  /** A walk over the models of the same clauses, with the assumptions. */
  walk(model: Model, assumptions: Literal[]): ModelWalk {
    const { log } = this.statement;
    const extension = this.usesScratch ? this.scratch.log : undefined;
    const walk = new ModelWalk(new Assignment(model, log, extension));
    walk.fix(assumptions);
    return walk;
  }

  solution(model: Valuation): Solution {
    return new NamedModel(new ModelValues(model, this.statement, this.#nameCount, this.#variables));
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
