// Restarts.
// Focused mode restarts when recent clauses are worse than usual (Audemard and Simon, 2012). Stable
// mode follows the Luby sequence, computed by Knuth's reluctant doubling.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { options } from "../options";
import { Variable, variableOf } from "../store/literal";
import { levels, trail } from "../store/trail";
import { backtrack } from "./backtrack";
import { nextVariable } from "./decide";
import { mode } from "./mode";
import { noteConsistentTrail } from "./phases";
import { stampOf } from "./queue";
import { scoreOf } from "./scores";
import { lastGivenLevel } from "./wishes";

/** The two moving averages of glue forget over about this many conflicts, as Kissat's do. */
const FAST_WINDOW: f64 = 33;
const SLOW_WINDOW: f64 = 100000;

@unmanaged
class Restarts {
  fastGlue: f64;
  slowGlue: f64;
  samples: f64;
  notBefore: i64;
  /** Reluctant doubling: `multiple` doubles until it reaches the lowest set bit of `round`. */
  round: i64;
  multiple: i64;
}

const restarts = Static.record<Restarts>();

export function noteGlue(glue: i32): void {
  if (mode.stable) return;
  // Until a window has filled, its average is the plain mean, so the start at 0 leaves no bias.
  const samples = ++restarts.samples;
  restarts.fastGlue += (<f64>glue - restarts.fastGlue) / min(samples, FAST_WINDOW);
  restarts.slowGlue += (<f64>glue - restarts.slowGlue) / min(samples, SLOW_WINDOW);
}

export function shouldRestart(): bool {
  if (counters.conflicts < restarts.notBefore || trail.level <= lastGivenLevel()) return false;
  return (
    mode.stable || 100 * restarts.fastGlue > <f64>(100 + options.restartMargin) * restarts.slowGlue
  );
}

export function restart(): void {
  counters.restarts++;
  noteConsistentTrail(trail.size);
  backtrack(options.reuseTrail ? reusableLevel() : lastGivenLevel());
  if (mode.stable) {
    if ((restarts.round & -restarts.round) !== restarts.multiple) restarts.multiple *= 2;
    else {
      restarts.round++;
      restarts.multiple = 1;
    }
  }
  scheduleRestart();
}

export function resetRestarts(): void {
  restarts.round = 1;
  restarts.multiple = 1;
  scheduleRestart();
}

function scheduleRestart(): void {
  const wait = mode.stable
    ? restarts.multiple * options.reluctantPeriod
    : <i64>options.restartInterval;
  restarts.notBefore = counters.conflicts + wait;
}

/** Decisions that outrank the next one would be made again (van der Tak, Ramos and Heule, 2011). */
function reusableLevel(): i32 {
  const next = rankOf(nextVariable());
  let level = lastGivenLevel();
  while (level < trail.level && rankOf(variableOf(levels.at(level + 1).decision)) > next) level++;
  return level;
}

function rankOf(variable: Variable): f64 {
  return mode.stable ? scoreOf(variable) : <f64>stampOf(variable);
}
