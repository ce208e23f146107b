// Learning from a conflict: analyse it, store the clause, and jump back to where that is unit.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { options } from "../options";
import { allocateClause } from "../store/arena";
import { BinaryClause, Clause, MAX_GLUE } from "../store/clause";
import { draft, replaceClause } from "../store/formula";
import { Literal } from "../store/literal";
import { logLiterals, Step } from "../store/proof";
import { fix, refute } from "../store/root";
import {
  assign,
  assignmentOf,
  binaryReason,
  clauseReason,
  levelOf,
  levels,
  trail,
} from "../store/trail";
import { unwatchClause, watchBinary, watchClause } from "../store/watches";
import { resolveToFirstUip } from "./analyze";
import { backtrack } from "./backtrack";
import { analyzeReasonSide, bumpAnalyzed } from "./bump";
import { clauseLevels, clearMarks } from "./marks";
import { minimize } from "./minimize";
import { noteConsistentTrail } from "./phases";
import { demoteSubsumed } from "./recent";
import { noteGlue } from "./restart";
import { findReplacements } from "./shrink";
import { FULL_LIFE } from "./tiers";

const strengthenedBinary = Static.record<BinaryClause>();

export function learnFrom(firstConflict: Clause): void {
  counters.conflicts++;
  let conflict = firstConflict;
  while (!isOutOfMemory()) {
    watchHighestLevels(conflict);
    const level = levelOf(conflict.get(0));
    if (level === 0) {
      refute();
      return;
    }
    backtrack(level);
    noteConsistentTrail(levels.at(level).start);
    if (levelOf(conflict.get(1)) < level) {
      // The clause was unit on a lower level all along, and needs no analysis.
      jumpAndImply(conflict, conflict.get(0), conflict.get(1));
      return;
    }
    const pivot = resolveToFirstUip(conflict);
    if (!pivot) {
      learnDraft();
      return;
    }
    clearMarks();
    conflict = strengthenReason(pivot);
  }
}

function learnDraft(): void {
  const glue = clauseLevels.size;
  noteGlue(glue);
  if (options.shrink) findReplacements();
  minimize();
  analyzeReasonSide();
  bumpAnalyzed();
  clearMarks();
  counters.learnedLiterals += draft.size;
  logLiterals(Step.Add, draft);

  if (draft.size === 1) {
    backtrack(0);
    fix(draft.get(0));
  } else if (draft.size === 2) {
    watchBinary(draft.get(0), draft.get(1));
    jumpAndImply(Clause.none(), draft.get(0), draft.get(1));
  } else {
    const clause = allocateClause(draft, true);
    if (!clause.exists) return;
    clause.glue = <u16>min(glue, MAX_GLUE);
    clause.life = FULL_LIFE;
    clause.swap(1, highestFrom(clause, 1));
    watchClause(clause);
    jumpAndImply(clause, clause.get(0), clause.get(1));
  }
  if (options.subsumeRecent) demoteSubsumed();
}

/**
 * Backtracks until the clause is unit, and assigns `implied`. `second` is its highest other literal.
 * A long jump would throw away work that is likely to be redone, so it then undoes just one level
 * (Nadel and Ryvchin, "Chronological Backtracking", 2018).
 */
function jumpAndImply(clause: Clause, implied: Literal, second: Literal): void {
  const level = levelOf(second);
  const isLong = trail.level - 1 - level > options.chronologicalDistance;
  if (isLong && level > 0 && options.chronological) {
    counters.chronologicalBacktracks++;
    backtrack(trail.level - 1);
  } else backtrack(level);
  const inArena = clause.exists && clause.size > 2;
  assign(implied, level, inArena ? clauseReason(clause) : binaryReason(second));
}

/** Takes `pivot` and the root's literals out of its reason, which becomes the conflict. */
function strengthenReason(pivot: Literal): Clause {
  counters.strengthenedOnTheFly++;
  const reason = assignmentOf(pivot).arenaReason;
  draft.clear();
  for (let i = 0; i < reason.size; i++) {
    const literal = reason.get(i);
    if (literal !== pivot && levelOf(literal) > 0) draft.append(literal);
  }
  unwatchClause(reason);
  if (replaceClause(reason, draft)) {
    watchClause(reason);
    return reason;
  }
  watchBinary(draft.get(0), draft.get(1));
  return strengthenedBinary.of(draft.get(0), draft.get(1));
}

/** Puts a false clause's two highest literals first, where backtracking frees them soonest. */
function watchHighestLevels(clause: Clause): void {
  if (levelOf(clause.get(0)) === trail.level && levelOf(clause.get(1)) === trail.level) return;
  if (clause.size > 2) unwatchClause(clause);
  clause.swap(0, highestFrom(clause, 0));
  clause.swap(1, highestFrom(clause, 1));
  if (clause.size > 2) watchClause(clause);
}

/** The index, from `start` on, of the literal on the highest level. */
function highestFrom(clause: Clause, start: i32): i32 {
  let best = start;
  let bestLevel = levelOf(clause.get(start));
  for (let i = start + 1; i < clause.size; i++) {
    const level = levelOf(clause.get(i));
    if (level <= bestLevel) continue;
    best = i;
    bestLevel = level;
  }
  return best;
}
