// What the debug build checks whenever propagation is complete. A failure traps.

import { reasonOf } from "../constraints/seam";
import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { arenaOf, learneds, originals } from "../store/arena";
import { Clause } from "../store/clause";
import { externalOf } from "../store/externals";
import { FIRST_LITERAL, Literal, not, variableOf } from "../store/literal";
import { isScratchBorrowed } from "../store/scratch";
import {
  assignmentOf,
  isAssigned,
  isFalse,
  isTrue,
  levelOf,
  levels,
  NO_REASON,
  trail,
} from "../store/trail";
import { isEliminated, literalEnd, stateOf } from "../store/variables";
import { watches } from "../store/watches";
import { checkUnitKeepsWitness } from "../store/witness";

/** Formulas with more clauses and literals than this are checked only now and then. */
const ALWAYS_CHECKED_SIZE = 400;
const TICKS_BETWEEN_CHECKS_PER_CLAUSE = 20;

@unmanaged
class Checks {
  nextAt: i64;
}

const checks = Static.record<Checks>();

export function checkInvariants(): void {
  assert(!isScratchBorrowed());
  const size = originals.size + learneds.size + literalEnd();
  if (size > ALWAYS_CHECKED_SIZE && counters.ticks < checks.nextAt) return;
  checks.nextAt = counters.ticks + <i64>size * TICKS_BETWEEN_CHECKS_PER_CLAUSE;
  checkTrail();
  const clauses = checkClauses(originals, false) + checkClauses(learneds, true);
  let watchCount = 0;
  for (let literal = FIRST_LITERAL; literal < literalEnd(); literal++) {
    assert(!assignmentOf(literal).visits);
    assert(stateOf(literal).eliminated || externalOf(literal).internal === variableOf(literal));
    watchCount += checkWatches(literal);
  }
  assert(watchCount === 2 * clauses);
}

function checkTrail(): void {
  for (let i = 0; i < trail.size; i++) {
    const literal = trail.get(i);
    const assignment = assignmentOf(literal);
    assert(isTrue(literal) && isFalse(not(literal)) && !isEliminated(variableOf(literal)));
    assert(assignment.position === i && assignment.level <= trail.level);
    assert(assignment.level === 0 || i >= levels.at(assignment.level).start);
    assert(assignment.level === trail.level || i < levels.at(assignment.level + 1).start);
    if (assignment.level === 0) checkUnitKeepsWitness(literal);
    if (assignment.reason !== NO_REASON) checkReason(literal);
    else assert(assignment.level === 0 || levels.at(assignment.level).decision === literal);
  }
}

function checkReason(implied: Literal): void {
  // Checking must not show in the clock, or the debug build would search differently.
  const ticks = counters.ticks;
  const reason = reasonOf(assignmentOf(implied), implied);
  counters.ticks = ticks;
  if (isOutOfMemory()) return;
  assert(!reason.isGarbage && (reason.get(0) === implied || reason.get(1) === implied));
  for (let i = 0; i < reason.size; i++) {
    const literal = reason.get(i);
    if (literal === implied) continue;
    assert(isFalse(literal) && assignmentOf(literal).position < assignmentOf(implied).position);
    assert(levelOf(literal) <= levelOf(implied));
  }
}

/** As search/backjump.ts explains. */
function mayMissImplications(): bool {
  return counters.shortenedJumps > 0 && trail.level > 0;
}

/** Returns how many are live. */
function checkClauses(clauses: Vector<Clause>, learned: bool): i32 {
  let live = 0;
  let bytes: u64 = 0;
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauses.get(i);
    if (clause.isGarbage) continue;
    assert(clause.isLearned === learned && clause.searched >= 2 && clause.searched < clause.size);
    let satisfied = false;
    for (let j = 0; j < clause.size; j++) {
      assert(!isEliminated(variableOf(clause.get(j))));
      satisfied = satisfied || isTrue(clause.get(j));
    }
    const openWatches = <i32>!isAssigned(clause.get(0)) + <i32>!isAssigned(clause.get(1));
    assert(
      satisfied || openWatches === 2 || (openWatches === 1 && learned && mayMissImplications()),
    );
    live++;
    bytes += Clause.bytesFor(clause.size);
  }
  assert(bytes === arenaOf(learned).liveBytes);
  return live;
}

/** Returns how many watch a live clause of the arena. */
function checkWatches(literal: Literal): i32 {
  let count = 0;
  const list = watches.at(literal);
  for (let watch = list.begin; watch !== list.end; watch = watch.next) {
    const clause = watch.clause;
    assert(!isEliminated(variableOf(literal)));
    if (watch.isBinary) {
      const isMissed = mayMissImplications() && !isAssigned(watch.other);
      assert(!isFalse(literal) || isTrue(watch.other) || isMissed);
    } else {
      assert(!clause.isGarbage && (clause.get(0) === literal || clause.get(1) === literal));
      count++;
    }
  }
  return count;
}
