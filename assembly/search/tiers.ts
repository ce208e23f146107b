// Glue tiers: how long a learned clause may go unused.
// Glue (Audemard and Simon, 2009) counts the levels that a clause links, its highest aside. Tier 1
// outlives several reductions, tier 2 one, and the rest compete. What counts as low glue differs
// between formulas, so the boundaries follow the glues of the clauses that conflicts really use.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Clause } from "../store/clause";
import { levelOf, levels } from "../store/trail";

/** The number of reductions that an unused tier 1 clause survives. */
export const FULL_LIFE: u8 = 4;
const TIER1_GLUE = 2;
const TIER2_GLUE = 6;
/** The percent of all uses that falls to each tier and those below it. Both are Kissat's. */
const TIER1_SHARE = 50;
const TIER2_SHARE = 90;
const TRACKED_GLUES = 64;

@unmanaged
class Tiers {
  first: i32;
  second: i32;
  lastStamp: i64;
}

export const tiers = Static.record<Tiers>();
const usesByGlue = Static.record<Vector<i64>>();

export function initializeTiers(): void {
  tiers.first = TIER1_GLUE;
  tiers.second = TIER2_GLUE;
}

/** A conflict has used this learned clause, all of whose literals are assigned. */
export function noteUse(clause: Clause): void {
  clause.life = FULL_LIFE;
  if (<i32>clause.glue > tiers.first) clause.glue = <u16>glueUpTo(clause, clause.glue);
  const glue = min(<i32>clause.glue, TRACKED_GLUES - 1);
  if (glue < usesByGlue.size || usesByGlue.resize(TRACKED_GLUES)) {
    usesByGlue.set(glue, usesByGlue.get(glue) + 1);
  }
}

export function updateTiers(): void {
  if (!options.dynamicTiers || !usesByGlue.size) return;
  tiers.first = glueAtShare(TIER1_SHARE);
  tiers.second = glueAtShare(TIER2_SHARE);
}

function glueAtShare(percent: i64): i32 {
  let total: i64 = 0;
  for (let glue = 0; glue < TRACKED_GLUES; glue++) total += usesByGlue.get(glue);
  let glue = 0;
  for (let uses = usesByGlue.get(0); 100 * uses < percent * total; ) uses += usesByGlue.get(++glue);
  return glue;
}

function glueUpTo(clause: Clause, limit: i32): i32 {
  const stamp = ++tiers.lastStamp;
  let glue = -1;
  for (let i = 0, size = clause.size; i < size && glue < limit; i++) {
    const level = levels.at(levelOf(clause.get(i)));
    glue += <i32>(level.stamp !== stamp);
    level.stamp = stamp;
  }
  return glue;
}
