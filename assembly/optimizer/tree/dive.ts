// Diving: round a few columns of the relaxation, solve it again, and so on down to a solution. It keeps
// no nodes and tries no columns out, so it is far quicker than a plunge, and proves nothing.
// The rules take turns (Berthold, "Primal Heuristics for Mixed Integer Programs", 2006).

import { Static } from "../../memory/record";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Vector } from "../../memory/vector";
import { clock, random } from "../clock";
import { relaxedValue } from "../lp/relaxation";
import { columns } from "../program";
import { distanceOf, expectedGain, fractional } from "./branching";
import { narrow, propagate, trail, undoTo } from "./domain";

/** Dives get one step in this many. */
const SHARE: i64 = 6;
/** Solving again costs a pass over all columns, so a step rounds one more for each so many that are fractional. */
const FRACTIONAL_PER_ROUNDING = 64;

const enum Rule {
  /** Rounds up the column that is nearest to that, which settles most where few are true. */
  Largest,
  /** Rounds the way that is expected to cost least, beside the other way. */
  Cheapest,
  /** Rounds the column that is nearest to an integer. */
  Nearest,
  Count,
}

@unmanaged
class Dive {
  isOn: bool;
  count: i32;
  steps: i64;
  /** Those from the present node. Going back to it can cost more than a dive, so the share alone would never end them. */
  fromNode: i32;
  private beganAt: i64;
  /** The size of the trail at the dive's node, and before its last rounding. */
  private start: i32;
  private last: i32;
  /** The last rounding, which may be reversed once. */
  private column: i32;
  private down: f64;
  private isUp: bool;
  private mayReverse: bool;
  /** Other columns were rounded with it. */
  private isBatch: bool;

  get isDue(): bool {
    return SHARE * this.steps <= clock.steps && fractional.size > 2 && this.fromNode < Rule.Count;
  }

  begin(): void {
    this.isOn = true;
    this.beganAt = clock.steps;
    this.start = trail.size;
  }

  /** Goes back to the dive's node. */
  end(): void {
    undoTo(this.start);
    this.isOn = false;
    this.count++;
    this.fromNode++;
    this.steps += clock.steps - this.beganAt;
  }

  /** Rounds some fractional columns. False if that leads nowhere, and the first of them can go neither way. */
  descend(): bool {
    const rule = <Rule>(this.count % Rule.Count);
    rank(rule);
    this.last = trail.size;
    this.column = <i32>itemOf(ranking.get(0));
    this.down = floor(relaxedValue(this.column));
    this.isUp = goesUp(rule, this.column);
    this.mayReverse = true;
    this.isBatch = false;
    if (!this.round()) return this.reverse();
    for (let i = 1; i < ranking.size; i++) {
      const column = <i32>itemOf(ranking.get(i));
      const size = trail.size;
      if (roundColumn(column, floor(relaxedValue(column)), goesUp(rule, column)))
        this.isBatch = true;
      else undoTo(size);
    }
    return true;
  }

  /** After a dead end: takes the last rounding by itself, or else the other way. False if that is no good either. */
  reverse(): bool {
    if (!this.mayReverse) return false;
    undoTo(this.last);
    if (!this.isBatch) {
      this.mayReverse = false;
      this.isUp = !this.isUp;
    }
    this.isBatch = false;
    return this.round();
  }

  private round(): bool {
    return roundColumn(this.column, this.down, this.isUp);
  }
}

export const dive = Static.record<Dive>();
/** The columns to round in one step, the best first. */
const ranking = Static.record<Vector<u64>>();

function rank(rule: Rule): void {
  const count = 1 + fractional.size / FRACTIONAL_PER_ROUNDING;
  ranking.clear();
  for (let i = 0; i < fractional.size; i++) {
    const column = fractional.get(i);
    // Chance breaks ties, so that no two dives are alike. Wide columns mostly follow from the others.
    const noise = 1 + 0.1 * random.fraction();
    const price = noise * priceOf(rule, column, <i32>goesUp(rule, column));
    const score = price + <f64>(columns.at(column).range > 1);
    // Positive floats are in the order of their bits.
    ranking.push(keyed(reinterpret<u32>(<f32>score), column));
  }
  sortByKey(ranking);
  ranking.size = count;
  clock.steps += 20 * fractional.size;
}

function roundColumn(column: i32, down: f64, isUp: bool): bool {
  narrow(column, isUp ? down + 1 : 0, isUp ? Infinity : down);
  return propagate();
}

function goesUp(rule: Rule, column: i32): bool {
  if (rule === Rule.Cheapest) return expectedGain(column, 1) <= expectedGain(column, 0);
  return rule === Rule.Largest || distanceOf(column, 1) <= 0.5;
}

/** From 0 to 1. */
function priceOf(rule: Rule, column: i32, isUp: i32): f64 {
  if (rule !== Rule.Cheapest) return distanceOf(column, isUp);
  const gain = expectedGain(column, isUp);
  return (gain + distanceOf(column, isUp)) / (gain + expectedGain(column, 1 - isUp) + 1);
}
