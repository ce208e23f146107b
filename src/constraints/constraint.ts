// Constraints over literals that are not clauses, as plain data, and what they mean.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { Global } from "./global.js";
import { graphOf, subtoursOf } from "./tour.js";
import { renamedTerms, type WeightedLiteral } from "./terms.js";

/** The weights of the true literals add up to at most `bound`. They may be negative, and repeat a variable. */
export interface AtMost {
  kind: "atMost";
  terms: WeightedLiteral[];
  bound: bigint;
  /** It holds if this is true, or always for 0. */
  condition: Literal;
}

/** An odd number of the literals are true. */
export interface Xor {
  kind: "xor";
  literals: Literal[];
  condition: Literal;
}

export type Constraint = AtMost | Xor | Global;

/** Without its condition. */
export function literalsIn(constraint: Constraint): Literal[] {
  if (constraint.kind !== "atMost") return constraint.literals;
  return constraint.terms.map((term) => term.literal);
}

/** Its literals, and last its condition. */
export function literalsAndCondition(constraint: Constraint): Int32Array {
  const count = termCountOf(constraint);
  const literals = new Int32Array(count + 1);
  if (constraint.kind !== "atMost") literals.set(constraint.literals);
  else for (let i = 0; i < count; i++) literals[i] = constraint.terms[i].literal;
  literals[count] = constraint.condition;
  return literals;
}

export function termCountOf(constraint: Constraint): number {
  return (constraint.kind === "atMost" ? constraint.terms : constraint.literals).length;
}

/** The same constraint in other numbers. `rename` gets its condition too, which may be 0. */
export function renamed(constraint: Constraint, rename: (literal: Literal) => Literal): Constraint {
  const condition = rename(constraint.condition);
  if (constraint.kind !== "atMost")
    return { ...constraint, literals: constraint.literals.map(rename), condition };
  const terms = renamedTerms(constraint.terms, rename);
  return { ...constraint, terms, condition };
}

/** Whether it follows from the rest of its formula, and is there only to propagate. */
export function isRedundant({ kind }: Constraint): boolean {
  return kind === "noOverlap" || kind === "greatest";
}

export function countAtMost(bound: bigint, literals: readonly Literal[]): AtMost {
  const terms = literals.map((literal) => ({ weight: 1n, literal }));
  return { kind: "atMost", terms, bound, condition: 0 };
}

export function countAtLeast(bound: bigint, literals: readonly Literal[]): AtMost {
  const negations = literals.map((literal) => -literal);
  return countAtMost(BigInt(literals.length) - bound, negations);
}

const MAX_SAFE_TOTAL = BigInt(Number.MAX_SAFE_INTEGER);

/** Whether every sum of its weights is exact as a `number`. The core takes no others. */
export function hasSafeWeights({ terms }: AtMost): boolean {
  let total = 0n;
  for (const { weight } of terms) total += weight < 0n ? -weight : weight;
  return total <= MAX_SAFE_TOTAL;
}

export function holds(constraint: Constraint, model: Pick<Model, "value">): boolean {
  if (constraint.condition && !model.value(constraint.condition)) return true;
  if (constraint.kind === "xor") {
    return constraint.literals.reduce((isOdd, literal) => isOdd !== model.value(literal), false);
  }
  if (constraint.kind !== "atMost")
    return isRedundant(constraint) || subtoursOf(graphOf(constraint), model).length === 0;
  let total = 0n;
  for (const { weight, literal } of constraint.terms) if (model.value(literal)) total += weight;
  return total <= constraint.bound;
}
