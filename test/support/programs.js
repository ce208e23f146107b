import { BinaryProgram } from "../../src/optimize/linear/binary-program.js";

/** Runs a generator that only pauses. */
export function finish(steps) {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** Each row is its degree, and then pairs of a weight and a literal. */
export function programWith(variableCount, rows) {
  const program = new BinaryProgram(variableCount, rows.length, rows.flat().length, false);
  for (const [degree, ...terms] of rows) {
    for (const [weight, literal] of terms) program.addTerm(literal, weight);
    program.closeRow(degree);
  }
  return program;
}
