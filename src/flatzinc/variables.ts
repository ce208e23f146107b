// What each of a FlatZinc model's variables is in the formulas that it becomes.

import { MAX_UNARY_VALUES } from "../encode/integers.js";
import { Domain } from "../formats/flatzinc/domain.js";
import type { Value, Variable } from "../formats/flatzinc/flatzinc.js";
import { linear, type Term } from "../formula/arithmetic.js";
import {
  and,
  type Formula,
  IntegerVariable,
  not,
  type Operand,
  or,
  type Relation,
} from "../formula/formula.js";

/** A weight and a value. */
export type WeightedValue = readonly [weight: number | bigint, value: Value];

export class Variables {
  /** The constraints so far, which the owner empties. */
  readonly required: Formula[] = [];
  /** By variable: its own name or integer, or the formula that it is defined as. */
  readonly #operands: (Operand | undefined)[] = [];
  /** By variable and value. Each is asked for many times, and one object is translated only once. */
  readonly #equalities: Map<number, Formula>[] = [];

  /** `domains` are finite and not empty. The integers in `listed` get a literal for each value. */
  constructor(
    private readonly domains: Domain[],
    private readonly listed: ReadonlySet<Variable>,
  ) {}

  domainOf(value: Value): Domain {
    return typeof value === "number" ? Domain.between(value, value) : this.domains[value.index];
  }

  /** Whether a comparison of it with a number is a literal, or nearly. */
  isListed(value: Value): boolean {
    return this.domainOf(value).size <= MAX_UNARY_VALUES || this.listed.has(value as Variable);
  }

  /** An integer that the model lacks. */
  fresh(min: number, max: number): Variable {
    const index = this.domains.push(Domain.between(min, max)) - 1;
    return { index, name: `${index}`, isBoolean: false, domain: this.domains[index] };
  }

  has(variable: Variable): boolean {
    return this.#operands[variable.index] !== undefined;
  }

  /** Has a variable that is not in use yet be 1 where the formula holds, and otherwise 0. */
  define(variable: Variable, formula: Formula): void {
    this.#operands[variable.index] = formula;
    const domain = this.domainOf(variable);
    if (!domain.has(0)) this.required.push(formula);
    if (!domain.has(1)) this.required.push(not(formula));
  }

  operandOf(variable: Variable): Operand {
    this.#operands[variable.index] ??= this.#create(variable);
    return this.#operands[variable.index] as Operand;
  }

  /** Of a Boolean. */
  formulaOf(value: Value): Formula {
    return typeof value === "number" ? value === 1 : (this.operandOf(value) as Formula);
  }

  /** For the constraints that take nothing but integer variables. */
  integerOf(value: Value): IntegerVariable {
    const operand = typeof value === "number" ? value : this.operandOf(value);
    if (operand instanceof IntegerVariable) return operand;
    const { min, max } = this.domainOf(value);
    const copy = this.fresh(min, max);
    this.required.push(
      this.compare(
        [
          [1, copy],
          [-1, value],
        ],
        "=",
        0,
      ),
    );
    return this.operandOf(copy) as IntegerVariable;
  }

  sumOf(terms: readonly WeightedValue[]): Term[] {
    const sum: Term[] = [];
    let constant = 0n;
    for (const [weight, value] of terms) {
      if (typeof value === "number") constant += BigInt(weight) * BigInt(value);
      else if (weight) sum.push([weight, this.operandOf(value)]);
    }
    return [...sum, constant];
  }

  compare(terms: readonly WeightedValue[], relation: Relation, bound: number | bigint): Formula {
    return linear(this.sumOf(terms), relation, bound);
  }

  equals(value: Value, number: number): Formula {
    if (typeof value === "number") return value === number;
    if (!this.domainOf(value).has(number)) return false;
    this.#equalities[value.index] ??= new Map();
    const known = this.#equalities[value.index];
    if (!known.has(number)) known.set(number, this.compare([[1, value]], "=", number));
    return known.get(number) as Formula;
  }

  atLeast(value: Value, number: number): Formula {
    const { min, max } = this.domainOf(value);
    return number <= min || (number <= max && this.compare([[1, value]], ">=", number));
  }

  atMost(value: Value, number: number): Formula {
    const { min, max } = this.domainOf(value);
    return number >= max || (number >= min && this.compare([[1, value]], "<=", number));
  }

  isIn(value: Value, set: Domain): Formula {
    return or(
      set.ranges.map(([low, high]) =>
        low === high
          ? this.equals(value, low)
          : and(this.atLeast(value, low), this.atMost(value, high)),
      ),
    );
  }

  #create(variable: Variable): Operand {
    const name = `v${variable.index}`;
    const domain = this.domainOf(variable);
    const { min, max, ranges } = domain;
    if (variable.isBoolean) return min < max ? name : min === 1;
    if (this.isListed(variable)) return new IntegerVariable(name, min, max, domain.values());
    const integer = new IntegerVariable(name, min, max);
    for (let i = 1; i < ranges.length; i++)
      this.required.push(
        or(linear(integer, "<=", ranges[i - 1][1]), linear(integer, ">=", ranges[i][0])),
      );
    return integer;
  }
}
