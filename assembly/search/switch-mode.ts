// Alternating the modes. They take turns of equal ticks, since their conflicts differ in cost.
// Turns that grow with the square of their number follow Kissat.

import { counters, searchTicks } from "../counters";
import { Static } from "../memory/record";
import { options } from "../options";
import { backtrack } from "./backtrack";
import { mode } from "./mode";
import { rewindQueue } from "./queue";
import { resetRestarts } from "./restart";
import { fillHeap } from "./scores";

@unmanaged
class Turns {
  /** The ticks of the first turn. */
  unit: i64;
  endsAt: i64;
}

const turns = Static.record<Turns>();

export function shouldSwitchMode(): bool {
  if (!options.stable) return false;
  return turns.unit ? searchTicks() >= turns.endsAt : counters.conflicts >= options.modeInterval;
}

export function switchMode(): void {
  if (!turns.unit) turns.unit = searchTicks() + 1;
  const pair = (++counters.modeSwitches >> 1) + 1;
  backtrack(0);
  mode.stable = !mode.stable;
  if (mode.stable) fillHeap();
  else rewindQueue();
  resetRestarts();
  turns.endsAt = searchTicks() + turns.unit * pair * pair;
}
