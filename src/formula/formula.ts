// Formulas as the user writes them: immutable, checked when built, and never simplified, so that
// they print as they were given. A subformula is shared by using it twice.

import { ArgumentError, describe } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { checkNoSurplus, checkOneArgument, type Surplus } from "../cnf/slips.js";

/** A string is a variable's name, whatever is in it. */
export type Formula = string | boolean | Compound;
export type Operand = Formula | IntegerVariable;

export type Connective = "not" | "and" | "or" | "xor" | "implies" | "iff" | "ifThenElse";
export type Relation = "<=" | "<" | ">=" | ">" | "=" | "!=";
export type CountEncoding = "direct" | "sequential" | "totalizer" | "network";

/** The sum of each coefficient times its operand stands in `relation` to `bound`. */
export interface Comparison {
  coefficients: readonly bigint[];
  relation: Relation;
  bound: bigint;
  encoding?: CountEncoding;
}

/** One of several sums among a formula's operands. It takes as many of them as it has coefficients. */
export interface Summand {
  coefficients: readonly bigint[];
  constant: bigint;
}

export type NodeName = string | number;

/** The two ends of the arc that an operand stands for. */
export type Ends = readonly [from: NodeName, to: NodeName];

/** Formulas over a list of sums. globals.ts says in which order each has them. */
export type OverSums = "noOverlap" | "element" | "minimum" | "maximum";

/** What a formula has besides its operands: for "linear", for those over sums, and for "circuit". */
export type Detail = Comparison | readonly Summand[] | readonly Ends[];

/** A formula with operands. The functions of this package make them. */
export class Compound {
  /** @internal The last translation that kept its literal here, which spares a table of all nodes. */
  translation = 0;
  /** @internal */
  literal = 0;
  /** @internal */
  readonly operands: readonly Operand[];
  /** @internal */
  readonly detail: Detail | undefined;
  readonly kind: Connective | "linear" | "allDifferent" | OverSums | "circuit";

  /** @internal */
  constructor(kind: Compound["kind"], operands: readonly Operand[], detail?: Detail) {
    this.kind = kind;
    this.operands = operands;
    this.detail = detail;
  }

  /** @internal Every formula would become "[object Object]", which is a name like any other. */
  [Symbol.toPrimitive](): never {
    throw new ArgumentError(
      "a formula has no value for JavaScript's operators or templates; combine it with and, or and linear, or write it with printFormula",
    );
  }
}

/** A variable that takes the integers from `min` to `max`. Its name identifies it. */
export class IntegerVariable {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** @internal If it has a list, it takes only those values. They rise from `min` to `max`. */
  declare readonly values?: readonly number[];

  /** @internal */
  constructor(name: string, min: number, max: number, values?: readonly number[]) {
    if (values) this.values = values;
    this.name = name;
    this.min = min;
    this.max = max;
  }

  /** @internal A template gets the name. `x <= 3` would be false, and `x + y` the name of a Boolean. */
  [Symbol.toPrimitive](wanted: string): string {
    if (wanted === "string") return this.name;
    throw new ArgumentError(
      `the integer ${describe(this.name)} has no value for JavaScript's operators; compare and add it with linear`,
    );
  }
}

export function isFormula(value: unknown): value is Formula {
  return typeof value === "string" || typeof value === "boolean" || value instanceof Compound;
}

export function checkedFormula(value: unknown, place: string): Formula {
  if (isFormula(value)) return value;
  const found =
    value instanceof IntegerVariable
      ? `the integer ${describe(value.name)}; compare it with linear`
      : describe(value);
  throw new ArgumentError(`${place} must be a name, a boolean or a formula, not ${found}`);
}

/** Copies a caller's list of formulas, checking each. */
export function checkedFormulas(list: Iterable<Formula>, place: string): Formula[] {
  if (!isList(list)) throw new ArgumentError(`${place} must be a list, not ${describe(list)}`);
  const formulas = Array.from(list);
  const bad = formulas.findIndex((each) => !isFormula(each));
  if (bad >= 0) checkedFormula(formulas[bad], `${place}, position ${bad + 1},`);
  return formulas;
}

/** Lists among the operands are spread, since a call cannot take a million arguments. */
type Operands = (Formula | Iterable<Formula>)[];

function connect(kind: Connective, given: Operands): Compound {
  // One list is the usual case, and `flatMap` takes several times as long as copying it.
  if (given.length === 1 && isList(given[0]))
    return new Compound(kind, checkedFormulas(given[0] as Iterable<Formula>, kind));
  const operands = given.every(isFormula)
    ? given
    : given.flatMap((each) => (isList(each) ? Array.from(each as Iterable<Formula>) : [each]));
  return new Compound(kind, checkedFormulas(operands as Formula[], kind));
}

function connectFixed(kind: Connective, arity: number, given: Formula[]): Compound {
  if (given.length !== arity) {
    const wanted = arity === 1 ? "1 operand" : `${arity} operands`;
    throw new ArgumentError(`${kind} takes ${wanted}, not ${given.length}`);
  }
  return new Compound(kind, checkedFormulas(given, kind));
}

export function not(operand: Formula): Formula;
export function not(operand: Formula, ...surplus: unknown[]): Formula {
  checkOneArgument("not", surplus, "not takes 1 operand");
  return new Compound("not", [checkedFormula(operand, "the operand of not")]);
}

/** True when there are no operands. */
export function and(...operands: Operands): Formula {
  return connect("and", operands);
}

/** False when there are no operands. */
export function or(...operands: Operands): Formula {
  return connect("or", operands);
}

/** True when an odd number of the operands are. */
export function xor(...operands: Operands): Formula {
  return connect("xor", operands);
}

export function implies(...operands: [premise: Formula, conclusion: Formula]): Formula {
  return connectFixed("implies", 2, operands);
}

export function iff(...operands: [left: Formula, right: Formula]): Formula {
  return connectFixed("iff", 2, operands);
}

export function ifThenElse(
  ...operands: [condition: Formula, whenTrue: Formula, whenFalse: Formula]
): Formula {
  return connectFixed("ifThenElse", 3, operands);
}

type Bit = "0" | "1";

/**
 * Any of the 16 binary operators. `table` holds its values for `left` and `right` at 00, 01, 10
 * and 11, so "0001" is and, "1101" is implies and "1110" is nand.
 */
export function binary(
  table: `${Bit}${Bit}${Bit}${Bit}`,
  left: Formula,
  right: Formula,
  ...surplus: Surplus
): Formula {
  checkNoSurplus("binary", surplus);
  if (typeof table !== "string" || !/^[01]{4}$/.test(table)) {
    throw new ArgumentError(`the table must be four bits such as "0110", not ${describe(table)}`);
  }
  checkedFormulas([left, right], "the operands of binary");
  const rows = [0, 1, 2, 3];
  const trueRows = rows.filter((row) => table[row] === "1");
  const leftIs = (value: number): Formula => (value ? left : not(left));
  const rightIs = (value: number): Formula => (value ? right : not(right));
  if (trueRows.length % 4 === 0) return trueRows.length === 4;
  if (trueRows.length === 1) return and(leftIs(trueRows[0] & 2), rightIs(trueRows[0] & 1));
  if (trueRows.length === 3) {
    const falseRow = table.indexOf("0");
    return or(leftIs(~falseRow & 2), rightIs(~falseRow & 1));
  }
  if (table[0] === table[1]) return leftIs(trueRows[0] & 2);
  if (table[0] === table[2]) return rightIs(trueRows[0] & 1);
  return table[0] === "1" ? iff(left, right) : xor(left, right);
}
