// Finding the clause that a deletion names.
// A hash table with chains holds the live clauses. The hash ignores the order of the literals.
// Copies of a clause are separate entries, and each deletion takes one.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { Clause, ClauseRef, clauseAt, NO_CLAUSE } from "../clauses";
import { incoming, isIncoming, Literal } from "../literals";

const FIRST_BUCKETS = 64;

@unmanaged
class Entry {
  clause: ClauseRef;
  hash: u32;
  /** The next entry of its chain or of the free list. Entry 0 heads the free list. */
  next: i32;
}

const entries = Static.record<Table<Entry>>();
const buckets = Static.record<Vector<i32>>();

export function remember(ref: ClauseRef): void {
  const index = takeFreeEntry();
  if (!index) return;
  const clause = clauseAt(ref);
  let hash: u32 = 0;
  for (let i = 0; i < clause.size; i++) hash += scramble(clause.get(i));
  entries.at(index).clause = ref;
  entries.at(index).hash = hash;
  link(index);
}

/**
 * A live clause with the literals of `incoming`, or `NO_CLAUSE`. It is forgotten, unless it is a
 * reason; a reason is given only if it has no other copy.
 */
export function takeIncoming(): ClauseRef {
  if (!buckets.size) return NO_CLAUSE;
  let hash: u32 = 0;
  for (let i = 0; i < incoming.size; i++) hash += scramble(incoming.get(i));
  const bucket = bucketOf(hash);
  let reason = NO_CLAUSE;
  for (let previous = 0, index = buckets.get(bucket); index; index = entries.at(index).next) {
    const entry = entries.at(index);
    const ref = entry.clause;
    if (entry.hash === hash && equalsIncoming(clauseAt(ref))) {
      if (!clauseAt(ref).isReason) {
        if (previous) entries.at(previous).next = entry.next;
        else buckets.set(bucket, entry.next);
        free(index);
        return ref;
      }
      reason = ref;
    }
    previous = index;
  }
  return reason;
}

export function forgetAll(): void {
  entries.release();
  buckets.release();
}

function equalsIncoming(clause: Clause): bool {
  if (clause.size !== incoming.size) return false;
  for (let i = 0; i < clause.size; i++) if (!isIncoming.get(clause.get(i))) return false;
  return true;
}

/** Not linear, or all clauses with the same sum of literals would collide. */
function scramble(literal: Literal): u32 {
  const product = <u32>literal * 0x9e3779b1;
  const mixed = (product ^ (product >> 15)) * 0x85ebca6b;
  return mixed ^ (mixed >> 13);
}

function bucketOf(hash: u32): i32 {
  return <i32>hash & (buckets.size - 1);
}

function link(index: i32): void {
  const bucket = bucketOf(entries.at(index).hash);
  entries.at(index).next = buckets.get(bucket);
  buckets.set(bucket, index);
}

function free(index: i32): void {
  entries.at(index).next = entries.at(0).next;
  entries.at(0).next = index;
}

/** 0 when out of memory. */
function takeFreeEntry(): i32 {
  const reused = entries.size ? entries.at(0).next : 0;
  if (reused) {
    entries.at(0).next = entries.at(reused).next;
    return reused;
  }
  const index = max(entries.size, 1);
  if (index >= buckets.size) {
    if (!buckets.reset(max(2 * index, FIRST_BUCKETS))) return 0;
    // No entry is free, or it would have been reused.
    for (let i = 1; i < index; i++) link(i);
  }
  return entries.resize(index + 1) ? index : 0;
}
