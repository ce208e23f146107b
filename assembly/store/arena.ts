// The clause arena.
// Clauses of three or more literals lie end to end in two regions. Learned clauses turn over fast
// and are compacted at every reduction; original ones, usually the bulk, only once many are dead.
// Clauses come and go through formula.ts, never through this file alone.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Region, releaseChunks } from "../memory/region";
import { Vector } from "../memory/vector";
import { Clause, ClauseFlag } from "./clause";
import { Literal } from "./literal";

@unmanaged
export class Arena extends Region {
  /** The bytes of the clauses that are not garbage. */
  liveBytes: u64;
}

const originalArena = Static.record<Arena>();
const learnedArena = Static.record<Arena>();

/** The clauses of each arena, oldest first. Garbage stays listed until a collection. */
export const originals = Static.record<Vector<Clause>>();
export const learneds = Static.record<Vector<Clause>>();

export function arenaOf(learned: bool): Arena {
  return learned ? learnedArena : originalArena;
}

/** A new, unwatched clause; none when out of memory. */
export function allocateClause(literals: Vector<Literal>, learned: bool): Clause {
  const arena = arenaOf(learned);
  const list = learned ? learneds : originals;
  const bytes = Clause.bytesFor(literals.size);
  const address = list.reserve(<i64>list.size + 1) ? arena.take(bytes) : 0;
  if (!address) return Clause.none();
  const clause = Clause.create(address, literals.size, learned ? ClauseFlag.Learned : 0);
  for (let i = 0, size = literals.size; i < size; i++) clause.set(i, literals.get(i));
  arena.liveBytes += bytes;
  list.append(clause);
  return clause;
}

export function markGarbage(clause: Clause): void {
  if (!ASC_NO_ASSERT) assert(!clause.isGarbage);
  clause.raise(ClauseFlag.Garbage);
  arenaOf(clause.isLearned).liveBytes -= Clause.bytesFor(clause.size);
}

/** Gives an unwatched clause fewer literals, in place. */
export function rewriteClause(clause: Clause, literals: Vector<Literal>): void {
  if (!ASC_NO_ASSERT) assert(literals.size > 2 && literals.size <= clause.size);
  arenaOf(clause.isLearned).liveBytes -=
    Clause.bytesFor(clause.size) - Clause.bytesFor(literals.size);
  clause.size = literals.size;
  clause.searched = 2;
  clause.glue = <u16>min(<i32>clause.glue, literals.size - 1);
  for (let i = 0; i < literals.size; i++) clause.set(i, literals.get(i));
}

/** Frees the garbage if it is over a fifth of the arena. No list and no reason may refer to a clause. */
export function packArena(learned: bool): void {
  const arena = arenaOf(learned);
  const list = learned ? learneds : originals;
  if (4 * arena.takenBytes <= 5 * arena.liveBytes) return;
  const oldChunks = arena.retire();
  if (!arena.reserve(arena.liveBytes)) return;
  let kept = 0;
  for (let i = 0; i < list.size; i++) {
    const clause = list.get(i);
    if (!clause.isGarbage)
      list.set(kept++, clause.moveTo(arena.take(Clause.bytesFor(clause.size))));
  }
  counters.ticks += 2 * list.size;
  list.size = kept;
  list.trim(2 * kept + 8);
  releaseChunks(oldChunks);
}
