// Conflict analysis by cutting planes (Elffers and Nordström, "Divide and Conquer", 2018).
// `sum` starts as the false inequality, and stays false while the trail is undone. For each literal
// that it has falsified, a multiple of the reason is added, which cancels the variable. The reason
// is first divided by that literal's weight, so that it has no slack that could make the result true.

import { ceilingOf, sum } from "../constraints/sum";
import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { fadeActivities } from "../memory/heap";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { Literal, not } from "../store/literal";
import { bumpOnce } from "./order";
import { Inequality, Source, undoAbove, undoLast } from "./propagate";
import { cuttingTrail, isFalsified, nodeOf, nodes, truth } from "./state";
import { attachSum, simplifySum } from "./store";

/** A larger degree is divided down to the second, so that no sum of weights can overflow. */
const MAX_DEGREE: i64 = (<i64>1) << 36;
const SHRUNK_DEGREE: i64 = 1 << 24;
const MAX_PRODUCT: f64 = 1e18;

const falsified = Static.record<Vector<u64>>();

/** Learns from a false inequality and jumps back. Returns what it learned if that is false too. */
export function learnInequality(conflict: Inequality): Inequality {
  const none = changetype<Inequality>(0);
  counters.cuttingConflicts++;
  fadeActivities();
  if (!sum.start(nodes.size, 0)) return none;
  addRounded(conflict, 1, 1);
  while (cuttingTrail.level > 0) {
    const pivot = cuttingTrail.get(cuttingTrail.size - 1);
    if (sum.weightOf(not(pivot))) {
      const slack = slackBefore(cuttingTrail.level);
      if (slack < 0) {
        undoAbove(cuttingTrail.level - 1);
        continue;
      }
      // So it does at the latest when only the decision is left, which has no reason.
      if (impliesBefore(cuttingTrail.level, slack)) break;
      cancel(pivot);
    }
    undoLast();
  }
  if (cuttingTrail.level === 0) {
    cuttingTrail.isRefuted = true;
    return none;
  }
  simplifySum();
  const glue = jumpBack();
  if (isOutOfMemory()) return none;
  weakenBystanders();
  const learned = attachSum(Source.Learned);
  if (learned) learned.glue = glue;
  return learned && learned.slack < 0 ? learned : none;
}

export function releaseAnalysis(): void {
  falsified.release();
}

function cancel(pivot: Literal): void {
  const reason = changetype<Inequality>(nodeOf(pivot).reason);
  const factor = sum.weightOf(not(pivot));
  let index = 0;
  while (reason.term(index).literal !== pivot) index++;
  const divisor = reason.term(index).weight;
  if (<f64>factor * <f64>ceilingOf(reason.degree, divisor) < MAX_PRODUCT)
    addRounded(reason, divisor, factor);
  else addAsClause(reason, pivot, factor);
}

/**
 * Adds `factor` times the inequality, divided. Rounding up a literal that is not false would add
 * slack, so those are first weakened to a multiple of the divisor.
 */
function addRounded(inequality: Inequality, divisor: i64, factor: i64): void {
  let degree = inequality.degree;
  for (let i = 0; divisor > 1 && i < inequality.size; i++) {
    const term = inequality.term(i);
    if (!isFalsified(term.literal)) degree -= term.weight % divisor;
  }
  degree = ceilingOf(degree, divisor);
  sum.degree += factor * degree;
  for (let i = 0; i < inequality.size; i++) {
    const term = inequality.term(i);
    const isFalse = isFalsified(term.literal);
    let weight = term.weight;
    if (divisor > 1) weight = isFalse ? ceilingOf(weight, divisor) : weight / divisor;
    if (weight) addUnlessFixed(factor * min(weight, degree), term.literal);
    if (isFalse) bumpOnce(term.literal);
  }
  finishAddition(inequality);
}

/** For weights too large to multiply: the reason implies that the pivot or a false literal is true. */
function addAsClause(reason: Inequality, pivot: Literal, factor: i64): void {
  sum.degree += factor;
  for (let i = 0; i < reason.size; i++) {
    const literal = reason.term(i).literal;
    if (literal !== pivot && !isFalsified(literal)) continue;
    addUnlessFixed(factor, literal);
    bumpOnce(literal);
  }
  finishAddition(reason);
}

function addUnlessFixed(weight: i64, literal: Literal): void {
  if (!truth.get(literal) || nodeOf(literal).level > 0) sum.add(weight, literal);
  else if (!isFalsified(literal)) sum.degree -= weight;
}

function finishAddition(added: Inequality): void {
  added.usedAt = counters.cuttingConflicts;
  counters.ticks += added.size;
  sum.saturate();
  if (sum.degree <= MAX_DEGREE) return;
  const divisor = ceilingOf(sum.degree, SHRUNK_DEGREE);
  for (let i = 0; i < sum.size; i++) {
    if (!isFalsified(sum.literalAt(i))) sum.weakenAt(i, sum.weightAt(i) % divisor);
  }
  sum.divide(divisor);
  sum.saturate();
}

function isAssignedBefore(literal: Literal, level: i32): bool {
  return truth.get(literal) !== 0 && nodeOf(literal).level < level;
}

/** The slack of `sum` under the levels below this one. */
function slackBefore(level: i32): i64 {
  let slack = -sum.degree;
  for (let i = 0; i < sum.size; i++) {
    const literal = sum.literalAt(i);
    if (!isFalsified(literal) || nodeOf(literal).level >= level) slack += sum.weightAt(i);
  }
  counters.ticks += sum.size >> 1;
  return slack;
}

function impliesBefore(level: i32, slack: i64): bool {
  for (let i = 0; i < sum.size; i++) {
    if (sum.weightAt(i) > slack && !isAssignedBefore(sum.literalAt(i), level)) return true;
  }
  return false;
}

/** Goes to the lowest level on which the sorted `sum` implies something or is false. Returns its glue. */
function jumpBack(): i32 {
  falsified.clear();
  for (let i = 0; i < sum.size; i++) {
    const literal = sum.literalAt(i);
    if (isFalsified(literal)) falsified.push(keyed(nodeOf(literal).level, i));
  }
  sortByKey(falsified);
  let slack = sum.slack;
  let level = 0;
  let glue = 1;
  // `heaviest` is the first literal that is unassigned on `level`.
  for (let next = 0, heaviest = 0; slack >= 0 && next < falsified.size; glue++) {
    while (heaviest < sum.size && isAssignedBefore(sum.literalAt(heaviest), level + 1)) heaviest++;
    if (heaviest < sum.size && sum.weightAt(heaviest) > slack) break;
    level = keyOf(falsified.get(next));
    for (; next < falsified.size && <i32>keyOf(falsified.get(next)) === level; next++)
      slack -= sum.weightAt(itemOf(falsified.get(next)));
  }
  undoAbove(level);
  return glue;
}

/** Drops the literals that are neither false nor implied. The slack stays, and the inequality shrinks. */
function weakenBystanders(): void {
  const slack = slackBefore(cuttingTrail.level + 1);
  for (let i = 0; i < sum.size; i++) {
    if (sum.weightAt(i) <= slack && !isFalsified(sum.literalAt(i)))
      sum.weakenAt(i, sum.weightAt(i));
  }
  sum.normalize();
}
