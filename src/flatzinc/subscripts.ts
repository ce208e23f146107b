// A lookup in an array of several dimensions is flattened to an equation such as place = 5·row + column.
// As a sum that propagates only bounds. Each place stands for one row and one column, and saying so in
// clauses carries every value that is ruled out from one side to the other.

import type { Condition, Variable } from "../formats/flatzinc/flatzinc.js";
import { and, type Formula, implies, or } from "../formula/formula.js";
import type { Variables } from "./variables.js";

/** Most tuples of subscripts may be out of the place's domain, but each is looked at. */
const MAX_TUPLES = 10_000;

/** Nothing unless each value of one variable of the equation is given by at most one tuple of the others. */
export function subscriptClauses(
  { coefficients, operands, bound }: Condition & { kind: "linear" },
  variables: Variables,
): Formula | undefined {
  const sizeOf = (i: number): number => variables.domainOf(operands[i]).size;
  const isPlain = operands.every((each) => typeof each !== "number" && variables.isListed(each));
  if (operands.length < 3 || !isPlain || new Set(operands).size < operands.length) return undefined;
  const own = operands.reduce<number>(
    (largest, _, i) => (sizeOf(i) > sizeOf(largest) ? i : largest),
    0,
  );
  const others = [...operands.keys()].filter((i) => i !== own);
  const place = operands[own] as Variable;
  if (
    Math.abs(coefficients[own]) !== 1 ||
    others.reduce((count, i) => count * sizeOf(i), 1) > MAX_TUPLES
  )
    return undefined;

  // Each tuple, by what is left of the bound for the place's term.
  let tuples = new Map<bigint, number[]>([[BigInt(bound), []]]);
  for (const i of others) {
    const longer = new Map<bigint, number[]>();
    const values = variables.domainOf(operands[i]).values();
    for (const [rest, tuple] of tuples)
      for (const value of values)
        longer.set(rest - BigInt(coefficients[i]) * BigInt(value), [...tuple, value]);
    if (longer.size < tuples.size * values.length) return undefined;
    tuples = longer;
  }

  const clauses: Formula[] = [];
  const supports = others.map(
    (i) =>
      new Map(
        variables
          .domainOf(operands[i])
          .values()
          .map((value) => [value, [] as Formula[]]),
      ),
  );
  for (const value of variables.domainOf(place).values()) {
    const [isHere, tuple] = [
      variables.equals(place, value),
      tuples.get(BigInt(coefficients[own] * value)),
    ];
    clauses.push(
      implies(
        isHere,
        tuple ? and(tuple.map((each, k) => variables.equals(operands[others[k]], each))) : false,
      ),
    );
    tuple?.forEach((each, k) => void supports[k].get(each)?.push(isHere));
  }
  supports.forEach((byValue, k) => {
    for (const [value, places] of byValue)
      clauses.push(implies(variables.equals(operands[others[k]], value), or(places)));
  });
  return and(clauses);
}
