// Equivalent-literal substitution.
// Binary clauses are implications, and the literals of a strongly connected component of their graph
// are equivalent. Tarjan's algorithm (1972) finds the components, with its recursion made a stack.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf } from "../memory/sort";
import { Table, Vector } from "../memory/vector";
import { options } from "../options";
import { Layout } from "../store/layout";
import { FIRST_LITERAL, Literal, not, variableOf } from "../store/literal";
import { literalEnd } from "../store/variables";
import { watches } from "../store/watches";
import { isActive } from "./occurrences";
import { agenda, Pass } from "./pass";
import { currentLiteral, mergeIfActive, updateLearneds } from "./replace";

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
  /** The next literal to explore from, and the time after the last node reached. */
  start: Literal;
  time: i32;

  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.substituteEffort;
    this.gain = counters.substitutedVariables;
    this.reward = options.mergeReward;
    this.forfeitsBudget = true;
    this.runsToEnd = true;
  }

  begin(): bool {
    this.start = FIRST_LITERAL;
    this.time = 0;
    return nodes.resize(literalEnd());
  }

  step(): bool {
    if (nodes.size) this.searchOn();
    else if (agenda.size) {
      const pair = agenda.pop();
      mergeIfActive(currentLiteral(itemOf(pair)), currentLiteral(keyOf(pair)));
    } else return false;
    return true;
  }

  end(): void {
    releaseSearch();
    if (this.hasGained) updateLearneds();
  }

  /** Nothing is merged until the search is over, as that would change the graph under it. */
  private searchOn(): void {
    for (let moves = options.stepPeriod; moves > 0 && !isOutOfMemory(); moves--) {
      if (path.size) this.time = move(this.time);
      else if (this.start === nodes.size) break;
      else if (!nodes.at(this.start++).reachedAt && isActive(variableOf(this.start - 1)))
        path.push(this.start - 1);
    }
    if (!path.size && this.start === nodes.size) releaseSearch();
  }
}

export const substitution = Static.record<Substitution>();

function releaseSearch(): void {
  nodes.release();
  path.release();
  unfinished.release();
}

/** Goes down from the end of the path, or back up. Returns the time after the last node reached. */
function move(startTime: i32): i32 {
  let time = startTime;
  const literal = path.get(path.size - 1);
  const node = nodes.at(literal);
  const list = watches.at(not(literal));
  if (!node.reachedAt) {
    if (!unfinished.reserve(<i64>unfinished.size + 1)) return time;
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
  if (node.followed < list.size) path.push(list.begin.plus(node.followed).other);
  else {
    path.pop();
    if (node.earliest === node.reachedAt) finishComponent(literal);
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
