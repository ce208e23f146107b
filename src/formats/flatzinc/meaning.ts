// What a FlatZinc constraint means. Each solution is judged by this before it is printed.

import { standsIn } from "../../formula/evaluate.js";
import type { Condition, Constraint, FlatZinc, FunctionKind, Value } from "./flatzinc.js";

/** `values` are by variable. */
export function isSolution(
  { variables, constraints }: FlatZinc,
  values: ArrayLike<number>,
): boolean {
  const evaluate = (value: Value): number =>
    typeof value === "number" ? value : values[value.index];
  const isMet = (constraint: Constraint): boolean => {
    const isTrue = evaluate(constraint.truth) === 1;
    if (!isTrue && constraint.isHalfReified) return true;
    return holds(constraint, constraint.operands.map(evaluate)) === isTrue;
  };
  return (
    variables.every(({ domain, index }) => domain.has(values[index])) && constraints.every(isMet)
  );
}

/** Nothing where the function is undefined. A result that is no safe integer is only near the true one. */
export function resultOf(kind: FunctionKind, args: number[]): number | undefined {
  const [a, b] = args;
  switch (kind) {
    case "identity":
      return a;
    case "abs":
      return Math.abs(a);
    case "times":
      return a * b;
    case "div":
      return b === 0 ? undefined : (a - (a % b)) / b;
    case "mod":
      return b === 0 ? undefined : a % b;
    case "pow":
      return power(a, b);
    case "min":
      return args.reduce((least, each) => Math.min(least, each), Infinity);
    case "max":
      return args.reduce((most, each) => Math.max(most, each), -Infinity);
    case "element":
      return a >= 1 ? args[a] : undefined;
  }
}

/** With any base but 0, 1 and −1, a greater exponent gives no safe integer. */
export const MAX_EXPONENT = 53;

/** A negative exponent gives 1 div the power of its opposite. */
function power(base: number, exponent: number): number | undefined {
  if (base === 0 && exponent < 0) return undefined;
  if (Math.abs(base) <= 1) return exponent === 0 ? 1 : exponent % 2 === 0 ? base * base : base;
  if (exponent < 0) return 0;
  return exponent > MAX_EXPONENT ? Infinity : Number(BigInt(base) ** BigInt(exponent));
}

function holds(condition: Condition, values: number[]): boolean {
  switch (condition.kind) {
    case "linear": {
      const { coefficients, relation, bound } = condition;
      const add = (sum: bigint, value: number, i: number): bigint =>
        value === 0 ? sum : sum + BigInt(coefficients[i]) * BigInt(value);
      return standsIn(relation, values.reduce(add, 0n), BigInt(bound));
    }
    case "and":
      return values.every((value, i) => value === Number(i < condition.firstNegated));
    case "or":
      return values.some((value, i) => value === Number(i < condition.firstNegated));
    case "xor":
      return values.filter(Boolean).length % 2 === 1;
    case "member":
      return condition.set.has(values[0]);
    case "allDifferent":
      return new Set(values).size === values.length;
    case "noOverlap":
      return areApart(values);
    case "circuit":
      return isCircuit(
        values.map((node) => node - condition.first),
        condition.maySkip,
      );
    default:
      return resultOf(condition.kind, values.slice(1)) === values[0];
  }
}

function areApart(values: number[]): boolean {
  const count = values.length / 3;
  const tasks = values.slice(0, count).map((start, i) => ({
    start,
    end: start + values[count + i],
    isPresent: values[2 * count + i],
  }));
  const present = tasks
    .filter((task) => task.isPresent)
    .sort((a, b) => a.start - b.start || a.end - b.end);
  return (
    tasks.every(({ start, end }) => start <= end) &&
    present.every((task, i) => i === 0 || present[i - 1].end <= task.start)
  );
}

function isCircuit(successors: number[], maySkip: boolean): boolean {
  if (new Set(successors.filter((node) => node in successors)).size < successors.length)
    return false;
  const visited = successors.filter((node, i) => node !== i);
  const cycle = new Set(visited.slice(0, 1));
  for (const node of cycle) cycle.add(successors[node]);
  return cycle.size === (maySkip ? visited : successors).length;
}
