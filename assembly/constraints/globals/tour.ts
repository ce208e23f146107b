// Tours: the true arcs make at most one cycle. Other constraints give each node one arc in and one out,
// or none if it is skipped, so the true arcs are always paths and cycles. A path must not be closed while
// it lacks a node that is visited, and a cycle has every other node skipped (Caseau and Laburthe,
// "Solving Small TSPs with Constraints", 1997).

import { counters } from "../../counters";
import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Clause } from "../../store/clause";
import { Literal, not } from "../../store/literal";
import { isFalse, isTrue } from "../../store/trail";
import { needTrue } from "../bounds/deductions";
import { explanationOf } from "../constraint";
import { Propagator } from "./propagator";
import { Global, GUARDS } from "./store";

export const NO_ARC = -1;
const NO_NODE = -1;

/** Its literals are a skip for each node, and then the arcs', by tail. Its words are the arcs' ends. */
@unmanaged
export class Tour extends Global {
  @inline get arcCount(): i32 {
    return this.wordCount / 2;
  }

  @inline get nodeCount(): i32 {
    return this.literalCount - this.arcCount;
  }

  @inline skip(node: i32): Literal {
    return this.literal(node);
  }

  @inline arc(index: i32): Literal {
    return this.literal(this.nodeCount + index);
  }

  @inline tail(index: i32): i32 {
    return this.word(2 * index);
  }

  @inline head(index: i32): i32 {
    return this.word(2 * index + 1);
  }
}

@unmanaged
export class TourNode {
  firstArc: i32;
  /** The arc from it that last became true, or none. Nothing is undone, so it may be true no longer. */
  taken: i32;
  /** In this run: the first node of its path, or none, and whether a true arc enters it. */
  path: i32;
  isEntered: i32;
}

const causes = Static.record<Vector<Literal>>();
/** For a model, by node: its true arc, or none. */
const trueArcs = Static.record<Vector<i32>>();

export function noteArc(propagator: Propagator, arc: i32): void {
  propagator.member<TourNode>(tourOf(propagator).tail(arc)).taken = arc;
}

export function propagateTour(propagator: Propagator): bool {
  const tour = tourOf(propagator);
  for (let i = 0; i < propagator.size; i++) {
    const node = propagator.member<TourNode>(i);
    if (node.taken !== NO_ARC && !isTrue(tour.arc(node.taken))) node.taken = NO_ARC;
    node.path = NO_NODE;
    node.isEntered = 0;
  }
  for (let i = 0; i < propagator.size; i++) {
    const arc = propagator.member<TourNode>(i).taken;
    if (arc !== NO_ARC) propagator.member<TourNode>(tour.head(arc)).isEntered = 1;
  }
  counters.ticks += propagator.size;
  // Paths come first, and what they leave is on cycles.
  for (let isEntered = 0; isEntered < 2; isEntered++) {
    for (let first = 0; first < propagator.size; first++) {
      const node = propagator.member<TourNode>(first);
      if (node.taken === NO_ARC || node.path !== NO_NODE || node.isEntered !== isEntered) continue;
      const last = markPath(propagator, first);
      const arc = propagator.member<TourNode>(last).taken;
      const isCycle = arc !== NO_ARC && tour.head(arc) === first;
      if (!(isCycle ? skipOthers(propagator, first, last) : keepOpen(propagator, first, last)))
        return false;
    }
  }
  return true;
}

/** With every variable assigned and the other constraints true: a false clause if a node is off the cycle. */
export function checkTour(tour: Tour): Clause {
  if (!tour.isInForce || !trueArcs.resize(tour.nodeCount)) return Clause.none();
  let node = 0;
  for (let i = 0; i < tour.nodeCount; i++) trueArcs.set(i, NO_ARC);
  for (let arc = 0; arc < tour.arcCount; arc++) {
    if (!isTrue(tour.arc(arc))) continue;
    node = tour.tail(arc);
    trueArcs.set(node, arc);
  }
  counters.ticks += tour.literalCount >> 2;
  causes.clear();
  while (tour.nodeCount && trueArcs.get(node) !== NO_ARC) {
    const arc = trueArcs.get(node);
    causes.push(not(tour.arc(arc)));
    trueArcs.set(node, NO_ARC);
    node = tour.head(arc);
  }
  for (let other = 0; other < tour.nodeCount; other++) {
    if (trueArcs.get(other) === NO_ARC) continue;
    causes.push(tour.skip(other));
    for (let i = 0; i < GUARDS; i++) if (tour.guard(i)) causes.push(not(tour.guard(i)));
    dropRepeatedCauses();
    return explanationOf(causes, 0);
  }
  return Clause.none();
}

/** Arcs may share a literal, and a clause must not have it twice. */
function dropRepeatedCauses(): void {
  let kept = 0;
  for (let i = 0; i < causes.size; i++) {
    let first = 0;
    while (first < kept && causes.get(first) !== causes.get(i)) first++;
    if (first === kept) causes.set(kept++, causes.get(i));
  }
  causes.size = kept;
}

function tourOf(propagator: Propagator): Tour {
  return changetype<Tour>(propagator.source);
}

/** Follows the true arcs as far as they lead to new nodes, and gives the last. */
function markPath(propagator: Propagator, first: i32): i32 {
  let last = first;
  for (let next = first; propagator.member<TourNode>(next).path === NO_NODE; ) {
    const node = propagator.member<TourNode>(next);
    node.path = first;
    last = next;
    if (node.taken !== NO_ARC) next = tourOf(propagator).head(node.taken);
  }
  return last;
}

function needPath(propagator: Propagator, first: i32, last: i32): void {
  propagator.startPremises();
  for (let node = first; node !== last; counters.ticks++) {
    const arc = propagator.member<TourNode>(node).taken;
    needTrue(tourOf(propagator).arc(arc));
    node = tourOf(propagator).head(arc);
  }
}

function keepOpen(propagator: Propagator, first: i32, last: i32): bool {
  const tour = tourOf(propagator);
  let arc = propagator.member<TourNode>(last).firstArc;
  for (; arc < tour.arcCount && tour.tail(arc) === last; arc++) {
    if (tour.head(arc) !== first || isFalse(tour.arc(arc))) continue;
    const visited = visitedOutside(propagator, first);
    if (visited === NO_NODE) return true;
    needPath(propagator, first, last);
    needTrue(not(tour.skip(visited)));
    if (!propagator.conclude(not(tour.arc(arc)))) return false;
  }
  counters.ticks += (arc - propagator.member<TourNode>(last).firstArc) >> 3;
  return true;
}

function skipOthers(propagator: Propagator, first: i32, last: i32): bool {
  const tour = tourOf(propagator);
  needPath(propagator, first, last);
  needTrue(tour.arc(propagator.member<TourNode>(last).taken));
  for (let node = 0; node < propagator.size; node++) {
    const isOutside = propagator.member<TourNode>(node).path !== first;
    if (isOutside && !propagator.conclude(tour.skip(node))) return false;
  }
  return true;
}

function visitedOutside(propagator: Propagator, path: i32): i32 {
  for (let node = 0; node < propagator.size; node++) {
    const isOutside = propagator.member<TourNode>(node).path !== path;
    if (isOutside && isFalse(tourOf(propagator).skip(node))) return node;
  }
  return NO_NODE;
}
