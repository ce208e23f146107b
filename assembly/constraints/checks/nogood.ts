// The debug build's checks of explanations, as in Pumpkin (Flippo and others, "A Multi-Stage Proof
// Logging Framework to Certify the Correctness of CP Solvers", 2024).
// An inference is right if its premises and the negation of its conclusion cannot hold together with
// its one constraint. This file holds such a set of facts, a nogood. Its neighbours say, from a
// constraint's meaning and with none of its propagator's code, whether the constraint rules one out.
// The checks count no ticks, so the debug build searches as the release does.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Literal, not } from "../../store/literal";
import { Side, sides } from "../bounds/network";

/** By literal, 1 if it is a fact; and by side, how far under its greatest value it is known to be. */
const truths = Static.record<Vector<u8>>();
const margins = Static.record<Vector<i64>>();
/** The entries of those that may not be 0. */
const literals = Static.record<Vector<Literal>>();
const boundedSides = Static.record<Vector<Side>>();

export function startNogood(): void {
  while (literals.size) truths.set(literals.pop(), 0);
  while (boundedSides.size) margins.set(boundedSides.pop(), 0);
}

export function supposeTrue(literal: Literal): void {
  if (literal >= truths.size && !truths.resize(literal + 1)) return;
  truths.set(literal, 1);
  literals.push(literal);
}

export function supposeAtMost(side: Side, upper: i64): void {
  if (side >= margins.size && !margins.resize(side + 1)) return;
  margins.set(side, max(margins.get(side), sides.at(side).greatest - upper));
  boundedSides.push(side);
}

export function supposeAbove(side: Side, value: i64): void {
  supposeAtMost(side ^ 1, sides.at(side).greatest - value - 1);
}

export function isSupposed(literal: Literal): bool {
  return literal < truths.size && truths.get(literal) !== 0;
}

export function supposedUpper(side: Side): i64 {
  return sides.at(side).greatest - (side < margins.size ? margins.get(side) : 0);
}

export function supposedLower(side: Side): i64 {
  return sides.at(side).greatest - supposedUpper(side ^ 1);
}

/** Its facts contradict each other, whatever the constraint. */
export function isContradictory(): bool {
  for (let i = 0; i < literals.size; i++) if (isSupposed(not(literals.get(i)))) return true;
  for (let i = 0; i < boundedSides.size; i++) {
    if (supposedLower(boundedSides.get(i)) > supposedUpper(boundedSides.get(i))) return true;
  }
  return false;
}

/** Before the sides are made anew. */
export function releaseNogood(): void {
  truths.release();
  margins.release();
  literals.release();
  boundedSides.release();
}
