// The inequality that is being put together: "the weights of the true literals reach the degree".
// Weights are positive, and no variable has both signs. Each operation leaves a consequence of what
// went in, in exact arithmetic: its callers keep every number below 2^62.
// Whoever calls `start` owns it until the end of that step of the search, or call of the interface.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Table, Vector } from "../memory/vector";
import { isNegative, Literal, positive, Variable, variableOf } from "../store/literal";

@unmanaged
class Entry {
  /** Negative for the variable's negation. */
  weight: i64;
  isListed: i64;
}

/** By variable. */
const entries = Static.record<Table<Entry>>();
const order = Static.record<Vector<u64>>();

/** It lists the variables that have had a weight. Some may have lost it since the last `saturate`. */
@unmanaged
export class Sum extends Vector<Variable> {
  degree: i64;

  /** Makes it empty, with room for the variables up to `last`. False when out of memory. */
  start(last: Variable, degree: i64): bool {
    while (this.size) {
      const entry = entries.at(this.pop());
      entry.weight = entry.isListed = 0;
    }
    this.degree = degree;
    return this.reserve(last) && (last < entries.size || entries.resize(last + 1));
  }

  /** Gives its memory back. */
  dispose(): void {
    this.release();
    entries.release();
    order.release();
  }

  @inline literalAt(index: i32): Literal {
    const variable = this.view.get(index);
    return positive(variable) | <i32>(entries.at(variable).weight < 0);
  }

  @inline weightAt(index: i32): i64 {
    return abs(entries.at(this.view.get(index)).weight);
  }

  @inline weightOf(literal: Literal): i64 {
    const weight = entries.at(variableOf(literal)).weight;
    return max(isNegative(literal) ? -weight : weight, 0);
  }

  /** Adds a term to the left side. The weight may be negative, and the variable may be there already. */
  add(weight: i64, literal: Literal): void {
    // A literal and its negation add up to 1, so their common weight moves to the other side.
    const entry = entries.at(variableOf(literal));
    const before = entry.weight;
    entry.weight = isNegative(literal) ? before - weight : before + weight;
    this.degree += min(before, 0) - min(entry.weight, 0) - (isNegative(literal) ? weight : 0);
    if (!entry.isListed) this.append(variableOf(literal));
    entry.isListed = 1;
  }

  /** Changes a weight and not the degree. The caller knows why that follows. */
  @inline setWeightAt(index: i32, weight: i64): void {
    const entry = entries.at(this.view.get(index));
    entry.weight = entry.weight < 0 ? -weight : weight;
  }

  /** Weakening: takes some weight off a literal as if it were true. */
  @inline weakenAt(index: i32, amount: i64): void {
    this.setWeightAt(index, this.weightAt(index) - amount);
    this.degree -= amount;
  }

  /** Saturation: no literal needs more weight than the degree. Drops the terms of weight 0. */
  saturate(): void {
    this.capWeights(max(this.degree, 0));
  }

  dropZeros(): void {
    this.capWeights(i64.MAX_VALUE);
  }

  private capWeights(cap: i64): void {
    let kept = 0;
    for (let i = 0, size = this.size; i < size; i++) {
      const variable = this.view.get(i);
      const entry = entries.at(variable);
      entry.weight = max(min(entry.weight, cap), -cap);
      if (entry.weight) this.view.set(kept++, variable);
      else entry.isListed = 0;
    }
    counters.ticks += 1 + (this.size >> 2);
    this.size = kept;
  }

  /** Division: the left side is a whole number, so everything may be rounded up. */
  divide(divisor: i64): void {
    for (let i = 0; i < this.size; i++) this.setWeightAt(i, ceilingOf(this.weightAt(i), divisor));
    this.degree = ceilingOf(this.degree, divisor);
    counters.ticks += this.size >> 1;
  }

  /** What the left side can spare with no literal false. */
  get slack(): i64 {
    let total: i64 = 0;
    for (let i = 0; i < this.size; i++) total += this.weightAt(i);
    return total - this.degree;
  }

  /** Saturates, divides by the weights' common factor, and puts the heaviest first. */
  normalize(): void {
    this.saturate();
    let factor: i64 = 0;
    for (let i = 0; i < this.size && factor !== 1; i++) factor = gcd(this.weightAt(i), factor);
    if (factor > 1) this.divide(factor);
    this.sortByWeight(0);
    if (this.degree >> 32) this.sortByWeight(32);
  }

  private sortByWeight(shift: i64): void {
    order.clear();
    if (!order.reserve(this.size)) return;
    for (let i = 0; i < this.size; i++)
      order.append(keyed(~(<u32>(this.weightAt(i) >> shift)), this.view.get(i)));
    sortByKey(order);
    for (let i = 0; i < this.size; i++) this.view.set(i, itemOf(order.get(i)));
    counters.ticks += this.size;
  }
}

export const sum = Static.record<Sum>();

/** A weighted literal of a stored inequality. */
@unmanaged
export class Term {
  weight: i64;
  literal: Literal;
  isWatched: i32;
}

/** Of a number that is not negative, by a positive one. */
export function ceilingOf(dividend: i64, divisor: i64): i64 {
  return (dividend + divisor - 1) / divisor;
}

function gcd(first: i64, second: i64): i64 {
  return second ? gcd(second, first % second) : first;
}
