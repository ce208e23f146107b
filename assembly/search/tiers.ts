// Glue tiers: how long a learned clause may go unused.
// Glue (Audemard and Simon, 2009) counts the levels that a clause links, its highest aside. Tier 1
// outlives several reductions, tier 2 one, and the rest compete.

import { Static } from "../memory/record";
import { Clause } from "../store/clause";
import { levelOf, levels } from "../store/trail";

/** The number of reductions that an unused tier 1 clause survives. */
export const FULL_LIFE: u8 = 4;
/** The most glue in each tier. */
export const TIER1_GLUE = 2;
export const TIER2_GLUE = 6;

@unmanaged
class Stamps {
  last: i64;
}

const stamps = Static.record<Stamps>();

/** A conflict has used this learned clause, all of whose literals are assigned. */
export function noteUse(clause: Clause): void {
  clause.life = FULL_LIFE;
  if (<i32>clause.glue > TIER1_GLUE) clause.glue = <u16>glueUpTo(clause, clause.glue);
}

function glueUpTo(clause: Clause, limit: i32): i32 {
  const stamp = ++stamps.last;
  let glue = -1;
  for (let i = 0, size = clause.size; i < size && glue < limit; i++) {
    const level = levels.at(levelOf(clause.get(i)));
    glue += <i32>(level.stamp !== stamp);
    level.stamp = stamp;
  }
  return glue;
}
