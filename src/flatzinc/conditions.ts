// The conditions that FlatZinc can reify, and its global constraints, as formulas.

import type { Condition, FunctionKind, Value } from "../formats/flatzinc/flatzinc.js";
import { allDifferent } from "../formula/arithmetic.js";
import { and, type Formula, not, or, xor } from "../formula/formula.js";
import { type Arc, circuit, noOverlap } from "../formula/globals.js";
import { requireFunction } from "./functions.js";
import type { Variables, WeightedValue } from "./variables.js";

/** The formula of a function is `true`, as its clauses are required on the way. */
export function formulaFor(condition: Condition, variables: Variables): Formula {
  const { operands } = condition;
  const formulas = (): Formula[] => operands.map((each) => variables.formulaOf(each));
  switch (condition.kind) {
    case "linear":
      return variables.compare(
        operands.map((each, i): WeightedValue => [condition.coefficients[i], each]),
        condition.relation,
        condition.bound,
      );
    case "and":
    case "or": {
      const literals = formulas().map((each, i) => (i < condition.firstNegated ? each : not(each)));
      return condition.kind === "and" ? and(literals) : or(literals);
    }
    case "xor":
      return xor(formulas());
    case "member":
      return variables.isIn(operands[0], condition.set);
    case "allDifferent":
      return allDifferent(operands.map((each) => variables.integerOf(each)));
    case "noOverlap":
      return tasksApart(operands, variables);
    case "circuit":
      return tour(condition, variables);
    default:
      requireFunction(condition.kind satisfies FunctionKind, operands, variables);
      return true;
  }
}

function tasksApart(operands: Value[], variables: Variables): Formula {
  const count = operands.length / 3;
  const tasks = operands.slice(0, count).map((start, i) => ({
    start: variables.sumOf([[1, start]]),
    length: variables.sumOf([[1, notNegative(operands[count + i], variables)]]),
    present: variables.formulaOf(operands[2 * count + i]),
  }));
  return noOverlap(tasks);
}

/** The same value, which is required not to be negative, in a form whose bounds show that. */
function notNegative(value: Value, variables: Variables): Value {
  const { min, max } = variables.domainOf(value);
  if (min >= 0) return value;
  const copy = variables.fresh(0, Math.max(max, 0));
  variables.required.push(
    variables.compare(
      [
        [1, copy],
        [-1, value],
      ],
      "=",
      0,
    ),
  );
  return copy;
}

function tour(
  { operands, first, maySkip }: Condition & { kind: "circuit" },
  variables: Variables,
): Formula {
  const arcs = operands.flatMap((successor, i): Arc[] => {
    const from = first + i;
    const others = variables
      .domainOf(successor)
      .values()
      .filter((to) => to !== from && to - first in operands);
    const loop = [from, from, maySkip && variables.equals(successor, from)];
    return [loop, ...others.map((to) => [from, to, variables.equals(successor, to)])];
  });
  return circuit(arcs);
}
