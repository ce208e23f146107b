// For each variable of a binary program, the rows that have it.

import type { Questions } from "../../solver/oracle.js";
import { inSlices } from "../slices.js";
import { type BinaryProgram, type Weights, weightsFor } from "./binary-program.js";

export interface Occurrences {
  /** Variable v has the entries from `starts[v]` up to `starts[v + 1]`. */
  starts: Int32Array;
  rows: Int32Array;
  /** Negative where the row has the variable's negation. */
  weights: Weights;
}

export function* occurrencesIn(program: BinaryProgram): Questions<Occurrences> {
  const { literals, termCount, variableCount, rowCount, space } = program;
  const starts = space.zeros(Int32Array, variableCount + 2);
  const rows = space.zeros(Int32Array, termCount);
  const weights = weightsFor(space, termCount, program.hasSmallWeights);
  yield* inSlices(rowCount, (row) => {
    for (let i = program.starts[row]; i < program.starts[row + 1]; i++)
      starts[Math.abs(literals[i])]++;
    return program.sizeOf(row) >> 1;
  });
  // A counting sort, which fills each list from its end.
  for (let variable = 1; variable < starts.length; variable++)
    starts[variable] += starts[variable - 1];
  yield* inSlices(rowCount, (row) => {
    for (let i = program.starts[row]; i < program.starts[row + 1]; i++) {
      const place = --starts[Math.abs(literals[i])];
      rows[place] = row;
      weights[place] = literals[i] < 0 ? -program.weights[i] : program.weights[i];
    }
    return program.sizeOf(row);
  });
  return { starts, rows, weights };
}
