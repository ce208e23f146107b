// Unit propagation, core first.
// A clause outside the core is used only when the core implies nothing more, and then for a single
// literal. Conflicts so tend to rest on lemmas that must be checked anyway, and the core stays small.
// (Heule, Hunt and Wetzler, "Trimming while Checking Clausal Proofs".)

import { Static } from "../../memory/record";
import { arenaView, ClauseRef, NO_CLAUSE } from "../clauses";
import { FALSE, Literal, not, TRUE, values } from "../literals";
import { Trail, trail } from "./trail";
import { coreLists, otherLists, pool, removeDeletedWatches, Watches } from "./watches";

@unmanaged
class Propagation {
  /** Clauses from here on do not exist yet. Their watches are dropped as they are met. */
  horizon: ClauseRef;
  /** How many watches of the interrupted list have been visited. */
  visited: i32;
}

export const propagation = Static.record<Propagation>();

/** Propagates the trail from `head` on while the proof is read. Gives a false clause, if any. */
export function propagateRoot(head: i32): ClauseRef {
  for (; head < trail.size; head++) {
    const falsified = not(trail.at(head).literal);
    // A literal becomes false only once on the way forward, so deletion can wait until now.
    removeDeletedWatches(otherLists.at(falsified));
    const conflict = Visit.watchesOf(falsified, false, false);
    if (conflict) return conflict;
  }
  return NO_CLAUSE;
}

/** Propagates the trail from `head` on during a check. Gives a false clause, if any. */
export function propagateCoreFirst(head: i32): ClauseRef {
  let coreHead = head;
  propagation.visited = 0;
  let conflict = NO_CLAUSE;
  while (!conflict && head < trail.size) {
    if (coreHead < trail.size) {
      conflict = Visit.watchesOf(not(trail.at(coreHead++).literal), true, false);
      continue;
    }
    conflict = Visit.watchesOf(not(trail.at(head).literal), false, true);
    const isListDone = coreHead === trail.size;
    if (isListDone) {
      head++;
      propagation.visited = 0;
    }
  }
  return conflict;
}

class Visit {
  /**
   * Visits the clauses that watch a literal which has become false. With `oneUnit` it stops at the
   * first literal implied, and the next call goes on from there. Inlined, so the flags cost nothing.
   */
  @inline static watchesOf(falsified: Literal, inCore: bool, oneUnit: bool): ClauseRef {
    const lists = inCore ? coreLists.view : otherLists.view;
    const list = lists.at(falsified);
    const value = values.view;
    const arena = arenaView();
    let watches = pool.view;
    let conflict = NO_CLAUSE;
    let end = list.end;
    let i = list.start + (oneUnit ? propagation.visited : 0);

    while (i < end) {
      const watch = watches.get(i++);
      let other = Watches.blocker(watch);
      if (value.get(other) === TRUE) continue;

      const ref = Watches.clause(watch);
      if (ref >= propagation.horizon) {
        watches.set(--i, watches.get(--end));
        continue;
      }
      if (!Watches.isBinary(watch)) {
        const clause = arena.at(ref);
        other = clause.get(0) ^ clause.get(1) ^ falsified;
        if (value.get(other) === TRUE) {
          watches.set(i - 1, Watches.of(ref, false, other));
          continue;
        }
        // Going round from where the last search ended keeps long clauses from costing n².
        const size = clause.size;
        const from = clause.searchFrom;
        let found = from;
        while (found < size && value.get(clause.get(found)) === FALSE) found++;
        if (found === size) {
          found = 2;
          while (found < from && value.get(clause.get(found)) === FALSE) found++;
          if (found === from) found = 0;
        }
        if (found) {
          const replacement = clause.get(found);
          clause.searchFrom = found;
          if (value.get(replacement) === TRUE) {
            watches.set(i - 1, Watches.of(ref, false, replacement));
            continue;
          }
          clause.set(0, other);
          clause.set(1, replacement);
          clause.set(found, falsified);
          watches.set(--i, watches.get(--end));
          lists.at(replacement).push(Watches.of(ref, false, other));
          watches = pool.view;
          continue;
        }
      }
      if (value.get(other) === FALSE) {
        conflict = ref;
        break;
      }
      Trail.assign(other, ref);
      if (oneUnit) {
        propagation.visited = i - list.start;
        break;
      }
    }
    list.end = end;
    return conflict;
  }
}
