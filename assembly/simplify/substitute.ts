// Equivalent-literal substitution.
// Binary clauses are implications, and the literals of a strongly connected component of their graph
// are equivalent. Tarjan's algorithm (1972) finds the components, with its recursion made a stack.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { FIRST_LITERAL, Literal, not, variableOf } from "../store/literal";
import { logShort, Step } from "../store/proof";
import { fix } from "../store/root";
import { literalEnd } from "../store/variables";
import { watches } from "../store/watches";
import { isActive, propagateOccurrences } from "./occurrences";
import { currentLiteral, mergeEquivalent, variableToReplace } from "./replace";

const FINISHED = i32.MAX_VALUE;

@unmanaged
class Node {
  /** When the search reached it, from 1; `FINISHED` once it is in a component. */
  reachedAt: i32;
  /** The earliest unfinished node that it leads back to. */
  earliest: i32;
  /** How many entries of its list the search has followed. */
  followed: i32;
}

const nodes = Static.record<Table<Node>>();
const path = Static.record<Vector<Literal>>();
const unfinished = Static.record<Vector<Literal>>();
/** Pairs of equivalent literals still to merge. */
const pairs = Static.record<Vector<Literal>>();

export function beginSubstitution(): bool {
  pairs.clear();
  const size = literalEnd();
  if (!nodes.resize(size) || !path.reserve(size) || !unfinished.reserve(size)) return false;
  for (let literal = FIRST_LITERAL, time = 0; literal < size; literal++) {
    if (!nodes.at(literal).reachedAt && isActive(variableOf(literal)))
      time = explore(literal, time);
  }
  nodes.release();
  return pairs.size > 0 && !isOutOfMemory();
}

export function substituteNext(): bool {
  const first = currentLiteral(pairs.pop());
  const second = currentLiteral(pairs.pop());
  if (first !== second && isActive(variableOf(first)) && isActive(variableOf(second))) {
    const replaced = variableToReplace(first, second);
    if (first === not(second)) {
      // The literal implies its negation, and the other way round.
      logShort(Step.Add, first, 0);
      fix(first);
      propagateOccurrences();
    } else if (replaced) mergeEquivalent(first, second, replaced);
  }
  return pairs.size > 0;
}

/** Returns the time after the last node reached. */
function explore(start: Literal, startTime: i32): i32 {
  let time = startTime;
  path.append(start);
  while (path.size) {
    const literal = path.get(path.size - 1);
    const node = nodes.at(literal);
    const list = watches.at(not(literal));
    if (!node.reachedAt) {
      node.reachedAt = node.earliest = ++time;
      unfinished.append(literal);
      counters.ticks += list.ticks;
    }
    for (; node.followed < list.size; node.followed++) {
      const entry = list.begin.plus(node.followed);
      if (!entry.isBinary || !isActive(variableOf(entry.blocker))) continue;
      const next = nodes.at(entry.blocker);
      if (!next.reachedAt) break;
      if (next.reachedAt !== FINISHED) node.earliest = min(node.earliest, next.earliest);
    }
    if (node.followed < list.size) path.append(list.begin.plus(node.followed).blocker);
    else {
      path.pop();
      if (node.earliest === node.reachedAt) finishComponent(literal);
    }
  }
  return time;
}

function finishComponent(head: Literal): void {
  // Components come in pairs, one the negation of the other, and the first says it all.
  const isMirror = nodes.at(not(head)).reachedAt === FINISHED;

  for (let member = 0; member !== head; ) {
    member = unfinished.pop();
    nodes.at(member).reachedAt = FINISHED;
    if (isMirror || member === head) continue;
    pairs.push(head);
    pairs.push(member);
  }
}
