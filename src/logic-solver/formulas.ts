// logic-solver's formulas, as wrappers of ours.
// They belong to no solver, so a numeric term stays a number until one sees it. Meanwhile it is a name
// of digits, which no variable of the user's can have.

import { ArgumentError, describe } from "../cnf/errors.js";
import { atMost, type CountOptions, exactly } from "../formula/arithmetic.js";
import * as ours from "../formula/formula.js";
import {
  checkName,
  dashesOf,
  FALSE,
  isNameTerm,
  isNumTerm,
  type NameTerm,
  type NumTerm,
  type Term,
  TRUE,
} from "./terms.js";

const MAX_PAIRWISE = 12;

export class Formula {
  /** @internal The largest variable number among its terms, or 0. */
  readonly largestNumber: number;
  #meaning: ours.Formula | (() => ours.Formula);

  /** @internal A function is called when the meaning is first needed. */
  constructor(meaning: ours.Formula | (() => ours.Formula), operands: readonly Operand[]) {
    this.#meaning = meaning;
    this.largestNumber = operands.reduce<number>(
      (most, each) => Math.max(most, largestNumberIn(each)),
      0,
    );
  }

  /** @internal */
  get meaning(): ours.Formula {
    if (typeof this.#meaning === "function") this.#meaning = this.#meaning();
    return this.#meaning;
  }
}

export type Operand = Formula | Term;
/** Arrays may nest to any depth. */
export type Nested<Item> = Item | readonly Nested<Item>[];

export function isFormula(value: unknown): value is Formula {
  return value instanceof Formula;
}

export function largestNumberIn(operand: Operand): number {
  if (typeof operand === "number") return Math.abs(operand);
  return typeof operand === "string" ? 0 : operand.largestNumber;
}

/** Checks the operand too. */
export function meaningOf(operand: Operand): ours.Formula {
  if (operand instanceof Formula) return operand.meaning;
  if (isNumTerm(operand)) return operand > 0 ? `${operand}` : ours.not(`${-operand}`);
  if (!isNameTerm(operand))
    throw new ArgumentError(`expected a Formula or a Term, not ${describe(operand)}`);
  const dashes = dashesOf(operand);
  const name = dashes > 0 ? operand.slice(dashes) : operand;
  if (name[0] !== "$") return dashes % 2 ? ours.not(name) : name;
  checkName(name);
  return (name === TRUE) === (dashes % 2 === 0);
}

export function flattened<Item>(items: Nested<Item>[]): Item[] {
  return (items.some(Array.isArray) ? (items as unknown[]).flat(Infinity) : items) as Item[];
}

export function not(operand: NameTerm): NameTerm;
export function not(operand: NumTerm): NumTerm;
export function not(operand: Formula): Formula;
export function not(operand: Operand): Operand;
export function not(operand: Operand): Operand {
  if (isNumTerm(operand)) return -operand;
  if (isNameTerm(operand)) return operand[0] === "-" ? operand.slice(1) : `-${operand}`;
  return new Formula(ours.not(meaningOf(operand)), [operand]);
}

/** With no operand it is `ifEmpty`, and with one it is that operand. */
function connect(
  given: Nested<Operand>[],
  ifEmpty: Term,
  build: (operands: ours.Formula[]) => ours.Formula,
): Operand {
  const operands = flattened(given);
  const meanings = operands.map(meaningOf);
  return operands.length > 1 ? new Formula(build(meanings), operands) : (operands[0] ?? ifEmpty);
}

export function or(...operands: Nested<Operand>[]): Operand {
  return connect(operands, FALSE, ours.or);
}

export function and(...operands: Nested<Operand>[]): Operand {
  return connect(operands, TRUE, ours.and);
}

export function xor(...operands: Nested<Operand>[]): Operand {
  return connect(operands, FALSE, ours.xor);
}

export function exactlyOne(...operands: Nested<Operand>[]): Operand {
  return connect(operands, FALSE, (meanings) => exactly(1, meanings, encodingFor(meanings)));
}

export function atMostOne(...given: Nested<Operand>[]): Operand {
  const operands = flattened(given);
  const meanings = operands.map(meaningOf);
  return operands.length > 1
    ? new Formula(atMost(1, meanings, encodingFor(meanings)), operands)
    : TRUE;
}

/** A clause for each pair propagates faster than a sum, while the pairs are few. */
function encodingFor({ length }: ours.Formula[]): CountOptions {
  return length <= MAX_PAIRWISE ? { encoding: "direct" } : {};
}

export function implies(...operands: [premise: Operand, conclusion: Operand]): Operand {
  return new Formula(ours.implies(...pairOf(operands)), operands);
}

export function equiv(...operands: [left: Operand, right: Operand]): Operand {
  return new Formula(ours.iff(...pairOf(operands)), operands);
}

/** Our own connectives refuse any other number of operands. */
function pairOf(operands: Operand[]): [ours.Formula, ours.Formula] {
  return operands.map(meaningOf) as [ours.Formula, ours.Formula];
}
