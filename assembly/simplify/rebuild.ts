// Changing the layout of the lists, and the housekeeping that is cheap while they are down.
// A hard search rebuilds them often enough by itself. A long life of easy calls does not, so that
// rebuilds them once the user's changes, or the ticks since, are in proportion to the cost.
// A rebuild goes in short steps, and nothing else touches the formula until it is done.

import { cleanConstraints } from "../constraints/seam";
import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { options } from "../options";
import { backtrack } from "../search/backtrack";
import { learneds, originals, packArena } from "../store/arena";
import {
  attachBinaries,
  attachClauses,
  attachNew,
  countBinaries,
  countClauses,
  detachedCount,
  detachLists,
  placeLists,
  takenBytes,
} from "../store/attach";
import { cleanBinaries, cleanClauses } from "../store/clean";
import { Cursor } from "../store/cursor";
import { detachedBinaries } from "../store/formula";
import { Layout, lists } from "../store/layout";
import { logRootUnits, root } from "../store/root";
import { rootSize, trail } from "../store/trail";
import { variables } from "../store/variables";
import { compactOn, isCompacting, shouldCompact } from "./compact";

/** Between calls, dead clauses are put up with for this many ticks for each clause and variable. */
const TICKS_PER_REBUILD = 200;
/** Occurrence lists may grow by half, and by this many bytes for each unit of `rebuildDelay`. */
const SPARE_BYTES = 4096;

/** In order. A rebuild that finds no lists starts after the first. */
const enum Stage {
  None,
  Detach,
  Prepare,
  CleanBinaries,
  CleanOriginals,
  CleanLearneds,
  Pack,
  Compact,
  CountBinaries,
  CountOriginals,
  CountLearneds,
  Place,
  AttachBinaries,
  AttachOriginals,
  AttachLearneds,
}

@unmanaged
class Rebuild extends Cursor {
  stage: Stage;
  wanted: Layout;
  compacts: bool;
}

const rebuild = Static.record<Rebuild>();

/** Takes one short step towards `wanted`. True once it is there. */
export function approachLayout(wanted: Layout): bool {
  if (!rebuild.stage) {
    const detached = detachedCount();
    const isFit = lists.layout === wanted && !lists.areStale && !areOccurrencesBloated();
    if (isFit && !detached) return true;
    if (isFit && wanted === Layout.Watches && detached < variables.count + lists.firstDetached) {
      attachNew();
      return false;
    }
    rebuild.wanted = wanted;
    enter(lists.layout === Layout.Detached ? Stage.Prepare : Stage.Detach);
  }
  advance();
  return false;
}

/** The user has new input: leaves the formula with watches or with no lists, as soon as it can. */
export function interruptRebuild(): void {
  rebuild.compacts = false;
  while (rebuild.stage && !isOutOfMemory()) {
    const isAtRest =
      rebuild.stage === Stage.Prepare ||
      (rebuild.stage >= Stage.CountBinaries && rebuild.stage < Stage.Place);
    if (isAtRest) enter(Stage.None);
    else advance();
  }
  if (lists.layout !== Layout.Occurrences || isOutOfMemory()) return;
  for (rebuild.moveTo(0); !detachLists(rebuild); );
}

/** Occurrence lists free nothing as they change, so a pass that changes much has them built anew. */
export function areOccurrencesBloated(): bool {
  if (lists.layout !== Layout.Occurrences) return false;
  const spare = (lists.builtBytes >> 1) + <u64>options.rebuildDelay * SPARE_BYTES;
  return takenBytes() > lists.builtBytes + spare;
}

/** At the start of a call, with no pass under way: has the lists rebuilt if much in them has died. */
export function dropStaleLists(): void {
  if (lists.layout !== Layout.Watches || rebuild.stage) return;
  if (rootSize() === lists.cleanedAt && !variables.forgotten) return;
  const cost = lists.size + options.rebuildDelay;
  if (2 * lists.churn < cost && counters.ticks - lists.builtAt < TICKS_PER_REBUILD * cost) return;
  counters.rebuilds++;
  backtrack(0);
  lists.areStale = true;
}

/** Well past the point at which the next call would rebuild the lists. */
export function isLargelyDead(): bool {
  return (
    variables.forgotten > 0 &&
    lists.churn >= 2 * (lists.size + options.rebuildDelay) &&
    !root.refuted
  );
}

function advance(): void {
  if (!stepStage()) return;
  const isOver =
    rebuild.stage === Stage.AttachLearneds || (rebuild.stage === Stage.Pack && root.refuted);
  enter(isOver ? Stage.None : rebuild.stage + 1);
}

function enter(stage: Stage): void {
  rebuild.stage = stage;
  rebuild.moveTo(0);
}

/** True if that was the stage's last step. */
function stepStage(): bool {
  const isForSearch = rebuild.wanted === Layout.Watches;
  switch (rebuild.stage) {
    case Stage.Detach:
      return detachLists(rebuild);
    case Stage.Prepare:
      logRootUnits();
      lists.cleanedAt = trail.size;
      cleanConstraints();
      lists.areStale = false;
      rebuild.compacts = shouldCompact();
      return true;
    case Stage.CleanBinaries:
      return cleanBinaries(rebuild);
    case Stage.CleanOriginals:
      return cleanClauses(originals, rebuild);
    case Stage.CleanLearneds:
      return cleanClauses(learneds, rebuild);
    case Stage.Pack:
      packArena(false);
      packArena(true);
      return true;
    case Stage.Compact:
      return (!rebuild.compacts && !isCompacting()) || compactOn();
    case Stage.CountBinaries:
      return countBinaries(rebuild);
    case Stage.CountOriginals:
      return countClauses(originals, rebuild.wanted, rebuild);
    case Stage.CountLearneds:
      return !isForSearch || countClauses(learneds, rebuild.wanted, rebuild);
    case Stage.Place:
      return placeLists(rebuild.wanted, rebuild);
    case Stage.AttachBinaries:
      return attachBinaries(rebuild);
    case Stage.AttachOriginals:
      detachedBinaries.release();
      return attachClauses(originals, rebuild);
    default:
      return !isForSearch || attachClauses(learneds, rebuild);
  }
}
