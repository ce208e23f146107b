// Rephasing: now and then stable mode's phases are replaced, to move it to another part of the
// search space or back to the best part seen.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { options } from "../options";
import { variables } from "../store/variables";
import { backtrack } from "./backtrack";
import { mode } from "./mode";
import { bestPhases, initialPhase, savedPhases, targetPhases } from "./phases";

@unmanaged
class Rephasing {
  lastAt: i64;
}

const rephasing = Static.record<Rephasing>();

export function shouldRephase(): bool {
  const wait = <i64>options.rephaseInterval * (counters.rephasings + 1);
  return mode.stable && counters.conflicts >= rephasing.lastAt + wait;
}

/** Goes round as Kissat does: best, walk, inverted, best, walk, initial. True when it is local search's turn. */
export function rephase(): bool {
  backtrack(0);
  rephasing.lastAt = counters.conflicts;
  const turn = <i32>(counters.rephasings++ % 6);
  for (let variable = 1; variable <= variables.count; variable++) {
    const best = bestPhases.get(variable);
    if (turn === 2) savedPhases.set(variable, -initialPhase());
    else if (turn === 5) savedPhases.set(variable, initialPhase());
    else if (best) savedPhases.set(variable, best);
  }
  if (turn % 3 === 0) bestPhases.length = 0;
  targetPhases.reset(variables.count + 1);
  targetPhases.length = 0;
  counters.ticks += variables.count >> 4;
  return turn % 3 === 1;
}
