// Recovering integers. Variables that every row and the cost take in the same proportions matter only
// by their weighted sum. If that can be any number up to its greatest, it is one column. Such are the bits
// of an integer, the literals of one that is spelt in unary, and items that are all alike.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import { type Occurrences, occurrencesIn } from "../linear/occurrences.js";
import { codeOf } from "../linear/reduce.js";
import { inSlices } from "../slices.js";
import { HashChains, hashOf } from "./hash-chains.js";
import { isBinaryClause } from "./rows.js";

/** An integer from 0 to `range`: the sum of its true parts' factors. */
export interface Integer {
  /** A value is spelt by making each true, in this order, if it still fits. The last has the factor 1. */
  parts: { literal: Literal; factor: number }[];
  range: number;
}

/** Those of several parts. No variable is in two, and the binary clauses within one are not needed any more. */
export function* integersIn(program: BinaryProgram): Questions<Integer[]> {
  const { costs } = program;
  const profiles = new Profiles(program);
  yield* inSlices(program.rowCount, (row) => profiles.addRow(row));
  const chains = new HashChains(costs.length);
  for (let variable = 1; variable < costs.length; variable++)
    if (profiles.firsts[variable]) chains.add(profiles.hashes[variable], variable);
  const groups = chains.groups();
  if (groups.length === 0) return [];

  const occurrences = yield* occurrencesIn(program);
  const factorOf: FactorOf = (other, unit) => profiles.factorOf(other, unit, occurrences);
  const integers: Integer[] = [];
  yield* inSlices(groups.length, (i) => {
    const group = groups[i].map((variable) => Math.sign(profiles.firsts[variable]) * variable);
    for (const integer of sumsIn(group, profiles, factorOf)) integers.push(integer);
    for (const integer of chainsIn(group, profiles, factorOf)) integers.push(integer);
    return (
      group.length * (8 + occurrences.starts[groups[i][0] + 1] - occurrences.starts[groups[i][0]])
    );
  });
  program.space.free(occurrences.starts, occurrences.rows, occurrences.weights);
  return integers;
}

/** The whole number that takes `unit`'s profile to that of `other`, or 0. Both have a positive first coefficient. */
type FactorOf = (other: Literal, unit: Literal) => number;

/** A variable's profile is its coefficients in the cost and in the rows that are not binary clauses. */
class Profiles {
  /** By variable: its first coefficient, and a hash that proportional profiles share. */
  readonly firsts: Float64Array;
  readonly hashes: Int32Array;
  /** By a literal's code: how many binary clauses have it, and the other literal of the last. */
  readonly #clauseCounts: Int32Array;
  readonly #partners: Int32Array;

  constructor(private readonly program: BinaryProgram) {
    const { costs, space } = program;
    this.firsts = costs.slice();
    this.hashes = new Int32Array(costs.length).map((_, variable) => Number(costs[variable] !== 0));
    this.#clauseCounts = space.zeros(Int32Array, 2 * costs.length);
    this.#partners = space.zeros(Int32Array, 2 * costs.length);
  }

  addRow(row: number): number {
    const { starts, literals, weights } = this.program;
    const [start, end] = [starts[row], starts[row + 1]];
    const isBinary = isBinaryClause(this.program, row);
    for (let i = start; i < end; i++) {
      const literal = literals[i];
      if (isBinary) {
        this.#clauseCounts[codeOf(literal)]++;
        this.#partners[codeOf(literal)] = literals[start + end - 1 - i];
        continue;
      }
      const variable = Math.abs(literal);
      const coefficient = literal > 0 ? weights[i] : -weights[i];
      this.firsts[variable] ||= coefficient;
      this.hashes[variable] += hashOf(
        row + 1,
        Math.round((65536 * coefficient) / this.firsts[variable]),
      );
    }
    return 3 * (end - start);
  }

  sizeOf(literal: Literal): number {
    return Math.abs(this.firsts[Math.abs(literal)]);
  }

  clauseCountOf(literal: Literal): number {
    return this.#clauseCounts[codeOf(literal)];
  }

  partnerOf(literal: Literal): Literal {
    return this.#partners[codeOf(literal)];
  }

  factorOf(other: Literal, unit: Literal, { starts, rows, weights }: Occurrences): number {
    const { program } = this;
    const factor = Math.round(this.sizeOf(other) / this.sizeOf(unit));
    const signed = Math.sign(other) * Math.sign(unit) * factor;
    const [a, b] = [Math.abs(other), Math.abs(unit)];
    if (program.costs[a] !== signed * program.costs[b]) return 0;
    for (let i = starts[a], j = starts[b]; ; i++, j++) {
      while (i < starts[a + 1] && isBinaryClause(program, rows[i])) i++;
      while (j < starts[b + 1] && isBinaryClause(program, rows[j])) j++;
      if (i === starts[a + 1] || j === starts[b + 1])
        return i === starts[a + 1] && j === starts[b + 1] ? factor : 0;
      if (rows[i] !== rows[j] || weights[i] !== signed * weights[j]) return 0;
    }
  }
}

/** Of literals in no binary clause. No factor may leave a gap above the sum of the smaller ones. */
function sumsIn(group: Literal[], profiles: Profiles, factorOf: FactorOf): Integer[] {
  const free = group.filter(
    (each) => profiles.clauseCountOf(each) + profiles.clauseCountOf(-each) === 0,
  );
  free.sort((a, b) => profiles.sizeOf(a) - profiles.sizeOf(b));
  const integers: Integer[] = [];
  for (let start = 0, end = 0; start < free.length; start = Math.max(end, start + 1)) {
    const integer: Integer = { parts: [], range: 0 };
    for (end = start; end < free.length; end++) {
      const factor = factorOf(free[end], free[start]);
      if (!factor || factor > integer.range + 1) break;
      integer.parts.push({ literal: free[end], factor });
      integer.range += factor;
    }
    if (integer.parts.length < 2) continue;
    integer.parts.reverse();
    integers.push(integer);
  }
  return integers;
}

/** Of literals with equal coefficients, whose only binary clauses say that each needs the one before. */
function chainsIn(group: Literal[], profiles: Profiles, factorOf: FactorOf): Integer[] {
  const members = new Set(group);
  const integers: Integer[] = [];
  for (const first of group) {
    if (profiles.clauseCountOf(-first) > 0 || profiles.clauseCountOf(first) !== 1) continue;
    const chain = [first];
    let last = first;
    while (profiles.clauseCountOf(last) === 1) {
      const next = -profiles.partnerOf(last);
      if (!members.has(next) || profiles.clauseCountOf(-next) !== 1 || factorOf(next, first) !== 1)
        break;
      chain.push(next);
      last = next;
    }
    if (profiles.clauseCountOf(last) > 0) continue;
    integers.push({ parts: chain.map((literal) => ({ literal, factor: 1 })), range: chain.length });
  }
  return integers;
}
