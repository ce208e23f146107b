// Local search with weights. It flips improving columns while there are any. At a local optimum each
// broken row gains weight (Morris's breakout method, 1993), and so does the cost, as one more row that
// is broken until the best solution is beaten (Zheng and others, "Rethinking the Soft Conflict Pseudo
// Boolean Constraint on MaxSAT Local Search Solvers", 2024; Davies, Didier and Perron, "ViolationLS", 2024).

import { Static } from "../../memory/record";
import { clock, random } from "../clock";
import { columns, program, rows } from "../program";
import {
  broken,
  brokenSoft,
  candidates,
  Flip,
  flipColumn,
  flips,
  isImproving,
  list,
  raiseWeight,
  rescaleWeights,
  saveAssignment,
  savers,
  setExcuses,
  startScores,
  walk,
} from "./scores";

/** The best of this many random columns is nearly the best of all (Cai, 2015). */
const SAMPLES = 50;
/** Of a longer broken row, only this many random terms are looked at. */
const MAX_MENDERS = 200;
const MAX_RISE: f64 = 1e6;
const NONE = -1;

@unmanaged
class Style {
  /** The rise of the cost's weight beside a row's, for each unit of cost. */
  costRise: f64;
  /** Each rise is this many times the last, so that old ones fade. */
  growth: f64;
  /** A column rests for about this many flips before it is forced to flip back. */
  tenure: i32;
  /** Until the clock gets here it compares all improving columns, and not a sample. */
  thoroughUntil: i64;
  hasFound: bool;
}

export const style = Static.record<Style>();

/** From `solution`. The greeds say how fast the cost's weight and a soft row's rise beside a hard row's, for a mean cost. */
export function startWalk(
  greed: f64,
  softGreed: f64,
  growth: f64,
  tenure: i32,
  thoroughSteps: i32,
): void {
  style.thoroughUntil = clock.steps + thoroughSteps;
  let paid = 0;
  for (let j = 0; j < columns.size; j++) paid += <i32>(columns.at(j).cost !== 0);
  const perCost = <f64>paid / max(program.costMagnitude, 1);
  style.costRise = greed * perCost;
  walk.softRise = softGreed * perCost;
  style.growth = growth;
  style.tenure = tenure;
  walk.costWeight = style.costRise;
  startScores();
}

/** To the end of the slice, with `solution` at the best that it has found. */
export function continueWalk(): void {
  style.hasFound = false;
  while (true) {
    if (!broken.size && walk.cost < program.cutoff) {
      saveAssignment();
      program.cutoff = walk.cost;
      style.hasFound = true;
    }
    if (clock.isUp) break;
    let column = bestCandidate();
    if (column === NONE) column = breakOut();
    if (column !== NONE) flipColumn(column);
  }
  if (style.hasFound) setExcuses();
}

function bestCandidate(): i32 {
  let best = NONE;
  const samples = clock.steps < style.thoroughUntil ? candidates.size : SAMPLES;
  const isSampling = candidates.size > samples;
  for (let tried = 0; tried < min(samples, candidates.size); ) {
    const place = isSampling ? random.below(candidates.size) : tried;
    const index = candidates.get(place);
    const flip = flips.at(index);
    clock.steps += 3;
    if (isImproving(flip)) {
      const isResting = flip.flippedAt > max(walk.flips - style.tenure, 0);
      if (!isResting && (best === NONE || isBetter(flip, flips.at(best)))) best = index;
      tried++;
    } else {
      flip.isCandidate = false;
      candidates.set(place, candidates.get(candidates.size - 1));
      candidates.size--;
    }
  }
  return best;
}

/** Raises the weights, and chooses a column that mends a random broken row, or else that saves. */
function breakOut(): i32 {
  for (let i = 0; i < broken.size; i++) raiseWeight(broken.get(i));
  if (walk.cost >= program.cutoff) raiseCostWeight();
  for (let i = 0; walk.softRise > 0 && !broken.size && i < brokenSoft.size; i++)
    raiseWeight(brokenSoft.get(i));
  walk.rise *= style.growth;
  if (walk.rise > MAX_RISE) rescaleWeights();
  clock.steps += 10;
  if (broken.size) return bestMender(broken.get(random.below(broken.size)));
  if (!style.tenure || !(savers.size + brokenSoft.size)) return NONE;
  const choice = random.below(savers.size + brokenSoft.size);
  return choice < savers.size
    ? savers.get(choice)
    : bestMender(brokenSoft.get(choice - savers.size));
}

function raiseCostWeight(): void {
  walk.costWeight += walk.rise * style.costRise;
  let kept = 0;
  for (let i = 0, size = savers.size; i < size; i++) {
    const index = savers.get(i);
    const flip = flips.at(index);
    flip.isSaver = flip.saving > 0;
    if (!flip.isSaver) continue;
    savers.set(kept++, index);
    list(index, flip);
  }
  clock.steps += 2 * savers.size;
  savers.size = kept;
}

function bestMender(index: i32): i32 {
  const row = rows.at(index);
  const restedAt = walk.flips - style.tenure - random.below(style.tenure + 1);
  const isSampling = row.size > MAX_MENDERS;
  const count = min(row.size, MAX_MENDERS);
  let best = NONE;
  for (let i = 0; i < count; i++) {
    const term = row.begin.plus(isSampling ? random.below(row.size) : i);
    const flip = flips.at(term.index);
    if (flip.move * term.value <= 0 || (flip.flippedAt > restedAt && flip.flippedAt)) continue;
    if (best === NONE || isBetter(flip, flips.at(best))) best = term.index;
  }
  clock.steps += 2 * count;
  // Time passes for the resting columns even if none may flip.
  if (best === NONE) walk.flips++;
  return best;
}

/** Of two that score alike, the one that has rested longer, or else the earlier: a problem's order has its pattern. */
function isBetter(flip: Flip, other: Flip): bool {
  if (flip.score !== other.score) return flip.score > other.score;
  if (flip.flippedAt !== other.flippedAt) return flip.flippedAt < other.flippedAt;
  return changetype<usize>(flip) < changetype<usize>(other);
}
