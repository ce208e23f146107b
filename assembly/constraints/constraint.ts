// What every kind of constraint shares: a tag, and room for the clauses that explain it.

import { Static } from "../memory/record";
import { Region, releaseChunks } from "../memory/region";
import { Clause, ClauseFlag } from "../store/clause";

export const enum ConstraintKind {
  AtMost,
}

/** A lazy reason is the address of one of these. */
@unmanaged
export class Constraint {
  kind: ConstraintKind;
}

/** Explanations are freed only once they take this many bytes. */
const KEPT_BYTES: u64 = 16384;

const explanations = Static.record<Region>();
const emptyClause = Static.record<Clause>();

/**
 * A clause for the caller to fill. It lasts until the next propagation, since analysis reads many at
 * once. Out of memory it has the size 0, which analysis gets through, and nothing is believed then.
 */
export function newExplanation(size: i32): Clause {
  const address = explanations.take(Clause.bytesFor(size));
  return Clause.create(
    address ? address : changetype<usize>(emptyClause),
    address ? size : 0,
    ClauseFlag.Explanation,
  );
}

export function dropExplanations(): void {
  if (explanations.takenBytes > KEPT_BYTES) releaseChunks(explanations.retire());
}
