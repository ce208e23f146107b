// Questions that take propagation but no search: what follows from the assumptions.

import { isOutOfMemory } from "../memory/allocator";
import { assumptions } from "../search/assumptions";
import { backtrack } from "../search/backtrack";
import { propagate, propagateRoot } from "../search/propagate";
import { approachLayout } from "../simplify/rebuild";
import { interruptSimplification } from "../simplify/schedule";
import { externalOf, externals, namedLiteral } from "../store/externals";
import { Layout, lists } from "../store/layout";
import { Literal } from "../store/literal";
import { root } from "../store/root";
import { isFalse, isTrue, openLevel, rootSize, trail } from "../store/trail";
import { buffer } from "./answer";

/** Makes the assumptions true and propagates. False at a conflict. The caller retracts them. */
export function propagateAssumptions(): bool {
  if (!returnToRoot()) return false;
  for (let i = 0; i < assumptions.size; i++) {
    if (!suppose(assumptions.get(i))) return false;
  }
  return true;
}

/** Backtracks to the root, with every clause watched and propagated. False at a conflict. */
export function returnToRoot(): bool {
  interruptSimplification();
  backtrack(0);
  while (!root.refuted && !isOutOfMemory() && !approachLayout(Layout.Watches));
  return !root.refuted && !isOutOfMemory() && propagateRoot();
}

/** Makes a literal true on a level of its own, unless it is true already. False at a conflict. */
export function suppose(literal: Literal): bool {
  if (isTrue(literal)) return true;
  if (isFalse(literal) || isOutOfMemory()) return false;
  openLevel(literal);
  return !propagate().exists && !isOutOfMemory();
}

/** Lists the user's literals that the assumptions have made true, or with none, those of the root. */
export function listImplied(): void {
  for (let variable = 1; !assumptions.size && variable < externals.size; variable++) {
    const external = externals.at(variable);
    if (external.internal || !external.fixedValue || external.isHidden) continue;
    buffer.push(external.name * external.fixedValue);
  }
  for (let i = assumptions.size ? rootSize() : 0; i < trail.size; i++) {
    if (!externalOf(trail.get(i)).isHidden) buffer.push(namedLiteral(trail.get(i)));
  }
}

/** Rebuilds the lists now, for a user who keeps changing the formula and never solves. */
export function freeTheDead(): void {
  interruptSimplification();
  lists.areStale = true;
  returnToRoot();
}
