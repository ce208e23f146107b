// Conflict analysis: the clause of the first unique implication point, minimised.
// It is derived from the formula alone, so it holds in every branch of the count.

import { bumpActivity, fadeActivities } from "../../memory/heap";
import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { totals } from "../totals";
import { sums, terms } from "./formula";
import { falsified } from "./propagate";
import {
  assignmentOf,
  Kind,
  kindOf,
  levelStarts,
  Literal,
  not,
  Reason,
  sourceOf,
  trail,
  values,
  variableOf,
} from "./trail";
import { arena, Header } from "./watches";

const enum Mark {
  None,
  /** In the clause, resolved away, or implied by what is in it. */
  Covered,
  /** Minimisation has tried it in vain. */
  Needed,
}

const MAX_DEPTH = 100;

@unmanaged
class Learned extends Vector<Literal> {
  /** The marked literals of the conflict's level that are yet to be resolved. */
  open: i32;
  /** The levels of all its literals but the first: how many, and the highest. */
  glue: i32;
  jumpLevel: i32;
}

/** The implication point comes first, and then a literal of the jump level. */
export const learned = Static.record<Learned>();
const marked = Static.record<Vector<Literal>>();

/** The conflict's level must have one decision. */
export function analyze(conflict: Reason): void {
  fadeActivities();
  learned.resize(1);
  learned.open = 0;
  if (kindOf(conflict) === Kind.Binary) include(falsified.literal);
  let position = trail.size;
  for (let reason = conflict; ; learned.open--) {
    includeAll(reason, position);
    position--;
    while (!assignmentOf(trail.get(position)).mark) position--;
    reason = assignmentOf(trail.get(position)).reason;
    if (learned.open === 1) break;
  }
  learned.set(0, not(trail.get(position)));
  minimize();
  while (marked.size) assignmentOf(marked.pop()).mark = Mark.None;
  measure();
}

/** The false literals of a reason for the literal at `position` in the trail. */
function includeAll(reason: Reason, position: i32): void {
  const source = sourceOf(reason);
  if (kindOf(reason) === Kind.Binary) include(source);
  else if (kindOf(reason) === Kind.Long) {
    const size = arena.get(source + Header.Size);
    arena.set(source + Header.UsedAt, <i32>totals.conflicts);
    for (let i = 0; i < size; i++) include(arena.get(source + i));
  } else {
    for (let i = sums.at(source).firstTerm; i < sums.at(source).termEnd; i++) {
      const literal = terms.at(i).literal;
      if (values.get(literal) < 0 && assignmentOf(literal).position < position) include(literal);
    }
  }
}

function include(literal: Literal): void {
  const assignment = assignmentOf(literal);
  totals.ticks += 2;
  if (assignment.mark || !assignment.level) return;
  mark(literal, Mark.Covered);
  bumpActivity(variableOf(literal));
  if (assignment.level === trail.level) learned.open++;
  else learned.push(literal);
}

function mark(literal: Literal, as: Mark): void {
  assignmentOf(literal).mark = as;
  marked.push(literal);
}

function minimize(): void {
  let size = 1;
  for (let i = 1; i < learned.size; i++) {
    if (!isImplied(learned.get(i), 0)) learned.set(size++, learned.get(i));
  }
  learned.size = size;
}

/** Whether the other literals of its reason are all covered. A sum is not worth looking into. */
function isImplied(literal: Literal, depth: i32): bool {
  const reason = assignmentOf(literal).reason;
  const source = sourceOf(reason);
  totals.ticks += 2;
  if (kindOf(reason) === Kind.Binary) return isCovered(source, depth);
  if (kindOf(reason) !== Kind.Long) return false;
  for (let i = 1, size = arena.get(source + Header.Size); i < size; i++) {
    if (!isCovered(arena.get(source + i), depth)) return false;
  }
  return true;
}

function isCovered(literal: Literal, depth: i32): bool {
  const assignment = assignmentOf(literal);
  if (!assignment.level) return true;
  if (!assignment.mark && depth < MAX_DEPTH)
    mark(literal, isImplied(literal, depth + 1) ? Mark.Covered : Mark.Needed);
  return assignment.mark === Mark.Covered;
}

/** A level is counted by marking its first literal. */
function measure(): void {
  learned.jumpLevel = 0;
  for (let i = 1; i < learned.size; i++) {
    const literal = learned.get(i);
    const level = assignmentOf(literal).level;
    const first = trail.get(levelStarts.get(level));
    if (!assignmentOf(first).mark) mark(first, Mark.Covered);
    if (level <= learned.jumpLevel) continue;
    learned.jumpLevel = level;
    learned.set(i, learned.get(1));
    learned.set(1, literal);
  }
  learned.glue = marked.size;
  while (marked.size) assignmentOf(marked.pop()).mark = Mark.None;
}
