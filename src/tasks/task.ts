// Tasks: long computations, written once and run either synchronously or not.
// A task is an iterator, most simply a generator, that pauses about every millisecond. It watches
// its own limits, and the loops here decide only when it goes on, so they never change its result.

import { nextTurn } from "./next-turn.js";

/** Nothing offers the event loop a turn. A promise asks to be waited for. */
type Pause = PromiseLike<unknown> | undefined;

export type Step<Value> = IteratorResult<Pause, Value>;

/** The part of a generator that the loops and `yield*` use. */
export interface Task<Value> {
  /** `hasWaited` says whether promises are waited for, which they are not in a synchronous run. */
  next(hasWaited: boolean): Step<Value>;
  /** Abandons the task. */
  return(value: never): Step<Value>;
  [Symbol.iterator](): Task<Value>;
}

/** The step that passes this is the last before the event loop gets a turn. */
const TURN_MILLISECONDS = 8;
const PROGRESS_MILLISECONDS = 50;
/** On Cloudflare Workers the clock stands still while code runs. There this many steps make a turn. */
const STEPS_PER_TURN = 16;

export function runTask<Value>(task: Task<Value>): Value {
  for (;;) {
    const step = task.next(false);
    if (step.done) return step.value;
  }
}

/** A step for each item. */
export function* oneByOne<Item>(
  items: Item[],
  action: (item: Item, index: number) => void,
): Task<void> {
  for (let i = 0; i < items.length; i++) yield void action(items[i], i);
}

/** `onProgress` comes just before a turn, so a task that ends within its first never reports. */
export async function runTaskAsync<Value>(
  task: Task<Value>,
  onProgress?: () => void,
): Promise<Value> {
  let turnBeganAt = performance.now();
  let steps = 0;
  let untilProgress = 0;
  try {
    for (;;) {
      const step = task.next(true);
      if (step.done) return step.value;
      if (step.value) {
        await step.value;
        continue;
      }
      const elapsed =
        performance.now() - turnBeganAt || (++steps * TURN_MILLISECONDS) / STEPS_PER_TURN;
      if (elapsed < TURN_MILLISECONDS) continue;
      untilProgress -= elapsed;
      if (untilProgress <= 0) {
        untilProgress = PROGRESS_MILLISECONDS;
        onProgress?.();
      }
      await nextTurn();
      [turnBeganAt, steps] = [performance.now(), 0];
    }
  } catch (error) {
    // The task is ended rather than thrown into, lest it take the caller's error for one of its own.
    task.return(undefined as never);
    throw error;
  }
}
