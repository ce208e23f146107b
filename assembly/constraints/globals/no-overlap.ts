// Tasks that must not overlap. Comparisons elsewhere keep each pair apart; this reasons on sets of them.
//
// - Overload: the tasks that lie within a window take longer than the window is.
// - Edge finding: they would with one more task, so that one ends after them all, and starts after too.
// - Detectable precedences: a task starts after all those that it is too late to come before.
//
// The rules are as in Vilím, "Global Constraints in Scheduling" (2007), in their quadratic form, which is
// no slower than his trees on tens of tasks. Each moves starts later. Run on the mirror image of time,
// each moves ends earlier. A task counts with its least length, since that much of it is certain.

import { counters } from "../../counters";
import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import { not } from "../../store/literal";
import { isFalse, isTrue } from "../../store/trail";
import { needTrue } from "../bounds/deductions";
import { concludeConflict, Propagator, Quantity } from "./propagator";

/** Far before any time, and safe to add to. */
const LONG_AGO: i64 = -((<i64>1) << 62);

/** A task's bounds when the pass began, in the direction of the pass. */
@unmanaged
class Task {
  release: i64;
  deadline: i64;
  length: i64;
  /** When the chosen tasks from this one on could end, if they began at its release. */
  chosenEnd: i64;
  start: Quantity;
  duration: Quantity;
  isPresent: bool;
  /** It is in the set that a rule is looking at. Only one that is present can be. */
  isChosen: bool;
  /** Makes the size a multiple of 8. */
  padding: i32;

  /** As it is now, with what the pass has concluded. */
  @inline get earliestStart(): i64 {
    return tasks.isMirrored ? -this.start.upper - this.length : this.start.lower;
  }

  needFrom(time: i64): void {
    if (tasks.isMirrored) this.start.needAtMost(-time - this.length);
    else this.start.needAtLeast(time);
  }

  needUntil(time: i64): void {
    if (tasks.isMirrored) this.start.needAtLeast(-time);
    else this.start.needAtMost(time - this.length);
  }

  /** That it is as long as it is, and present if it is. */
  needItself(): void {
    this.duration.needAtLeast(this.length);
    if (this.isPresent) needTrue(this.start.literal);
  }

  /** Whether it would be news that it cannot start before this time. */
  @inline isDelayedBy(time: i64): bool {
    return this.isPresent ? time > this.earliestStart : time + this.length > this.deadline;
  }

  /** A task that may be absent has no start to move, but it is absent if it cannot wait that long. */
  concludeFrom(time: i64): bool {
    if (!this.isPresent) {
      this.needUntil(time + this.length - 1);
      return tasks.propagator.conclude(not(this.start.literal));
    }
    if (tasks.isMirrored) return this.start.concludeAtMost(-time - this.length);
    return this.start.concludeAtLeast(time);
  }
}

/** In the order of their releases. */
@unmanaged
class Tasks extends Table<Task> {
  propagator: Propagator;
  isMirrored: bool;
  /** Of the chosen tasks: when they can all have ended, and the first of those that make it so late. */
  end: i64;
  critical: i32;
}

const tasks = Static.record<Tasks>();

/** Each task is two quantities: its start, whose literal is its presence, and its length. */
export function propagateNoOverlap(propagator: Propagator): bool {
  tasks.propagator = propagator;
  if (!tasks.reserve(propagator.size / 2)) return true;
  for (let direction = 0; direction < 2; direction++) {
    listTasks(direction === 1);
    if (!applyRules()) return false;
  }
  return true;
}

/** Most windows have room to spare, and most tasks come after no other yet. Neither needs a look. */
function applyRules(): bool {
  let allEnd = LONG_AGO;
  let firstLastStart = i64.MAX_VALUE;
  for (let i = 0; i < tasks.size; i++) {
    const task = tasks.at(i);
    allEnd = max(allEnd, task.release) + task.length;
    firstLastStart = min(firstLastStart, task.deadline - task.length);
  }
  counters.ticks += 1 + tasks.size;
  for (let i = 0; i < tasks.size; i++) {
    const task = tasks.at(i);
    if (task.release + task.length > firstLastStart && !followPrecedences(task)) return false;
    if (task.isPresent && task.deadline < allEnd && !findEdges(task.deadline)) return false;
  }
  return true;
}

function listTasks(isMirrored: bool): void {
  tasks.isMirrored = isMirrored;
  tasks.clear();
  for (let turn = 0; turn < tasks.propagator.size; turn += 2) {
    // Tasks often run in the order given, which the mirror reverses.
    const i = isMirrored ? tasks.propagator.size - 2 - turn : turn;
    const start = tasks.propagator.member<Quantity>(i);
    const duration = tasks.propagator.member<Quantity>(i + 1);
    const length = duration.lower;
    if (length <= 0 || isFalse(start.literal)) continue;
    const release = isMirrored ? -start.upper - length : start.lower;
    let place = tasks.size++;
    for (; place > 0 && tasks.at(place - 1).release > release; place--, counters.ticks++)
      tasks.move(place - 1, place);
    const task = tasks.at(place);
    task.release = release;
    task.deadline = isMirrored ? -start.lower : start.upper + length;
    task.length = length;
    task.start = start;
    task.duration = duration;
    task.isPresent = isTrue(start.literal);
  }
}

/** Chooses the tasks that end by `deadline` and start by `lastStart`, but for one, and sees when they can end. */
function choose(deadline: i64, lastStart: i64, exception: usize): void {
  let load: i64 = 0;
  tasks.end = LONG_AGO;
  counters.ticks += 1 + (tasks.size >> 2);
  for (let i = tasks.size - 1; i >= 0; i--) {
    const task = tasks.at(i);
    task.isChosen =
      task.isPresent &&
      task.deadline <= deadline &&
      task.deadline - task.length <= lastStart &&
      changetype<usize>(task) !== exception;
    if (task.isChosen) load += task.length;
    task.chosenEnd = task.release + load;
    if (!task.isChosen || task.chosenEnd <= tasks.end) continue;
    tasks.end = task.chosenEnd;
    tasks.critical = i;
  }
}

function followPrecedences(task: Task): bool {
  choose(i64.MAX_VALUE, task.release + task.length - 1, changetype<usize>(task));
  if (!task.isDelayedBy(tasks.end)) return true;
  tasks.propagator.startPremises();
  let lastStart = LONG_AGO;
  for (let i = tasks.critical; i < tasks.size; i++) {
    const other = tasks.at(i);
    if (other.isChosen) lastStart = max(lastStart, other.deadline - other.length);
  }
  for (let i = tasks.critical; i < tasks.size; i++) {
    const other = tasks.at(i);
    if (!other.isChosen) continue;
    other.needItself();
    other.needFrom(tasks.at(tasks.critical).release);
    other.needUntil(lastStart + other.length);
  }
  task.needItself();
  task.needFrom(lastStart + 1 - task.length);
  return task.concludeFrom(tasks.end);
}

/** For the windows that end at `deadline`. */
function findEdges(deadline: i64): bool {
  choose(deadline, i64.MAX_VALUE, 0);
  if (tasks.end > deadline) {
    needWindow(tasks.critical, tasks.end - 1);
    return concludeConflict();
  }
  // Of the chosen tasks so far, the one whose window is fullest; or none.
  let fullest = -1;
  for (let i = 0; i < tasks.size; i++) {
    const task = tasks.at(i);
    const first = fullest < 0 || task.chosenEnd > tasks.at(fullest).chosenEnd ? i : fullest;
    if (task.isChosen) fullest = first;
    const end = tasks.at(first).chosenEnd + task.length;
    if (task.isChosen || end <= deadline || !task.isDelayedBy(tasks.end)) continue;
    needWindow(first, end - 1);
    task.needItself();
    task.needFrom(tasks.at(first).release);
    if (!task.concludeFrom(tasks.end)) return false;
  }
  return true;
}

/** Starts premises: the chosen tasks from `first` on, and the critical ones, end by `deadline`. */
function needWindow(first: i32, deadline: i64): void {
  tasks.propagator.startPremises();
  const later = max(first, tasks.critical);
  for (let i = min(first, tasks.critical), earlier = i; i < tasks.size; i++) {
    const task = tasks.at(i);
    if (!task.isChosen) continue;
    task.needItself();
    task.needFrom(tasks.at(i < later ? earlier : later).release);
    task.needUntil(deadline);
  }
}
