// Working on full occurrence lists.
// Between steps no live clause has a true literal. One that was very long may have a false literal:
// copying it for each of those would be quadratic, so that waits for the next rebuild.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { options } from "../options";
import { BinaryClause, Clause } from "../store/clause";
import { cleanClause } from "../store/clean";
import { addShort, Origin } from "../store/formula";
import { lists } from "../store/layout";
import { Literal, not, positive, Variable } from "../store/literal";
import { liveOccurrences } from "../store/occurrence-lists";
import { reopen, Work } from "../store/pending";
import { root } from "../store/root";
import { isAssigned, isTrue, trail } from "../store/trail";
import { isEliminated } from "../store/variables";
import { Watch, watches } from "../store/watches";

const standIn = Static.record<BinaryClause>();

export function isActive(variable: Variable): bool {
  return !isEliminated(variable) && !isAssigned(positive(variable));
}

/** The entries of the literal's variable, dead ones included. */
export function occurrenceCount(literal: Literal): i32 {
  return watches.at(literal).size + watches.at(not(literal)).size;
}

/** The clause of an entry in the list of `literal`. A binary one lasts until the next call. */
export function clauseOf(literal: Literal, entry: Watch): Clause {
  return entry.isBinary ? standIn.of(literal, entry.other) : entry.clause;
}

/** Takes the new root literals out of the formula, with all that follows from them. */
export function propagateOccurrences(): void {
  while (lists.cleanedAt < trail.size && !root.refuted) {
    const literal = trail.get(lists.cleanedAt++);
    cleanOccurrences(literal);
    cleanOccurrences(not(literal));
  }
}

function cleanOccurrences(literal: Literal): void {
  const list = liveOccurrences(literal);
  for (let entry = list.begin; entry !== list.end && !root.refuted; entry = entry.next) {
    if (entry.isBinary) {
      reopen(entry.other, Work.Eliminate);
      if (!isTrue(literal)) addShort(entry.other, literal, Origin.Derived);
    } else if (isTrue(literal) || entry.clause.size <= options.cleanedSize) {
      counters.ticks += entry.clause.size;
      cleanClause(entry.clause);
    }
  }
  list.abandon();
}
