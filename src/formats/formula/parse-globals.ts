// The calls whose arguments are lists: `noOverlap`, `circuit`, `element`, `minimum` and `maximum`.

import { BackjumpError, ParseError } from "../../cnf/errors.js";
import type { Sum } from "../../formula/arithmetic.js";
import { type Formula, IntegerVariable, type NodeName } from "../../formula/formula.js";
import { circuit, element, maximum, minimum, noOverlap } from "../../formula/globals.js";
import type { Expression, ExpressionBuilder } from "./expression.js";
import type { Token, Tokens } from "./tokens.js";

/** How each is written, for errors. */
export const GLOBAL_CALLS: Record<string, string> = {
  noOverlap: "noOverlap([start, length], [start, length, present])",
  circuit: "circuit([from, to, formula], [from, to, formula])",
  element: "element(index, [a, b, c], result)",
  minimum: "minimum([a, b, c], result)",
  maximum: "maximum([a, b, c], result)",
};

export function globalCall(
  tokens: Tokens,
  build: ExpressionBuilder,
  call: Token,
  operands: Expression[],
): Formula {
  const fail = ({ offset }: { offset: number }): never =>
    tokens.fail(`expected the form ${GLOBAL_CALLS[call.text]}`, offset);
  const itemsOf = (list: Expression, fewest = 0, most = Infinity): Expression[] => {
    const { value } = list;
    return Array.isArray(value) && value.length >= fewest && value.length <= most
      ? value
      : fail(list);
  };
  const sum = (expression: Expression): Sum => build.sum(expression);
  const nodeOf = (expression: Expression): NodeName => {
    const { value } = expression;
    if (value instanceof IntegerVariable) return value.name;
    if (typeof value === "bigint") return Number(value);
    return typeof value === "string" ? value : fail(expression);
  };
  try {
    if (call.text === "noOverlap") {
      const tasks = operands.map((task) => itemsOf(task, 2, 3));
      return noOverlap(
        tasks.map(([start, length, present]) => ({
          start: sum(start),
          length: sum(length),
          present: present && build.formula(present),
        })),
      );
    }
    if (call.text === "circuit") {
      const arcs = operands.map((arc) => itemsOf(arc, 3, 3));
      return circuit(
        arcs.map(([from, to, taken]) => [nodeOf(from), nodeOf(to), build.formula(taken)]),
      );
    }
    if (operands.length !== (call.text === "element" ? 3 : 2)) fail(call);
    const [list, result] = operands.slice(-2);
    if (call.text === "element")
      return element(sum(operands[0]), itemsOf(list).map(sum), sum(result));
    return (call.text === "minimum" ? minimum : maximum)(itemsOf(list).map(sum), sum(result));
  } catch (error) {
    if (!(error instanceof BackjumpError) || error instanceof ParseError) throw error;
    return tokens.fail(error.message, call.offset);
  }
}
