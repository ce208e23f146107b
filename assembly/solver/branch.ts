// The core's part of enumeration by backtracking (Gebser, Kaufmann and Schaub, "Solution Enumeration
// for Projected Boolean Search Problems", 2009). The host walks a tree of assumptions, and at each
// model asks for the rest of its branch: literals that, by propagation, fix every projected variable.
// They become assumptions here too, so the next call keeps the levels that it shares with them.

import { isOutOfMemory } from "../memory/allocator";
import { assumptions } from "../search/assumptions";
import { backtrack } from "../search/backtrack";
import { propagate } from "../search/propagate";
import { externals, namedLiteral } from "../store/externals";
import { Literal } from "../store/literal";
import { externalNamed, literalNamed } from "../store/names";
import { marks } from "../store/scratch";
import { isAssigned, isTrue, levels, openLevel, trail } from "../store/trail";
import { stateOf } from "../store/variables";
import { buffer, isInAnswer } from "./answer";
import { returnToRoot } from "./implied";
import { internalLiteral } from "./input";

/** After a model: replaces the projected variables in `buffer` by the rest of the model's branch. */
export function extendBranch(): void {
  const given = assumptions.size;
  let isComplete = true;
  for (let i = 0; i < buffer.size; i++) {
    const name = buffer.get(i);
    const external = externalNamed(name);
    buffer.set(i, isInAnswer(name) ? name : -name);
    isComplete = isComplete && external !== 0 && !externals.at(external).isEliminated;
  }
  if (isComplete) adoptDecisions();
  else if (!restoreProjection()) return;
  for (let i = 0; i < buffer.size && !isOutOfMemory(); i++) {
    const literal = literalNamed(buffer.get(i));
    if (!literal || isAssigned(literal)) continue;
    assumptions.push(literal);
    if (!isOutOfMemory()) followModel(literal);
  }
  buffer.clear();
  for (let i = given; i < assumptions.size; i++) buffer.append(namedLiteral(assumptions.get(i)));
}

/** The search's own first decisions will do, for as long as they are on projected variables. */
function adoptDecisions(): void {
  marks.borrow();
  for (let i = 0; i < buffer.size; i++) marks.add(literalNamed(buffer.get(i)));
  while (assumptions.size < trail.level && !isOutOfMemory()) {
    const decision = levels.at(assumptions.size + 1).decision;
    if (!marks.has(decision)) break;
    assumptions.push(decision);
  }
  for (let i = 0; i < buffer.size; i++) marks.remove(literalNamed(buffer.get(i)));
  marks.giveBack();
  backtrack(assumptions.size);
}

/** Propagation can fix only variables that are in the formula. False when out of memory. */
function restoreProjection(): bool {
  for (let i = 0; i < buffer.size && !isOutOfMemory(); i++) {
    const literal = internalLiteral(buffer.get(i));
    if (literal) stateOf(literal).kept = true;
  }
  if (isOutOfMemory() || !returnToRoot()) return false;
  for (let i = 0; i < assumptions.size && !isOutOfMemory(); i++) followModel(assumptions.get(i));
  return !isOutOfMemory();
}

/** The literal is true in a model, as all before it are, so there can be no conflict. */
function followModel(literal: Literal): void {
  openLevel(isAssigned(literal) ? 0 : literal);
  const conflict = propagate();
  if (!ASC_NO_ASSERT) assert(isOutOfMemory() || (isTrue(literal) && !conflict.exists));
}
