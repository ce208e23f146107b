// Equivalent-literal substitution.
// Binary clauses are implications, and the literals of a strongly connected component of their graph
// are equivalent. Tarjan's algorithm (1972) finds the components, with its recursion made a stack.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf } from "../memory/sort";
import { Table, Vector } from "../memory/vector";
import { options } from "../options";
import { addShort, Origin } from "../store/formula";
import { Layout } from "../store/layout";
import { FIRST_LITERAL, Literal, not, variableOf } from "../store/literal";
import { literalEnd } from "../store/variables";
import { watches } from "../store/watches";
import { isActive, propagateOccurrences } from "./occurrences";
import { agenda, Pass } from "./pass";
import { currentLiteral, mergeEquivalent, updateLearneds, variableToReplace } from "./replace";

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

/** The agenda holds pairs of equivalent literals, one as the key and one as the item. */
@unmanaged
class Substitution extends Pass {
  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.substituteEffort;
    this.gain = counters.substitutedVariables;
    this.reward = options.mergeReward;
    this.forfeitsBudget = true;
  }

  begin(): bool {
    const size = literalEnd();
    if (!nodes.resize(size) || !path.reserve(size) || !unfinished.reserve(size)) return false;
    for (let literal = FIRST_LITERAL, time = 0; literal < size; literal++) {
      if (!nodes.at(literal).reachedAt && isActive(variableOf(literal)))
        time = explore(literal, time);
    }
    nodes.release();
    path.release();
    unfinished.release();
    return agenda.size > 0 && !isOutOfMemory();
  }

  step(): bool {
    const pair = agenda.pop();
    merge(currentLiteral(itemOf(pair)), currentLiteral(keyOf(pair)));
    return agenda.size > 0;
  }

  end(): void {
    if (this.hasGained) updateLearneds();
  }
}

export const substitution = Static.record<Substitution>();

function merge(first: Literal, second: Literal): void {
  if (first === second || !isActive(variableOf(first)) || !isActive(variableOf(second))) return;
  const replaced = variableToReplace(first, second);
  if (first === not(second)) {
    // The literal implies its negation, and the other way round.
    addShort(first, 0, Origin.Derived);
    propagateOccurrences();
  } else if (replaced) mergeEquivalent(first, second, replaced);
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
      if (!entry.isBinary || !isActive(variableOf(entry.other))) continue;
      const next = nodes.at(entry.other);
      if (!next.reachedAt) break;
      if (next.reachedAt !== FINISHED) node.earliest = min(node.earliest, next.earliest);
    }
    if (node.followed < list.size) path.append(list.begin.plus(node.followed).other);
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
    if (!isMirror && member !== head) agenda.push(keyed(head, member));
  }
}
