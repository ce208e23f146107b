// Bumping: the variables of a conflict become the next decisions.

import { counters } from "../counters";
import { options } from "../options";
import { draft } from "../store/formula";
import { not } from "../store/literal";
import { assignmentOf, NO_REASON } from "../store/trail";
import { analyzed, Mark, markSeen } from "./marks";
import { mode } from "./mode";
import { bumpInQueue } from "./queue";
import { bumpScores } from "./scores";

/** With more decisions than this to a conflict, bumping reasons only blurs the order. */
const MAX_DECISION_RATE = 10;
/** Reasons may make the set of bumped variables this many times larger. */
const MAX_GROWTH = 10;

export function bumpAnalyzed(): void {
  if (mode.stable) bumpScores(analyzed);
  else bumpInQueue(analyzed);
  counters.ticks += analyzed.size;
}

/** Adds the variables that imply those of `draft` to the analyzed (Liang et al., 2016). */
export function analyzeReasonSide(): void {
  if (!mode.stable || !options.bumpReasons) return;
  if (counters.decisions > MAX_DECISION_RATE * counters.conflicts) return;
  const before = analyzed.size;
  for (let i = 0; i < draft.size && analyzed.size < MAX_GROWTH * before; i++) {
    const implied = not(draft.get(i));
    if (assignmentOf(implied).reason === NO_REASON) continue;
    const reason = assignmentOf(implied).reasonClause(implied);
    for (let j = 0; j < reason.size; j++) {
      const cause = assignmentOf(reason.get(j));
      if (cause.level && !(cause.marks & Mark.Seen)) markSeen(cause, reason.get(j));
    }
  }
  counters.bumpedReasons += analyzed.size - before;
}
