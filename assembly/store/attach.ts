// Building and taking down the lists.
// New clauses wait detached until the next solve, so that a large load can count first and give
// each list its exact size. All of this happens at the root, and attaches only cleaned clauses.
// A function that takes a cursor does one step, and says whether that was the last.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { releaseChunks } from "../memory/region";
import { Vector } from "../memory/vector";
import { arenaOf, originals } from "./arena";
import { Clause, ClauseFlag } from "./clause";
import { cleanBinaries, cleanClauses } from "./clean";
import { Cursor } from "./cursor";
import { detachedBinaries } from "./formula";
import { Layout, lists } from "./layout";
import { Literal } from "./literal";
import { listOccurrences } from "./occurrence-lists";
import { logRootUnits } from "./root";
import { literalEnd, stateOf, variables } from "./variables";
import {
  bytesForWatches,
  roomyCapacity,
  watchBinary,
  watchClause,
  watches,
  watchPool,
} from "./watches";

/** By literal: the entries that its list is to have. */
const counts = Static.record<Vector<i32>>();
const newClauses = Static.record<Cursor>();

/** How many clauses no list refers to, the learned ones aside. */
export function detachedCount(): i32 {
  return (detachedBinaries.size >> 1) + originals.size - lists.firstDetached;
}

/** The memory of the lists and the original clauses, garbage included. */
export function takenBytes(): u64 {
  return watchPool.takenBytes + arenaOf(false).takenBytes;
}

export function detachLists(at: Cursor): bool {
  const stop = at.stop(watches.size);
  for (let literal = at.next; literal < stop; literal++) {
    const list = watches.at(literal);
    for (let watch = list.begin; watch !== list.end; watch = watch.next) {
      if (!watch.isBinary || watch.other < literal || stateOf(watch.other).eliminated) continue;
      if (!detachedBinaries.reserve(<i64>detachedBinaries.size + 2)) break;
      detachedBinaries.append(literal);
      detachedBinaries.append(watch.other);
    }
    counters.ticks += list.ticks;
    list.abandon();
  }
  at.next = stop;
  if (stop < watches.size) return false;
  releaseChunks(watchPool.retire());
  lists.layout = Layout.Detached;
  lists.firstDetached = 0;
  return true;
}

export function countBinaries(at: Cursor): bool {
  if (!at.next && !counts.reset(literalEnd())) return true;
  const stop = at.stop(detachedBinaries.size);
  for (let i = at.next; i < stop; i++) countLiteral(detachedBinaries.get(i));
  counters.ticks += (stop - at.next) >> 3;
  at.next = stop;
  return stop === detachedBinaries.size;
}

export function countClauses(clauses: Vector<Clause>, layout: Layout, at: Cursor): bool {
  const stop = at.stop(clauses.size);
  for (let i = at.next; i < stop; i++) {
    const clause = clauses.get(i);
    const listed = layout === Layout.Watches ? 2 : clause.size;
    for (let j = 0; j < listed; j++) countLiteral(clause.get(j));
  }
  counters.ticks += (stop - at.next) >> 1;
  at.next = stop;
  return stop === clauses.size;
}

/** Gives each list the room that was counted for it. After the last step the layout is `layout`. */
export function placeLists(layout: Layout, at: Cursor): bool {
  if (!at.next) {
    let total: i64 = 0;
    for (let i = 0; i < counts.size; i++) total += roomyCapacity(counts.get(i));
    if (!watchPool.reserve(bytesForWatches(total))) return true;
  }
  const stop = at.stop(counts.size);
  for (let literal = at.next; literal < stop; literal++) {
    if (counts.get(literal)) watches.at(literal).relocate(roomyCapacity(counts.get(literal)));
  }
  counters.ticks += (stop - at.next) >> 1;
  at.next = stop;
  if (stop < counts.size) return false;
  counts.release();
  lists.layout = layout;
  lists.size = <i64>detachedCount() + variables.count;
  lists.builtAt = counters.ticks;
  lists.builtBytes = takenBytes();
  lists.churn = 0;
  return true;
}

/** These go first, where propagation meets them before it fetches any clause. */
export function attachBinaries(at: Cursor): bool {
  const stop = at.stop(detachedBinaries.size);
  for (let i = at.next; i < stop; i += 2)
    watchBinary(detachedBinaries.get(i), detachedBinaries.get(i + 1));
  counters.ticks += (stop - at.next) >> 1;
  at.next = stop;
  if (stop < detachedBinaries.size) return false;
  detachedBinaries.clear();
  return true;
}

export function attachClauses(clauses: Vector<Clause>, at: Cursor): bool {
  const stop = at.stop(clauses.size);
  for (let i = at.next; i < stop; i++) {
    const clause = clauses.get(i);
    if (clause.has(ClauseFlag.New)) clause.lower(ClauseFlag.New);
    if (lists.layout === Layout.Watches) watchClause(clause);
    else listOccurrences(clause);
  }
  counters.ticks += stop - at.next;
  at.next = stop;
  if (clauses === originals) lists.firstDetached = stop;
  return stop === clauses.size;
}

/** Adds the user's new clauses to the watches that there are. Like adding them, it does not pause. */
export function attachNew(): void {
  logRootUnits();
  for (newClauses.moveTo(0); !cleanBinaries(newClauses); );
  for (newClauses.moveTo(lists.firstDetached); !cleanClauses(originals, newClauses); );
  for (newClauses.moveTo(0); !attachBinaries(newClauses); );
  for (newClauses.moveTo(lists.firstDetached); !attachClauses(originals, newClauses); );
}

function countLiteral(literal: Literal): void {
  counts.set(literal, counts.get(literal) + 1);
}
