// Recovering integers. Variables that every row and the cost take in the same proportions matter only
// by their weighted sum. If that can be any number up to its greatest, it is one column. Such are the bits
// of an integer, the literals of one that is spelt in unary, and items that are all alike.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import { inSlices } from "../slices.js";
import { HashChains, hashOf } from "./hash-chains.js";
import { isBinaryClause } from "./rows.js";

/** An integer from 0 to `range`: the sum of its true parts' factors. */
export interface Integer {
  /** A value is spelt by making each true, in this order, if it still fits. The last has the factor 1. */
  parts: { literal: Literal; factor: number }[];
  range: number;
}

/** A variable's coefficients in the cost and in the rows that are not binary clauses. */
interface Profile {
  /** The variable, negated if need be to make the first coefficient positive. */
  literal: Literal;
  rows: number[];
  coefficients: number[];
  /** The other literal of each binary clause that has `literal`, and of each that has its negation. */
  impliedByFalse: Literal[];
  impliedByTrue: Literal[];
}

/** Those of several parts. No variable is in two, and the binary clauses within one are not needed any more. */
export function* integersIn(program: BinaryProgram): Questions<Integer[]> {
  const { costs } = program;
  /** By variable: its first coefficient, and a hash that proportional profiles share. */
  const firsts = costs.slice();
  const hashes = new Int32Array(costs.length).map((_, variable) => Number(costs[variable] !== 0));
  yield* eachTerm(program, (row, literal, weight, other) => {
    if (other) return;
    const variable = Math.abs(literal);
    const coefficient = literal > 0 ? weight : -weight;
    firsts[variable] ||= coefficient;
    hashes[variable] += hashOf(row + 1, Math.round((65536 * coefficient) / firsts[variable]));
  });
  const chains = new HashChains(costs.length);
  for (let variable = 1; variable < costs.length; variable++)
    if (firsts[variable]) chains.add(hashes[variable], variable);

  const profiles = new Array<Profile | undefined>(costs.length).fill(undefined);
  const groups = chains.groups().map((group) =>
    group.map((variable) => {
      profiles[variable] = {
        literal: Math.sign(firsts[variable]) * variable,
        rows: costs[variable] ? [-1] : [],
        coefficients: costs[variable] ? [Math.abs(costs[variable])] : [],
        impliedByFalse: [],
        impliedByTrue: [],
      };
      return profiles[variable];
    }),
  );
  if (groups.length === 0) return [];
  yield* eachTerm(program, (row, literal, weight, other) => {
    const profile = profiles[Math.abs(literal)];
    if (!profile) return;
    const isSame = literal === profile.literal;
    if (other) (isSame ? profile.impliedByFalse : profile.impliedByTrue).push(other);
    else {
      profile.rows.push(row);
      profile.coefficients.push(isSame ? weight : -weight);
    }
  });
  return groups.flatMap((group) => sumsIn(group).concat(chainsIn(group)));
}

/** `other` is the other literal of a binary clause, and 0 in any other row. */
function eachTerm(
  program: BinaryProgram,
  visit: (row: number, literal: Literal, weight: number, other: Literal) => void,
): Questions<void> {
  const { starts, literals, weights } = program;
  return inSlices(program.rowCount, (row) => {
    const [start, end] = [starts[row], starts[row + 1]];
    const isBinary = isBinaryClause(program, row);
    for (let i = start; i < end; i++)
      visit(row, literals[i], weights[i], isBinary ? literals[start + end - 1 - i] : 0);
    return 3 * (end - start);
  });
}

/** The whole number that takes `unit`'s coefficients to those of `other`, or 0. */
function factorOf(other: Profile, unit: Profile): number {
  const factor = Math.round(other.coefficients[0] / unit.coefficients[0]);
  const isAlike = (row: number, i: number): boolean =>
    other.rows[i] === row && other.coefficients[i] === factor * unit.coefficients[i];
  return other.rows.length === unit.rows.length && unit.rows.every(isAlike) ? factor : 0;
}

/** Of variables in no binary clause. No factor may leave a gap above the sum of the smaller ones. */
function sumsIn(group: Profile[]): Integer[] {
  const free = group.filter((each) => each.impliedByFalse.length + each.impliedByTrue.length === 0);
  free.sort((a, b) => a.coefficients[0] - b.coefficients[0]);
  const integers: Integer[] = [];
  for (let start = 0, end = 0; start < free.length; start = Math.max(end, start + 1)) {
    const integer: Integer = { parts: [], range: 0 };
    for (end = start; end < free.length; end++) {
      const factor = factorOf(free[end], free[start]);
      if (!factor || factor > integer.range + 1) break;
      integer.parts.push({ literal: free[end].literal, factor });
      integer.range += factor;
    }
    if (integer.parts.length < 2) continue;
    integer.parts.reverse();
    integers.push(integer);
  }
  return integers;
}

/** Of variables with equal coefficients, whose only binary clauses say that each needs the one before. */
function chainsIn(group: Profile[]): Integer[] {
  const byLiteral = new Map(group.map((each) => [each.literal, each]));
  const integers: Integer[] = [];
  for (const first of group) {
    if (first.impliedByTrue.length > 0 || first.impliedByFalse.length !== 1) continue;
    const chain = [first];
    let last = first;
    while (last.impliedByFalse.length === 1) {
      const next = byLiteral.get(-last.impliedByFalse[0]);
      if (next?.impliedByTrue.length !== 1 || factorOf(next, first) !== 1) break;
      chain.push(next);
      last = next;
    }
    if (last.impliedByFalse.length > 0) continue;
    integers.push({
      parts: chain.map(({ literal }) => ({ literal, factor: 1 })),
      range: chain.length,
    });
  }
  return integers;
}
