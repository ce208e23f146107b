// Lucky phases: before any search, try giving every variable one value, in order and in reverse.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { assumptions } from "../search/assumptions";
import { phaseOf, savedPhases } from "../search/phases";
import { propagate } from "../search/propagate";
import { positive, signedLike, variableOf } from "../store/literal";
import { openLevel, retract, trail } from "../store/trail";
import { variables } from "../store/variables";
import { isActive } from "./occurrences";

@unmanaged
class Luck {
  attempt: i32;
  position: i32;
}

const luck = Static.record<Luck>();

export function beginLucky(): bool {
  return assumptions.size === 0;
}

export function tryLuckyNext(): bool {
  if (++luck.position > variables.count) {
    counters.luckyModels++;
    keepTrail();
    return false;
  }
  const variable = luck.attempt & 2 ? variables.count + 1 - luck.position : luck.position;
  if (!isActive(variable)) return true;
  openLevel(signedLike(positive(variable), luck.attempt));
  if (!propagate().exists) return true;
  retract(0);
  luck.position = 0;
  return ++luck.attempt < 4;
}

function keepTrail(): void {
  for (let i = 0; i < trail.size; i++)
    savedPhases.set(variableOf(trail.get(i)), phaseOf(trail.get(i)));
}
