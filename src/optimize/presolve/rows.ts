// The rows of a binary program as objects, which the steps of presolving can add, change and drop.

import type { Literal } from "../../cnf/literal.js";
import type { BinaryProgram } from "../linear/binary-program.js";

/** The weights of the true literals reach the degree. */
export interface Row {
  literals: Literal[];
  weights: number[];
  degree: number;
}

export function rowOf({ starts, literals, weights, degrees }: BinaryProgram, index: number): Row {
  const row: Row = { literals: [], weights: [], degree: degrees[index] };
  for (let i = starts[index]; i < starts[index + 1]; i++) {
    row.literals.push(literals[i]);
    row.weights.push(weights[i]);
  }
  return row;
}

export function atLeast(degree: number, literals: Literal[]): Row {
  return { literals, weights: literals.map(() => 1), degree };
}

export function isBinaryClause({ weights, degree }: Row): boolean {
  return weights.length === 2 && weights[0] >= degree && weights[1] >= degree;
}

/** For hashes that add up, and so do not depend on the order of their terms. */
export function hashOf(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ (second % 0x7fffffff), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
}

export function pushTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
