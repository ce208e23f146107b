// Diving: round one column of the relaxation, solve it again, and so on down to a solution. It keeps
// no nodes and tries no columns out, so it is far quicker than a plunge, and proves nothing.
// The rules take turns (Berthold, "Primal Heuristics for Mixed Integer Programs", 2006).

import { Static } from "../../memory/record";
import { clock, random } from "../clock";
import { relaxedValue } from "../lp/relaxation";
import { columns } from "../program";
import { distanceOf, expectedGain, fractional } from "./branching";
import { narrow, propagate, trail, undoTo } from "./domain";

/** Dives get one step in this many. */
const SHARE: i64 = 6;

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

  /** Rounds a fractional column. False if it can go neither way. */
  descend(): bool {
    const rule = <Rule>(this.count % Rule.Count);
    let best = Infinity;
    this.column = fractional.get(0);
    for (let i = 0; i < fractional.size; i++) {
      const column = fractional.get(i);
      const isUp = goesUp(rule, column);
      // Chance breaks ties, so that no two dives are alike. Wide columns mostly follow from the others.
      const noise = 1 + 0.1 * random.fraction();
      const score = noise * priceOf(rule, column, <i32>isUp) + <f64>(columns.at(column).range > 1);
      if (!(score < best)) continue;
      best = score;
      this.column = column;
      this.isUp = isUp;
    }
    clock.steps += 10 * fractional.size;
    this.last = trail.size;
    this.down = floor(relaxedValue(this.column));
    this.mayReverse = true;
    return this.round() || this.reverse();
  }

  /** After a dead end: takes the last rounding the other way. False if that is no good either. */
  reverse(): bool {
    if (!this.mayReverse) return false;
    undoTo(this.last);
    this.mayReverse = false;
    this.isUp = !this.isUp;
    return this.round();
  }

  private round(): bool {
    narrow(this.column, this.isUp ? this.down + 1 : 0, this.isUp ? Infinity : this.down);
    return propagate();
  }
}

export const dive = Static.record<Dive>();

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
