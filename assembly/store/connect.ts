// Building and taking down the lists.
// New clauses wait unwatched until the next solve, so that a large load can count first and give
// each list its exact size. The same lists serve search as watches and simplification as full
// occurrence lists. All of this happens at the root, and connects only unassigned literals.

import { counters, ticksFor } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { releaseChunks } from "../memory/region";
import { Vector } from "../memory/vector";
import { learneds, originals } from "./arena";
import { Clause } from "./clause";
import {
  deleteClause,
  deriveLoose,
  draft,
  draftBinary,
  draftFrom,
  looseBinaries,
  normalize,
  noteBinaryDeleted,
  replaceClause,
  storeLoose,
} from "./formula";
import { FIRST_LITERAL, Literal, variableOf } from "./literal";
import { root, settleRoot } from "./root";
import { isAssigned, trail } from "./trail";
import { flagsOf, literalEnd, variables } from "./variables";
import {
  bytesForWatches,
  roomyCapacity,
  watchBinary,
  watchClause,
  watches,
  watchPool,
} from "./watches";

export const enum Layout {
  /** No lists: every binary clause is loose. */
  Loose,
  /** As in watches.ts. */
  Watches,
  /** Each original clause is listed under all its literals, with its signature as the blocker. */
  Occurrences,
}

@unmanaged
class Connection {
  layout: Layout;
  /** The index in `originals` of the first clause that no list refers to. */
  firstLoose: i32;
  /** The trail's size when the clauses were last rid of assigned literals. */
  cleanedAt: i32;
  /** The original clauses and variables when the lists were last built: the ticks of one pass. */
  size: i64;
}

export const connection = Static.record<Connection>();
const counts = Static.record<Vector<i32>>();

function hasLooseClauses(): bool {
  return looseBinaries.size > 0 || connection.firstLoose < originals.size;
}

/** Takes one step towards `wanted`, each being one pass over the formula. True once it is there. */
export function approachLayout(wanted: Layout): bool {
  if (connection.layout === wanted && (wanted === Layout.Loose || !hasLooseClauses())) return true;
  const looseCount = (looseBinaries.size >> 1) + originals.size - connection.firstLoose;
  const isFew = looseCount < variables.count + connection.firstLoose;
  if (connection.layout === Layout.Loose) connectAll(wanted);
  else if (connection.layout === wanted && wanted === Layout.Watches && isFew) watchLoose();
  else disconnectAll();
  return false;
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

export function listOccurrences(clause: Clause): void {
  const signature = signatureOf(clause);
  for (let i = 0; i < clause.size; i++) watches.at(clause.get(i)).push(signature, clause);
  counters.ticks += clause.size;
}

export function disconnectAll(): void {
  for (let literal = FIRST_LITERAL; literal < literalEnd(); literal++) {
    const list = watches.at(literal);
    for (let watch = list.begin; watch !== list.end; watch = watch.next) {
      if (!watch.isBinary || watch.blocker < literal || flagsOf(watch.blocker).eliminated) continue;
      draftBinary(literal, watch.blocker);
      storeLoose(draft);
    }
    counters.ticks += list.ticks;
    list.abandon();
  }
  releaseChunks(watchPool.retire());
  connection.layout = Layout.Loose;
  connection.firstLoose = 0;
}

function connectAll(layout: Layout): void {
  settleRoot();
  connection.cleanedAt = trail.size;
  cleanBinaries();
  cleanClauses(originals, 0);
  if (layout === Layout.Watches) cleanClauses(learneds, 0);
  if (root.refuted || isOutOfMemory() || !reserveLists(layout)) return;
  connection.size = <i64>(looseBinaries.size >> 1) + originals.size + variables.count;
  // Binary clauses go first, where propagation meets them before it fetches any clause.
  watchLooseBinaries();
  looseBinaries.release();
  connectClauses(originals, 0, layout);
  if (layout === Layout.Watches) connectClauses(learneds, 0, layout);
  connection.layout = layout;
  connection.firstLoose = originals.size;
}

function watchLoose(): void {
  settleRoot();
  cleanBinaries();
  cleanClauses(originals, connection.firstLoose);
  watchLooseBinaries();
  connectClauses(originals, connection.firstLoose, Layout.Watches);
  connection.firstLoose = originals.size;
}

// Cleaning can fix more literals. Those are not propagated yet, so it does no harm that clauses
// cleaned earlier still hold them.

function cleanBinaries(): void {
  const size = looseBinaries.size;
  let kept = 0;
  for (let i = 0; i < size; i += 2) {
    const first = looseBinaries.get(i);
    const second = looseBinaries.get(i + 1);
    if (isAssigned(first) || isAssigned(second)) {
      draftBinary(first, second);
      if (normalize(draft)) deriveLoose(draft);
      noteBinaryDeleted(first, second);
    } else {
      looseBinaries.set(kept++, first);
      looseBinaries.set(kept++, second);
    }
  }
  looseBinaries.size = kept;
  counters.ticks += ticksFor(4 * size);
}

/** Rids the clauses from index `start` on of assigned literals, and the list of garbage. */
function cleanClauses(clauses: Vector<Clause>, start: i32): void {
  let kept = start;
  for (let i = start; i < clauses.size; i++) {
    const clause = clauses.get(i);
    if (!clause.isGarbage && trail.size > 0 && hasAssignedLiteral(clause)) {
      draftFrom(clause, 0);
      if (!normalize(draft)) deleteClause(clause);
      else if (!replaceClause(clause, draft)) storeLoose(draft);
    }
    if (!clause.isGarbage) clauses.set(kept++, clause);
  }
  counters.ticks += clauses.size - start;
  clauses.size = kept;
}

function hasAssignedLiteral(clause: Clause): bool {
  for (let i = 0; i < clause.size; i++) {
    if (isAssigned(clause.get(i))) return true;
  }
  return false;
}

function reserveLists(layout: Layout): bool {
  if (!counts.reset(literalEnd())) return false;
  for (let i = 0; i < looseBinaries.size; i++) countLiteral(looseBinaries.get(i));
  countClauses(originals, layout);
  if (layout === Layout.Watches) countClauses(learneds, layout);
  let total: i64 = 0;
  for (let i = 0; i < counts.size; i++) total += roomyCapacity(counts.get(i));
  if (!watchPool.reserve(bytesForWatches(total))) return false;
  for (let literal = FIRST_LITERAL; literal < counts.size; literal++) {
    if (counts.get(literal)) watches.at(literal).relocate(roomyCapacity(counts.get(literal)));
  }
  counters.ticks += counts.size >> 1;
  counts.release();
  return true;
}

function countClauses(clauses: Vector<Clause>, layout: Layout): void {
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauses.get(i);
    const listed = layout === Layout.Watches ? 2 : clause.size;
    for (let j = 0; j < listed; j++) countLiteral(clause.get(j));
  }
}

function countLiteral(literal: Literal): void {
  counts.set(literal, counts.get(literal) + 1);
}

function watchLooseBinaries(): void {
  for (let i = 0; i < looseBinaries.size; i += 2) {
    watchBinary(looseBinaries.get(i), looseBinaries.get(i + 1));
  }
  counters.ticks += looseBinaries.size >> 1;
  looseBinaries.clear();
}

function connectClauses(clauses: Vector<Clause>, start: i32, layout: Layout): void {
  for (let i = start; i < clauses.size; i++) {
    if (layout === Layout.Watches) watchClause(clauses.get(i));
    else listOccurrences(clauses.get(i));
  }
  counters.ticks += clauses.size - start;
}
