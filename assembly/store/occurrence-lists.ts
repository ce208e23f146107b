// Occurrence lists: the watch lists' table, with each original clause under all its literals.
// Deletion is lazy: a list may still hold garbage, and binary clauses whose other literal is true or
// eliminated, until `liveOccurrences` flushes it.

import { counters } from "../counters";
import { Clause } from "./clause";
import { Literal, variableOf } from "./literal";
import { isTrue } from "./trail";
import { stateOf } from "./variables";
import { watches, WatchList } from "./watches";

export function liveOccurrences(literal: Literal): WatchList {
  const list = watches.at(literal);
  let write = list.begin;
  for (let read = write, end = list.end; read !== end; read = read.next) {
    const isDead = read.isBinary
      ? isTrue(read.other) || stateOf(read.other).eliminated
      : read.clause.isGarbage;
    if (isDead) continue;
    write.copy(read);
    write = write.next;
  }
  counters.ticks += 1 + (list.size >> 1);
  list.end = write;
  return list;
}

/** Flushes the literal's list if it is full, since most new clauses take the place of dead ones. */
export function makeRoomIn(literal: Literal): void {
  const list = watches.at(literal);
  if (list.end !== list.limit) return;
  const capacity = list.size;
  const size = liveOccurrences(literal).size;
  if (4 * size >= 3 * capacity) list.relocate(size + (size >> 1) + 3);
}

export function listOccurrences(clause: Clause): void {
  const signature = signatureOf(clause);
  for (let i = 0; i < clause.size; i++) watches.at(clause.get(i)).push(signature, clause);
  counters.ticks += clause.size;
}

/** One bit for each of the clause's variables. A subset's bits are among its superset's. */
export function signatureOf(clause: Clause): i32 {
  let signature = 0;
  for (let i = 0; i < clause.size; i++) signature |= signatureBit(clause.get(i));
  return signature;
}

export function signatureBit(literal: Literal): i32 {
  return 1 << ((<u32>variableOf(literal) * 0x9e3779b1) >>> 27);
}
