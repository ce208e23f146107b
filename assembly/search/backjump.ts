// Backjumping, which a very long jump gives up for one step back (Nadel and Ryvchin, "Chronological
// Backtracking", 2018): in a large, loose formula, all those levels would just be made again.
//
// The learned literal then goes on the last level, above where it belongs, so levels still never fall
// along the trail. The price is that undoing that level leaves its clause unit and unnoticed. That
// loses no answer: the literal is watched, so making it false is a conflict.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { options } from "../options";
import { trail } from "../store/trail";
import { assumptions } from "./assumptions";
import { backtrack } from "./backtrack";

@unmanaged
class LastStep {
  decisions: i64;
}

const lastStep = Static.record<LastStep>();

/** Goes back so far that a clause which is unit from `level` on is no longer false. */
export function backjump(level: i32): void {
  if (trail.level - level > options.longestJump && mayStepBack()) {
    counters.shortenedJumps++;
    lastStep.decisions = counters.decisions;
    backtrack(trail.level - 1);
  } else backtrack(level);
}

function mayStepBack(): bool {
  // An assumption's level may have no decision, and explanations rely on such a level being empty.
  if (trail.level - 1 <= assumptions.size) return false;
  // A conflict straight after a step has its cause far down, and each further step would cost another.
  return counters.decisions > lastStep.decisions;
}
