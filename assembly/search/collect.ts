// Garbage collection for the arena and the watch pool.
// Live clauses are copied in the order of the watch lists of the most recently bumped variables,
// so clauses that propagation fetches one after another end up side by side.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { releaseChunks } from "../memory/region";
import { Vector } from "../memory/vector";
import { arenaOf, learneds, originals } from "../store/arena";
import { Clause, ClauseFlag } from "../store/clause";
import { lists } from "../store/layout";
import { not, positive } from "../store/literal";
import { assignmentOf, clauseReason, trail } from "../store/trail";
import { bytesForWatches, roomyCapacity, watches, WatchList, watchPool } from "../store/watches";
import { olderThan } from "./queue";

/** Originals are copied once one byte in this many is dead. */
const ORIGINAL_WASTE: u64 = 8;
/** The pool is copied once it is this many times larger than its lists need. */
const POOL_WASTE: u64 = 3;

/** Every clause must be watched, and no reason garbage. */
export function collect(): void {
  const originalArena = arenaOf(false);
  const learnedArena = arenaOf(true);
  const deadBytes = originalArena.takenBytes - originalArena.liveBytes;
  const movesOriginals = deadBytes * ORIGINAL_WASTE > originalArena.takenBytes;
  const oldOriginals = movesOriginals ? originalArena.retire() : 0;
  const oldLearneds = learnedArena.retire();
  if (movesOriginals) originalArena.reserve(originalArena.liveBytes);
  learnedArena.reserve(learnedArena.liveBytes);
  if (isOutOfMemory()) return;

  let neededWatches: i64 = 0;
  for (let variable = olderThan(0); variable; variable = olderThan(variable)) {
    neededWatches += sweep(watches.at(positive(variable)), movesOriginals);
    neededWatches += sweep(watches.at(not(positive(variable))), movesOriginals);
  }
  for (let i = 0; i < trail.size; i++) {
    const assignment = assignmentOf(trail.get(i));
    if (assignment.hasArenaReason)
      assignment.reason = clauseReason(assignment.arenaReason.forwarded);
  }
  forward(originals);
  forward(learneds);
  lists.firstDetached = originals.size;
  releaseChunks(oldOriginals);
  releaseChunks(oldLearneds);
  if (watchPool.takenBytes > POOL_WASTE * bytesForWatches(neededWatches))
    compactPool(neededWatches);
}

/** Drops the watches of garbage and moves the other clauses. Returns the room that the list needs. */
function sweep(list: WatchList, movesOriginals: bool): i32 {
  let write = list.begin;
  for (let read = write, end = list.end; read !== end; read = read.next) {
    let clause = read.clause;
    if (clause.exists) {
      if (clause.isGarbage) continue;
      if (clause.has(ClauseFlag.Moved)) clause = clause.forwarded;
      else if (clause.isLearned || movesOriginals) {
        clause = clause.moveTo(arenaOf(clause.isLearned).take(Clause.bytesFor(clause.size)));
      }
    }
    write.set(read.blocker, clause);
    write = write.next;
  }
  counters.ticks += 1 + list.size;
  list.end = write;
  return roomyCapacity(list.size);
}

function forward(clauses: Vector<Clause>): void {
  let kept = 0;
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauses.get(i);
    if (!clause.isGarbage) clauses.set(kept++, clause.forwarded);
  }
  clauses.size = kept;
}

function compactPool(neededWatches: i64): void {
  const oldPool = watchPool.retire();
  if (!watchPool.reserve(bytesForWatches(neededWatches))) return;
  for (let variable = olderThan(0); variable; variable = olderThan(variable)) {
    for (let literal = positive(variable); literal <= not(positive(variable)); literal++) {
      const list = watches.at(literal);
      if (list.size) list.relocate(roomyCapacity(list.size));
      else list.abandon();
    }
  }
  releaseChunks(oldPool);
}
