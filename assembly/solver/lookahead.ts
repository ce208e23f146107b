// Lookahead: choosing the variable that best splits a cube in two (Heule, Kullmann, Wieringa and
// Biere, "Cube and Conquer", 2011). Each candidate is tried both ways, and wins by how much both
// ways shorten the clauses. It is only advice: any variable splits a cube correctly.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { retract } from "../search/backtrack";
import { originals } from "../store/arena";
import { Clause } from "../store/clause";
import { externalOf } from "../store/externals";
import { FIRST_LITERAL, Literal, not, positive } from "../store/literal";
import { isAssigned, isTrue, trail, values } from "../store/trail";
import { literalEnd, stateOf } from "../store/variables";
import { watches } from "../store/watches";
import { suppose } from "./implied";

/** What one more unassigned literal does to a clause's weight. Binary clauses weigh 1. */
const LENGTH_DISCOUNT: f64 = 0.2;
/** The weight of an implied literal, which is all the progress that binary clauses can show. */
const IMPLIED_WEIGHT: f64 = 0.2;
const FAILED: f64 = -1;

/** The open clauses of literal l are `occurrences` from `starts[l]` up to `starts[l + 1]`. */
const starts = Static.record<Vector<i32>>();
const occurrences = Static.record<Vector<Clause>>();
/** By literal: the weight of the open clauses that have it. */
const weights = Static.record<Vector<f64>>();
const candidates = Static.record<Vector<u64>>();

/** With the cube propagated: the literal to split on, or 0 if looking ahead decides the cube. */
export function lookAhead(): Literal {
  const best = listOpenClauses() ? bestCandidate() : 0;
  starts.release();
  occurrences.release();
  weights.release();
  candidates.release();
  return best;
}

function bestCandidate(): Literal {
  rankCandidates();
  let best: Literal = 0;
  let bestScore: f64 = -1;
  const tickLimit = counters.ticks + options.lookaheadTicks;
  for (let i = 0, tried = 0; i < candidates.size; i++) {
    const literal = <Literal>itemOf(candidates.get(i));
    if (isAssigned(literal)) continue;
    const ifTrue = reductionBy(literal);
    const ifFalse = ifTrue === FAILED ? 0 : reductionBy(not(literal));
    if (ifTrue === FAILED || ifFalse === FAILED) {
      if (!suppose(ifTrue === FAILED ? not(literal) : literal)) return 0;
      if (best && isAssigned(best)) {
        best = 0;
        bestScore = -1;
      }
    } else if (ifTrue * ifFalse > bestScore) {
      // The product favours even splits. The less constrained side comes first, as likelier to hold a model.
      bestScore = ifTrue * ifFalse;
      best = ifTrue < ifFalse ? literal : not(literal);
    }
    if (++tried >= options.lookaheadCandidates && best) break;
    if (counters.ticks > tickLimit) return best || isAssigned(literal) ? best : literal;
  }
  return best;
}

/** The weight of the clauses that making the literal true would shorten, or `FAILED`. */
function reductionBy(literal: Literal): f64 {
  const level = trail.level;
  const start = trail.size;
  let reduction = FAILED;
  if (suppose(literal)) {
    reduction = IMPLIED_WEIGHT * <f64>(trail.size - start);
    for (let i = start; i < trail.size; i++) {
      const falsified = not(trail.get(i));
      const end = starts.get(falsified + 1);
      counters.ticks += end - starts.get(falsified);
      for (let j = starts.get(falsified); j < end; j++) reduction += weightOf(occurrences.get(j));
    }
  }
  retract(level);
  return reduction;
}

/** 0 for a clause that is true or gone. */
function weightOf(clause: Clause): f64 {
  if (clause.isGarbage) return 0;
  let weight = 1 / (LENGTH_DISCOUNT * LENGTH_DISCOUNT);
  for (let i = 0; i < clause.size; i++) {
    const value = values.get(clause.get(i));
    if (value > 0) return 0;
    if (value === 0) weight *= LENGTH_DISCOUNT;
  }
  return weight;
}

/** A counting sort of the open clauses by literal. False when out of memory. */
function listOpenClauses(): bool {
  if (!starts.reset(literalEnd() + 1) || !weights.reset(literalEnd())) return false;
  for (let i = 0; i < originals.size; i++) {
    const clause = originals.get(i);
    const weight = weightOf(clause);
    for (let j = 0; weight > 0 && j < clause.size; j++) {
      starts.set(clause.get(j), starts.get(clause.get(j)) + 1);
      weights.set(clause.get(j), weights.get(clause.get(j)) + weight);
    }
  }
  for (let i = 1; i < starts.size; i++) starts.set(i, starts.get(i) + starts.get(i - 1));
  if (!occurrences.resize(starts.get(literalEnd()))) return false;
  for (let i = 0; i < originals.size; i++) {
    const clause = originals.get(i);
    if (weightOf(clause) === 0) continue;
    for (let j = 0; j < clause.size; j++) {
      const place = starts.get(clause.get(j)) - 1;
      starts.set(clause.get(j), place);
      occurrences.set(place, clause);
    }
  }
  counters.ticks += 2 * originals.size;
  return true;
}

/** Sorts the open variables by a guess at their score. One that is in no open clause is left out. */
function rankCandidates(): void {
  candidates.clear();
  for (let literal = FIRST_LITERAL; literal < literalEnd(); literal += positive(1)) {
    if (isAssigned(literal) || stateOf(literal).eliminated || externalOf(literal).isHidden)
      continue;
    const one = weights.get(literal) + openBinariesOf(literal);
    const other = weights.get(not(literal)) + openBinariesOf(not(literal));
    // Positive floats sort as their bits do.
    const guess = reinterpret<u32>(<f32>(one * other + one + other));
    if (guess) candidates.push(keyed(~guess, literal));
  }
  sortByKey(candidates);
}

function openBinariesOf(literal: Literal): f64 {
  const list = watches.at(literal);
  let count = 0;
  for (let watch = list.begin; watch !== list.end; watch = watch.next) {
    count += <i32>(watch.isBinary && !isTrue(watch.other));
  }
  counters.ticks += list.ticks;
  return <f64>count;
}
