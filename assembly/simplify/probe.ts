// Failed-literal probing: a literal whose propagation ends in a conflict is false.
// Only the roots of the binary implication graph are tried, since they imply all the others.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { propagate, propagateRoot } from "../search/propagate";
import { Literal, not, variableOf } from "../store/literal";
import { logShort, Step } from "../store/proof";
import { fix } from "../store/root";
import { isAssigned, openLevel, retract } from "../store/trail";
import { literalEnd } from "../store/variables";
import { watches } from "../store/watches";
import { isActive } from "./occurrences";

@unmanaged
class Probing {
  /** Each pass goes on from where the last one stopped. */
  literal: Literal;
  remaining: i32;
}

const probing = Static.record<Probing>();

export function beginProbing(): bool {
  probing.remaining = literalEnd();
  return true;
}

export function probeNext(): bool {
  const literal = (probing.literal + 1) % literalEnd();
  probing.literal = literal;
  if (isActive(variableOf(literal)) && hasBinary(not(literal)) && !hasBinary(literal)) {
    openLevel(literal);
    const failed = propagate().exists;
    retract(0);
    if (failed) {
      counters.failedLiterals++;
      logShort(Step.Add, not(literal), 0);
      fix(not(literal));
      propagateRoot();
    }
  }
  return --probing.remaining > 0;
}

function hasBinary(literal: Literal): bool {
  const list = watches.at(literal);
  counters.ticks += list.ticks;
  for (let watch = list.begin; watch !== list.end; watch = watch.next) {
    if (watch.isBinary && !isAssigned(watch.blocker)) return true;
  }
  return false;
}
