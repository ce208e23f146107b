// Integers that are not negative. Each is a weighted sum of formulas, and comparing two is then one
// linear constraint. A sum gets the adders for its binary digits only if someone asks for those.

import { ArgumentError, describe } from "../cnf/errors.js";
import { asTerm, linear } from "../formula/arithmetic.js";
import type { Relation } from "../formula/formula.js";
import {
  and,
  equiv,
  Formula,
  flattened,
  meaningOf,
  type Nested,
  not,
  type Operand,
  or,
  xor,
} from "./formulas.js";
import { checkWholeNumber, FALSE, TRUE } from "./terms.js";

export type Addend = [weight: bigint, operand: Operand];

export class Bits {
  #bits: Operand[] | undefined;
  #addends: Addend[] | undefined;

  /** The least significant comes first. The array is not copied. */
  constructor(formulas: Operand[]) {
    checkIsArray(formulas, "the argument of Bits");
    for (const each of formulas) meaningOf(each);
    this.#bits = formulas;
  }

  /** @internal */
  static ofAddends(addends: Addend[]): Bits {
    const bits = new Bits([]);
    [bits.#bits, bits.#addends] = [undefined, addends];
    return bits;
  }

  get bits(): Operand[] {
    this.#bits ??= digitsOf(this.addends);
    return this.#bits;
  }

  /** @internal */
  get addends(): Addend[] {
    return this.#addends ?? this.bits.map((bit, place) => [1n << BigInt(place), bit]);
  }

  /** @internal */
  get isSum(): boolean {
    return this.#addends !== undefined;
  }
}

export function isBits(value: unknown): value is Bits {
  return value instanceof Bits;
}

export function constantBits(wholeNumber: number): Bits {
  checkWholeNumber(wholeNumber, "the argument of constantBits");
  const digits = wholeNumber > 0 ? [...wholeNumber.toString(2)] : [];
  return new Bits(digits.reverse().map((digit) => (digit === "1" ? TRUE : FALSE)));
}

export function variableBits(baseName: string, length: number): Bits {
  checkWholeNumber(length, "the length of variableBits");
  return new Bits(Array.from({ length }, (_, place) => `${baseName}$${place}`));
}

export function sum(...operands: Nested<Operand | Bits>[]): Bits {
  return Bits.ofAddends(
    flattened(operands).flatMap((each) => (isBits(each) ? each : new Bits([each])).addends),
  );
}

export function weightedSum(
  formulas: readonly Operand[],
  weights: readonly number[] | number,
): Bits {
  checkIsArray(formulas, "formulas");
  if (typeof weights !== "number") checkIsArray(weights, "weights");
  if (typeof weights !== "number" && weights.length !== formulas.length)
    throw new ArgumentError(`there are ${formulas.length} formulas but ${weights.length} weights`);
  return Bits.ofAddends(
    formulas.flatMap((formula, i): Addend[] => {
      const weight = typeof weights === "number" ? weights : weights[i];
      checkWholeNumber(weight, `weight ${i + 1}`);
      meaningOf(formula);
      // As in logic-solver, a term of weight 0 brings no variable into a solver.
      return weight > 0 ? [[BigInt(weight), formula]] : [];
    }),
  );
}

export function equalBits(left: Bits, right: Bits): Operand {
  const pairs = digitPairs(left, right);
  return pairs ? and(pairs.map(([a, b]) => equiv(a, b))) : compare(left, "=", right);
}

export function lessThan(left: Bits, right: Bits): Operand {
  const pairs = digitPairs(left, right);
  // As in logic-solver, a comparison that 0 settles brings no variable into a solver.
  if (right.addends.length === 0) return FALSE;
  // From the lowest digit up: a higher one decides, unless the two are equal there.
  const byDigits = pairs?.reduce<Operand>((lower, [a, b]) => majority(not(a), b, lower), FALSE);
  return byDigits ?? compare(left, "<", right);
}

export function greaterThan(left: Bits, right: Bits): Operand {
  return lessThan(right, left);
}

export function lessThanOrEqual(left: Bits, right: Bits): Operand {
  return not(lessThan(right, left));
}

export function greaterThanOrEqual(left: Bits, right: Bits): Operand {
  return not(lessThan(left, right));
}

export function termsOf(bits: Bits): [bigint, ReturnType<typeof meaningOf>][] {
  return bits.addends.map(([weight, operand]) => [weight, asTerm(meaningOf(operand))]);
}

function compare(left: Bits, relation: Relation, right: Bits): Formula {
  const operands = left.addends.concat(right.addends).map((addend) => addend[1]);
  return new Formula(linear(termsOf(left), relation, termsOf(right)), operands);
}

/** Nothing if either is a sum. */
function digitPairs(left: Bits, right: Bits): [Operand, Operand][] | undefined {
  for (const each of [left, right]) {
    if (isBits(each)) continue;
    throw new ArgumentError(`expected Bits, not ${describe(each)}; for a number use constantBits`);
  }
  if (left.isSum || right.isSum) return undefined;
  const length = Math.max(left.bits.length, right.bits.length);
  return Array.from({ length }, (_, i) => [left.bits[i] ?? FALSE, right.bits[i] ?? FALSE]);
}

function majority(a: Operand, b: Operand, c: Operand): Operand {
  return or(and(a, b), and(or(a, b), c));
}

/** Adds each column's formulas three at a time, and carries into the next. */
function digitsOf(addends: Addend[]): Operand[] {
  const columns: Operand[][] = [];
  for (const [weight, operand] of addends) {
    for (let place = 0, rest = weight; rest > 0n; place++, rest >>= 1n) {
      columns[place] ??= [];
      if (rest & 1n) columns[place].push(operand);
    }
  }
  const digits: Operand[] = [];
  for (let place = 0; place < columns.length; place++) {
    const column = columns[place];
    for (let next = 0; column.length - next > 1; ) {
      const inputs = column.slice(next, next + 3);
      next += inputs.length;
      column.push(xor(inputs));
      columns[place + 1] ??= [];
      columns[place + 1].push(majority(inputs[0], inputs[1], inputs[2] ?? FALSE));
    }
    digits.push(column.at(-1) ?? FALSE);
  }
  return digits;
}

function checkIsArray(value: unknown, place: string): void {
  if (!Array.isArray(value))
    throw new ArgumentError(`${place} must be an array, not ${describe(value)}`);
}
