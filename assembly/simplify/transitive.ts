// Transitive reduction: a binary clause goes if a path of other binary clauses says the same.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Literal, not, variableOf } from "../store/literal";
import { isAssigned } from "../store/trail";
import { literalEnd, marks } from "../store/variables";
import { watches } from "../store/watches";
import { deleteBinary, isActive } from "./occurrences";

const MAX_REACHED = 1000;

@unmanaged
class Reduction {
  literal: Literal;
  index: i32;
  remaining: i32;
}

const reduction = Static.record<Reduction>();
const reached = Static.record<Vector<Literal>>();

export function beginTransitive(): bool {
  reduction.remaining = literalEnd();
  return reached.reserve(literalEnd());
}

export function reduceNextBinary(): bool {
  const literal = reduction.literal;
  const list = watches.at(literal);
  if (reduction.index >= list.size || !isActive(variableOf(literal))) {
    reduction.literal = (literal + 1) % literalEnd();
    reduction.index = 0;
    return --reduction.remaining > 0;
  }
  const watch = list.begin.plus(reduction.index++);
  if (
    watch.isBinary &&
    watch.blocker > literal &&
    !isAssigned(watch.blocker) &&
    hasOtherPath(not(literal), watch.blocker)
  ) {
    deleteBinary(literal, watch.blocker);
    counters.transitiveBinaries++;
    reduction.index--;
  }
  return true;
}

function hasOtherPath(from: Literal, to: Literal): bool {
  reached.append(from);
  marks.set(from, 1);
  for (let i = 0; i < reached.size && i < MAX_REACHED && !marks.get(to); i++) {
    const source = reached.get(i);
    const list = watches.at(not(source));
    counters.ticks += 1 + list.ticks;
    for (let watch = list.begin; watch !== list.end; watch = watch.next) {
      const next = watch.blocker;
      if (!watch.isBinary || marks.get(next) || isAssigned(next)) continue;
      if ((source === from && next === to) || (source === not(to) && next === not(from))) continue;
      marks.set(next, 1);
      reached.append(next);
    }
  }
  const found = marks.get(to) !== 0;
  while (reached.size) marks.set(reached.pop(), 0);
  return found;
}
