// The integers' bounds, and the relations between them.
// An integer has two sides, numbered like literals: its value, and what that lacks of the greatest.
// Only upper bounds are kept, as a side's lower bound is the other's upper bound. A relation says that
// weighted sides and literals reach a degree. There is one for each sum, and for each side one that
// ties it to its bits. All is made anew, at the root, whenever the sums have changed.

import { counters } from "../../counters";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { Region, releaseChunks } from "../../memory/region";
import { Table, Vector } from "../../memory/vector";
import { options } from "../../options";
import { Literal, not, positive, variableOf } from "../../store/literal";
import { isAssigned } from "../../store/trail";
import { literalEnd, stateOf, variables, variableStates } from "../../store/variables";
import { Constraint, ConstraintKind } from "../constraint";
import { UseList } from "../uses";
import { IntegerSum, integerSums } from "./sums";

export type Side = i32;
export const NO_SIDE = -1;
export const NO_CHANGE = -1;

@unmanaged
export class SideState {
  upper: i64;
  /** The integer's greatest value. */
  greatest: i64;
  /** The index of the change that set `upper`, or none. */
  latest: i32;
  /** The relation that ties it to its bits. Its literals are those, from the lowest. */
  tie: Relation;
  /** It is in a difference with another integer, and in a sum that is no difference. */
  isCompared: bool;
  isSummed: bool;
  /** Makes the size a multiple of 8. */
  padding: i32;
}

/** One tightening of a bound. These form a trail of their own. */
@unmanaged
export class Change {
  upper: i64;
  /** For an explanation: the weakest bound that it has been asked for, and that explanation's number. */
  asked: i64;
  askedBy: i64;
  side: Side;
  /** Its reason is the deduction, or if it has none, the relation. */
  deduction: i32;
  relation: Relation;
  /** The side's change before this one. */
  previous: i32;
  /** The change that this follows from by adding a constant, or none. */
  parent: i32;
  /** The size of the trail of literals at the time. */
  position: i32;
  /** How many times in a row one propagation has changed the side. */
  repeats: i32;
  padding: i32;
}

@unmanaged
export class Operand {
  weight: i64;
  /** A side among the first `sideCount`, and a literal after. */
  item: i32;
  padding: i32;
}

/** Its operands follow the fields. */
@unmanaged
export class Relation extends Constraint {
  size: i32;
  degree: i64;
  sideCount: i32;
  padding: i32;

  @inline operand(index: i32): Operand {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    const address = changetype<usize>(this) + offsetof<Relation>();
    return changetype<Operand>(address + <usize>index * offsetof<Operand>());
  }
}

@unmanaged
class Sides extends Table<SideState> {
  /** The deferred variables are no longer those that the decision orders know of. */
  haveNewDeferrals: bool;
  /** The integers of the sides before this one have all their bits assigned. */
  firstOpen: Side;
}

export const sides = Static.record<Sides>();
export const changes = Static.record<Table<Change>>();
export const relations = Static.record<Vector<Relation>>();
/** The relations of each side, and of each literal. The second stops short of variables that came later. */
export const sideUses = Static.record<Table<UseList>>();
export const literalUses = Static.record<Table<UseList>>();
export const networkRegion = Static.record<Region>();
/** For `sideOfBits`, from the lowest. */
export const bits = Static.record<Vector<Literal>>();
/** By literal: one more than the side whose lowest bit it is, or 0. */
const sideByBit = Static.record<Vector<i32>>();

/** At the root, with no lazy reason left on it. */
export function releaseNetwork(): void {
  if (sides.size) {
    for (let variable = 1; variable <= variables.count; variable++)
      variableStates.at(variable).isDeferred = false;
    sides.haveNewDeferrals = true;
  }
  sides.release();
  sides.firstOpen = 0;
  changes.release();
  relations.release();
  sideUses.release();
  literalUses.release();
  sideByBit.release();
  releaseChunks(networkRegion.retire());
}

export function makeNetwork(): void {
  releaseNetwork();
  if (!sideByBit.reset(literalEnd()) || !literalUses.resize(literalEnd())) return;
  counters.ticks += variables.count;
  for (let i = 0; i < integerSums.size && !isOutOfMemory(); i++) addRelation(integerSums.get(i));
  // Once all else is assigned, differences have a solution at their lower bounds. Deciding on a bit
  // before that would only make the search learn about particular values.
  for (let side = 0; side < sides.size && !isOutOfMemory(); side += 2) {
    const state = sides.at(side);
    if (!state.isCompared || state.isSummed || state.tie.size <= options.deferredBits) continue;
    for (let i = 1; i < state.tie.size; i++) stateOf(state.tie.operand(i).item).isDeferred = true;
  }
  sides.haveNewDeferrals = true;
}

/** The decision that narrows the first integer that is not fixed to its lower half; 0 if all are. */
export function narrowingLiteral(): Literal {
  for (; sides.firstOpen < sides.size; sides.firstOpen += 2, counters.ticks++) {
    const tie = sides.at(sides.firstOpen).tie;
    for (let i = tie.size - 1; i > 0; i--) {
      const bit = positive(variableOf(tie.operand(i).item));
      if (!isAssigned(bit)) return not(bit);
    }
  }
  return 0;
}

function addRelation(stored: IntegerSum): void {
  const relation = newRelation(stored.integerCount, stored.operandCount, stored.degree);
  let nextSide = 0;
  let nextLiteral = stored.integerCount;
  for (let i = 0; i < stored.size && !isOutOfMemory(); i += stored.term(i).length) {
    const term = stored.term(i);
    if (term.length === 1) {
      setOperand(relation, nextLiteral++, term.weight, term.literal);
      continue;
    }
    bits.clear();
    for (let j = 0; j < term.length; j++) bits.push(stored.term(i + j).literal);
    const side = sideOfBits();
    if (isOutOfMemory()) return;
    setOperand(relation, nextSide++, term.weight, side);
    if (!stored.isDifference) sides.at(side & ~1).isSummed = true;
    else if (stored.integerCount > 1) sides.at(side & ~1).isCompared = true;
  }
}

/** The side that `bits` spell, made if there is none. */
export function sideOfBits(): Side {
  if (isOutOfMemory()) return 0;
  const length = bits.size;
  const known = sideByBit.get(bits.get(0)) - 1;
  if (known >= 0 && sides.at(known).tie.size === length + 1) {
    let i = 0;
    while (i < length && sides.at(known).tie.operand(i + 1).item === bits.get(i)) i++;
    if (i === length) return known;
  }
  const first = sides.size;
  if (!sideUses.resize(first + 2) || !sides.resize(first + 2)) return 0;
  for (let sign = 0; sign < 2; sign++) {
    // The bits are at least the side, so with the other side they reach the greatest value.
    const state = sides.at(first + sign);
    state.upper = state.greatest = ((<i64>1) << length) - 1;
    state.latest = NO_CHANGE;
    state.tie = newRelation(1, length + 1, state.greatest);
    if (isOutOfMemory()) return 0;
    setOperand(state.tie, 0, 1, (first + sign) ^ 1);
    for (let i = 0; i < length; i++)
      setOperand(state.tie, i + 1, (<i64>1) << i, bits.get(i) ^ sign);
    sideByBit.set(bits.get(0) ^ sign, first + sign + 1);
  }
  return first;
}

function newRelation(sideCount: i32, size: i32, degree: i64): Relation {
  const bytes = <u64>offsetof<Relation>() + <u64>size * offsetof<Operand>();
  const relation = changetype<Relation>(networkRegion.take(bytes));
  if (!relation) return relation;
  relation.kind = ConstraintKind.Bounds;
  relation.size = size;
  relation.sideCount = sideCount;
  relation.degree = degree;
  relations.push(relation);
  counters.ticks += size;
  return relation;
}

function setOperand(relation: Relation, index: i32, weight: i64, item: i32): void {
  relation.operand(index).weight = weight;
  relation.operand(index).item = item;
  const uses = index < relation.sideCount ? sideUses : literalUses;
  uses.at(item).push(networkRegion, changetype<usize>(relation), index, weight);
}
