// The cutting-planes solver's inequalities: adding them, and deleting the learned ones that are
// least likely to be used again.

import { sum, Term } from "../constraints/sum";
import { counters } from "../counters";
import { Static } from "../memory/record";
import { releaseChunks } from "../memory/region";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import {
  cuttingRegion,
  cuttingWatches,
  implyByInequality,
  Inequality,
  Source,
  watchTerm,
} from "./propagate";
import { cuttingTrail, isFalsified, nodeOf, nodes, truth } from "./state";

/** With this percent of its literals watched from the start, an inequality just watches them all. */
const COUNTED_SHARE = 70;
/** Learned inequalities of this glue or less are never deleted. */
const KEPT_GLUE = 2;

/** In the order of their watches: a recovered inequality is a better reason than its clauses. */
export const inequalities = Static.record<Vector<Inequality>>();
const ranked = Static.record<Vector<u64>>();

/** Puts the root's values into `sum`, and normalises it. False if nothing is left to say. */
export function simplifySum(): bool {
  for (let i = 0; i < sum.size; i++) {
    const literal = sum.literalAt(i);
    if (!truth.get(literal) || nodeOf(literal).level > 0) continue;
    if (isFalsified(literal)) sum.setWeightAt(i, 0);
    else sum.weakenAt(i, sum.weightAt(i));
  }
  if (sum.degree <= 0) return false;
  sum.normalize();
  return true;
}

/** At the root: adds `sum`. Returns the inequality, or none if it was not worth storing. */
export function addInequality(source: Source): Inequality {
  if (!simplifySum()) return changetype<Inequality>(0);
  if (sum.slack >= 0) return attachSum(source);
  cuttingTrail.isRefuted = true;
  return changetype<Inequality>(0);
}

/**
 * Stores `sum`, which is simplified, and assigns what it implies unless it is false. Its false literals
 * have been propagated, and on no lower level does it imply anything. None when out of memory.
 */
export function attachSum(source: Source): Inequality {
  const bytes = <u64>offsetof<Inequality>() + <u64>sum.size * offsetof<Term>();
  const address = inequalities.reserve(<i64>inequalities.size + 1) ? cuttingRegion.take(bytes) : 0;
  const inequality = changetype<Inequality>(address);
  if (!address) return inequality;
  inequality.degree = sum.degree;
  inequality.slack = -sum.degree;
  inequality.usedAt = counters.cuttingConflicts;
  inequality.size = sum.size;
  inequality.searched = inequality.glue = 0;
  inequality.source = source;
  for (let i = 0; i < sum.size; i++) {
    const term = inequality.term(i);
    term.weight = sum.weightAt(i);
    term.literal = sum.literalAt(i);
    term.isWatched = 0;
  }
  inequalities.append(inequality);
  chooseWatches(inequality);
  if (inequality.slack >= 0) implyByInequality(inequality);
  return inequality;
}

/** At the root: deletes half of the learned inequalities, those unused for longest. */
export function reduceInequalities(): void {
  ranked.clear();
  for (let i = 0; i < inequalities.size; i++) {
    const inequality = inequalities.get(i);
    if (inequality.source !== Source.Learned || inequality.glue <= KEPT_GLUE) continue;
    const age = min(counters.cuttingConflicts - inequality.usedAt, <i64>u32.MAX_VALUE);
    ranked.push(keyed(~(<u32>age), changetype<u32>(inequality)));
  }
  sortByKey(ranked);
  for (let i = 0; 2 * i < ranked.size; i++)
    changetype<Inequality>(itemOf(ranked.get(i))).source = Source.Deleted;
  rebuildInequalities(Source.Deleted);
}

/** At the root: adds every inequality afresh, but for the deleted ones and those of one source. */
export function rebuildInequalities(dropped: Source): void {
  const oldChunks = cuttingRegion.retire();
  const oldCount = inequalities.size;
  inequalities.clear();
  cuttingWatches.clear();
  cuttingWatches.resize(truth.size);
  // Each new inequality takes a place in the list that has been read already.
  for (let i = 0; i < oldCount; i++) {
    const old = inequalities.view.get(i);
    if (old.source === dropped || old.source === Source.Deleted) continue;
    if (!sum.start(nodes.size, old.degree)) break;
    for (let j = 0; j < old.size; j++) sum.add(old.term(j).weight, old.term(j).literal);
    const copy = addInequality(old.source);
    if (!copy) continue;
    copy.glue = old.glue;
    copy.usedAt = old.usedAt;
  }
  ranked.release();
  releaseChunks(oldChunks);
}

/** If the literals that are not false are too few, the false ones that backtracking frees first. */
function chooseWatches(inequality: Inequality): void {
  const size = inequality.size;
  const heaviest = inequality.term(0).weight;
  let watched = 0;
  ranked.clear();
  for (let i = 0; i < size && inequality.slack < heaviest; i++) {
    const literal = inequality.term(i).literal;
    if (isFalsified(literal)) ranked.push(keyed(nodeOf(literal).position, i));
    else {
      watchTerm(inequality, i);
      watched++;
    }
  }
  if (inequality.slack < heaviest) sortByKey(ranked);
  for (let lack = heaviest - inequality.slack; lack > 0 && ranked.size; watched++) {
    const index = <i32>itemOf(ranked.pop());
    watchTerm(inequality, index);
    lack -= inequality.term(index).weight;
  }
  counters.ticks += size;
  if (100 * <i64>watched < COUNTED_SHARE * <i64>size) return;
  inequality.searched = -1;
  for (let i = 0; i < size; i++) {
    if (!inequality.term(i).isWatched) watchTerm(inequality, i);
  }
}
