// What a formula means. Nothing here is shared with the encodings, so it can judge them.

import { ArgumentError, describe } from "../cnf/errors.js";
import { checkNoSurplus, type Surplus } from "../cnf/slips.js";
import { fold, type Memo } from "./fold.js";
import {
  checkedFormula,
  type Comparison,
  type Compound,
  type Ends,
  type Formula,
  type IntegerVariable,
  type NodeName,
  type Operand,
  type OverSums,
  type Relation,
} from "./formula.js";
import { sumsOf, tasksOf } from "./globals.js";

export type Value = boolean | number;
export type Assignment = ReadonlyMap<string, Value> | Readonly<Record<string, Value>>;

/** The formula's value. The assignment must give one to each of its variables. */
export function evaluate(formula: Formula, assignment: Assignment, ...surplus: Surplus): boolean {
  checkNoSurplus("evaluate", surplus);
  checkedFormula(formula, "the formula");
  if (typeof assignment !== "object" || assignment === null) {
    throw new ArgumentError(`expected a Map or an object of values, not ${describe(assignment)}`);
  }
  const given = (name: string): unknown => {
    if (assignment instanceof Map) return assignment.get(name);
    return Object.hasOwn(assignment, name)
      ? (assignment as Record<string, Value>)[name]
      : undefined;
  };
  return valueUnder(formula, (variable) => {
    const isBoolean = typeof variable === "string";
    const name = isBoolean ? variable : variable.name;
    const value = given(name);
    if (isBoolean ? typeof value === "boolean" : isInRange(value, variable)) return value as Value;
    const wanted = isBoolean ? "a boolean" : `an integer from ${variable.min} to ${variable.max}`;
    throw new ArgumentError(`${describe(name)} needs ${wanted}, not ${describe(value)}`);
  }) as boolean;
}

function isInRange(value: unknown, { min, max }: IntegerVariable): boolean {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

export function valueUnder(
  root: Operand,
  valueOfVariable: (variable: string | IntegerVariable) => Value,
  memo?: Memo<Value>,
): Value {
  const leaf = (each: Exclude<Operand, Compound>): Value =>
    typeof each === "boolean" ? each : valueOfVariable(each);
  return fold<Value>(root, { leaf, combine }, memo);
}

function combine(node: Compound, values: Value[]): Value {
  switch (node.kind) {
    case "not":
      return !values[0];
    case "and":
      return values.every(Boolean);
    case "or":
      return values.some(Boolean);
    case "xor":
      return values.filter(Boolean).length % 2 === 1;
    case "implies":
      return !values[0] || values[1];
    case "iff":
      return values[0] === values[1];
    case "ifThenElse":
      return values[0] ? values[1] : values[2];
    case "allDifferent":
      return new Set(values).size === values.length;
    case "linear":
      return holds(node.detail as Comparison, values);
    case "circuit":
      return isCircuit(node.detail as Ends[], values);
    default:
      return holdsOfSums(
        node.kind,
        sumsOf(node, values).map((sum) => sum.constant + totalOf(sum.coefficients, sum.values)),
      );
  }
}

function totalOf(coefficients: readonly bigint[], values: Value[]): bigint {
  let sum = 0n;
  values.forEach((value, i) => {
    if (value) sum += coefficients[i] * BigInt(value);
  });
  return sum;
}

function holdsOfSums(kind: OverSums, sums: bigint[]): boolean {
  const [result, ...rest] = sums;
  if (kind === "element") return rest[0] >= 0n && rest[1 + Number(rest[0])] === result;
  if (kind === "minimum") return rest.includes(result) && rest.every((each) => each >= result);
  if (kind === "maximum") return rest.includes(result) && rest.every((each) => each <= result);
  const tasks = tasksOf(sums).filter((task) => task.present);
  tasks.sort((a, b) => Number(a.start - b.start || a.length - b.length));
  return tasks.every(
    (task, i) => i === 0 || tasks[i - 1].start + tasks[i - 1].length <= task.start,
  );
}

function isCircuit(arcs: Ends[], areTaken: Value[]): boolean {
  const taken = arcs.filter((_, i) => areTaken[i]);
  const next = new Map(taken);
  const counts = [taken.length, next.size, new Set(next.values()).size];
  const nodeCount = new Set(arcs.flat()).size;
  if (counts.some((count) => count !== nodeCount)) return false;
  const visited = taken.filter(([from, to]) => from !== to);
  const cycle = new Set<NodeName>(visited[0]);
  for (const node of cycle) cycle.add(next.get(node) as NodeName);
  return cycle.size === visited.length;
}

function holds({ coefficients, relation, bound }: Comparison, values: Value[]): boolean {
  return standsIn(relation, totalOf(coefficients, values), bound);
}

export function standsIn(relation: Relation, sum: bigint, bound: bigint): boolean {
  if (sum === bound) return relation === "<=" || relation === ">=" || relation === "=";
  return relation === "!=" || relation[0] === (sum < bound ? "<" : ">");
}
