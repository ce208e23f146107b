// Reduction: deleting the learned clauses that are least likely to be used again.
// The interval that grows with a square root, and deleting three quarters, follow Kissat.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { learneds } from "../store/arena";
import { Clause, ClauseFlag } from "../store/clause";
import { deleteBeforeCollection } from "../store/formula";
import { lists } from "../store/layout";
import { root } from "../store/root";
import { assignmentOf, rootSize, trail } from "../store/trail";
import { variables } from "../store/variables";
import { backtrack } from "./backtrack";
import { collect } from "./collect";
import { FULL_LIFE, TIER1_GLUE, TIER2_GLUE } from "./tiers";

/** New units are cleaned out once they are one variable in this many, */
const VARIABLES_PER_CLEANED_UNIT = 20;
/** or after this many ticks for each clause and variable. */
const TICKS_PER_CLEANING = 100;

@unmanaged
class Reduction {
  /** Conflicts past the first interval at which the next is due. */
  dueAt: i64;
}

const reduction = Static.record<Reduction>();
const candidates = Static.record<Vector<u64>>();

export function shouldReduce(): bool {
  return counters.conflicts >= reduction.dueAt + options.reduceInterval;
}

export function reduce(): void {
  const wait = <f64>options.reduceInterval * (sqrt(<f64>(++counters.reductions + 1)) - 1);
  reduction.dueAt = counters.conflicts + <i64>wait;
  const cleans = areUnitsWorthCleaning();
  if (cleans) backtrack(0);

  lockReasons(true);
  gatherCandidates();
  lockReasons(false);
  sortByKey(candidates);
  const count = <i32>((<i64>candidates.size * options.reduceFraction) / 100);
  for (let i = 0; i < count; i++)
    deleteBeforeCollection(changetype<Clause>(itemOf(candidates.get(i))));
  collect();
  // Building the lists anew takes out what the units satisfy or falsify.
  lists.areStale = cleans;
}

function areUnitsWorthCleaning(): bool {
  const newUnits = <i64>(rootSize() - lists.cleanedAt);
  if (newUnits * VARIABLES_PER_CLEANED_UNIT >= variables.count) return true;
  return newUnits > 0 && counters.ticks - lists.builtAt >= TICKS_PER_CLEANING * lists.size;
}

function lockReasons(locked: bool): void {
  for (let i = root.logged; i < trail.size; i++) {
    const assignment = assignmentOf(trail.get(i));
    if (!assignment.hasArenaReason) continue;
    if (locked) assignment.arenaReason.raise(ClauseFlag.Locked);
    else assignment.arenaReason.lower(ClauseFlag.Locked);
  }
}

/** Keys put high glue first, then great size; the stable sort then puts the older first. */
function gatherCandidates(): void {
  candidates.clear();
  for (let i = 0; i < learneds.size; i++) {
    const clause = learneds.get(i);
    if (clause.isGarbage) continue;
    const life = clause.life;
    if (life) clause.life--;
    const glue = <i32>clause.glue;
    if (clause.has(ClauseFlag.Locked)) continue;
    if (glue <= TIER1_GLUE ? life > 0 : glue <= TIER2_GLUE && life === FULL_LIFE) continue;
    candidates.push(keyed(~((glue << 16) | min(clause.size, 65535)), changetype<u32>(clause)));
  }
  counters.ticks += learneds.size;
}
