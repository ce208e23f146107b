// The propagators of the global constraints: making them, waking them, and running each in its turn.
// They are in the use lists of the network of bounds, and cost more than its relations, so one runs only
// once those are at rest. Only a tour judges models; the others follow from the rest of the formula.

import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Clause } from "../../store/clause";
import { Literal, not } from "../../store/literal";
import { trail } from "../../store/trail";
import {
  bits,
  changes,
  literalUses,
  NO_SIDE,
  networkRegion,
  sideOfBits,
  sideUses,
} from "../bounds/network";
import { checkRun } from "../checks/globals";
import { ConstraintKind } from "../constraint";
import { Use, UseList } from "../uses";
import { propagateGreatest } from "./greatest";
import { propagateNoOverlap } from "./no-overlap";
import { Propagator, Quantity } from "./propagator";
import { Global, GlobalKind, GUARDS, globals } from "./store";
import { checkTour, NO_ARC, noteArc, propagateTour, Tour, TourNode } from "./tour";

/** The count of its bits, and its offset in two halves. */
const WORDS_PER_QUANTITY = 3;

/** A queue: those from `next` on must run. */
@unmanaged
class Agenda extends Vector<Propagator> {
  next: i32;
}

const agenda = Static.record<Agenda>();

/** With a new network. Each then waits for its first run. */
export function makePropagators(): void {
  for (let i = 0; i < globals.size && !isOutOfMemory(); i++) {
    const source = globals.get(i);
    if (source.kind === GlobalKind.Tour) makeTour(changetype<Tour>(source));
    else makeOverQuantities(source);
  }
}

export function releasePropagators(): void {
  agenda.release();
  agenda.next = 0;
}

/** A literal or a side of this use has changed. */
export function wake(use: Use): void {
  const propagator = changetype<Propagator>(use.owner);
  if (use.index !== NO_ARC) noteArc(propagator, use.index);
  enqueue(propagator);
}

export function hasWaitingPropagator(): bool {
  return agenda.next < agenda.size;
}

/** False at a conflict, after which it still waits. */
export function runNextPropagator(): bool {
  const propagator = agenda.get(agenda.next);
  const changeCount = changes.size;
  const trailSize = trail.size;
  const hasConflict = propagator.source.isInForce && !run(propagator);
  if (!ASC_NO_ASSERT) checkRun(propagator, changeCount, trailSize, hasConflict);
  if (hasConflict) return false;
  propagator.isWaiting = 0;
  if (++agenda.next === agenda.size) agenda.next = agenda.size = 0;
  return true;
}

/** With every variable assigned and the other constraints true: a false clause, or none. */
export function checkGlobals(): Clause {
  for (let i = 0; i < globals.size; i++) {
    if (globals.get(i).kind !== GlobalKind.Tour) continue;
    const conflict = checkTour(changetype<Tour>(globals.get(i)));
    if (conflict.exists) return conflict;
  }
  return Clause.none();
}

function run(propagator: Propagator): bool {
  if (propagator.source.kind === GlobalKind.Tour) return propagateTour(propagator);
  if (propagator.source.kind === GlobalKind.NoOverlap) return propagateNoOverlap(propagator);
  return propagateGreatest(propagator);
}

function enqueue(propagator: Propagator): void {
  if (propagator.isWaiting) return;
  propagator.isWaiting = 1;
  agenda.push(propagator);
}

function newPropagator(source: Global, size: i32, memberBytes: usize): Propagator {
  const bytes = <u64>offsetof<Propagator>() + <u64>size * memberBytes;
  const propagator = changetype<Propagator>(networkRegion.take(bytes));
  if (!propagator) return propagator;
  propagator.kind = ConstraintKind.Global;
  propagator.source = source;
  propagator.size = size;
  propagator.isWaiting = 0;
  enqueue(propagator);
  for (let i = 0; i < GUARDS; i++) if (source.guard(i)) wakeIfTrue(source.guard(i), propagator);
  return propagator;
}

function makeTour(tour: Tour): void {
  const propagator = newPropagator(tour, tour.nodeCount, offsetof<TourNode>());
  if (!propagator) return;
  for (let i = 0, arc = 0; i < tour.nodeCount; i++) {
    const node = propagator.member<TourNode>(i);
    node.firstArc = arc;
    node.taken = NO_ARC;
    wakeIfTrue(not(tour.skip(i)), propagator);
    for (; arc < tour.arcCount && tour.tail(arc) === i; arc++)
      wakeIfTrue(tour.arc(arc), propagator, arc);
  }
}

function makeOverQuantities(source: Global): void {
  const size = source.wordCount / WORDS_PER_QUANTITY;
  const propagator = newPropagator(source, size, offsetof<Quantity>());
  const isSchedule = source.kind === GlobalKind.NoOverlap;
  for (let i = 0, next = 0; i < size && !isOutOfMemory(); i++) {
    const quantity = propagator.member<Quantity>(i);
    const word = WORDS_PER_QUANTITY * i;
    quantity.offset =
      ((<i64>source.word(word + 2)) << 32) | (<i64>source.word(word + 1) & 0xffffffff);
    quantity.literal = source.literal(next++);
    bits.clear();
    for (let bit = 0; bit < source.word(word); bit++) bits.push(source.literal(next++));
    quantity.side = bits.size ? sideOfBits() : NO_SIDE;
    if (isOutOfMemory()) return;
    // A task matters once it is present, and an option once it is ruled out.
    wakeIfTrue(isSchedule ? quantity.literal : not(quantity.literal), propagator);
    if (quantity.side === NO_SIDE) continue;
    addUse(sideUses.at(quantity.side), propagator, NO_ARC);
    if (isSchedule) addUse(sideUses.at(quantity.side ^ 1), propagator, NO_ARC);
  }
}

function wakeIfTrue(literal: Literal, propagator: Propagator, arc: i32 = NO_ARC): void {
  addUse(literalUses.at(not(literal)), propagator, arc);
}

function addUse(list: UseList, propagator: Propagator, arc: i32): void {
  list.push(networkRegion, changetype<usize>(propagator), arc, 0);
}
