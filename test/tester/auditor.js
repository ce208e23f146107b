// Holds each presolving step to the least cost that it was given, and gives branch and cut an optimal
// solution as its witness. The optima come from plain calls of `solve`, and none of the optimiser's code.

import assert from "node:assert/strict";
import { range } from "../../generators/random.js";
import { integer, linear, not, Problem } from "../../src/index.js";
import { audit } from "../../src/optimize/audit.js";
import { BinaryProgram } from "../../src/optimize/linear/binary-program.js";

/** Neighbourhoods make programs without end, so only a run's first steps are judged. */
const MAX_STEPS = 24;

/** Gives what `run` does. */
export function audited(run) {
  const optima = new WeakMap();
  const optimumOf = (program, given = []) => {
    if (!program) return { cost: Infinity };
    if (given.length > 0) return minimum(program, given);
    if (!optima.has(program)) optima.set(program, minimum(program, given));
    return optima.get(program);
  };
  let steps = 0;
  audit.auditor = {
    onStep({ name, before, given, after, offset = 0 }) {
      if (++steps > MAX_STEPS) return;
      const [was, is] = [optimumOf(before, given).cost, offset + optimumOf(after).cost];
      assert(was === is, `presolving by ${name} changes the least cost from ${was} to ${is}`);
    },
    onTree({ wasm }, program) {
      const values = optima.get(program)?.values;
      if (!values) return;
      const address = wasm.bufferFor(values.length);
      new Float64Array(wasm.memory.buffer, address, values.length).set(values);
      wasm.takeWitness();
    },
  };
  try {
    return run();
  } finally {
    audit.auditor = undefined;
  }
}

function minimum(program, given) {
  const isBinary = program instanceof BinaryProgram;
  const { operands, rows, costs, offset } = isBinary ? binary(program, given) : integers(program);
  const problem = new Problem();
  problem.declare(...operands);
  for (const row of rows) problem.require(row);
  const sum = operands.map((each, j) => [costs[j], each]);
  let best = { cost: Infinity };
  for (let result = problem.solve(); result.status === "sat"; result = problem.solve()) {
    const values = operands.map((each) =>
      Number(isBinary ? result.model.value(each) : result.model.integer(each)),
    );
    const cost = values.reduce((total, value, j) => total + value * costs[j], 0);
    best = { cost: offset + cost, values };
    problem.require(linear(sum, "<", cost));
  }
  problem.dispose();
  return best;
}

function binary({ variableCount, rowCount, starts, literals, weights, degrees, costs }, given) {
  const formulaOf = (literal) => (literal > 0 ? `x${literal}` : not(`x${-literal}`));
  const rows = range(rowCount).map((row) => {
    const terms = range(starts[row + 1] - starts[row]).map((i) => [
      weights[starts[row] + i],
      formulaOf(literals[starts[row] + i]),
    ]);
    return linear([...terms, 0], ">=", degrees[row]);
  });
  const operands = range(variableCount).map((i) => formulaOf(i + 1));
  return {
    operands,
    rows: [...rows, ...given.map(formulaOf)],
    costs: costs.subarray(1),
    offset: 0,
  };
}

function integers({ ranges, sums, costs, offset }) {
  const operands = Array.from(ranges, (greatest, j) => integer(`x${j}`, 0, greatest));
  const rows = range(sums.length).flatMap((index) => {
    const { columns, coefficients, lower, upper } = sums.at(index);
    const terms = [...columns.map((j, i) => [coefficients[i], operands[j]]), 0];
    return [linear(terms, ">=", lower), upper === Infinity || linear(terms, "<=", upper)];
  });
  return { operands, rows, costs, offset };
}
