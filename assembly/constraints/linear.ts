// Linear constraints: the weights of the true literals add up to at least a degree.
// The slack is the weight that is not false, less the degree. Each constraint counts it down as the
// trail goes by. A literal that outweighs the slack must be true, and a negative slack is a conflict.
// The reason is enough of the false literals, and is looked for only if analysis asks.

import { counters, ticksFor } from "../counters";
import { Static } from "../memory/record";
import { Region, releaseChunks } from "../memory/region";
import { Table, Vector } from "../memory/vector";
import { Clause } from "../store/clause";
import { addClause, addShort, Origin } from "../store/formula";
import { Literal, not } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { refute } from "../store/root";
import { borrowDraft, returnDraft } from "../store/scratch";
import {
  assign,
  assignmentOf,
  binaryReason,
  isAssigned,
  isFalse,
  isTrue,
  lazyReason,
  trail,
} from "../store/trail";
import { hold, letGo, literalEnd, variables } from "../store/variables";
import { checkClause, checkPair } from "./checks/sums";
import { Constraint, ConstraintKind, explanationOf } from "./constraint";
import { sum, Term } from "./sum";
import { Use, UseList } from "./uses";

/** Its terms follow the fields, the heaviest first. With no literal false, it implies none. */
@unmanaged
export class Linear extends Constraint {
  size: i32;
  degree: i64;
  /** With no literal false. */
  fullSlack: i64;
  /** With the false literals that have been counted. */
  slack: i64;

  @inline term(index: i32): Term {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    const address = changetype<usize>(this) + offsetof<Linear>();
    return changetype<Term>(address + <usize>index * offsetof<Term>());
  }
}

@unmanaged
class Counting {
  /** The literals before this index of the trail have been counted. */
  counted: i32;
}

export const linears = Static.record<Vector<Linear>>();
const counting = Static.record<Counting>();
/** Holds the constraints and the use lists. */
const region = Static.record<Region>();
/** By literal. It stops short of variables that came after the last constraint. */
const uses = Static.record<Table<UseList>>();
const causes = Static.record<Vector<Literal>>();

export function hasLinears(): bool {
  return linears.size > 0;
}

/** Has `sum` hold only if `guard` is true: if not, that alone is weight enough. */
export function guardSum(guard: Literal): void {
  if (guard && sum.degree > 0) sum.add(sum.degree, not(guard));
}

/** At the root: adds `sum`. What is left once the root's values are put in may be a clause, or nothing. */
export function addSum(): void {
  for (let i = 0; i < sum.size; i++) {
    if (isTrue(sum.literalAt(i))) sum.weakenAt(i, sum.weightAt(i));
    else if (isFalse(sum.literalAt(i))) sum.setWeightAt(i, 0);
  }
  const slack = sum.slack;
  for (let i = 0; slack >= 0 && i < sum.size; i++) {
    if (sum.weightAt(i) <= slack) continue;
    addShort(sum.literalAt(i), 0, Origin.Input);
    sum.weakenAt(i, sum.weightAt(i));
  }
  if (slack < 0) refute();
  if (slack < 0 || sum.degree <= 0) return;
  sum.normalize();
  if (sum.degree > 1) {
    storeSum();
    return;
  }
  const draft = borrowDraft();
  for (let i = 0; i < sum.size; i++) draft.append(sum.literalAt(i));
  addClause(draft, Origin.Input);
  returnDraft();
}

/** Counts the trail's new literals, until one of them has consequences. Returns a conflict or none. */
export function propagateLinears(): Clause {
  for (const end = trail.size; counting.counted < end && trail.size === end; counting.counted++) {
    const falsified = not(trail.get(counting.counted));
    if (falsified >= uses.size) continue;
    const list = uses.at(falsified);
    counters.ticks += list.size;
    for (let use = list.begin; use !== list.end; use = use.next) {
      const linear = changetype<Linear>(use.owner);
      if (linear.slack < use.weight) {
        // The literal stays uncounted, so that the conflict is met again if nothing is undone.
        restoreSlack(list.begin, use);
        return explanation(linear, 0, trail.size, 0);
      }
      linear.slack -= use.weight;
      if (linear.slack < linear.term(0).weight) implyHeavier(linear, falsified, use.weight);
    }
  }
  return Clause.none();
}

/** The trail is about to shrink to `size`. */
export function undoLinears(size: i32): void {
  while (counting.counted > size) {
    const falsified = not(trail.get(--counting.counted));
    if (falsified < uses.size) restoreSlack(uses.at(falsified).begin, uses.at(falsified).end);
  }
}

/** The clause that made `implied` true. */
export function explainLinear(linear: Linear, implied: Literal, depth: i32): Clause {
  return explanation(linear, implied, assignmentOf(implied).position, depth);
}

/** With every variable assigned: a false clause if some constraint is broken. It trusts no count. */
export function checkLinears(): Clause {
  for (let i = 0; i < linears.size; i++) {
    const linear = linears.get(i);
    let total: i64 = 0;
    for (let j = 0; j < linear.size; j++) {
      if (isTrue(linear.term(j).literal)) total += linear.term(j).weight;
    }
    counters.ticks += ticksFor(4 * linear.size);
    if (total < linear.degree) return explanation(linear, 0, trail.size, 0);
  }
  return Clause.none();
}

/** Adds every constraint afresh, which drops those that the root satisfies and frees their memory. */
export function cleanLinears(): void {
  const oldChunks = region.retire();
  const oldCount = linears.size;
  forgetUses();
  linears.clear();
  // Each new constraint takes a place in the list that has been read already.
  for (let i = 0; i < oldCount; i++) {
    const old = linears.view.get(i);
    if (!sum.start(variables.count, old.degree)) break;
    for (let j = 0; j < old.size; j++) {
      sum.add(old.term(j).weight, old.term(j).literal);
      letGo(old.term(j).literal);
    }
    addSum();
  }
  sum.dispose();
  causes.release();
  releaseChunks(oldChunks);
}

export function renumberLinears(map: Renumbering): void {
  forgetUses();
  for (let i = 0; i < linears.size; i++) {
    const linear = linears.get(i);
    for (let j = 0; j < linear.size; j++)
      linear.term(j).literal = map.literal(linear.term(j).literal);
    listUses(linear);
  }
}

function storeSum(): void {
  const bytes = <u64>offsetof<Linear>() + <u64>sum.size * offsetof<Term>();
  const address = linears.reserve(<i64>linears.size + 1) ? region.take(bytes) : 0;
  if (!address) return;
  const linear = changetype<Linear>(address);
  linear.kind = ConstraintKind.Linear;
  linear.size = sum.size;
  linear.degree = sum.degree;
  linear.fullSlack = sum.slack;
  for (let i = 0; i < sum.size; i++) {
    linear.term(i).weight = sum.weightAt(i);
    linear.term(i).literal = sum.literalAt(i);
    hold(sum.literalAt(i));
  }
  linears.append(linear);
  listUses(linear);
}

function listUses(linear: Linear): void {
  linear.slack = linear.fullSlack;
  if (!uses.resize(literalEnd())) return;
  for (let i = 0; i < linear.size; i++) {
    const term = linear.term(i);
    uses.at(term.literal).push(region, changetype<usize>(linear), i, term.weight);
  }
  counters.ticks += linear.size;
}

function forgetUses(): void {
  uses.release();
  counting.counted = 0;
}

function restoreSlack(begin: Use, end: Use): void {
  for (let use = begin; use !== end; use = use.next)
    changetype<Linear>(use.owner).slack += use.weight;
}

/** `falsified` has just taken `lost` off the slack. What outweighed the old slack is assigned already. */
function implyHeavier(linear: Linear, falsified: Literal, lost: i64): void {
  const slack = linear.slack;
  let first = 0;
  for (let end = linear.size; first < end && linear.term(first).weight > slack + lost; ) {
    const middle = (first + end) >> 1;
    if (linear.term(middle).weight > slack + lost) first = middle + 1;
    else end = middle;
  }
  let i = first;
  for (; i < linear.size && linear.term(i).weight > slack; i++) {
    const term = linear.term(i);
    if (isAssigned(term.literal)) continue;
    // Where one false literal is reason enough, as in every at-most-one, nothing need be looked for later.
    const isBinary = lost + term.weight > linear.fullSlack;
    if (!ASC_NO_ASSERT && isBinary) checkPair(linear, falsified, term.literal);
    assign(
      term.literal,
      isBinary ? binaryReason(falsified) : lazyReason(changetype<usize>(linear)),
    );
  }
  counters.ticks += (i - first) >> 1;
}

/** A clause of `implied`, if there is one, and the heaviest literals that were false before `position`. */
function explanation(linear: Linear, implied: Literal, position: i32, depth: i32): Clause {
  causes.clear();
  if (implied) causes.push(implied);
  let slack = linear.fullSlack;
  let i = 0;
  if (implied) {
    while (linear.term(i).literal !== implied) i++;
    slack -= linear.term(i).weight;
  }
  let j = 0;
  for (; slack >= 0 && j < linear.size; j++) {
    const term = linear.term(j);
    if (!isFalse(term.literal) || assignmentOf(term.literal).position >= position) continue;
    causes.push(term.literal);
    slack -= term.weight;
  }
  if (!ASC_NO_ASSERT) checkClause(linear, causes);
  counters.ticks += 1 + (i >> 2) + (j >> 1);
  return explanationOf(causes, depth);
}
