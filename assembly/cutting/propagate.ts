// Watched propagation of inequalities (Devriendt, "Watched Propagation of 0-1 Integer Linear
// Constraints", 2020).
// An inequality's slack is the weight of its watched literals that are not false, less the degree.
// While that covers its heaviest weight it implies nothing, and the other literals need no watch.
// If it does not, every literal that is not false is watched, and the slack is the true one.

import { Term } from "../constraints/sum";
import { Use, UseList } from "../constraints/uses";
import { counters } from "../counters";
import { offerToHeap } from "../memory/heap";
import { Static } from "../memory/record";
import { Region } from "../memory/region";
import { Table } from "../memory/vector";
import { not, variableOf } from "../store/literal";
import { cuttingTrail, isFalsified, levelStarts, makeTrue, truth } from "./state";

export const enum Source {
  /** Found in the clauses by simplify/counting/recover.ts. */
  Recovered,
  /** A clause or a linear constraint of the formula. */
  Copied,
  Learned,
  /** It goes when the inequalities are next rebuilt. */
  Deleted,
}

/** Its terms follow the fields, the heaviest first. */
@unmanaged
export class Inequality {
  degree: i64;
  slack: i64;
  /** The last conflict that used it. */
  usedAt: i64;
  size: i32;
  /** Where the last search for watches ended; -1 if all literals are watched for good. */
  searched: i32;
  source: Source;
  /** The levels among its false literals when it was learned. */
  glue: i32;

  @inline term(index: i32): Term {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    const address = changetype<usize>(this) + offsetof<Inequality>();
    return changetype<Term>(address + <usize>index * offsetof<Term>());
  }
}

/** By literal. */
export const cuttingWatches = Static.record<Table<UseList>>();
/** Holds the inequalities and their watches. */
export const cuttingRegion = Static.record<Region>();

export function watchTerm(inequality: Inequality, index: i32): void {
  const term = inequality.term(index);
  term.isWatched = 1;
  if (!isFalsified(term.literal)) inequality.slack += term.weight;
  cuttingWatches
    .at(term.literal)
    .push(cuttingRegion, changetype<usize>(inequality), index, term.weight);
}

/** Assigns the literals that outweigh the slack. */
export function implyByInequality(inequality: Inequality): void {
  let i = 0;
  for (; i < inequality.size && inequality.term(i).weight > inequality.slack; i++) {
    const literal = inequality.term(i).literal;
    if (!truth.get(literal)) makeTrue(literal, changetype<usize>(inequality));
  }
  counters.ticks += i >> 2;
}

/** Returns a false inequality, or none. */
export function propagateInequalities(): Inequality {
  for (; cuttingTrail.propagated < cuttingTrail.size; cuttingTrail.propagated++) {
    const list = cuttingWatches.at(not(cuttingTrail.get(cuttingTrail.propagated)));
    counters.ticks += 1 + 2 * list.size;
    let write = list.begin;
    let conflict = changetype<Inequality>(0);
    let read = write;
    for (; read !== list.end && !conflict; read = read.next) {
      const inequality = changetype<Inequality>(read.owner);
      if (losesWatch(inequality, read)) continue;
      write.set(read.owner, read.index, read.weight);
      write = write.next;
      if (inequality.slack < 0) conflict = inequality;
      else implyByInequality(inequality);
    }
    // After a conflict the literal counts as not propagated, so no slack may lack its weight.
    if (conflict) giveWeightBack(list.begin, write);
    for (; read !== list.end; read = read.next, write = write.next)
      write.set(read.owner, read.index, read.weight);
    list.end = write;
    if (conflict) return conflict;
  }
  return changetype<Inequality>(0);
}

/** Takes the last literal off the trail, and its level too if it was the decision. */
export function undoLast(): void {
  const literal = cuttingTrail.pop();
  if (cuttingTrail.propagated > cuttingTrail.size) {
    cuttingTrail.propagated--;
    giveWeightBack(cuttingWatches.at(not(literal)).begin, cuttingWatches.at(not(literal)).end);
  }
  truth.set(literal, 0);
  truth.set(not(literal), 0);
  offerToHeap(variableOf(literal));
  if (levelStarts.get(levelStarts.size - 1) === cuttingTrail.size) levelStarts.pop();
}

export function undoAbove(level: i32): void {
  while (cuttingTrail.level > level) undoLast();
}

function giveWeightBack(begin: Use, end: Use): void {
  for (let use = begin; use !== end; use = use.next)
    changetype<Inequality>(use.owner).slack += use.weight;
}

/** Takes a false literal's weight off the slack. True if other watches now do without it. */
function losesWatch(inequality: Inequality, watch: Use): bool {
  const heaviest = inequality.term(0).weight;
  const mayHaveSpares = inequality.slack >= heaviest;
  inequality.slack -= watch.weight;
  let index = inequality.searched;
  if (index < 0 || !mayHaveSpares) return false;
  let looks = 0;
  for (const size = inequality.size; looks < size && inequality.slack < heaviest; looks++) {
    if (++index === size) index = 0;
    const term = inequality.term(index);
    if (!term.isWatched && !isFalsified(term.literal)) watchTerm(inequality, index);
  }
  inequality.searched = index;
  counters.ticks += looks >> 2;
  if (inequality.slack < heaviest) return false;
  inequality.term(watch.index).isWatched = 0;
  return true;
}
