// Integer variables as literals. Each value has exactly one assignment to them, so counting the
// assignments counts the values.

import type { Literal } from "../cnf/literal.js";
import type { IntegerVariable } from "../formula/formula.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";
import type { LiteralSum, WeightedLiteral } from "../constraints/terms.js";

/** Up to this many values, literal i says "greater than the minimum by more than i". Past it, bits. */
const MAX_UNARY_VALUES = 32;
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
  readonly #isUnary: boolean;

  constructor(
    circuit: Circuit,
    readonly variable: IntegerVariable,
    isForSolver: boolean,
  ) {
    this.constant = BigInt(variable.min);
    const span = BigInt(variable.max) - this.constant;
    this.#isUnary = span < MAX_UNARY_VALUES;
    const weights = this.#isUnary
      ? new Array<bigint>(Number(span)).fill(1n)
      : POWERS_OF_TWO.slice(0, span.toString(2).length);
    this.terms = weights.map((weight) => ({ weight, literal: circuit.log.newVariable() }));
    const { terms } = this;
    this.isWide = isForSolver && !this.#isUnary;
    this.isValid = this.#isUnary
      ? circuit.and(terms.slice(1).map((term, i) => circuit.or([-term.literal, terms[i].literal])))
      : this.atMost(circuit, BigInt(variable.max));
  }

  atMost(circuit: Circuit, value: bigint): Literal {
    const { terms } = this;
    const offset = value - this.constant;
    if (offset < 0n) return FALSE;
    if (this.isWide) return circuit.verbatimAtMost(this, value);
    if (this.#isUnary) return offset < terms.length ? -terms[Number(offset)].literal : TRUE;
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
    const offset = BigInt(Math.min(Math.max(value, min), max)) - this.constant;
    const isTrue = (weight: bigint, i: number): boolean =>
      this.#isUnary ? i < offset : (offset & weight) > 0n;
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
    if (this.#isUnary) {
      return circuit.and([this.atMost(circuit, value), -this.atMost(circuit, value - 1n)]);
    }
    const offset = value - this.constant;
    return circuit.and(
      this.terms.map(({ weight, literal }) => (offset & weight ? literal : -literal)),
    );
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
    const spans = integers.map(({ variable }) => variable.max - variable.min);
    const [i, j] = spans[0] <= spans[1] ? [0, 1] : [1, 0];
    if (spans[i] >= MAX_LISTED_VALUES || factors.includes(0n)) return undefined;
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
    const { min, max } = this.x.variable;
    const values = Array.from({ length: max - min + 1 }, (_, i) => BigInt(min + i));
    return this.circuit.and(values.map((value) => this.circuit.or(clauseFor(value))));
  }
}

/** Says that the integers differ, by saying that no two take one value; nothing if they have too many. */
export function differByValue(circuit: Circuit, integers: EncodedInteger[]): Literal | undefined {
  const values = integers.reduce((sum, { variable }) => sum + variable.max - variable.min + 1, 0);
  if (values > (VALUES_PER_PAIR * integers.length ** 2) / 2) return undefined;
  const takers = new Map<number, Literal[]>();
  for (const each of integers) {
    for (let value = each.variable.min; value <= each.variable.max; value++) {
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
