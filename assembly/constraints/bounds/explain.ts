// Explaining by literals what follows from bounds, as CP-SAT does.
// A bound has no literal of its own. It is replaced by the reasons for its change, and so on, until
// only literals are left. What a relation has to spare goes into asking for weaker bounds, which are
// older, and have shorter explanations (Schutt and others, "Explaining the cumulative propagator").

import { counters } from "../../counters";
import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Clause } from "../../store/clause";
import { Literal, not, variableOf } from "../../store/literal";
import { assignmentOf, isFalse, levelOf, levels, rootSize, trail } from "../../store/trail";
import { variables } from "../../store/variables";
import { startNogood, supposeAtMost, supposeTrue } from "../checks/nogood";
import { checkBound, checkImplied, checkRelation } from "../checks/sums";
import { explanationOf } from "../constraint";
import { Deduction, deductionOf, deductions, NO_DEDUCTION, premises } from "./deductions";
import { changes, NO_CHANGE, NO_SIDE, Relation, Side, sides } from "./network";

const NO_OPERAND = -1;

@unmanaged
class Causes extends Vector<Literal> {
  /** Counts the explanations. */
  stamp: i64;
}

/** The clause under way. After a conflict it lasts until the next explanation. */
export const boundCauses = Static.record<Causes>();
/** By variable: the last explanation that had it. */
const stamps = Static.record<Vector<i64>>();
const unexplained = Static.record<Vector<i32>>();

export function releaseBoundCauses(): void {
  boundCauses.release();
  stamps.release();
  unexplained.release();
}

/** The clause by which the relation made `implied` true. */
export function explainRelation(relation: Relation, implied: Literal, depth: i32): Clause {
  const position = assignmentOf(implied).position;
  let skipped = relation.sideCount;
  while (relation.operand(skipped).item !== implied) skipped++;
  let end = changes.size;
  for (let first = 0; first < end; ) {
    const middle = (first + end) >> 1;
    if (changes.at(middle).position > position) end = middle;
    else first = middle + 1;
  }
  if (startCauses()) {
    boundCauses.push(implied);
    askOperands(relation, skipped, NO_OPERAND, relation.degree - 1, end, position);
    if (!ASC_NO_ASSERT) checkImplied(relation, implied);
    finishCauses(levelOf(implied), 1);
  }
  return explanationOf(boundCauses, depth);
}

/** The clause by which a global constraint made `implied` true. */
export function explainDeduction(implied: Literal, depth: i32): Clause {
  if (startCauses()) {
    boundCauses.push(implied);
    askDeduction(deductionOf(assignmentOf(implied).position));
    finishCauses(levelOf(implied), 1);
  }
  return explanationOf(boundCauses, depth);
}

/** Fills `boundCauses` for premises that cannot all hold. */
export function explainPremises(): void {
  if (!startCauses()) return;
  askPremises(premises.first, premises.size, changes.size);
  finishCauses(trail.level, 0);
}

/** Fills `boundCauses` for a relation that cannot reach its degree. */
export function explainShortfall(relation: Relation): void {
  if (!startCauses()) return;
  askOperands(relation, NO_OPERAND, NO_OPERAND, relation.degree - 1, changes.size, trail.size);
  if (!ASC_NO_ASSERT) checkRelation(relation);
  finishCauses(trail.level, 0);
}

/**
 * Fills `boundCauses` for the last change, which through its parents follows from the side's own
 * change `first`. Going round again would lower the bound without end, whatever it was at first.
 */
export function explainCycle(first: i32): void {
  if (!startCauses()) return;
  for (let index = changes.size - 1; index !== first; index = changes.at(index).parent) {
    const change = changes.at(index);
    const target = operandOf(change.relation, change.side ^ 1);
    const source = operandOf(change.relation, changes.at(change.parent).side);
    askOperands(change.relation, target, source, i64.MIN_VALUE, index, change.position);
  }
  finishCauses(trail.level, 0);
}

function startCauses(): bool {
  boundCauses.clear();
  boundCauses.stamp++;
  return stamps.size > variables.count || stamps.resize(variables.count + 1);
}

/** The causes from `first` on are false. If propagation stopped short, none may be of this level yet. */
function finishCauses(level: i32, first: i32): void {
  while (unexplained.size) {
    const index = unexplained.pop();
    const change = changes.at(index);
    if (change.deduction !== NO_DEDUCTION) {
      askDeduction(deductions.at(change.deduction));
      continue;
    }
    const target = operandOf(change.relation, change.side ^ 1);
    const asked = change.asked;
    // Were the bound not so, the target would be at most this.
    const otherwise = sides.at(change.side).greatest - asked - 1;
    const most = change.relation.degree - 1 - change.relation.operand(target).weight * otherwise;
    askOperands(change.relation, target, NO_OPERAND, most, index, change.position);
    if (!ASC_NO_ASSERT) checkBound(change.relation, change.side, asked);
  }
  let i = first;
  while (i < boundCauses.size && levelOf(boundCauses.get(i)) !== level) i++;
  if (!level || i < boundCauses.size) return;
  if (!ASC_NO_ASSERT) assert(levels.at(level).decision !== 0);
  boundCauses.push(not(levels.at(level).decision));
}

function operandOf(relation: Relation, side: Side): i32 {
  let index = 0;
  while (relation.operand(index).item !== side) index++;
  return index;
}

/** The side's last change before this index, or none. */
function changeBefore(side: Side, end: i32): i32 {
  let index = sides.at(side).latest;
  for (; index >= end; counters.ticks++) index = changes.at(index).previous;
  return index;
}

function upperAfter(index: i32, side: Side): i64 {
  return index === NO_CHANGE ? sides.at(side).greatest : changes.at(index).upper;
}

function wasFalse(literal: Literal, position: i32): bool {
  return isFalse(literal) && assignmentOf(literal).position < position;
}

/**
 * Asks for enough of what was known before the change `end` and the trail's `position` to keep all
 * operands but two at `most` together; or, if they were more than that, for all of it.
 */
function askOperands(
  relation: Relation,
  skipped: i32,
  alsoSkipped: i32,
  most: i64,
  end: i32,
  position: i32,
): void {
  let total: i64 = 0;
  for (let i = 0; i < relation.size; i++) {
    const operand = relation.operand(i);
    if (i === skipped || i === alsoSkipped) continue;
    if (i < relation.sideCount)
      total += operand.weight * upperAfter(changeBefore(operand.item, end), operand.item);
    else if (!wasFalse(operand.item, position)) total += operand.weight;
  }
  if (!ASC_NO_ASSERT) startNogood();
  let spare = total < most ? most - total : 0;
  for (let i = relation.sideCount; i < relation.size; i++) {
    const operand = relation.operand(i);
    if (!wasFalse(operand.item, position) || !levelOf(operand.item)) continue;
    if (operand.weight <= spare) spare -= operand.weight;
    else askLiteral(operand.item);
  }
  for (let i = 0; i < relation.sideCount; i++) {
    const operand = relation.operand(i);
    if (i === skipped || i === alsoSkipped) continue;
    const index = changeBefore(operand.item, end);
    const loosening = spare / operand.weight;
    spare -= loosening * operand.weight;
    askBound(index, upperAfter(index, operand.item) + loosening);
  }
  counters.ticks += 2 + relation.size;
}

function askDeduction(deduction: Deduction): void {
  askPremises(deduction.firstPremise, deduction.premiseEnd, deduction.changeCount);
}

/** They held after this many changes. */
function askPremises(first: i32, end: i32, changeCount: i32): void {
  for (let i = first; i < end; i++) {
    const premise = premises.at(i);
    if (premise.side !== NO_SIDE) {
      const index = changeBefore(premise.side, changeCount);
      if (!ASC_NO_ASSERT) assert(upperAfter(index, premise.side) <= premise.upper);
      askBound(index, premise.upper);
    } else if (levelOf(premise.literal)) askLiteral(not(premise.literal));
  }
  counters.ticks += end - first;
}

function askLiteral(literal: Literal): void {
  if (!ASC_NO_ASSERT) supposeTrue(not(literal));
  if (stamps.get(variableOf(literal)) === boundCauses.stamp) return;
  stamps.set(variableOf(literal), boundCauses.stamp);
  boundCauses.push(literal);
}

/** Asks the oldest change, from this one back, that brings its side down to `upper`. */
function askBound(latest: i32, upper: i64): void {
  if (latest === NO_CHANGE || upper >= sides.at(changes.at(latest).side).greatest) return;
  if (!ASC_NO_ASSERT) supposeAtMost(changes.at(latest).side, upper);
  let index = latest;
  let change = changes.at(index);
  while (change.previous !== NO_CHANGE && upper >= changes.at(change.previous).upper) {
    index = change.previous;
    change = changes.at(index);
  }
  if (change.position <= rootSize()) return;
  if (change.askedBy === boundCauses.stamp && change.asked <= upper) return;
  change.askedBy = boundCauses.stamp;
  change.asked = upper;
  unexplained.push(index);
}
