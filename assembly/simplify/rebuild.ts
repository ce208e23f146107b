// Changing the layout of the lists, and the housekeeping that is cheap while they are down.
// A hard search rebuilds them often enough by itself. A long life of easy calls does not, so that
// rebuilds them once the user's changes, or the ticks since, are in proportion to the cost.

import { cleanConstraints } from "../constraints/seam";
import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { options } from "../options";
import { backtrack } from "../search/backtrack";
import { learneds, originals, packArena } from "../store/arena";
import { attachAll, attachNew, detachAll, detachedCount } from "../store/attach";
import { cleanBinaries, cleanClauses } from "../store/clean";
import { Layout, lists } from "../store/layout";
import { logRootUnits, root } from "../store/root";
import { rootSize, trail } from "../store/trail";
import { variables } from "../store/variables";
import { compact, shouldCompact } from "./compact";

/** Dead clauses are put up with for this many ticks for each clause and variable. */
const TICKS_PER_REBUILD = 200;

/** Takes one step towards `wanted`, each being a pass over the formula. True once it is there. */
export function approachLayout(wanted: Layout): bool {
  const detached = detachedCount();
  if (lists.layout === wanted && !detached) return true;
  const isFew = detached < variables.count + lists.firstDetached;
  if (lists.layout === Layout.Detached) build(wanted);
  else if (lists.layout === wanted && wanted === Layout.Watches && isFew) attachNew();
  else detachAll();
  return false;
}

/** At the start of a call, with no pass under way: takes the lists down if it is time to be rid of what has died. */
export function dropStaleLists(): void {
  if (lists.layout !== Layout.Watches) return;
  if (rootSize() === lists.cleanedAt && !variables.forgotten) return;
  const cost = lists.size + options.rebuildDelay;
  if (2 * lists.churn < cost && counters.ticks - lists.builtAt < TICKS_PER_REBUILD * cost) return;
  counters.rebuilds++;
  backtrack(0);
  detachAll();
}

function build(layout: Layout): void {
  logRootUnits();
  lists.cleanedAt = trail.size;
  cleanConstraints();
  cleanBinaries();
  cleanClauses(originals, 0);
  const compacts = shouldCompact();
  if (compacts || layout === Layout.Watches) cleanClauses(learneds, 0);
  if (root.refuted || isOutOfMemory()) return;
  packArena(false);
  packArena(true);
  if (compacts && !isOutOfMemory()) compact();
  if (!isOutOfMemory()) attachAll(layout);
}
