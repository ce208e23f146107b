// The seam: all that the rest of the core knows of constraints that are not clauses.
// Each function asks every kind in turn, cheapest first. A kind must keep to four rules.
//
// 1. A conflict is met again if nothing is undone. It has a literal of the last level, and a reason one
//    of its own level. That is so by itself if a kind implies on each level all that it can.
// 2. It may give a `lazyReason`, and must then explain the literal by earlier ones when asked.
// 3. It holds each of its variables, so that simplification leaves them in the formula.
// 4. It judges each model. What it checks only there, it need not propagate at all. One that follows
//    from the rest of the formula need not judge.

import { Static } from "../memory/record";
import { options } from "../options";
import { BinaryClause, Clause } from "../store/clause";
import { Literal } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { Assignment, NO_REASON, trail } from "../store/trail";
import { explainDeduction, explainRelation } from "./bounds/explain";
import { Relation } from "./bounds/network";
import { propagateBounds, releaseBounds, undoBounds } from "./bounds/propagate";
import {
  checkIntegerSums,
  cleanIntegerSums,
  hasIntegerSums,
  renumberIntegerSums,
} from "./bounds/sums";
import { Constraint, ConstraintKind, releaseExplanations } from "./constraint";
import { checkGlobals } from "./globals/agenda";
import { cleanGlobals, globals, renumberGlobals } from "./globals/store";
import {
  checkLinears,
  cleanLinears,
  explainLinear,
  hasLinears,
  Linear,
  propagateLinears,
  renumberLinears,
  undoLinears,
} from "./linear";
import { Row } from "./matrix";
import { explainRow, hasXors, propagateParity, releaseMatrices, undoParity } from "./parity";
import { checkXors, cleanXors, renumberXors } from "./xors";

const binaryStandIn = Static.record<BinaryClause>();

export function hasConstraints(): bool {
  return hasLinears() || hasNetwork() || hasXors();
}

/** With the clauses at their fixed point. It returns early once it has implied something. */
export function propagateConstraints(): Clause {
  if (!options.constraintPropagation) return Clause.none();
  const size = trail.size;
  let conflict = hasLinears() ? propagateLinears() : Clause.none();
  if (!conflict.exists && trail.size === size && hasNetwork()) conflict = propagateBounds();
  return conflict.exists || trail.size > size || !hasXors() ? conflict : propagateParity();
}

/**
 * The clause that implied a literal, whatever kind its reason is. Only this turns a reason into a
 * clause. A binary one lasts until the next call, and a constraint's until the next of this `depth`.
 */
export function reasonOf(assignment: Assignment, implied: Literal, depth: i32 = 0): Clause {
  if (!ASC_NO_ASSERT) assert(assignment.reason !== NO_REASON);
  if (assignment.hasBinaryReason) return binaryStandIn.of(implied, assignment.otherLiteral);
  if (!assignment.hasLazyReason) return assignment.arenaReason;
  return explain(changetype<Constraint>(assignment.lazyConstraint), implied, depth);
}

/** The trail is about to shrink to `size`. */
export function undoConstraints(size: i32): void {
  undoLinears(size);
  undoBounds(size);
  undoParity(size);
}

/** With every variable assigned: a false clause that some constraint implies, or none. */
export function checkConstraints(): Clause {
  let conflict = checkLinears();
  if (!conflict.exists) conflict = checkIntegerSums();
  if (!conflict.exists) conflict = checkGlobals();
  return conflict.exists ? conflict : checkXors();
}

/** At the root, with no lazy reason left on it: drops what it satisfies, and lets those variables go. */
export function cleanConstraints(): void {
  releaseExplanations();
  releaseBounds();
  releaseMatrices();
  cleanLinears();
  cleanIntegerSums();
  cleanGlobals();
  cleanXors();
}

export function renumberConstraints(map: Renumbering): void {
  renumberLinears(map);
  renumberIntegerSums(map);
  renumberGlobals(map);
  renumberXors(map);
}

/** Global constraints propagate along with the bounds. */
function hasNetwork(): bool {
  return hasIntegerSums() || globals.size > 0;
}

function explain(constraint: Constraint, implied: Literal, depth: i32): Clause {
  switch (constraint.kind) {
    case ConstraintKind.Linear:
      return explainLinear(changetype<Linear>(constraint), implied, depth);
    case ConstraintKind.Bounds:
      return explainRelation(changetype<Relation>(constraint), implied, depth);
    case ConstraintKind.Global:
      return explainDeduction(implied, depth);
    default:
      return explainRow(changetype<Row>(constraint), implied, depth);
  }
}
