// Bumping: the variables of a conflict become the next decisions.

import { reasonOf } from "../constraints/seam";
import { counters } from "../counters";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Literal, not } from "../store/literal";
import { assignmentOf, NO_REASON } from "../store/trail";
import { mode } from "./mode";
import { bumpInQueue } from "./queue";
import { bumpScores } from "./scores";
import { analyzed, Visit, visitSeen } from "./visits";

/** With more decisions than this to a conflict, bumping reasons only blurs the order. */
const MAX_DECISION_RATE = 10;
/** Reasons may make the set of bumped variables this many times larger. */
const MAX_GROWTH = 10;

export function bumpAnalyzed(): void {
  if (mode.stable) bumpScores(analyzed);
  else bumpInQueue(analyzed);
  counters.ticks += analyzed.size;
}

/** Adds the variables that imply those of `learned` to the analyzed (Liang et al., 2016). */
export function analyzeReasonSide(learned: Vector<Literal>): void {
  if (!mode.stable || !options.bumpReasons) return;
  if (counters.decisions > MAX_DECISION_RATE * counters.conflicts) return;
  const before = analyzed.size;
  for (let i = 0; i < learned.size && analyzed.size < MAX_GROWTH * before; i++) {
    const implied = not(learned.get(i));
    if (assignmentOf(implied).reason === NO_REASON) continue;
    const reason = reasonOf(assignmentOf(implied), implied);
    for (let j = 0; j < reason.size; j++) {
      const cause = assignmentOf(reason.get(j));
      if (cause.level && !(cause.visits & Visit.Seen)) visitSeen(cause, reason.get(j));
    }
  }
  counters.bumpedReasons += analyzed.size - before;
}
