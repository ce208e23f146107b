// The clause arena.
// Clauses lie end to end in the order they were added, so an older clause has a smaller reference.
// No clause repeats a literal. A tautology is stored like any other clause: it can never be unit
// or false, so it never takes part.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { incoming, Literal } from "./literals";

/** A clause's offset in the arena, in bytes. It is a multiple of 4, and outlives growth. */
export type ClauseRef = u32;

export const NO_CLAUSE: ClauseRef = 0;
export const FIRST_CLAUSE: ClauseRef = 4;

/** A view of one clause. It dies when a clause is added. */
@unmanaged
export class Clause {
  /** Its number in LRAT. The formula's clauses count from 1. */
  id: i32;
  isDeleted: bool;
  /** DRAT: the refutation depends on it. LRAT: the step in hand has a RAT case for it. */
  isMarked: bool;
  /** DRAT: it implied a literal at the root. */
  isReason: bool;
  /** DRAT: it was satisfied at the root when added, so it is never watched. */
  isIdle: bool;
  /** DRAT: where the last search for a literal to watch ended. */
  searchFrom: i32;
  size: i32;

  @inline get(index: i32): Literal {
    return load<Literal>(this.addressOf(index), offsetof<Clause>());
  }

  @inline set(index: i32, literal: Literal): void {
    store<Literal>(this.addressOf(index), literal, offsetof<Clause>());
  }

  @inline get bytes(): u32 {
    return <u32>offsetof<Clause>() + ((<u32>this.size) << 2);
  }

  contains(literal: Literal): bool {
    for (let i = 0; i < this.size; i++) if (this.get(i) === literal) return true;
    return false;
  }

  @inline private addressOf(index: i32): usize {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    return changetype<usize>(this) + ((<usize>index) << 2);
  }
}

/** A view of the arena, for hot loops to keep in a local. */
@unmanaged
export class ArenaView {
  @inline at(ref: ClauseRef): Clause {
    if (!ASC_NO_ASSERT) assert(ref >= FIRST_CLAUSE && ref < endOfClauses());
    return changetype<Clause>(changetype<usize>(this) + ref);
  }
}

const words = Static.record<Vector<i32>>();

export function arenaView(): ArenaView {
  return changetype<ArenaView>(words.data);
}

export function clauseAt(ref: ClauseRef): Clause {
  return arenaView().at(ref);
}

export function nextClause(ref: ClauseRef): ClauseRef {
  return ref + clauseAt(ref).bytes;
}

/** The reference that the next clause will get. */
export function endOfClauses(): ClauseRef {
  return max((<u32>words.size) << 2, FIRST_CLAUSE);
}

/** Stores `incoming` as a clause. `NO_CLAUSE` when out of memory. */
export function storeIncoming(id: i32): ClauseRef {
  const ref = endOfClauses();
  const size = incoming.size;
  if (!words.resize(<i32>(ref >> 2) + <i32>(offsetof<Clause>() >> 2) + size)) return NO_CLAUSE;
  const clause = clauseAt(ref);
  clause.id = id;
  clause.size = size;
  clause.searchFrom = 2;
  for (let i = 0; i < size; i++) clause.set(i, incoming.get(i));
  return ref;
}

/** Closes the gaps that deleted clauses leave. Every reference is void afterwards. */
export function compactClauses(): void {
  let to = FIRST_CLAUSE;
  for (let from = FIRST_CLAUSE, end = endOfClauses(); from < end; ) {
    const clause = clauseAt(from);
    const bytes = clause.bytes;
    if (!clause.isDeleted) {
      memory.copy(words.data + to, words.data + from, bytes);
      to += bytes;
    }
    from += bytes;
  }
  words.size = <i32>(to >> 2);
}
