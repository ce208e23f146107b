// Changing the rows of a binary program. A step of presolving reads the flat program, and makes objects only
// of the few rows that it works on.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { BinaryProgram, MAX_SMALL_WEIGHT } from "../linear/binary-program.js";
import { inSlices } from "../slices.js";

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

export function isBinaryClause({ starts, weights, degrees }: BinaryProgram, row: number): boolean {
  const [start, degree] = [starts[row], degrees[row]];
  return starts[row + 1] === start + 2 && weights[start] >= degree && weights[start + 1] >= degree;
}

/** The program without some rows, and with others. It is the same one if there are neither. */
export function* edited(
  program: BinaryProgram,
  isDropped: Uint8Array,
  added: Row[],
): Questions<BinaryProgram> {
  if (added.length === 0 && !isDropped.includes(1)) return program;
  const { starts, literals, weights, degrees } = program;
  const result = new BinaryProgram(
    program.variableCount,
    program.rowCount + added.length,
    added.reduce((total, row) => total + row.literals.length, program.termCount),
    program.hasSmallWeights &&
      added.every((row) => row.weights.every((weight) => weight <= MAX_SMALL_WEIGHT)),
    program.space,
  );
  result.costs.set(program.costs);
  yield* inSlices(program.rowCount, (row) => {
    if (isDropped[row]) return 0;
    for (let i = starts[row]; i < starts[row + 1]; i++) result.addTerm(literals[i], weights[i]);
    result.closeRow(degrees[row]);
    return program.sizeOf(row);
  });
  yield* inSlices(added.length, (index) => {
    const row = added[index];
    for (let i = 0; i < row.literals.length; i++) result.addTerm(row.literals[i], row.weights[i]);
    result.closeRow(row.degree);
    return row.literals.length;
  });
  return result;
}
