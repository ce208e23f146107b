// A user's constraints, checked and copied.

import { check } from "../cnf/checks.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { checkedLiterals, isList, isLiteral, type Literal, literalError } from "../cnf/literal.js";
import { checkNoSurplus } from "../cnf/slips.js";
import { type Constraint, countAtLeast, countAtMost } from "./constraint.js";
import { negated, type WeightedLiteral } from "./terms.js";

/** A weight, which may be negative, and a literal. */
export type LinearTerm = readonly [weight: number | bigint, literal: Literal];
export type LinearRelation = "<=" | ">=" | "=";

export function checkedLinear(
  given: Iterable<LinearTerm>,
  relation: LinearRelation,
  givenBound: number | bigint,
): Constraint[] {
  check(isList(given), "terms", "a list of [weight, literal] pairs", given);
  const terms = Array.from(given, (term, i) => checkedTerm(term, `term ${i + 1}`));
  check(["<=", ">=", "="].includes(relation), "relation", '"<=", ">=" or "="', relation);
  const bound = checkedInteger(givenBound, "bound");
  const opposite = negated({ terms, constant: bound });
  const atMost: Constraint = { kind: "atMost", terms, bound, condition: 0 };
  const atLeast: Constraint = { ...atMost, terms: opposite.terms, bound: opposite.constant };
  return relation === "=" ? [atMost, atLeast] : [relation === "<=" ? atMost : atLeast];
}

export function checkedAtMost(bound: number | bigint, literals: Iterable<Literal>): Constraint[] {
  return [countAtMost(checkedInteger(bound, "bound"), checkedLiterals(literals, "literals"))];
}

export function checkedAtLeast(bound: number | bigint, literals: Iterable<Literal>): Constraint[] {
  return [countAtLeast(checkedInteger(bound, "bound"), checkedLiterals(literals, "literals"))];
}

export function checkedXor(literals: Iterable<Literal>, rest: unknown[]): Constraint[] {
  // An argument that says which parity is wanted must not be passed over. `forEach` gives an index and a list.
  if (rest.length === 1 && rest[0] !== undefined) {
    throw new ArgumentError(
      `addXor takes one list, of which an odd number are true, and not also ${describe(rest[0])}; ` +
        "for an even number, negate one literal",
    );
  }
  checkNoSurplus("addXor", rest);
  return [{ kind: "xor", literals: checkedLiterals(literals, "literals"), condition: 0 }];
}

function checkedTerm(term: LinearTerm, place: string): WeightedLiteral {
  check(Array.isArray(term) && term.length === 2, place, "a pair [weight, literal]", term);
  const [weight, literal] = term;
  if (!isLiteral(literal)) throw literalError(literal, place);
  return { weight: checkedInteger(weight, `the weight of ${place}`), literal };
}

function checkedInteger(value: number | bigint, name: string): bigint {
  const wanted = Number.isInteger(value) ? "a bigint if it is past 2^53 − 1" : "an integer";
  check(typeof value === "bigint" || Number.isSafeInteger(value), name, wanted, value);
  return BigInt(value);
}
