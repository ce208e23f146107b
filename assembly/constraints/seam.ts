// The seam: all that the rest of the core knows of constraints that are not clauses.
// Each function asks every kind in turn, cheapest first. A kind must keep to four rules.
//
// 1. Its propagation is complete and repeatable. Whatever it can imply on a level it implies there,
//    so a conflict has two literals on the last level, and each reason has one.
// 2. It may give a `lazyReason`, and must then explain the literal by earlier ones when asked.
// 3. It holds each of its variables, so that simplification leaves them in the formula.
// 4. It judges each model. What it checks only there, it need not propagate at all.

import { Static } from "../memory/record";
import { options } from "../options";
import { BinaryClause, Clause } from "../store/clause";
import { Literal } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { Assignment, NO_REASON, trail } from "../store/trail";
import { Constraint, ConstraintKind, releaseExplanations } from "./constraint";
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
  return hasLinears() || hasXors();
}

/** With the clauses at their fixed point. It returns early once it has implied something. */
export function propagateConstraints(): Clause {
  if (!options.constraintPropagation) return Clause.none();
  const size = trail.size;
  const conflict = hasLinears() ? propagateLinears() : Clause.none();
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
  undoParity(size);
}

/** With every variable assigned: a false clause that some constraint implies, or none. */
export function checkConstraints(): Clause {
  const conflict = checkLinears();
  return conflict.exists ? conflict : checkXors();
}

/** At the root, with no lazy reason left on it: drops what it satisfies, and lets those variables go. */
export function cleanConstraints(): void {
  releaseExplanations();
  releaseMatrices();
  cleanLinears();
  cleanXors();
}

export function renumberConstraints(map: Renumbering): void {
  renumberLinears(map);
  renumberXors(map);
}

function explain(constraint: Constraint, implied: Literal, depth: i32): Clause {
  return constraint.kind === ConstraintKind.Linear
    ? explainLinear(changetype<Linear>(constraint), implied, depth)
    : explainRow(changetype<Row>(constraint), implied, depth);
}
