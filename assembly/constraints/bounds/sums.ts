// Sums over integers, as they were given.
// An integer is a run of terms whose weights double: its bits. So these are linear constraints like
// any other, and only their propagation differs. These records hold the variables and judge models;
// network.ts makes what propagates from them.

import { counters, ticksFor } from "../../counters";
import { Static } from "../../memory/record";
import { Region, releaseChunks } from "../../memory/region";
import { Vector } from "../../memory/vector";
import { options } from "../../options";
import { Clause } from "../../store/clause";
import { Literal } from "../../store/literal";
import { Renumbering } from "../../store/renumbering";
import { isFalse, isTrue } from "../../store/trail";
import { hold, letGo } from "../../store/variables";
import { explanationOf } from "../constraint";
import { sum } from "../sum";

/** Bounds are summed anew at each change, so a sum of more integers and literals keeps to its bits. */
const MAX_OPERANDS = 100;
/** A difference has at most this many integers, all of one weight, and this many other literals. */
const MAX_DIFFERENCE_INTEGERS = 3;
const MAX_DIFFERENCE_LITERALS = 4;

@unmanaged
export class RunTerm {
  weight: i64;
  literal: Literal;
  /** At an integer's lowest bit, the number of its bits; otherwise 1. */
  length: i32;
}

/** Its terms follow the fields, and their variables are distinct. */
@unmanaged
export class IntegerSum {
  degree: i64;
  size: i32;
  integerCount: i32;
  operandCount: i32;
  /** Such as x + 7 <= y, or start + length <= end. */
  isDifference: i32;

  /** Bounds decide differences of two integers by themselves. Any other sum is a `Linear` as well. */
  @inline get standsAlone(): bool {
    return this.isDifference !== 0 && this.integerCount <= 2;
  }

  @inline term(index: i32): RunTerm {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    const address = changetype<usize>(this) + offsetof<IntegerSum>();
    return changetype<RunTerm>(address + <usize>index * offsetof<RunTerm>());
  }

  @inline get bytes(): usize {
    return offsetof<IntegerSum>() + <usize>this.size * offsetof<RunTerm>();
  }
}

@unmanaged
class IntegerSums extends Vector<IntegerSum> {
  /** They are not what the network was made from. That is so only at the root. */
  haveChanged: bool;
}

export const integerSums = Static.record<IntegerSums>();
const region = Static.record<Region>();
const causes = Static.record<Vector<Literal>>();

export function hasIntegerSums(): bool {
  return integerSums.size > 0;
}

/** At the root: stores `sum` if it has integers before the term `end`. True if that says it all. */
export function addIntegerSum(end: i32): bool {
  sum.dropZeros();
  let operandCount = 0;
  let weight: i64 = 0;
  let isUniform = true;
  for (let i = 0; i < sum.size; i += runAt(i, end), operandCount++) {
    if (runAt(i, end) === 1) continue;
    isUniform = isUniform && (!weight || weight === sum.weightAt(i));
    weight = sum.weightAt(i);
  }
  if (!weight || operandCount > MAX_OPERANDS) return false;
  const bytes = <u64>offsetof<IntegerSum>() + <u64>sum.size * offsetof<RunTerm>();
  const address = integerSums.reserve(<i64>integerSums.size + 1) ? region.take(bytes) : 0;
  if (!address) return true;
  const stored = changetype<IntegerSum>(address);
  stored.degree = sum.degree;
  stored.size = sum.size;
  stored.operandCount = operandCount;
  stored.integerCount = 0;
  for (let i = 0, next = 0; i < sum.size; i++) {
    const term = stored.term(i);
    term.weight = sum.weightAt(i);
    term.literal = sum.literalAt(i);
    term.length = i === next ? runAt(i, end) : 1;
    if (i === next) next += term.length;
    stored.integerCount += <i32>(term.length > 1);
    hold(term.literal);
  }
  stored.isDifference = <i32>(
    (isUniform &&
      stored.integerCount <= MAX_DIFFERENCE_INTEGERS &&
      operandCount - stored.integerCount <= MAX_DIFFERENCE_LITERALS)
  );
  integerSums.append(stored);
  integerSums.haveChanged = true;
  return stored.standsAlone;
}

/** With every variable assigned: a false clause if some sum falls short. */
export function checkIntegerSums(): Clause {
  for (let i = 0; i < integerSums.size; i++) {
    const stored = integerSums.get(i);
    counters.ticks += ticksFor(4 * stored.size);
    if (trueWeightOf(stored) >= stored.degree) continue;
    causes.clear();
    for (let j = 0; j < stored.size; j++) {
      if (isFalse(stored.term(j).literal)) causes.push(stored.term(j).literal);
    }
    return explanationOf(causes, 0);
  }
  return Clause.none();
}

/** Drops the sums that the root satisfies. The others keep even their fixed bits, which make up integers. */
export function cleanIntegerSums(): void {
  const oldChunks = region.retire();
  let kept = 0;
  for (let i = 0; i < integerSums.size; i++) {
    const old = integerSums.get(i);
    const address = trueWeightOf(old) < old.degree ? region.take(old.bytes) : 0;
    if (address) {
      memory.copy(address, changetype<usize>(old), old.bytes);
      integerSums.set(kept++, changetype<IntegerSum>(address));
    } else for (let j = 0; j < old.size; j++) letGo(old.term(j).literal);
    counters.ticks += old.size;
  }
  integerSums.size = kept;
  integerSums.haveChanged = true;
  releaseChunks(oldChunks);
}

export function renumberIntegerSums(map: Renumbering): void {
  for (let i = 0; i < integerSums.size; i++) {
    const stored = integerSums.get(i);
    for (let j = 0; j < stored.size; j++)
      stored.term(j).literal = map.literal(stored.term(j).literal);
    integerSums.haveChanged = true;
  }
}

/** The bits of the integer that starts at this term of `sum`, or 1. */
function runAt(start: i32, limit: i32): i32 {
  let end = start + 1;
  while (end < min(limit, sum.size) && sum.weightAt(end) === 2 * sum.weightAt(end - 1)) end++;
  return end - start >= options.integerBits ? end - start : 1;
}

function trueWeightOf(stored: IntegerSum): i64 {
  let total: i64 = 0;
  for (let i = 0; i < stored.size; i++) {
    if (isTrue(stored.term(i).literal)) total += stored.term(i).weight;
  }
  return total;
}
