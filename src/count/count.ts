// One count, for which no diagram is kept.

import { isList } from "../cnf/literal.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import { QUESTION_OPTIONS, withProgressIfAsync } from "../solver/options.js";
import { runTask, runTaskAsync, type Task } from "../tasks/task.js";
import { productOf } from "./diagram.js";
import type { ModuleSettings } from "./module.js";
import {
  type Countable,
  type CounterOptions,
  type CountOptions,
  type CountResult,
  type Query,
  queryOf,
  settingsOf,
  subjectOf,
} from "./options.js";
import { prepare } from "./prepare/prepare.js";
import { type Steps, withinLimits } from "./steps.js";
import type { Subject } from "./subjects/subject.js";

/** The exact number of models, or of assignments to `over` that have one. */
export function count<Of extends Countable>(
  countable: Of,
  options: CounterOptions<Of> & CountOptions<Of> = {},
  ...surplus: Surplus
): CountResult {
  return runTask(countTask(...checkedCall(countable, options, "count", surplus)));
}

/** Like `count`, but gives the event loop a turn about every 10 ms. */
export async function countAsync<Of extends Countable>(
  countable: Of,
  options: CounterOptions<Of> & CountOptions<Of> = {},
  ...surplus: Surplus
): Promise<CountResult> {
  const [subject, query, settings] = checkedCall(countable, options, "countAsync", surplus);
  return runReporting(countTask(subject, query, settings), query, settings);
}

export function countTask(
  subject: Subject,
  query: Query,
  settings: ModuleSettings,
): Task<CountResult> {
  return withinLimits(counted(subject, query.assumptions, settings), query, settings.stats);
}

export function runReporting<Value>(
  task: Task<Value>,
  { onProgress }: Query,
  { stats }: ModuleSettings,
): Promise<Value> {
  return runTaskAsync(task, () => onProgress?.({ ...stats }));
}

export function* counted(
  subject: Subject,
  assumptions: unknown[],
  settings: ModuleSettings,
): Steps<CountResult> {
  const log = yield* subject.withVariablesOf(assumptions).write(assumptions);
  const prepared = yield* prepare(yield* log.toFormula(), false, settings);
  if (!prepared) return { status: "counted", count: 0n };
  prepared.solver.release();
  const factors = yield* prepared.counter.count();
  prepared.counter.release();
  return { status: "counted", count: productOf(0, factors.length, (i) => factors[i]) };
}

function checkedCall(
  countable: Countable,
  given: CounterOptions & CountOptions,
  call: string,
  surplus: Surplus,
): [Subject, Query, ModuleSettings] {
  const known = withProgressIfAsync(call, [...QUESTION_OPTIONS, "over", "maxMemory"]);
  checkOptions(call, given, known, surplus);
  // They are read twice, and may be an iterator.
  const options = isList(given.assumptions)
    ? { ...given, assumptions: Array.from(given.assumptions) }
    : given;
  const subject = subjectOf(countable, options, call);
  return [subject, queryOf(subject, options), settingsOf(options)];
}
