// A model in the user's names. Variables that encodings made have no name, so they cannot show.

import { ArgumentError, describe } from "../cnf/errors.js";
import type { Model } from "../cnf/model.js";
import { unknownName, type Variable } from "../encode/translate.js";
import { type Value, valueUnder } from "../formula/evaluate.js";
import { checkedFormula, type Formula, IntegerVariable } from "../formula/formula.js";
import { costOf } from "../optimize/bounds.js";
import type { Statement } from "./statement.js";

/** It stays the same whatever the problem does next. */
export interface Solution {
  /** The value of a name, or of any formula. A name that neither the problem nor the call uses is false. */
  value(formula: Formula): boolean;
  /** An integer variable that neither of them uses has its least value. */
  integer(variable: IntegerVariable | string): number;
  /** The value of each of the problem's variables, in the order of their first use. */
  assignment(): Map<string, boolean | number>;
  /** The same as an object, which is what `JSON.stringify` shows. */
  toJSON(): Record<string, boolean | number>;
}

export class NamedModel implements Solution {
  readonly #model: Pick<Model, "value">;
  readonly #statement: Statement;
  readonly #nameCount: number;
  readonly #callVariables: ReadonlyMap<string, Variable>;
  readonly #lastVariable: number;

  /** Its names are the first `nameCount` of the statement's, and then those of the call. */
  constructor(
    model: Pick<Model, "value">,
    statement: Statement,
    nameCount: number,
    callVariables: ReadonlyMap<string, Variable>,
  ) {
    this.#model = model;
    this.#statement = statement;
    this.#nameCount = nameCount;
    this.#callVariables = callVariables;
    this.#lastVariable = statement.log.variableCount;
  }

  value(formula: Formula): boolean {
    if (typeof formula === "string") return this.#boolean(formula);
    return valueUnder(checkedFormula(formula, "the argument of value"), (variable) =>
      typeof variable === "string" ? this.#boolean(variable) : this.integer(variable),
    ) as boolean;
  }

  integer(given: IntegerVariable | string): number {
    const name = given instanceof IntegerVariable ? given.name : given;
    const variable = this.#variableOf(name);
    if (typeof variable === "object") return this.#valueOf(variable) as number;
    const type = this.#statement.translation.typeOf(name) ?? given;
    if (type instanceof IntegerVariable) return type.min;
    throw new ArgumentError(`${describe(name)} is not an integer variable of the problem`);
  }

  assignment(): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const names of [this.#statement.names(this.#nameCount), this.#callVariables.keys()]) {
      for (const name of names) values.set(name, this.#valueOf(this.#variableOf(name) as Variable));
    }
    return values;
  }

  toJSON(): Record<string, Value> {
    return Object.fromEntries(this.assignment());
  }

  #boolean(name: string): boolean {
    const variable = this.#variableOf(name);
    if (typeof variable === "number") return this.#model.value(variable);
    if (typeof this.#statement.translation.typeOf(name) !== "object") return false;
    throw new ArgumentError(`${describe(name)} is an integer variable; read it with integer`);
  }

  /** Nothing for a name that came later, whatever the model used its numbers for. */
  #variableOf(name: string): Variable | undefined {
    const own = this.#callVariables.get(name);
    if (own !== undefined) return own;
    const { variables, refusesStrangers } = this.#statement.translation;
    const variable = variables.get(name);
    if (variable === undefined && refusesStrangers) throw unknownName(name);

    const first = typeof variable === "object" ? variable.terms[0]?.literal : variable;
    return first !== undefined && first > this.#lastVariable ? undefined : variable;
  }

  #valueOf(variable: Variable): Value {
    return typeof variable === "number"
      ? this.#model.value(variable)
      : Number(costOf(variable, this.#model));
  }
}
