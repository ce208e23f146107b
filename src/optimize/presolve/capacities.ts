// Capacities that must be opened. If each item of a limited sum needs one and the same literal, as the
// machines on a host need it to be up, the limit is 0 while that is false. Without that, the relaxation
// fills a host with slivers of many machines, and pays for only a sliver of it.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import { codeOf } from "../linear/reduce.js";
import { inSlices } from "../slices.js";
import { edited, isBinaryClause, type Row, rowOf } from "./rows.js";

/** Of the literals that an item needs, only so many are compared. */
const MAX_NEEDS = 32;

/** A row's items are the negations of its literals. */
export function* withOpenedCapacities(program: BinaryProgram): Questions<BinaryProgram> {
  const { starts, literals, costs, rowCount } = program;
  const needs = yield* needsIn(program);
  const isDropped = new Uint8Array(rowCount);
  const added: Row[] = [];
  yield* inSlices(rowCount, (index) => {
    if (program.sizeOf(index) < 3) return 1;
    let [shared, i] = [needs(literals[starts[index]]), starts[index] + 1];
    for (; i < starts[index + 1] && shared.length > 0; i++) {
      const own = needs(literals[i]);
      shared = shared.filter((each) => own.includes(each));
    }
    if (shared.length === 0) return 8 * (i - starts[index]);
    const row = rowOf(program, index);
    const opener = shared.find((each) => costs[Math.abs(each)] * each > 0) ?? shared[0];
    // No item needs itself or its own negation, so the row does not have the opener's variable yet.
    const capacity = row.weights.reduce((sum, weight) => sum + weight, -row.degree);
    if (capacity > 0) {
      row.literals.push(opener);
      row.weights.push(capacity);
      row.degree += capacity;
      isDropped[index] = 1;
      added.push(row);
    }
    return 12 * row.literals.length;
  });
  return yield* edited(program, isDropped, added);
}

/** For a literal: those that the binary clauses make true when it is false. */
function* needsIn(program: BinaryProgram): Questions<(literal: Literal) => Int32Array> {
  const { literals, rowCount, variableCount, space } = program;
  const eachHalf = (visit: (code: number, other: Literal) => void): Questions<void> =>
    inSlices(rowCount, (row) => {
      if (!isBinaryClause(program, row)) return 0;
      const [a, b] = [literals[program.starts[row]], literals[program.starts[row] + 1]];
      visit(codeOf(a), b);
      visit(codeOf(b), a);
      return 4;
    });
  const starts = space.zeros(Int32Array, 2 * variableCount + 3);
  yield* eachHalf((code) => starts[code]++);
  // A counting sort, which fills each list from its end.
  for (let code = 1; code < starts.length; code++) starts[code] += starts[code - 1];
  const others = space.zeros(Int32Array, starts[starts.length - 1]);
  yield* eachHalf((code, other) => {
    others[--starts[code]] = other;
  });
  return (literal) => {
    const start = starts[codeOf(literal)];
    return others.subarray(start, Math.min(starts[codeOf(literal) + 1], start + MAX_NEEDS));
  };
}
