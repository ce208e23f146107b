// The values of a solver's variables, as they were when it answered.

import { ArgumentError, describe } from "../cnf/errors.js";
import { valueUnder } from "../formula/evaluate.js";
import { type Bits, isBits, weightedSum } from "./bits.js";
import { and, Formula, meaningOf, type Operand } from "./formulas.js";
import { TRUE } from "./terms.js";
import { FIRST_NUMBER, isNumeral, type Variables } from "./variables.js";

/** A solution's formula. Nearly always it goes straight to `forbid`, which needs only the values. */
export class Assignment extends Formula {
  constructor(
    readonly variables: Variables,
    /** By number. */
    readonly values: readonly boolean[],
  ) {
    const termOf = (isTrue: boolean, number: number): string =>
      isTrue ? variables.names[number] : `-${variables.names[number]}`;
    super(() => meaningOf(and(values.map(termOf).slice(FIRST_NUMBER))), []);
  }
}

/** By number, the constants included. */
export function valuesOf(
  variables: Variables,
  isTrue: (name: string, number: number) => boolean,
): boolean[] {
  return variables.names.map((name, number) =>
    number < FIRST_NUMBER ? name === TRUE : isTrue(name, number),
  );
}

export class Solution {
  readonly #variables: Variables;
  /** By number. */
  readonly #values: boolean[];
  #ignoresUnknown = false;

  /** @internal */
  constructor(variables: Variables, values: boolean[]) {
    this.#variables = variables;
    this.#values = values;
  }

  getMap(): Record<string, boolean> {
    const names = this.#variables.names.slice(FIRST_NUMBER, this.#values.length);
    return Object.fromEntries(names.map((name, i) => [name, this.#values[FIRST_NUMBER + i]]));
  }

  /** Sorted. */
  getTrueVars(): string[] {
    const names: string[] = [];
    for (let number = FIRST_NUMBER; number < this.#values.length; number++)
      if (this.#values[number]) names.push(this.#variables.names[number]);
    return names.sort();
  }

  evaluate(expression: Operand): boolean;
  evaluate(expression: Bits): number;
  evaluate(expression: Operand | Bits): boolean | number {
    if (!isBits(expression))
      return valueUnder(meaningOf(expression), (name) => this.#valueOf(name as string)) as boolean;
    const paid = expression.addends.filter(([, operand]) => this.evaluate(operand));
    return Number(paid.reduce((total, [weight]) => total + weight, 0n));
  }

  /** It holds just when every variable has the value that it has here. */
  getFormula(): Operand {
    return this.#values.length > FIRST_NUMBER
      ? new Assignment(this.#variables, this.#values)
      : TRUE;
  }

  getWeightedSum(formulas: readonly Operand[], weights: readonly number[] | number): number {
    const sum = weightedSum(formulas, weights);
    // An unknown variable is an error even at the weight 0, where the sum has dropped it.
    if (sum.addends.length < formulas.length) for (const each of formulas) this.evaluate(each);
    return this.evaluate(sum);
  }

  /** From now on, a variable that it lacks is false instead of an error. */
  ignoreUnknownVariables(): void {
    this.#ignoresUnknown = true;
  }

  #valueOf(name: string): boolean {
    const number = isNumeral(name) ? Number(name) : this.#variables.numberOf(name);
    if (number > 0 && number < this.#values.length) return this.#values[number];
    if (this.#ignoresUnknown) return false;
    const cause = this.#variables.names[number] ? "is newer than the solution" : "is unknown";
    throw new ArgumentError(`the variable ${describe(name)} ${cause}; see ignoreUnknownVariables`);
  }
}
