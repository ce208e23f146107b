// Equivalent literals. Where two binary clauses say that one literal is another, one stands for both.
// So it may where a literal costs nothing and only one binary clause needs it, as in "if x then this row".
// The terms that then fall together may cancel, or show an integer that was spelt in copies of its bits.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import { codeOf } from "../linear/reduce.js";
import { inSlices } from "../slices.js";
import { HashChains, hashOf, NO_ITEM } from "./hash-chains.js";
import { edited, isBinaryClause, type Row, rowOf } from "./rows.js";

export interface Substitution {
  /** The variables that are replaced are in no row and cost nothing, and `offset` is what that leaves out. */
  program: BinaryProgram;
  offset: number;
  /** By each replaced variable: the literal that stands for it. */
  replaced: Map<number, Literal>;
}

export function* withoutEquivalences(given: BinaryProgram): Questions<Substitution> {
  const { starts, literals, costs, rowCount } = given;
  const parents = new Int32Array(costs.length);
  const rootOf = (literal: Literal): Literal => {
    let root = literal;
    while (parents[Math.abs(root)]) root = Math.sign(root) * parents[Math.abs(root)];
    if (root !== literal) parents[Math.abs(literal)] = Math.sign(literal) * root;
    return root;
  };
  const replaced = new Map<number, Literal>();
  yield* eachEquivalence(given, (a, b) => {
    const [kept, other] = [rootOf(a), rootOf(b)].sort((x, y) => Math.abs(x) - Math.abs(y));
    // If a literal is its own negation, its clauses become units that conflict.
    if (Math.abs(kept) === Math.abs(other)) return;
    parents[Math.abs(other)] = Math.sign(other) * kept;
    replaced.set(Math.abs(other), 0);
  });
  if (replaced.size === 0) return { program: given, offset: 0, replaced };

  const isTouched = new Uint8Array(rowCount);
  const added: Row[] = [];
  yield* inSlices(rowCount, (row) => {
    for (let i = starts[row]; i < starts[row + 1]; i++)
      if (parents[Math.abs(literals[i])]) isTouched[row] = 1;
    if (isTouched[row]) added.push(rewritten(rowOf(given, row), rootOf));
    return given.sizeOf(row) * (isTouched[row] ? 10 : 1);
  });
  const program = yield* edited(given, isTouched, added);
  let offset = 0;
  for (const variable of replaced.keys()) {
    const root = rootOf(variable);
    replaced.set(variable, root);
    program.costs[Math.abs(root)] += Math.sign(root) * costs[variable];
    program.costs[variable] = 0;
    if (root < 0) offset += costs[variable];
  }
  return { program, offset, replaced };
}

function* eachEquivalence(
  program: BinaryProgram,
  visit: (a: Literal, b: Literal) => void,
): Questions<void> {
  const { starts, literals, costs, rowCount, space } = program;
  const binaries = new HashChains(rowCount);
  const hashOfPair = (a: Literal, b: Literal): number => hashOf(Math.min(a, b), Math.max(a, b));
  const has = (row: number, literal: Literal): boolean =>
    literals[starts[row]] === literal || literals[starts[row] + 1] === literal;
  /** By a literal's code: 1 for each binary clause that has it, and 2 for each other row. */
  const uses = space.zeros(Int32Array, 2 * costs.length);
  yield* inSlices(rowCount, (row) => {
    const count = isBinaryClause(program, row) ? 1 : 2;
    for (let i = starts[row]; i < starts[row + 1]; i++) uses[codeOf(literals[i])] += count;
    return program.sizeOf(row);
  });
  // It can be false whenever its clause allows, unless its negation is to be as well.
  const isIndicator = (literal: Literal): boolean =>
    uses[codeOf(literal)] === 1 &&
    !costs[Math.abs(literal)] &&
    (literal > 0 || uses[codeOf(-literal)] !== 1);
  yield* inSlices(rowCount, (row) => {
    if (!isBinaryClause(program, row)) return 0;
    const [a, b] = [literals[starts[row]], literals[starts[row] + 1]];
    binaries.add(hashOfPair(a, b), row);
    let other = binaries.latest(hashOfPair(-a, -b));
    while (other !== NO_ITEM && !(has(other, -a) && has(other, -b))) other = binaries.before(other);
    if (other !== NO_ITEM || isIndicator(a) || isIndicator(b)) visit(a, -b);
    return 8;
  });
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
