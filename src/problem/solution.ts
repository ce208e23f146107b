// A model in the user's names.

import { ArgumentError, describe } from "../cnf/errors.js";
import { checkOneArgument } from "../cnf/slips.js";
import { type Value, valueUnder } from "../formula/evaluate.js";
import { checkedFormula, type Formula, IntegerVariable } from "../formula/formula.js";

/** It stays the same whatever the problem does next. */
export interface Solution {
  /** The value of a name, or of any formula. Without `strictNames`, a name that it lacks is false. */
  value(formula: Formula): boolean;
  /** Without `strictNames`, an integer variable that it lacks has its least value. */
  integer(variable: IntegerVariable | string): number;
  /** The value of each of the problem's variables, in the order of their first use. */
  assignment(): Map<string, boolean | number>;
  /** The same as an object, which is what `JSON.stringify` shows. */
  toJSON(): Record<string, boolean | number>;
}

/** Where a solution has its values from. */
export interface NamedValues {
  names(): Iterable<string>;
  /** Nothing for a name that the solution lacks. It may throw instead. */
  get(name: string): Value | undefined;
  /** For a name that the solution lacks: the integer that the problem knows it as, if any. */
  integerNamed(name: string): IntegerVariable | undefined;
}

export class NamedModel implements Solution {
  readonly #values: NamedValues;

  constructor(values: NamedValues) {
    this.#values = values;
  }

  value(formula: Formula, ...surplus: unknown[]): boolean {
    checkOneArgument("value", surplus, "join formulas with and");
    if (typeof formula === "string") return this.#boolean(formula);
    return valueUnder(checkedFormula(formula, "the argument of value"), (variable) =>
      typeof variable === "string" ? this.#boolean(variable) : this.integer(variable),
    ) as boolean;
  }

  integer(given: IntegerVariable | string): number {
    const name = given instanceof IntegerVariable ? given.name : given;
    const value = this.#values.get(name);
    if (typeof value === "number") return value;
    const type = value ?? this.#values.integerNamed(name) ?? given;
    if (type instanceof IntegerVariable) return type.min;
    throw new ArgumentError(`${describe(name)} is not an integer variable of the problem`);
  }

  assignment(): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const name of this.#values.names()) values.set(name, this.#values.get(name) as Value);
    return values;
  }

  toJSON(): Record<string, Value> {
    return Object.fromEntries(this.assignment());
  }

  #boolean(name: string): boolean {
    const value = this.#values.get(name) ?? this.#values.integerNamed(name) ?? false;
    if (typeof value === "boolean") return value;
    throw new ArgumentError(`${describe(name)} is an integer variable; read it with integer`);
  }
}
