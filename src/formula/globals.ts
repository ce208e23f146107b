// Global constraints: formulas for schedules, routes and tables, which a solver does better to see whole.
// Those over sums keep them in one list. For `noOverlap` that is each task's start, length and presence.
// For the others it is the result, then an element's index, and then the values.

import { check } from "../cnf/checks.js";
import { ArgumentError, describe, LimitError } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { checkKeys, checkNoSurplus, checkOneArgument, type Surplus } from "../cnf/slips.js";
import { asTerm, checkedSum, rangeOf, type Sum, type SumView } from "./arithmetic.js";
import {
  Compound,
  checkedFormula,
  type Ends,
  type Formula,
  type NodeName,
  type OverSums,
  type Summand,
} from "./formula.js";

export interface Task {
  start: Sum;
  /** It cannot be negative. */
  length: Sum;
  /** Where this is false, the task takes no time. The default is true. */
  present?: Formula;
}

/** `[from, to, formula]`. It is typed as any array, because that is what TypeScript infers for one. */
export type Arc = readonly (NodeName | Formula)[];

/** Each pair of tasks costs two comparisons. */
const MAX_TASKS = 1000;

/** Of any two tasks that are present, one ends no later than the other starts. */
export function noOverlap(tasks: Iterable<Task>): Formula;
export function noOverlap(tasks: Iterable<Task>, ...surplus: unknown[]): Formula {
  checkOneArgument("noOverlap", surplus, "it takes one list");
  const list = checkedList(tasks, "the tasks of noOverlap");
  if (list.length > MAX_TASKS) {
    throw new LimitError(
      `noOverlap takes at most ${MAX_TASKS} tasks, not ${list.length}`,
      "memory",
    );
  }
  return overSums(
    "noOverlap",
    list.flatMap((task, i) => checkedTask(task, `task ${i + 1} of noOverlap`)),
  );
}

/**
 * The arcs whose formulas are true make one round trip, which visits every node once.
 * A node is left out of it if it has a true arc to itself instead.
 */
export function circuit(arcs: Iterable<Arc>): Formula;
export function circuit(arcs: Iterable<Arc>, ...surplus: unknown[]): Formula {
  checkOneArgument("circuit", surplus, "it takes one list");
  const ends: Ends[] = [];
  const operands = checkedList(arcs, "the arcs of circuit").map((arc, i) => {
    const place = `arc ${i + 1} of circuit`;
    check(Array.isArray(arc), place, "a list [from, to, formula]", arc);
    if (arc.length !== 3)
      throw new ArgumentError(
        `${place} must be a list [from, to, formula], not one of ${arc.length}`,
      );
    ends.push([checkedNode(arc[0], place), checkedNode(arc[1], place)]);
    return checkedFormula(arc[2], `the formula of ${place}`);
  });
  const nodes = new Set(ends.flat());
  const twin = [...nodes].find((node) => typeof node === "number" && nodes.has(`${node}`));
  if (twin !== undefined)
    throw new ArgumentError(`circuit has both ${twin} and "${twin}", which would be two nodes`);
  return new Compound("circuit", operands, ends);
}

/** `values[index]` is `result`. The first index is 0, and one outside the list makes this false. */
export function element(
  index: Sum,
  values: Iterable<Sum>,
  result: Sum,
  ...surplus: Surplus
): Formula {
  checkNoSurplus("element", surplus);
  return overSums("element", [
    checkedResult(result, "element"),
    checkedSum(index, "the index of element"),
    ...checkedValues(values, "element"),
  ]);
}

/** The least of the values is `result`. */
export function minimum(values: Iterable<Sum>, result: Sum, ...surplus: Surplus): Formula {
  return extreme("minimum", values, result, surplus);
}

/** The greatest of the values is `result`. */
export function maximum(values: Iterable<Sum>, result: Sum, ...surplus: Surplus): Formula {
  return extreme("maximum", values, result, surplus);
}

/** The sums of a formula that is over sums, each with its share of what a fold has made of the operands. */
export function sumsOf<Value>(node: Compound, values: Value[]): (SumView & { values: Value[] })[] {
  let end = 0;
  return (node.detail as Summand[]).map((sum) => {
    const start = end;
    end += sum.coefficients.length;
    return { ...sum, operands: node.operands.slice(start, end), values: values.slice(start, end) };
  });
}

/** The sums of a `noOverlap`, by task. A presence is a sum of one formula. */
export function tasksOf<Item>(sums: Item[]): Record<keyof Task, Item>[] {
  return Array.from({ length: sums.length / 3 }, (_, i) => {
    const [start, length, present] = sums.slice(3 * i, 3 * i + 3);
    return { start, length, present };
  });
}

function extreme(kind: OverSums, values: Iterable<Sum>, result: Sum, surplus: Surplus): Formula {
  checkNoSurplus(kind, surplus, "its values go in one list");
  const sums = checkedValues(values, kind);
  if (sums.length === 0) throw new ArgumentError(`${kind} needs at least one value`);
  return overSums(kind, [checkedResult(result, kind), ...sums]);
}

function overSums(kind: OverSums, sums: SumView[]): Compound {
  return new Compound(
    kind,
    sums.flatMap((sum) => sum.operands),
    sums.map(({ coefficients, constant }) => ({ coefficients, constant })),
  );
}

function checkedList<Item>(list: Iterable<Item>, name: string): Item[] {
  check(isList(list), name, "a list", list);
  return Array.from(list);
}

function checkedResult(result: Sum | undefined, call: string): SumView {
  if (result !== undefined) return checkedSum(result, `the result of ${call}`);
  throw new ArgumentError(`${call} is a formula, and needs a last argument for its result`);
}

function checkedValues(values: Iterable<Sum>, call: string): SumView[] {
  return checkedList(values, `the values of ${call}`).map((value, i) =>
    checkedSum(value, `value ${i + 1} of ${call}`),
  );
}

function checkedTask(task: Task, place: string): SumView[] {
  check(Object(task) === task && !isList(task), place, "an object with a start and a length", task);
  const missing = (["start", "length"] as const).find((key) => task[key] === undefined);
  if (missing) throw new ArgumentError(`${place} has no ${missing}`);
  // A task may have keys of the caller's own, but ignoring one of these would make it compulsory.
  const slip = ["presence", "isPresent", "optional"].find(
    (key) => key in task && !("present" in task),
  );
  if (slip) throw new ArgumentError(`${place} has "${slip}"; did you mean "present"?`);
  if (typeof task.start === "string")
    throw new ArgumentError(
      `the start of ${place} is the text ${describe(task.start)}; give a number, or make a variable with integer`,
    );
  checkKeys(task, ["start", "length", "present"]);
  const length = checkedSum(task.length, `the length of ${place}`);
  const [shortest] = rangeOf(length);
  if (shortest < 0n) {
    throw new ArgumentError(`the length of ${place} must not be negative, but may be ${shortest}`);
  }
  const { present = true } = task;
  return [
    checkedSum(task.start, `the start of ${place}`),
    length,
    checkedSum([asTerm(checkedFormula(present, `the presence of ${place}`))], place),
  ];
}

function checkedNode(node: unknown, place: string): NodeName {
  if (typeof node === "string") return node;
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(node)) return (node as number) + 0;
  throw new ArgumentError(
    `the ends of ${place} must be strings or integers, not ${describe(node)}`,
  );
}
