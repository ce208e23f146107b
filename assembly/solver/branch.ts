// The core's part of enumeration by backtracking (Gebser, Kaufmann and Schaub, "Solution Enumeration
// for Projected Boolean Search Problems", 2009). The host walks a tree of assumptions, and at each
// model asks for the rest of its branch: literals that, by propagation, fix every projected variable.
// They become assumptions here too, so the next call keeps the levels that it shares with them.

import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { assumptions } from "../search/assumptions";
import { backtrack } from "../search/backtrack";
import { propagate } from "../search/propagate";
import { hasFrames } from "../simplify/reconstruct";
import { externals, namedLiteral } from "../store/externals";
import { Literal, not, positive } from "../store/literal";
import { externalNamed, literalNamed } from "../store/names";
import { marks } from "../store/scratch";
import { isAssigned, isTrue, levels, openLevel, trail } from "../store/trail";
import { stateOf } from "../store/variables";
import { buffer, isInAnswer } from "./answer";
import { returnToRoot } from "./implied";
import { internalLiteral } from "./input";

/** The model's literals on the projected variables that are in the formula. */
const projection = Static.record<Vector<Literal>>();

/**
 * Does what `extendBranch` would with no look at the `projected` variables, if the search's own
 * decisions must be the branch: there are none, or every variable is projected. False if not.
 */
export function takeDecisionsAsBranch(projected: i32): bool {
  if (hasFrames() || !assumptions.reserve(trail.level)) return false;
  if (assumptions.size < trail.level && projected !== externals.size - 1) return false;
  buffer.clear();
  while (assumptions.size < trail.level) {
    const decision = levels.at(assumptions.size + 1).decision;
    assumptions.append(decision);
    buffer.append(namedLiteral(decision));
  }
  return true;
}

/** After a model: replaces the projected variables in `buffer` by the rest of the model's branch. */
export function extendBranch(): void {
  const given = assumptions.size;
  if (!projection.reserve(buffer.size) || !assumptions.reserve(<i64>given + buffer.size)) return;
  if (listProjection()) adoptDecisions();
  else if (!restoreProjection()) return;
  for (let i = 0; i < projection.size && !isOutOfMemory(); i++) {
    const literal = projection.get(i);
    if (isAssigned(literal)) continue;
    assumptions.append(literal);
    followModel(literal);
  }
  buffer.clear();
  for (let i = given; i < assumptions.size; i++) buffer.append(namedLiteral(assumptions.get(i)));
}

/** False if some projected variable is eliminated, or has yet to be made. */
function listProjection(): bool {
  projection.clear();
  for (let i = 0, size = buffer.size; i < size; i++) {
    const index = externalNamed(buffer.get(i));
    if (!index || externals.at(index).isEliminated) return false;
    const literal = positive(externals.at(index).internal);
    if (literal) projection.append(isTrue(literal) ? literal : not(literal));
  }
  return true;
}

/** The search's own first decisions will do, for as long as they are on projected variables. */
function adoptDecisions(): void {
  if (assumptions.size === trail.level) return;
  marks.borrow();
  for (let i = 0; i < projection.size; i++) marks.add(projection.get(i));
  while (assumptions.size < trail.level) {
    const decision = levels.at(assumptions.size + 1).decision;
    if (!marks.has(decision)) break;
    assumptions.append(decision);
  }
  for (let i = 0; i < projection.size; i++) marks.remove(projection.get(i));
  marks.giveBack();
  backtrack(assumptions.size);
}

/** Propagation can fix only variables that are in the formula. False when out of memory. */
function restoreProjection(): bool {
  // Restoring may end in a compaction, which outdates the answer and every internal literal.
  for (let i = 0; i < buffer.size; i++) {
    if (!isInAnswer(buffer.get(i))) buffer.set(i, -buffer.get(i));
  }
  for (let i = 0; i < buffer.size && !isOutOfMemory(); i++) {
    const literal = internalLiteral(buffer.get(i));
    if (literal) stateOf(literal).kept = true;
  }
  if (isOutOfMemory() || !returnToRoot()) return false;
  for (let i = 0; i < assumptions.size && !isOutOfMemory(); i++) followModel(assumptions.get(i));
  projection.clear();
  for (let i = 0; i < buffer.size; i++) {
    if (literalNamed(buffer.get(i))) projection.append(literalNamed(buffer.get(i)));
  }
  return !isOutOfMemory();
}

/** The literal is true in a model, as all before it are, so there can be no conflict. */
function followModel(literal: Literal): void {
  openLevel(isAssigned(literal) ? 0 : literal);
  const conflict = propagate();
  if (!ASC_NO_ASSERT) assert(isOutOfMemory() || (isTrue(literal) && !conflict.exists));
}
