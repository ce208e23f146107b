// Formulas that count and compare. In a sum, a formula is 1 when true and 0 when false.

import { ArgumentError, describe } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { checkNoSurplus, checkOneArgument, checkOptions, type Surplus } from "../cnf/slips.js";
import {
  and,
  checkedFormulas,
  Compound,
  type CountEncoding,
  type Formula,
  IntegerVariable,
  isFormula,
  type Operand,
  type Relation,
} from "./formula.js";

/** A number must be a safe integer. */
export type Weight = number | bigint;
/**
 * `[weight, operand]`, an operand alone for the weight 1, or a constant.
 * The pair is typed as any array, because that is what TypeScript infers for one.
 */
export type Term = Weight | Operand | readonly (Weight | Operand)[];
export type Sum = Weight | Operand | Iterable<Term>;

export interface CountOptions {
  /** The default is whichever is smallest. */
  encoding?: CountEncoding;
}

export interface WeightedOperands {
  coefficients: bigint[];
  operands: Operand[];
  constant: bigint;
}

export type SumView = { [Key in keyof WeightedOperands]: Readonly<WeightedOperands[Key]> };

export const COUNT_ENCODINGS: readonly CountEncoding[] = [
  "direct",
  "sequential",
  "totalizer",
  "network",
];
const RELATIONS: readonly Relation[] = ["<=", "<", ">=", ">", "=", "!="];
const COUNT_OPTIONS = ["encoding"];
const MAX_SHARED_WEIGHT = 1000;
const sharedWeights = /* @__PURE__ */ new Array<bigint>(2 * MAX_SHARED_WEIGHT + 1);

export function atMost(
  bound: Weight,
  operands: Iterable<Formula>,
  options?: CountOptions,
  ...surplus: Surplus
): Formula {
  return count("atMost", "<=", bound, operands, options, surplus);
}

export function atLeast(
  bound: Weight,
  operands: Iterable<Formula>,
  options?: CountOptions,
  ...surplus: Surplus
): Formula {
  return count("atLeast", ">=", bound, operands, options, surplus);
}

export function exactly(
  bound: Weight,
  operands: Iterable<Formula>,
  options?: CountOptions,
  ...surplus: Surplus
): Formula {
  return count("exactly", "=", bound, operands, options, surplus);
}

function count(
  call: string,
  relation: Relation,
  bound: Weight,
  given: Iterable<Formula>,
  options: CountOptions = {},
  surplus: Surplus,
): Formula {
  const checkedBound = checkedWeight(bound, `the bound of ${call}`);
  const operands = checkedFormulas(given, `the second argument of ${call}`);
  checkOptions(call, options, COUNT_OPTIONS, surplus);
  const { encoding } = options;
  if (encoding !== undefined) checkChoice("encoding", encoding, COUNT_ENCODINGS);
  const coefficients = operands.map(() => 1n);
  return new Compound("linear", operands, {
    coefficients,
    relation,
    bound: checkedBound,
    encoding,
  });
}

/** Compares two sums, as in `linear([[3, "a"], [-2, x]], "<=", 7)`. */
export function linear(left: Sum, relation: Relation, right: Sum, ...surplus: Surplus): Formula {
  checkNoSurplus("linear", surplus, "it makes one comparison, so join two with and");
  const { coefficients, operands, constant } = checkedSum(left, "the left side of linear");
  checkChoice("the relation", relation, RELATIONS);
  const other = checkedSum(right, "the right side of linear");
  other.operands.forEach((operand, i) => {
    operands.push(operand);
    coefficients.push(-other.coefficients[i]);
  });
  const bound = other.constant - constant;
  return new Compound("linear", operands, { coefficients, relation, bound });
}

export function integer(
  name: string,
  min: number,
  max: number,
  ...surplus: Surplus
): IntegerVariable {
  checkNoSurplus("integer", surplus, "it takes a name and two bounds");
  if (typeof name !== "string") {
    throw new ArgumentError(`an integer's name must be a string, not ${describe(name)}`);
  }
  if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max) || min > max) {
    const found = `${describe(min)} and ${describe(max)}`;
    throw new ArgumentError(
      `the bounds of ${describe(name)} must be safe integers, the lower first, not ${found}`,
    );
  }
  // Adding 0 turns -0 into 0.
  return new IntegerVariable(name, min + 0, max + 0);
}

export function allDifferent(integers: Iterable<IntegerVariable>): Formula;
export function allDifferent(integers: Iterable<IntegerVariable>, ...rest: unknown[]): Formula {
  checkOneArgument("allDifferent", rest, "it takes one list");
  const operands = isList(integers) ? Array.from(integers) : undefined;
  const bad = operands?.findIndex((each) => !(each instanceof IntegerVariable)) ?? 0;
  if (operands && bad < 0) return new Compound("allDifferent", operands);
  const found = operands ? `${describe(operands[bad])} at position ${bad + 1}` : describe(integers);
  throw new ArgumentError(`allDifferent takes a list of integer variables, not ${found}`);
}

export function checkedSum(sum: Sum, place: string): WeightedOperands {
  const result: WeightedOperands = { coefficients: [], operands: [], constant: 0n };
  if (isNumeric(sum)) return { ...result, constant: checkedWeight(sum, place) };
  if (typeof sum === "string" && looksLikeAmount(sum)) throw textForNumber(sum, place);
  if (Array.isArray(sum) && looksLikePairs(sum)) {
    throw new ArgumentError(
      `${place} could be read two ways: a weighted term is a pair such as [3, "a"], not ${sum[0]} and then an operand; ` +
        `write [[${sum[0]}, x]] for ${sum[0]} times x, or [x, ${sum[0]}] for x plus ${sum[0]}`,
    );
  }
  let position = 0;
  const where = (): string => `${place}, term ${position}`;
  for (const term of isList(sum) ? (sum as Iterable<Term>) : [sum as Operand]) {
    position++;
    if (isNumeric(term)) {
      result.constant += checkedWeight(term, where());
      continue;
    }
    const [weight, operand] = Array.isArray(term) && term.length === 2 ? term : [1n, term];
    if (typeof operand === "string" && isNumeral(operand)) throw textForNumber(operand, where());
    if (!isOperand(operand)) {
      throw new ArgumentError(
        `${where()}: expected a formula, an integer variable, a number or a pair such as [3, "a"], ` +
          `not ${isNumeric(operand) ? "a pair that ends in a number" : describe(operand)}`,
      );
    }
    result.coefficients.push(isWeight(weight) ? exact(weight) : checkedWeight(weight, where()));
    result.operands.push(operand);
  }
  return result;
}

/** The least and the greatest value that its terms allow, each taken by itself. */
export function rangeOf({ coefficients, operands, constant }: SumView): [bigint, bigint] {
  let [least, greatest] = [constant, constant];
  operands.forEach((operand, i) => {
    const [low, high] =
      operand instanceof IntegerVariable
        ? [operand.min, operand.max]
        : [Number(operand === true), Number(operand !== false)];
    least += coefficients[i] * BigInt(coefficients[i] < 0n ? high : low);
    greatest += coefficients[i] * BigInt(coefficients[i] < 0n ? low : high);
  });
  return [least, greatest];
}

/** As in `[3, x]` or `[3, x, 2, y]`, whose numbers are more likely meant as weights than as constants. */
function looksLikePairs(list: unknown[]): boolean {
  const isPaired = (item: unknown, i: number): boolean =>
    i % 2 ? isOperand(item) : isNumeric(item);
  return list.length > 0 && list.length % 2 === 0 && list.every(isPaired);
}

/** The same operand, in a form that a list of terms takes even if it is a name such as "5". */
export function asTerm<Given extends Operand>(operand: Given): Given | Formula {
  return typeof operand === "string" && isNumeral(operand) ? and(operand) : operand;
}

/** What `Number` reads, which includes the empty text of a blank field. */
function isNumeral(text: string): boolean {
  // Most names start with an ASCII letter, and sums have millions.
  if (text[0] >= "a" && text[0] <= "z") return false;
  return text === "NaN" || !Number.isNaN(Number(text.replace("−", "-")));
}

/** Also "1,200", "$5", "09:30" and a missing value. In a list those may well be names, as "1,2" is of a cell. */
function looksLikeAmount(text: string): boolean {
  return isNumeral(text) || /^([\s\p{Sc}+−-]*\p{Nd}|(undefined|null)$)/u.test(text);
}

function textForNumber(text: string, place: string): ArgumentError {
  const shown = describe(text);
  return new ArgumentError(
    `${place} is the text ${shown} where a number is meant; convert it with Number, ` +
      `or write and(${shown}) for a Boolean of that name`,
  );
}

function isOperand(value: unknown): value is Operand {
  return isFormula(value) || value instanceof IntegerVariable;
}

function isNumeric(value: unknown): value is Weight {
  return typeof value === "number" || typeof value === "bigint";
}

function isWeight(value: unknown): value is Weight {
  return typeof value === "bigint" || Number.isSafeInteger(value);
}

export function checkedWeight(value: unknown, place: string): bigint {
  if (isWeight(value)) return exact(value);
  throw new ArgumentError(`${place} must be an integer, not ${describe(value)}${adviceFor(value)}`);
}

/** Each `bigint` is an object, and most weights are small, so those are shared. */
function exact(weight: Weight): bigint {
  if (typeof weight === "bigint" || Math.abs(weight) > MAX_SHARED_WEIGHT) return BigInt(weight);
  sharedWeights[MAX_SHARED_WEIGHT + weight] ??= BigInt(weight);
  return sharedWeights[MAX_SHARED_WEIGHT + weight];
}

function adviceFor(weight: unknown): string {
  if (Number.isInteger(weight)) return "; a number that large is inexact, so use a bigint";
  if (typeof weight === "string" && isNumeral(weight)) return "; convert it with Number";
  if (Number.isFinite(weight)) return "; count in a smaller unit, such as cents";
  return weight instanceof IntegerVariable ? "; a sum cannot multiply two variables" : "";
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  const wanted = choices.map((each) => `"${each}"`).join(", ");
  throw new ArgumentError(`${name} must be one of ${wanted}, not ${describe(value)}`);
}
