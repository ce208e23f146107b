// Building and taking down the lists.
// New clauses wait detached until the next solve, so that a large load can count first and give
// each list its exact size. All of this happens at the root, and attaches only cleaned clauses.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { releaseChunks } from "../memory/region";
import { Vector } from "../memory/vector";
import { learneds, originals } from "./arena";
import { Clause, ClauseFlag } from "./clause";
import { cleanBinaries, cleanClauses } from "./clean";
import { detachedBinaries } from "./formula";
import { Layout, lists } from "./layout";
import { FIRST_LITERAL, Literal } from "./literal";
import { logRootUnits } from "./root";
import { literalEnd, stateOf, variables } from "./variables";
import {
  bytesForWatches,
  listOccurrences,
  roomyCapacity,
  watchBinary,
  watchClause,
  watches,
  watchPool,
} from "./watches";

const counts = Static.record<Vector<i32>>();

/** How many clauses no list refers to, the learned ones aside. */
export function detachedCount(): i32 {
  return (detachedBinaries.size >> 1) + originals.size - lists.firstDetached;
}

export function detachAll(): void {
  for (let literal = FIRST_LITERAL; literal < literalEnd(); literal++) {
    const list = watches.at(literal);
    for (let watch = list.begin; watch !== list.end; watch = watch.next) {
      if (!watch.isBinary || watch.other < literal || stateOf(watch.other).eliminated) continue;
      if (!detachedBinaries.reserve(<i64>detachedBinaries.size + 2)) break;
      detachedBinaries.append(literal);
      detachedBinaries.append(watch.other);
    }
    counters.ticks += list.ticks;
    list.abandon();
  }
  releaseChunks(watchPool.retire());
  lists.layout = Layout.Detached;
  lists.firstDetached = 0;
}

export function attachAll(layout: Layout): void {
  if (!reserveLists(layout)) return;
  lists.layout = layout;
  lists.size = <i64>detachedCount() + variables.count;
  lists.builtAt = counters.ticks;
  lists.churn = 0;
  // Binary clauses go first, where propagation meets them before it fetches any clause.
  attachBinaries();
  detachedBinaries.release();
  attachClauses(originals, 0);
  if (layout === Layout.Watches) attachClauses(learneds, 0);
  lists.firstDetached = originals.size;
}

/** Adds a few new clauses to the watches that there are. */
export function attachNew(): void {
  logRootUnits();
  cleanBinaries();
  cleanClauses(originals, lists.firstDetached);
  attachBinaries();
  attachClauses(originals, lists.firstDetached);
  lists.firstDetached = originals.size;
}

function reserveLists(layout: Layout): bool {
  if (!counts.reset(literalEnd())) return false;
  for (let i = 0; i < detachedBinaries.size; i++) countLiteral(detachedBinaries.get(i));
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

function attachBinaries(): void {
  for (let i = 0; i < detachedBinaries.size; i += 2) {
    watchBinary(detachedBinaries.get(i), detachedBinaries.get(i + 1));
  }
  counters.ticks += detachedBinaries.size >> 1;
  detachedBinaries.clear();
}

function attachClauses(clauses: Vector<Clause>, start: i32): void {
  for (let i = start; i < clauses.size; i++) {
    const clause = clauses.get(i);
    if (clause.has(ClauseFlag.New)) clause.lower(ClauseFlag.New);
    if (lists.layout === Layout.Watches) watchClause(clause);
    else listOccurrences(clause);
  }
  counters.ticks += clauses.size - start;
}
