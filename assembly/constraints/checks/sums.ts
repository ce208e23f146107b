// A sum rules a nogood out if the most that it can reach under it is short of its degree.

import { isOutOfMemory } from "../../memory/allocator";
import { Vector } from "../../memory/vector";
import { Literal, not } from "../../store/literal";
import { isFalse, levelOf } from "../../store/trail";
import { Relation, Side, sides } from "../bounds/network";
import {
  isSupposed,
  startNogood,
  supposeAbove,
  supposeAtMost,
  supposedUpper,
  supposeTrue,
} from "./nogood";

/** That the sum implies the clause. `Sum` is the class `Linear`, whose file imports this one. */
export function checkClause<Sum>(sum: Sum, clause: Vector<Literal>): void {
  startNogood();
  for (let i = 0; i < clause.size; i++) supposeTrue(not(clause.get(i)));
  checkLinear(sum);
}

function checkLinear<Sum>(sum: Sum): void {
  let most: i64 = 0;
  for (let i = 0; i < sum.size; i++) {
    if (!isSupposed(not(sum.term(i).literal))) most += sum.term(i).weight;
  }
  assert(most < sum.degree || isOutOfMemory());
}

/** That the sum alone keeps these two from both being false. */
export function checkPair<Sum>(sum: Sum, first: Literal, second: Literal): void {
  startNogood();
  supposeTrue(not(first));
  supposeTrue(not(second));
  checkLinear(sum);
}

/** An explanation leaves out the literals that are false at the root. */
export function checkRelation(relation: Relation): void {
  let most: i64 = 0;
  for (let i = 0; i < relation.size; i++) {
    const item = relation.operand(i).item;
    if (i < relation.sideCount) most += relation.operand(i).weight * supposedUpper(item);
    else if (!isSupposed(not(item)) && !(isFalse(item) && levelOf(item) === 0))
      most += relation.operand(i).weight;
  }
  assert(most < relation.degree || isOutOfMemory());
}

/** That the premises in the nogood make the literal true. */
export function checkImplied(relation: Relation, literal: Literal): void {
  supposeTrue(not(literal));
  checkRelation(relation);
}

/** That the premises in the nogood keep the side at or below `upper`. */
export function checkBound(relation: Relation, side: Side, upper: i64): void {
  supposeAbove(side, upper);
  checkRelation(relation);
}

/** The same, from all that is known now. Most tightenings are never explained. */
export function checkTightening(relation: Relation, side: Side, upper: i64): void {
  startNogood();
  for (let i = 0; i < relation.size; i++) {
    const item = relation.operand(i).item;
    if (i < relation.sideCount) supposeAtMost(item, sides.at(item).upper);
    else if (isFalse(item)) supposeTrue(not(item));
  }
  checkBound(relation, side, upper);
}
