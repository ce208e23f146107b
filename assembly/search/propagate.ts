// Unit propagation with two watched literals (Moskewicz et al., "Chaff", 2001).
// Most of the solver's time is spent in `propagateClauses`.

import { hasConstraints, propagateConstraints } from "../constraints/seam";
import { counters } from "../counters";
import { Static } from "../memory/record";
import { BinaryClause, Clause } from "../store/clause";
import { not } from "../store/literal";
import { logRootUnits, refute } from "../store/root";
import { assign, binaryReason, clauseReason, trail, values } from "../store/trail";
import { moveWatches, watches } from "../store/watches";

@unmanaged
class Propagation {
  /** A clause that may neither imply nor conflict: vivification asks what holds without it. */
  ignored: Clause;
}

export const propagation = Static.record<Propagation>();
const binaryConflict = Static.record<BinaryClause>();

/** Propagates until nothing more follows or a clause is false, and returns that clause or none. */
export function propagate(): Clause {
  const alternates = hasConstraints();
  let conflict = Clause.none();
  do {
    conflict = propagateClauses();
    if (alternates && !conflict.exists) conflict = propagateConstraints();
  } while (!conflict.exists && trail.propagated < trail.size);
  return conflict;
}

/** Leaves the other constraints for later. */
export function propagateClauses(): Clause {
  const value = values.view;
  const start = trail.propagated;
  let next = start;
  let conflict = Clause.none();
  let ticks = 0;

  while (next < trail.size) {
    const falsified = not(trail.get(next));
    const list = watches.at(falsified);
    const end = list.end;
    let read = list.begin;
    let write = read;
    ticks += list.ticks;

    while (read !== end) {
      const blocker = read.blocker;
      const clause = read.clause;
      const watch = write;
      watch.set(blocker, clause);
      read = read.next;
      write = write.next;
      const blockerValue = value.get(blocker);
      if (blockerValue > 0) continue;

      ticks++;
      if (!clause.exists) {
        if (blockerValue < 0) {
          conflict = binaryConflict.of(falsified, blocker);
          break;
        }
        assign(blocker, binaryReason(falsified));
        watches.at(not(blocker)).prefetch();
        continue;
      }

      const other = clause.get(0) ^ clause.get(1) ^ falsified;
      const otherValue = value.get(other);
      if (otherValue > 0) {
        watch.blocker = other;
        continue;
      }

      // Look for a literal that is not false, in a circle from where the last search ended.
      const size = clause.size;
      const searched = clause.searched;
      let index = searched;
      let replacement = clause.get(index);
      while (value.get(replacement) < 0) {
        index = select(2, index + 1, index + 1 === size);
        if (index === searched) {
          replacement = 0;
          break;
        }
        replacement = clause.get(index);
      }

      ticks++;
      if (replacement) {
        clause.searched = index;
        clause.set(0, other);
        clause.set(1, replacement);
        clause.set(index, falsified);
        write = watch;
        watches.at(replacement).push(other, clause);
      } else if (clause !== propagation.ignored) {
        if (otherValue < 0) {
          conflict = clause;
          break;
        }
        assign(other, clauseReason(clause));
        watches.at(not(other)).prefetch();
      }
    }

    if (conflict.exists) {
      // The list is only partly done, so its literal stays unpropagated.
      list.end = moveWatches(read, end, write);
      break;
    }
    list.end = write;
    next++;
  }

  trail.propagated = next;
  counters.propagations += next - start;
  counters.ticks += ticks;
  return conflict;
}

/** Propagates with no decision made. False if that refutes the formula. */
export function propagateRoot(): bool {
  const consistent = !propagate().exists;
  if (consistent) logRootUnits();
  else refute();
  return consistent;
}
