// Growing a group of literals of which at most some bound can be true, by what they propagate
// (Biere, Le Berre, Lonca and Manthey, "Detecting Cardinality Constraints in CNF", 2014).
// A literal may join if every choice of `bound` members makes it false. That holds under any encoding
// that propagates fully, whatever its shape and its auxiliary variables.

import { UseList } from "../../constraints/uses";
import { counters } from "../../counters";
import { Source } from "../../cutting/propagate";
import { addInequality } from "../../cutting/store";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { Region, releaseChunks } from "../../memory/region";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Table, Vector } from "../../memory/vector";
import { retract } from "../../search/backtrack";
import { propagateClauses } from "../../search/propagate";
import { Literal, not } from "../../store/literal";
import { isAssigned, isFalse, isTrue, levels, openLevel, trail } from "../../store/trail";
import { literalEnd } from "../../store/variables";
import { copyTerm, startCopy } from "./copy";

/** One group stops growing after this many ticks, which bounds a step. */
const MAX_GROUP_TICKS = 1000000;
/** A literal is in a row and a column of most counting arguments. More groups than that are no gain. */
const REWARDED_GROUPS = 2;

/**
 * By literal: the size of the longest clause that has it, if that is three or more. A counting argument
 * sets clauses that demand literals against groups that ration them, so only these literals join.
 */
@unmanaged
class Demand extends Vector<u8> {
  /** A literal with less may not join yet. */
  least: i32;

  @inline admits(literal: Literal): bool {
    return <i32>this.view.get(literal) >= this.least;
  }
}

export const demand = Static.record<Demand>();
/** The literals to grow the next group from. */
export const seed = Static.record<Vector<Literal>>();
/** By literal: the groups that have it, each as its number and its bound. */
const groupsOf = Static.record<Table<UseList>>();
const pool = Static.record<Region>();
const members = Static.record<Vector<Literal>>();
/** The literals that may yet join, the most demanded last. */
const candidates = Static.record<Vector<u64>>();

export function startGroups(): bool {
  return demand.reset(literalEnd()) && groupsOf.resize(literalEnd());
}

export function releaseGroups(): void {
  demand.release();
  seed.release();
  groupsOf.release();
  members.release();
  candidates.release();
  releaseChunks(pool.retire());
}

export function isInGroup(literal: Literal): bool {
  return groupsOf.at(literal).size > 0;
}

/**
 * Makes a literal true on a level of its own, unless it is true already. False at a conflict. What
 * native constraints would propagate needs no recovering.
 */
export function tryLiteral(literal: Literal): bool {
  if (isAssigned(literal) || isOutOfMemory()) return isTrue(literal);
  openLevel(literal);
  return !propagateClauses().exists && !isOutOfMemory();
}

/** Appends the demanded literals that the last level has made false. */
export function listExcluded(into: Vector<u64>): void {
  for (let i = levels.at(trail.level).start + 1; i < trail.size; i++) {
    const literal = not(trail.get(i));
    if (demand.admits(literal)) into.push(keyed(demand.get(literal), literal));
  }
  sortByKey(into);
  counters.ticks += into.size;
}

/** Whether a group already says that the literals of `seed` cannot all be true. */
export function isSeedCovered(): bool {
  const list = groupsOf.at(seed.get(0));
  for (let use = list.begin; use !== list.end; use = use.next) {
    let count = 1;
    for (let i = 1; i < seed.size; i++) count += <i32>isMember(seed.get(i), use.owner);
    if (count > use.index) return true;
  }
  return false;
}

/**
 * At the root: the literals of `seed` but the last, if all true, make that false. Grows a group whose
 * bound is their number, and gives it to the cutting-planes solver.
 */
export function growGroup(): void {
  const bound = seed.size - 1;
  const limit = counters.ticks + MAX_GROUP_TICKS;
  members.clear();
  candidates.clear();
  for (let i = 0; i < bound; i++) {
    members.push(seed.get(i));
    if (isAssigned(seed.get(i)) || !tryLiteral(seed.get(i))) break;
  }
  const isSound = trail.level === bound && trail.propagated === trail.size;
  if (isSound && isFalse(seed.get(bound))) listExcluded(candidates);
  retract(0);
  for (let next = seed.get(bound); candidates.size && counters.ticks < limit; ) {
    if (tryLiteral(next)) keepExcluded(bound - 1, members.size, limit);
    retract(0);
    dropCandidate(next);
    members.push(next);
    if (isOutOfMemory()) return;
    if (candidates.size) next = itemOf(candidates.get(candidates.size - 1));
  }
  // One more than the bound is a mere clause. A pair is kept, as it may stand for a chain of them.
  if (members.size > bound + <i32>(bound > 1)) record(bound);
}

function isMember(literal: Literal, group: usize): bool {
  const list = groupsOf.at(literal);
  counters.ticks += 1 + (list.size >> 2);
  for (let use = list.begin; use !== list.end; use = use.next) {
    if (use.owner === group) return true;
  }
  return false;
}

/** Keeps the candidates that are false under every choice of `count` more of the members before `end`. */
function keepExcluded(count: i32, end: i32, limit: i64): void {
  if (counters.ticks >= limit) candidates.clear();
  if (count === 0) {
    let kept = 0;
    for (let i = 0; i < candidates.size; i++) {
      if (isFalse(itemOf(candidates.get(i)))) candidates.set(kept++, candidates.get(i));
    }
    counters.ticks += 1 + (candidates.size >> 3);
    candidates.size = kept;
  }
  const level = trail.level;
  for (let i = count - 1; count > 0 && i < end && candidates.size; i++) {
    // A choice that conflicts rules out every candidate by itself.
    if (tryLiteral(members.get(i))) keepExcluded(count - 1, i, limit);
    retract(level);
    counters.ticks++;
  }
}

function dropCandidate(literal: Literal): void {
  let kept = 0;
  for (let i = 0; i < candidates.size; i++) {
    if (<Literal>itemOf(candidates.get(i)) !== literal) candidates.set(kept++, candidates.get(i));
  }
  candidates.size = kept;
}

function record(bound: i32): void {
  const size = members.size;
  if (!startCopy(size, size - bound)) return;
  const group = <usize>++counters.recoveredGroups;
  let newcomers = 0;
  for (let i = 0; i < size; i++) {
    newcomers += <i32>(groupsOf.at(members.get(i)).size < REWARDED_GROUPS);
    groupsOf.at(members.get(i)).push(pool, group, bound, 0);
    copyTerm(1, not(members.get(i)));
  }
  addInequality(Source.Recovered);
  // What it took to find is about the number of choices, times the group's size.
  let choices = <f64>(bound * newcomers) / <f64>size;
  for (let i = 0; i < bound; i++) choices *= <f64>(size - i) / <f64>(i + 1);
  counters.recoveredExclusions += <i64>(choices * <f64>(size - bound - 1));
}
