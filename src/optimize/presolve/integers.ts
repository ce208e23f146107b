// Recovering integers. Variables that every row and the cost take in the same proportions matter only
// by their weighted sum. If that can be any number up to its greatest, it is one column. Such are the bits
// of an integer, the literals of one that is spelt in unary, and items that are all alike.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { inSlices } from "../slices.js";
import { hashOf, isBinaryClause, pushTo, type Row } from "./rows.js";

/** An integer from 0 to `range`: the sum of its true parts' factors. */
export interface Column {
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

/** Each variable is a part of one column. The binary clauses within a column are not needed any more. */
export function* columnsOf(rows: Row[], costs: Float64Array): Questions<Column[]> {
  const profiles: Profile[] = [];
  costs.forEach((cost, literal) => {
    profiles.push({
      literal,
      rows: cost ? [-1] : [],
      coefficients: cost ? [cost] : [],
      impliedByFalse: [],
      impliedByTrue: [],
    });
  });
  yield* inSlices(rows.length, (index) => {
    const { literals, weights } = rows[index];
    const isBinary = isBinaryClause(rows[index]);
    literals.forEach((literal, i) => {
      const profile = profiles[Math.abs(literal)];
      if (isBinary)
        (literal > 0 ? profile.impliedByFalse : profile.impliedByTrue).push(literals[1 - i]);
      else {
        profile.rows.push(index);
        profile.coefficients.push(literal > 0 ? weights[i] : -weights[i]);
      }
    });
    return 4 * literals.length;
  });
  const groups = new Map<number, Profile[]>();
  yield* inSlices(profiles.length - 1, (i) => {
    pushTo(groups, orient(profiles[i + 1]), profiles[i + 1]);
    return 30 + 2 * profiles[i + 1].rows.length;
  });
  const columns: Column[] = [];
  for (const group of groups.values()) {
    const merged = new Set<Profile>();
    if (group.length > 1 && group[0].rows.length > 0) {
      columns.push(...sumsIn(group, merged), ...chainsIn(group, merged));
    }
    for (const each of group) {
      if (!merged.has(each))
        columns.push({ parts: [{ literal: Math.abs(each.literal), factor: 1 }], range: 1 });
    }
  }
  return columns;
}

/** Gives a hash that proportional profiles share. */
function orient(profile: Profile): number {
  const { rows, coefficients } = profile;
  if (coefficients[0] < 0) {
    profile.literal *= -1;
    for (let i = 0; i < rows.length; i++) coefficients[i] *= -1;
    [profile.impliedByFalse, profile.impliedByTrue] = [
      profile.impliedByTrue,
      profile.impliedByFalse,
    ];
  }
  let hash = rows.length > 0 ? 0 : profile.literal;
  for (let i = 0; i < rows.length; i++) {
    hash = (hash + hashOf(rows[i], Math.round((65536 * coefficients[i]) / coefficients[0]))) | 0;
  }
  return hash;
}

/** The whole number that takes `unit`'s coefficients to those of `other`, or 0. */
function factorOf(other: Profile, unit: Profile): number {
  const factor = Math.round(other.coefficients[0] / unit.coefficients[0]);
  const isAlike = (row: number, i: number): boolean =>
    other.rows[i] === row && other.coefficients[i] === factor * unit.coefficients[i];
  return other.rows.length === unit.rows.length && unit.rows.every(isAlike) ? factor : 0;
}

/** Of variables in no binary clause. No factor may leave a gap above the sum of the smaller ones. */
function sumsIn(group: Profile[], merged: Set<Profile>): Column[] {
  const free = group.filter((each) => each.impliedByFalse.length + each.impliedByTrue.length === 0);
  free.sort((a, b) => a.coefficients[0] - b.coefficients[0]);
  const columns: Column[] = [];
  for (let start = 0, end = 0; start < free.length; start = Math.max(end, start + 1)) {
    const column: Column = { parts: [], range: 0 };
    for (end = start; end < free.length; end++) {
      const factor = factorOf(free[end], free[start]);
      if (!factor || factor > column.range + 1) break;
      column.parts.push({ literal: free[end].literal, factor });
      column.range += factor;
    }
    if (column.parts.length < 2) continue;
    column.parts.reverse();
    columns.push(column);
    for (const each of free.slice(start, end)) merged.add(each);
  }
  return columns;
}

/** Of variables with equal coefficients, whose only binary clauses say that each needs the one before. */
function chainsIn(group: Profile[], merged: Set<Profile>): Column[] {
  const byLiteral = new Map(group.map((each) => [each.literal, each]));
  const columns: Column[] = [];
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
    columns.push({
      parts: chain.map(({ literal }) => ({ literal, factor: 1 })),
      range: chain.length,
    });
    for (const each of chain) merged.add(each);
  }
  return columns;
}
