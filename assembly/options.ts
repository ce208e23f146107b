// The table of options.
// The build reads this class for the host's copy of the names and ranges, so each field has the
// form `name: i32 = default; // minimum..maximum`. A range of 0..1 switches a technique.

import { Static } from "./memory/record";

@unmanaged
class Options {
  /** Seeds every random choice. Other than 0, it also shuffles the first decisions. */
  seed: i32 = 0; // 0..2147483647
  /** The value first tried for a variable. */
  initialPhase: i32 = 1; // 0..1

  /** Alternate with stable mode, which is better at finding models. */
  stable: i32 = 1; // 0..1
  /** Conflicts in the first focused phase; the ticks that they take are the unit for later phases. */
  modeInterval: i32 = 1000; // 1..1000000
  /** Per mille by which old variable scores fade at each conflict of stable mode. */
  scoreDecay: i32 = 50; // 1..500

  /** Percent by which recent glue must exceed the long-run average to restart in focused mode. */
  restartMargin: i32 = 10; // 0..100
  /** Conflicts between restarts in focused mode, at least. */
  restartInterval: i32 = 2; // 1..10000
  /** Conflicts in one unit of stable mode's reluctant doubling. */
  reluctantPeriod: i32 = 1024; // 1..1000000
  /** On a restart, keep the decisions that would be made again. */
  reuseTrail: i32 = 1; // 0..1

  /** Conflicts before the first rephasing; the nth waits n times as long. */
  rephaseInterval: i32 = 1000; // 1..1000000

  /** Conflicts before the first reduction; the nth waits the square root of n times as long. */
  reduceInterval: i32 = 1000; // 1..1000000
  /** Percent of the unprotected learned clauses that a reduction deletes. */
  reduceFraction: i32 = 75; // 10..100
  /** Place the tier boundaries by which glues get used, not at 2 and 6. */
  dynamicTiers: i32 = 1; // 0..1

  /** Depth at which minimisation gives up, which also bounds the call stack. */
  minimizeDepth: i32 = 200; // 0..1000
  /** Replace a learned clause's literals of one level by a single one. */
  shrink: i32 = 1; // 0..1
  /** Strengthen a reason that a resolvent subsumes during analysis. */
  strengthenOnTheFly: i32 = 1; // 0..1
  /** In stable mode, also bump the variables that imply the learned clause's. */
  bumpReasons: i32 = 1; // 0..1
  /** Undo one level, not all, when a backjump would be long. */
  chronological: i32 = 1; // 0..1
  /** The longest backjump that is taken in full. */
  chronologicalDistance: i32 = 100; // 0..1000000

  /** Simplify at all. */
  simplify: i32 = 1; // 0..1
  /** Conflicts since the last round and the last answer before a round of simplification. */
  simplifyInterval: i32 = 300; // 1..1000000
  /** The nth round also waits n times this many ticks for each clause. */
  simplifyDelay: i32 = 20; // 0..100000
  simplifyBase: i32 = 30000; // 0..10000000
  entryCost: i32 = 4; // 0..1000
  ticksPerYield: i32 = 100000; // 0..100000000
  maxPenalty: i32 = 3; // 0..10
  lucky: i32 = 0; // 0..1
  gates: i32 = 1; // 0..1
  eliminateGrowth: i32 = 16; // 0..64
  factorSaving: i32 = 2; // 1..1000
  vivifyOrder: i32 = 1; // 0..2
  vivifyImplied: i32 = 1; // 0..3
  walkBase: i32 = 0; // 0..10

  // Efforts are per mille of the search's ticks, and 0 switches the pass off.
  probeEffort: i32 = 20; // 0..3000
  transitiveEffort: i32 = 10; // 0..3000
  vivifyLearnedEffort: i32 = 200; // 0..3000
  vivifyOriginalEffort: i32 = 50; // 0..3000
  substituteEffort: i32 = 200; // 0..3000
  congruenceEffort: i32 = 200; // 0..3000
  subsumeEffort: i32 = 300; // 0..3000
  eliminateEffort: i32 = 500; // 0..3000
  factorEffort: i32 = 50; // 0..3000
  walkEffort: i32 = 50; // 0..3000
}

export const options = Static.record<Options>();

/** Field initialisers run only under `new`, which borrows the heap: it must still be empty. */
export function setDefaultOptions(): void {
  heap.reset();
  memory.copy(changetype<usize>(options), changetype<usize>(new Options()), offsetof<Options>());
}

/** Sets the option at a place in the table. False if there is none. */
export function setOption(index: u32, value: i32): bool {
  if (index >= offsetof<Options>() / sizeof<i32>()) return false;
  store<i32>(changetype<usize>(options) + index * sizeof<i32>(), value);
  return true;
}
