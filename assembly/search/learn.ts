// Learning from a conflict: analyse it, store the clause, and jump back to where that is unit.

import { checkConstraints, reasonOf } from "../constraints/seam";
import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { BinaryClause, Clause, MAX_GLUE } from "../store/clause";
import { addClause, Origin, replaceClause } from "../store/formula";
import { Literal } from "../store/literal";
import { borrowCopy, borrowDraft, returnDraft } from "../store/scratch";
import {
  assign,
  assignmentOf,
  binaryReason,
  clauseReason,
  levelOf,
  levels,
  trail,
} from "../store/trail";
import { resolveToFirstUip } from "./analyze";
import { backjump } from "./backjump";
import { backtrack } from "./backtrack";
import { analyzeReasonSide, bumpAnalyzed } from "./bump";
import { minimize } from "./minimize";
import { noteConsistentTrail } from "./phases";
import { noteGlue } from "./restart";
import { exportClause } from "./share";
import { findReplacements } from "./shrink";
import { FULL_LIFE } from "./tiers";
import { clauseLevels, clearVisits } from "./visits";

const MAX_TRUSTED_GLUE = 32;

const strengthenedBinary = Static.record<BinaryClause>();

/**
 * Takes a false clause above the root. Propagation leaves two of its literals on the last level, or
 * rarely one (see backjump.ts).
 */
export function learnFrom(conflict: Clause): void {
  counters.conflicts++;
  noteConsistentTrail(levels.at(trail.level).start);
  const learned = borrowDraft();
  if (analyze(conflict, learned)) learn(learned);
  returnDraft();
}

/** With every variable assigned: true if the constraints agree, and otherwise learns why they do not. */
export function acceptModel(): bool {
  const conflict = checkConstraints();
  if (!conflict.exists) return true;
  counters.rejectedModels++;
  backtrack(0);
  addTrusted(borrowCopy(conflict));
  returnDraft();
  return false;
}

/** Adds a redundant clause that came with no glue from this search. Use here will lower it. */
export function addTrusted(literals: Vector<Literal>): void {
  const clause = addClause(literals, Origin.Trusted);
  if (clause.exists) rate(clause, min(clause.size - 1, MAX_TRUSTED_GLUE));
}

/** Fills `learned`. False if a reason that was strengthened on the way has served in its place. */
function analyze(firstConflict: Clause, learned: Vector<Literal>): bool {
  let conflict = firstConflict;
  for (
    let pivot = resolveToFirstUip(conflict, learned);
    pivot;
    pivot = resolveToFirstUip(conflict, learned)
  ) {
    clearVisits();
    conflict = strengthenReason(pivot, learned);
    if (levelOf(conflict.get(1)) < trail.level) {
      backtrack(levelOf(conflict.get(1)));
      imply(conflict, conflict.get(0), conflict.get(1));
      return false;
    }
  }
  return true;
}

function learn(learned: Vector<Literal>): void {
  const glue = clauseLevels.size;
  noteGlue(glue);
  if (options.shrink) findReplacements();
  minimize(learned);
  analyzeReasonSide(learned);
  bumpAnalyzed();
  clearVisits();
  counters.learnedLiterals += learned.size;
  if (options.shareGlue) exportClause(learned, glue);

  if (learned.size === 1) backtrack(0);
  else raiseHighest(learned, 1);
  const clause = addClause(learned, Origin.Learned);
  if (isOutOfMemory()) return;
  if (clause.exists) rate(clause, glue);
  if (learned.size === 1) return;
  backjump(levelOf(learned.get(1)));
  imply(clause, learned.get(0), learned.get(1));
}

function rate(clause: Clause, glue: i32): void {
  clause.glue = <u16>min(glue, MAX_GLUE);
  clause.life = FULL_LIFE;
}

/** All of the clause's other literals are false, `second` on the highest level. */
function imply(clause: Clause, implied: Literal, second: Literal): void {
  const inArena = clause.exists && clause.size > 2;
  assign(implied, inArena ? clauseReason(clause) : binaryReason(second));
}

/** Takes `pivot` and the root's literals out of its reason, which becomes the conflict. */
function strengthenReason(pivot: Literal, literals: Vector<Literal>): Clause {
  counters.strengthenedOnTheFly++;
  const reason = reasonOf(assignmentOf(pivot), pivot);
  literals.clear();
  for (let i = 0; i < reason.size; i++) {
    const literal = reason.get(i);
    if (literal !== pivot && levelOf(literal) > 0) literals.append(literal);
  }
  raiseHighest(literals, 0);
  raiseHighest(literals, 1);
  if (replaceClause(reason, literals).exists) return reason;
  return strengthenedBinary.of(literals.get(0), literals.get(1));
}

/** Swaps the highest literal from `index` on into that place: backtracking frees it soonest. */
function raiseHighest(literals: Vector<Literal>, index: i32): void {
  let best = index;
  let bestLevel = levelOf(literals.get(index));
  for (let i = index + 1; i < literals.size; i++) {
    const level = levelOf(literals.get(i));
    if (level <= bestLevel) continue;
    best = i;
    bestLevel = level;
  }
  const literal = literals.get(best);
  literals.set(best, literals.get(index));
  literals.set(index, literal);
}
