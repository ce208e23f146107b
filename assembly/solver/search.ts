// The search loop: conflict-driven clause learning, as a list of priorities.
// All its state lives outside it, so it can stop before any turn and go on later, and where it
// stopped never shows in what it does next.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { decideAssumption, hasUndecidedAssumption } from "../search/assumptions";
import { allAssigned, decide } from "../search/decide";
import { importClauses, shouldImport } from "../search/import";
import { acceptModel, learnFrom } from "../search/learn";
import { propagate } from "../search/propagate";
import { reduce, shouldReduce } from "../search/reduce";
import { rephase, shouldRephase } from "../search/rephase";
import { restart, shouldRestart } from "../search/restart";
import { shouldSwitchMode, switchMode } from "../search/switch-mode";
import { isCompacting } from "../simplify/compact";
import { PassId } from "../simplify/pass";
import { approachLayout } from "../simplify/rebuild";
import {
  isSimplifying,
  plan,
  planOpening,
  planRound,
  shouldOpen,
  shouldSimplify,
  simplifyStep,
} from "../simplify/schedule";
import { Layout } from "../store/layout";
import { refute, root } from "../store/root";
import { trail } from "../store/trail";
import { checkInvariants } from "./invariants";

/** The numbers are part of the module's interface. */
export const enum Status {
  Idle = 0,
  OutOfBudget = 1,
  ConflictLimit = 2,
  OutOfMemory = 3,
  InvalidInput = 4,
  Satisfiable = 10,
  Unsatisfiable = 20,
}

/** Searches until there is an answer, or a counter reaches its limit. */
export function search(tickLimit: i64, conflictLimit: i64): Status {
  while (!isOutOfMemory()) {
    if (root.refuted) return Status.Unsatisfiable;
    if (counters.ticks >= tickLimit) return Status.OutOfBudget;
    if (!isReadyToPropagate()) continue;

    const conflict = propagate();
    if (isOutOfMemory()) break;
    if (conflict.exists) {
      if (trail.level === 0) refute();
      else if (counters.conflicts >= conflictLimit) return Status.ConflictLimit;
      else learnFrom(conflict);
      continue;
    }
    if (!ASC_NO_ASSERT) checkInvariants();

    if (hasUndecidedAssumption()) {
      if (!decideAssumption()) return Status.Unsatisfiable;
    } else if (allAssigned()) {
      if (acceptModel()) return Status.Satisfiable;
    } else if (shouldImport()) importClauses();
    else if (shouldReduce()) reduce();
    else if (shouldSwitchMode()) switchMode();
    else if (shouldRestart()) restart();
    else if (shouldRephase()) {
      if (rephase()) plan(PassId.Walk);
    } else if (shouldOpen()) planOpening();
    else if (shouldSimplify()) planRound();
    else decide();
  }
  return Status.OutOfMemory;
}

/** Halfway through a compaction not even a name can be looked up, so any input first lets that finish. */
export function finishCompaction(): void {
  while (isCompacting() && !isOutOfMemory()) isReadyToPropagate();
}

/** If not, it takes a step of the simplification or the rebuild that is in the way. */
function isReadyToPropagate(): bool {
  if (isSimplifying()) {
    simplifyStep();
    return false;
  }
  counters.ticks++;
  return approachLayout(Layout.Watches);
}
