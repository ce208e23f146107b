// The table of counters.
// The build reads this class for the host's copy of the names. All count from the last reset.

import { Static } from "./memory/record";

@unmanaged
class Counters {
  /** The solver's clock: about one for each cache line touched, the same on every machine. */
  ticks: i64;
  /** The part of `ticks` that did not go to search. */
  simplifyTicks: i64;
  conflicts: i64;
  decisions: i64;
  propagations: i64;
  // The entries above keep their places, as part of the module's interface.
  restarts: i64;
  reductions: i64;
  rephasings: i64;
  modeSwitches: i64;
  learnedLiterals: i64;
  shrunkLevels: i64;
  shortenedJumps: i64;
  strengthenedOnTheFly: i64;
  bumpedReasons: i64;
  fixedVariables: i64;
  simplifications: i64;
  openings: i64;
  probedUnits: i64;
  vivifiedClauses: i64;
  impliedClauses: i64;
  substitutedVariables: i64;
  congruentGates: i64;
  sweptEnvironments: i64;
  sweptEquivalences: i64;
  sweptUnits: i64;
  subsumedClauses: i64;
  strengthenedClauses: i64;
  eliminatedVariables: i64;
  widenedBounds: i64;
  restoredVariables: i64;
  inventedVariables: i64;
  walks: i64;
  flips: i64;
  importedClauses: i64;
  rebuilds: i64;
  compactions: i64;
  explanations: i64;
  rejectedModels: i64;
  tightenedBounds: i64;
  boundCycles: i64;
  deductions: i64;
  pivots: i64;
  recoveredXors: i64;
  eliminatedByParity: i64;
  recoveredGroups: i64;
  recoveredExclusions: i64;
  cuttingConflicts: i64;
  cuttingAnswers: i64;
  /** The part of `simplifyTicks` that went to looking for counts and parities. */
  recoveryTicks: i64;
}

export const counters = Static.record<Counters>();

export function searchTicks(): i64 {
  return counters.ticks - counters.simplifyTicks;
}

/** The ticks for reading `count` consecutive words. */
export function ticksFor(count: i32): i32 {
  return 1 + (count >> 4);
}
