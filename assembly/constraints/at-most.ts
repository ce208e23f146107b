// Cardinality constraints: if the guard is true, at most `bound` of the members are.
// Each counts its true members as the trail goes by. At the bound, the other members become false;
// past it, the guard does. The reason is the guard and the true members, and is looked for only if
// analysis asks. The members and the guard are distinct variables, and 0 < bound < size.

import { counters, ticksFor } from "../counters";
import { Static } from "../memory/record";
import { Region, releaseChunks } from "../memory/region";
import { Table, Vector } from "../memory/vector";
import { Clause } from "../store/clause";
import { addClause, addShort, Origin } from "../store/formula";
import { lists } from "../store/layout";
import { Literal, not } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import {
  assign,
  assignmentOf,
  isAssigned,
  isFalse,
  isTrue,
  lazyReason,
  trail,
} from "../store/trail";
import { hold, letGo, literalEnd } from "../store/variables";
import { Constraint, ConstraintKind, newExplanation } from "./constraint";

/** The members follow the fields. */
@unmanaged
export class AtMost extends Constraint {
  size: i32;
  bound: i32;
  /** 0 if it always holds. */
  guard: Literal;
  /** The true members among the literals that have been counted. */
  trueCount: i32;

  @inline get(index: i32): Literal {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    return load<Literal>(changetype<usize>(this) + ((<usize>index) << 2), offsetof<AtMost>());
  }

  @inline set(index: i32, literal: Literal): void {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    store<Literal>(changetype<usize>(this) + ((<usize>index) << 2), literal, offsetof<AtMost>());
  }

  @inline get isInForce(): bool {
    return !this.guard || isTrue(this.guard);
  }
}

/** A link in the list of the constraints that have a literal as a member or as their guard. */
@unmanaged
class Use {
  constraint: AtMost;
  /** An index into `uses`, where 0 ends the list. */
  next: i32;
}

@unmanaged
class Counting {
  /** The literals before this index of the trail have been counted. */
  counted: i32;
}

const counting = Static.record<Counting>();
const region = Static.record<Region>();
const constraints = Static.record<Vector<AtMost>>();
const uses = Static.record<Table<Use>>();
/** By literal. It stops short of variables that came after the last constraint. */
const firstUse = Static.record<Vector<i32>>();
const members = Static.record<Vector<Literal>>();

export function hasAtMosts(): bool {
  return constraints.size > 0;
}

/** At the root. What is left once the root's values are put in may be clauses, or nothing. */
export function addAtMost(literals: Vector<Literal>, given: i32, guard: Literal): void {
  if (guard && isFalse(guard)) return;
  let bound = max(given, -1);
  let size = 0;
  for (let i = 0; i < literals.size; i++) {
    if (isTrue(literals.get(i))) bound--;
    else if (!isFalse(literals.get(i))) literals.set(size++, literals.get(i));
  }
  literals.size = size;
  const openGuard = guard && !isTrue(guard) ? guard : 0;
  if (bound < 0) {
    literals.clear();
    if (openGuard) literals.push(not(openGuard));
    addClause(literals, Origin.Input);
  } else if (bound === 0) {
    for (let i = 0; i < size; i++)
      addShort(not(literals.get(i)), openGuard ? not(openGuard) : 0, Origin.Input);
  } else if (bound < size) storeAtMost(literals, bound, openGuard);
}

/** Counts the trail's new literals, until one of them has consequences. Returns a conflict or none. */
export function propagateAtMosts(): Clause {
  for (const end = trail.size; counting.counted < end && trail.size === end; counting.counted++) {
    const literal = trail.get(counting.counted);
    count(literal, 1);
    for (let use = firstUseOf(literal); use; use = uses.at(use).next) {
      const constraint = uses.at(use).constraint;
      if (enforce(constraint)) continue;
      // The literal stays uncounted, so that the conflict is met again if nothing is undone.
      count(literal, -1);
      return explainViolation(constraint);
    }
  }
  return Clause.none();
}

/** The trail is about to shrink to `size`. */
export function undoAtMosts(size: i32): void {
  while (counting.counted > size) count(trail.get(--counting.counted), -1);
}

/** The clause that made `implied` true. */
export function explainAtMost(constraint: AtMost, implied: Literal, depth: i32): Clause {
  const member = implied === not(constraint.guard) ? 0 : implied;
  return explanation(constraint, member, assignmentOf(implied).position, depth);
}

/** With every variable assigned: a false clause if some constraint is broken. It trusts no count. */
export function checkAtMosts(): Clause {
  for (let i = 0; i < constraints.size; i++) {
    const constraint = constraints.get(i);
    let trueCount = 0;
    for (let j = 0; j < constraint.size; j++) trueCount += <i32>isTrue(constraint.get(j));
    counters.ticks += ticksFor(constraint.size);
    if (constraint.isInForce && trueCount > constraint.bound) return explainViolation(constraint);
  }
  return Clause.none();
}

/** Adds every constraint afresh, which drops those that the root satisfies and frees their memory. */
export function cleanAtMosts(): void {
  const oldChunks = region.retire();
  const oldCount = constraints.size;
  forgetUses();
  constraints.clear();
  // Each new constraint takes a place in the list that has been read already.
  for (let i = 0; i < oldCount; i++) {
    const old = constraints.view.get(i);
    members.clear();
    for (let j = 0; j < old.size; j++) members.push(old.get(j));
    for (let j = 0; j < old.size; j++) letGo(old.get(j));
    if (old.guard) letGo(old.guard);
    counters.ticks += old.size;
    addAtMost(members, old.bound, old.guard);
  }
  members.release();
  releaseChunks(oldChunks);
}

export function renumberAtMosts(map: Renumbering): void {
  forgetUses();
  for (let i = 0; i < constraints.size; i++) {
    const constraint = constraints.get(i);
    for (let j = 0; j < constraint.size; j++) constraint.set(j, map.literal(constraint.get(j)));
    if (constraint.guard) constraint.guard = map.literal(constraint.guard);
    listUses(constraint);
  }
}

function storeAtMost(literals: Vector<Literal>, bound: i32, guard: Literal): void {
  const bytes = <u64>offsetof<AtMost>() + <u64>literals.size * sizeof<Literal>();
  const address = constraints.reserve(<i64>constraints.size + 1) ? region.take(bytes) : 0;
  if (!address) return;
  const constraint = changetype<AtMost>(address);
  constraint.kind = ConstraintKind.AtMost;
  constraint.size = literals.size;
  constraint.bound = bound;
  constraint.guard = guard;
  for (let i = 0; i < literals.size; i++) {
    constraint.set(i, literals.get(i));
    hold(literals.get(i));
  }
  if (guard) hold(guard);
  // With no constraint, nothing kept the count of the trail up to date.
  if (!constraints.size) counting.counted = trail.size;
  constraints.append(constraint);
  lists.churn += literals.size;
  listUses(constraint);
}

function listUses(constraint: AtMost): void {
  constraint.trueCount = 0;
  if (!firstUse.resize(literalEnd())) return;
  for (let i = 0; i < constraint.size; i++) addUse(constraint.get(i), constraint);
  if (constraint.guard) addUse(constraint.guard, constraint);
}

function addUse(literal: Literal, constraint: AtMost): void {
  const use = max(uses.size, 1);
  if (!uses.resize(use + 1)) return;
  uses.at(use).constraint = constraint;
  uses.at(use).next = firstUse.get(literal);
  firstUse.set(literal, use);
}

function forgetUses(): void {
  uses.release();
  firstUse.release();
  counting.counted = 0;
}

function firstUseOf(literal: Literal): i32 {
  return literal < firstUse.size ? firstUse.get(literal) : 0;
}

function count(literal: Literal, change: i32): void {
  for (let use = firstUseOf(literal); use; use = uses.at(use).next) {
    const constraint = uses.at(use).constraint;
    if (literal !== constraint.guard) constraint.trueCount += change;
    counters.ticks++;
  }
}

/** Assigns what the count implies. False at a conflict. */
function enforce(constraint: AtMost): bool {
  const reason = lazyReason(changetype<usize>(constraint));
  if (constraint.trueCount > constraint.bound) {
    if (constraint.isInForce) return false;
    if (!isAssigned(constraint.guard)) assign(not(constraint.guard), reason);
  } else if (constraint.trueCount === constraint.bound && constraint.isInForce) {
    for (let i = 0; i < constraint.size; i++) {
      if (!isAssigned(constraint.get(i))) assign(not(constraint.get(i)), reason);
    }
    counters.ticks += ticksFor(constraint.size);
  }
  return true;
}

function explainViolation(constraint: AtMost): Clause {
  return explanation(constraint, 0, trail.size, 0);
}

/** A clause over the guard and bound + 1 members: `implied` if there is one, and some true before `position`. */
function explanation(constraint: AtMost, implied: Literal, position: i32, depth: i32): Clause {
  counters.explanations++;
  counters.ticks += constraint.size;
  const clause = newExplanation(constraint.bound + 1 + <i32>(constraint.guard !== 0), depth);
  if (!clause.size) return clause;
  let size = 0;
  if (implied) clause.set(size++, implied);
  if (constraint.guard) clause.set(size++, not(constraint.guard));
  for (let i = 0; size < clause.size; i++) {
    const member = constraint.get(i);
    if (isTrue(member) && assignmentOf(member).position < position) clause.set(size++, not(member));
  }
  return clause;
}
