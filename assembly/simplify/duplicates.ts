// Finding repeated clauses in one literal's occurrence list, in time linear in the list.
// Generators do repeat clauses, thousands of times, and merging equal gates repeats more.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { Clause } from "../store/clause";
import { addShort, deleteClause, deleteUnlistedBinary, Origin } from "../store/formula";
import { Literal, not } from "../store/literal";
import { liveOccurrences, signatureBit } from "../store/occurrence-lists";
import { marks } from "../store/scratch";
import { watches } from "../store/watches";

/** `isListed` looks through no longer list. */
const MAX_SEARCHED = 64;

/** The other literals of the repeated binary clauses. */
const repeated = Static.record<Vector<Literal>>();
/** Longer clauses, keyed by a hash that ignores the order of their literals. */
const hashed = Static.record<Vector<u64>>();

/** Keeps one copy of each binary clause, and fixes the literal if two differ in just a sign. */
export function compareBinaries(literal: Literal): void {
  const list = watches.at(literal);
  let write = list.begin;
  let isUnit = false;
  repeated.clear();
  marks.borrow();
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (entry.isBinary && marks.has(entry.other)) {
      repeated.push(entry.other);
      deleteUnlistedBinary(literal, entry.other);
      counters.subsumedClauses++;
      continue;
    }
    if (entry.isBinary) {
      marks.add(entry.other);
      isUnit = isUnit || marks.has(not(entry.other));
    }
    write.copy(entry);
    write = write.next;
  }
  list.end = write;
  // Taking the mark off as each list is done sees to it that none is gone through twice.
  for (let i = 0; i < repeated.size; i++) {
    if (marks.has(repeated.get(i))) keepOneBinary(repeated.get(i), literal);
    marks.remove(repeated.get(i));
  }
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (entry.isBinary) marks.remove(entry.other);
  }
  marks.giveBack();
  if (isUnit) addShort(literal, 0, Origin.Derived);
}

/** Keeps one copy of each longer clause. The list must be flushed, and is left so. */
export function deleteRepeatedClauses(literal: Literal): void {
  const list = watches.at(literal);
  hashed.clear();
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (!entry.isBinary) hashed.push(keyed(hashOf(entry.clause), changetype<u32>(entry.clause)));
  }
  sortByKey(hashed);
  counters.ticks += 2 * hashed.size;
  const before = counters.subsumedClauses;
  for (let i = 1; i < hashed.size; i++) {
    if (keyOf(hashed.get(i - 1)) !== keyOf(hashed.get(i))) continue;
    const earlier = changetype<Clause>(itemOf(hashed.get(i - 1)));
    if (!areEqual(earlier, changetype<Clause>(itemOf(hashed.get(i))))) continue;
    counters.subsumedClauses++;
    deleteClause(earlier);
  }
  if (counters.subsumedClauses > before) liveOccurrences(literal);
}

/** Whether the formula has this normalised clause. It says no where finding out would be dear. */
export function isListed(literals: Vector<Literal>): bool {
  if (literals.size <= 2)
    return literals.size === 2 && isBinaryListed(literals.get(0), literals.get(1));
  let rarest = literals.get(0);
  let signature = 0;
  for (let i = 0; i < literals.size; i++) {
    const literal = literals.get(i);
    signature |= signatureBit(literal);
    if (watches.at(literal).size < watches.at(rarest).size) rarest = literal;
  }
  const list = watches.at(rarest);
  if (list.size > MAX_SEARCHED) return false;
  counters.ticks += list.ticks;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (!entry.isBinary && entry.signature === signature && hasLiterals(entry.clause, literals))
      return true;
  }
  return false;
}

/** `isListed` for a binary clause. */
export function isBinaryListed(first: Literal, second: Literal): bool {
  const rarest = watches.at(first).size <= watches.at(second).size ? first : second;
  const list = watches.at(rarest);
  if (list.size > MAX_SEARCHED) return false;
  counters.ticks += list.ticks;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (entry.isBinary && entry.other === (first ^ second ^ rarest)) return true;
  }
  return false;
}

export function releaseDuplicates(): void {
  repeated.release();
  hashed.release();
}

function keepOneBinary(literal: Literal, other: Literal): void {
  const list = watches.at(literal);
  let write = list.begin;
  let isKept = false;
  counters.ticks += list.ticks;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (entry.isBinary && entry.other === other) {
      if (isKept) continue;
      isKept = true;
    }
    write.copy(entry);
    write = write.next;
  }
  list.end = write;
}

function hashOf(clause: Clause): u32 {
  let hash: u32 = 0;
  for (let i = 0; i < clause.size; i++) {
    const scattered = <u32>clause.get(i) * 0x9e3779b1;
    hash += (scattered ^ (scattered >>> 15)) * 0x85ebca6b;
  }
  return hash;
}

function areEqual(first: Clause, second: Clause): bool {
  if (first.size !== second.size) return false;
  marks.borrowFor(first);
  let shared = 0;
  while (shared < second.size && marks.has(second.get(shared))) shared++;
  marks.giveBackFor(first);
  return shared === second.size;
}

function hasLiterals(clause: Clause, literals: Vector<Literal>): bool {
  if (clause.size !== literals.size || clause.isGarbage) return false;
  marks.borrowFor(clause);
  let shared = 0;
  while (shared < literals.size && marks.has(literals.get(shared))) shared++;
  marks.giveBackFor(clause);
  return shared === literals.size;
}
