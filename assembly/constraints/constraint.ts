// What every kind of constraint shares: a tag, and room for the clauses that explain it.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Region, releaseChunks } from "../memory/region";
import { Table, Vector } from "../memory/vector";
import { Clause, ClauseFlag } from "../store/clause";
import { Literal } from "../store/literal";
import { checkClauseKeepsWitness } from "../store/witness";

export const enum ConstraintKind {
  Linear,
  Bounds,
  Global,
  Parity,
}

/** A lazy reason is the address of one of these. */
@unmanaged
export class Constraint {
  kind: ConstraintKind;
}

/** Where the explanation of one depth is built. */
@unmanaged
class Slot {
  address: usize;
  capacity: i32;
}

const slots = Static.record<Table<Slot>>();
const space = Static.record<Region>();
const emptyClause = Static.record<Clause>();

/**
 * A clause of these literals. It lasts until the next of the same `depth`, so a reader that
 * asks for one reason while it reads another passes a greater one. Out of memory it has the size 0,
 * which analysis gets through, and nothing is believed then.
 */
export function explanationOf(literals: Vector<Literal>, depth: i32): Clause {
  if (!ASC_NO_ASSERT) checkClauseKeepsWitness(literals);
  const size = literals.size;
  const hasRoom =
    (depth < slots.size || slots.resize(depth + 1)) && makeRoom(slots.at(depth), size);
  const address = hasRoom ? slots.at(depth).address : changetype<usize>(emptyClause);
  const clause = Clause.create(address, hasRoom ? size : 0, ClauseFlag.Explanation);
  for (let i = 0; i < clause.size; i++) clause.set(i, literals.get(i));
  counters.explanations++;
  return clause;
}

export function releaseExplanations(): void {
  slots.release();
  releaseChunks(space.retire());
}

function makeRoom(slot: Slot, size: i32): bool {
  if (slot.address && size <= slot.capacity) return true;
  const capacity = max(size, 2 * slot.capacity);
  slot.address = space.take(Clause.bytesFor(capacity));
  slot.capacity = slot.address ? capacity : 0;
  return slot.address !== 0;
}
