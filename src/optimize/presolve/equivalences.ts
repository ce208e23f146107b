// Equivalent literals. Where two binary clauses say that one literal is another, one stands for both.
// The terms that then fall together may cancel, or show an integer that was spelt in copies of its bits.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { codeOf } from "../linear/reduce.js";
import { inSlices } from "../slices.js";
import { isBinaryClause, type Row } from "./rows.js";

export interface Substitution {
  rows: Row[];
  /** By variable. Those that are replaced cost nothing, and `offset` is what that leaves out. */
  costs: Float64Array;
  offset: number;
  /** By each replaced variable: the literal that stands for it. */
  replaced: Map<number, Literal>;
}

export function* withoutEquivalences(
  given: Row[],
  givenCosts: Float64Array,
): Questions<Substitution> {
  const parents = new Int32Array(givenCosts.length);
  const rootOf = (literal: Literal): Literal => {
    let root = literal;
    while (parents[Math.abs(root)]) root = Math.sign(root) * parents[Math.abs(root)];
    if (root !== literal) parents[Math.abs(literal)] = Math.sign(literal) * root;
    return root;
  };
  const keyOf = (a: Literal, b: Literal): number =>
    Math.min(codeOf(a), codeOf(b)) * 2 * parents.length + Math.max(codeOf(a), codeOf(b));
  const binaries = new Set<number>();
  yield* inSlices(given.length, (i) => {
    if (!isBinaryClause(given[i])) return 0;
    const [a, b] = given[i].literals;
    binaries.add(keyOf(a, b));
    if (!binaries.has(keyOf(-a, -b))) return 10;
    const [kept, other] = [rootOf(a), rootOf(-b)].sort((x, y) => Math.abs(x) - Math.abs(y));
    // If a literal is its own negation, its clauses become units that conflict.
    if (Math.abs(kept) !== Math.abs(other)) parents[Math.abs(other)] = Math.sign(other) * kept;
    return 20;
  });

  const result: Substitution = {
    rows: [],
    costs: givenCosts.slice(),
    offset: 0,
    replaced: new Map(),
  };
  parents.forEach((parent, variable) => {
    if (!parent) return;
    const root = rootOf(variable);
    result.replaced.set(variable, root);
    result.costs[Math.abs(root)] += Math.sign(root) * givenCosts[variable];
    result.costs[variable] = 0;
    if (root < 0) result.offset += givenCosts[variable];
  });
  yield* inSlices(given.length, (i) => {
    const isTouched = given[i].literals.some((literal) => parents[Math.abs(literal)]);
    const row = isTouched ? rewritten(given[i], rootOf) : given[i];
    if (row.degree > 0) result.rows.push(row);
    return given[i].literals.length * (isTouched ? 10 : 1);
  });
  return result;
}

/** Both loops use that w·¬x is w − w·x. */
function rewritten({ literals, weights, degree }: Row, rootOf: (literal: Literal) => Literal): Row {
  const row: Row = { literals: [], weights: [], degree };
  const sums = new Map<number, number>();
  literals.map(rootOf).forEach((root, i) => {
    sums.set(Math.abs(root), (sums.get(Math.abs(root)) ?? 0) + Math.sign(root) * weights[i]);
    if (root < 0) row.degree -= weights[i];
  });
  for (const [variable, sum] of sums) {
    if (sum === 0) continue;
    row.literals.push(Math.sign(sum) * variable);
    row.weights.push(Math.abs(sum));
    if (sum < 0) row.degree -= sum;
  }
  return row;
}
