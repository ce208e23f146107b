// Garbage collection for the arena and the watch pool.
// Live clauses are copied in the order of the watch lists of the most recently bumped variables,
// so clauses that propagation fetches one after another end up side by side. Most collections move
// only learned clauses, and then read only the lists that watch one.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { releaseChunks } from "../memory/region";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { arenaOf, learneds, originals } from "../store/arena";
import { Clause, ClauseFlag } from "../store/clause";
import { lists } from "../store/layout";
import { not, positive, variableOf } from "../store/literal";
import { root } from "../store/root";
import { marks } from "../store/scratch";
import { assignmentOf, clauseReason, trail } from "../store/trail";
import { bytesForWatches, roomyCapacity, watches, WatchList, watchPool } from "../store/watches";
import { olderThan, stampOf } from "./queue";

/** Originals are copied once one byte in this many is dead. */
const ORIGINAL_WASTE: u64 = 8;
/** The pool is copied once it is this many times larger than its lists need. */
const POOL_WASTE: u64 = 3;

/** The literals that watch a learned clause, the most recently bumped first. */
const affected = Static.record<Vector<u64>>();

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
  if (movesOriginals) listAllLiterals();
  else listLearnedWatchers();
  if (isOutOfMemory()) return;

  for (let i = 0; i < affected.size; i++)
    sweep(watches.at(itemOf(affected.get(i))), movesOriginals);
  affected.release();
  for (let i = root.logged; i < trail.size; i++) {
    const assignment = assignmentOf(trail.get(i));
    if (assignment.hasArenaReason)
      assignment.reason = clauseReason(assignment.arenaReason.forwarded);
  }
  if (movesOriginals) forward(originals);
  forward(learneds);
  lists.firstDetached = originals.size;
  releaseChunks(oldOriginals);
  releaseChunks(oldLearneds);
  compactPool();
}

function listAllLiterals(): void {
  for (let variable = olderThan(0); variable; variable = olderThan(variable)) {
    affected.push(positive(variable));
    affected.push(not(positive(variable)));
  }
}

function listLearnedWatchers(): void {
  marks.borrow();
  for (let i = 0; i < 2 * learneds.size; i++) {
    const literal = learneds.get(i >> 1).get(i & 1);
    if (marks.has(literal) || !affected.reserve(<i64>affected.size + 1)) continue;
    marks.add(literal);
    affected.append(keyed(~stampOf(variableOf(literal)), literal));
  }
  for (let i = 0; i < affected.size; i++) marks.remove(itemOf(affected.get(i)));
  marks.giveBack();
  sortByKey(affected);
}

/** Drops the watches of garbage and moves the other clauses. */
function sweep(list: WatchList, movesOriginals: bool): void {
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
}

function forward(clauses: Vector<Clause>): void {
  let kept = 0;
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauses.get(i);
    if (!clause.isGarbage) clauses.set(kept++, clause.forwarded);
  }
  clauses.size = kept;
}

function compactPool(): void {
  let neededWatches: i64 = 0;
  for (let literal = 0; literal < watches.size; literal++)
    neededWatches += roomyCapacity(watches.at(literal).size);
  counters.ticks += watches.size >> 3;
  if (watchPool.takenBytes <= POOL_WASTE * bytesForWatches(neededWatches)) return;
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
