// Integer variables as literals. Each value has exactly one assignment to them, so counting the
// assignments counts the values.

import type { Literal } from "../cnf/literal.js";
import type { IntegerVariable } from "../formula/formula.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";
import type { LiteralSum, WeightedLiteral } from "../constraints/terms.js";

/** With up to this many values, or a list of them, literal i says "greater than value i". Otherwise they are bits. */
export const MAX_UNARY_VALUES = 32;
/** Those of the narrowest integer with more values. It is the core's `integerBits`. */
export const FEWEST_WIDE_BITS = 6;
const MAX_LISTED_VALUES = 64;
/** All-different goes value by value while that takes at most this many literals for each pair. */
const VALUES_PER_PAIR = 200;
/** All integers share these, since each `bigint` is an object. Two safe integers are under 2^54 apart. */
const POWERS_OF_TWO = Array.from({ length: 54 }, (_, i) => 1n << BigInt(i));

/** Its value is this sum. Comparisons are built in the circuit given, which may extend its own. */
export class EncodedInteger implements LiteralSum {
  readonly terms: WeightedLiteral[];
  readonly constant: bigint;
  /** True when the literals spell a value within the bounds. */
  readonly isValid: Literal;
  /** Its comparisons go to the solver whole, to propagate by bounds. */
  readonly isWide: boolean;
  readonly isUnary: boolean;
  readonly valueCount: number;

  constructor(
    circuit: Circuit,
    readonly variable: IntegerVariable,
    isForSolver: boolean,
  ) {
    this.constant = BigInt(variable.min);
    const span = BigInt(variable.max) - this.constant;
    const { values } = variable;
    this.valueCount = values?.length ?? Number(span) + 1;
    this.isUnary = values !== undefined || span < MAX_UNARY_VALUES;
    const weights = this.isUnary
      ? (values?.slice(1).map((value, i) => BigInt(value) - BigInt(values[i])) ??
        new Array<bigint>(Number(span)).fill(1n))
      : POWERS_OF_TWO.slice(0, span.toString(2).length);
    this.terms = weights.map((weight) => ({ weight, literal: circuit.log.newVariable() }));
    const { terms } = this;
    this.isWide = isForSolver && !this.isUnary;
    this.isValid = this.isUnary
      ? circuit.and(terms.slice(1).map((term, i) => circuit.or([-term.literal, terms[i].literal])))
      : this.atMost(circuit, BigInt(variable.max));
  }

  atMost(circuit: Circuit, value: bigint): Literal {
    const { terms } = this;
    const offset = value - this.constant;
    if (offset < 0n) return FALSE;
    if (this.isWide) return circuit.verbatimAtMost(this, value);
    if (this.isUnary)
      return value < this.variable.max ? -terms[this.#indexOf(Number(value))].literal : TRUE;
    if (offset >> BigInt(terms.length) > 0n) return TRUE;
    // From the lowest bit up: a higher bit decides, unless it equals the value's.
    return terms.reduce(
      (lower, { weight, literal }) =>
        offset & weight ? circuit.or([-literal, lower]) : circuit.and([-literal, lower]),
      TRUE,
    );
  }

  /** The literals that spell the nearest value within its bounds, the heaviest first. */
  literalsFor(value: number): Literal[] {
    const { min, max } = this.variable;
    const nearest = Math.min(Math.max(value, min), max);
    const [index, offset] = [this.#indexOf(nearest), BigInt(nearest) - this.constant];
    const isTrue = (weight: bigint, i: number): boolean =>
      this.isUnary ? i < index : (offset & weight) > 0n;
    return this.terms
      .map(({ weight, literal }, i) => (isTrue(weight, i) ? literal : -literal))
      .reverse();
  }

  /** `factor` times the value is at most `bound`. */
  scaledAtMost(circuit: Circuit, factor: bigint, bound: bigint): Literal {
    if (factor === 0n) return bound >= 0n ? TRUE : FALSE;
    return factor > 0n
      ? this.atMost(circuit, floorDivide(bound, factor))
      : -this.atMost(circuit, floorDivide(-bound - 1n, -factor));
  }

  equals(circuit: Circuit, value: bigint): Literal {
    if (value < this.variable.min || value > this.variable.max) return FALSE;
    if (this.isUnary) {
      return circuit.and([this.atMost(circuit, value), -this.atMost(circuit, value - 1n)]);
    }
    const offset = value - this.constant;
    return circuit.and(
      this.terms.map(({ weight, literal }) => (offset & weight ? literal : -literal)),
    );
  }

  listValues(): readonly number[] {
    const { values, min } = this.variable;
    return values ?? Array.from({ length: this.valueCount }, (_, i) => min + i);
  }

  /** Of the last of its values that is at most this one, which is within its bounds. */
  #indexOf(value: number): number {
    const { values, min } = this.variable;
    if (!values) return value - min;
    let [low, high] = [0, values.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (values[middle] <= value) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

function floorDivide(dividend: bigint, positiveDivisor: bigint): bigint {
  const quotient = dividend / positiveDivisor;
  return quotient * positiveDivisor > dividend ? quotient - 1n : quotient;
}

/** a·x + b·y, compared by going through the values of x. That propagates far more than a sum of bits. */
export class IntegerPair {
  private constructor(
    private readonly circuit: Circuit,
    private readonly x: EncodedInteger,
    private readonly a: bigint,
    private readonly y: EncodedInteger,
    private readonly b: bigint,
  ) {}

  /** Nothing if both have too many values, or a factor is 0. */
  static of(
    circuit: Circuit,
    integers: EncodedInteger[],
    factors: readonly bigint[],
  ): IntegerPair | undefined {
    const [i, j] = integers[0].valueCount <= integers[1].valueCount ? [0, 1] : [1, 0];
    const isSmall =
      integers[i].valueCount <= MAX_LISTED_VALUES || integers.every((each) => each.isUnary);
    if (!isSmall || factors.includes(0n)) return undefined;
    return new IntegerPair(circuit, integers[i], factors[i], integers[j], factors[j]);
  }

  negated(): IntegerPair {
    return new IntegerPair(this.circuit, this.x, -this.a, this.y, -this.b);
  }

  /** Whatever value a·x reaches, b·y is within what that leaves. */
  atMost(bound: bigint): Literal {
    const { circuit, x, a, y, b } = this;
    return this.#forAll((value) => [
      x.scaledAtMost(circuit, a, a * value - 1n),
      y.scaledAtMost(circuit, b, bound - a * value),
    ]);
  }

  differs(from: bigint): Literal {
    const { circuit, x, a, y, b } = this;
    return this.#forAll((value) => {
      const rest = from - a * value;
      return rest % b === 0n ? [-x.equals(circuit, value), -y.equals(circuit, rest / b)] : [TRUE];
    });
  }

  #forAll(clauseFor: (value: bigint) => Literal[]): Literal {
    const { circuit, x } = this;
    return circuit.and(x.listValues().map((value) => circuit.or(clauseFor(BigInt(value)))));
  }
}

/** Says that the integers differ, by saying that no two take one value; nothing if they have too many. */
export function differByValue(circuit: Circuit, integers: EncodedInteger[]): Literal | undefined {
  const values = integers.reduce((sum, each) => sum + each.valueCount, 0);
  if (values > (VALUES_PER_PAIR * integers.length ** 2) / 2) return undefined;
  const takers = new Map<number, Literal[]>();
  for (const each of integers) {
    for (const value of each.listValues()) {
      if (!takers.has(value)) takers.set(value, []);
      takers.get(value)?.push(each.equals(circuit, BigInt(value)));
    }
  }
  // Counting shows at once what search finds hard: too few values, or that each must be taken.
  if (takers.size < integers.length) return FALSE;
  const conjuncts: Literal[] = [];
  for (const literals of takers.values()) {
    conjuncts.push(circuit.atMostOne(literals));
    if (takers.size === integers.length) conjuncts.push(circuit.or(literals));
  }
  return circuit.and(conjuncts);
}
