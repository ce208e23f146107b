// How the members of a portfolio differ.
// The first searches as a lone solver would. The others each lean one way, because a portfolio is as
// fast as its luckiest member, and members that search alike learn the same clauses.

import { MAX_SEED, type SolverOptions } from "../solver/options.js";

/** Each member receives from all the others, so the more there are, the less each should send. */
export function shareGlueFor(members: number): number {
  if (members === 1) return 0;
  return Math.max(3, 10 - 2 * Math.ceil(Math.log2(members)));
}

/** Changes to the core's options, for the second member and on. Beyond the last, only seeds differ. */
const LEANINGS: Record<string, number>[] = [
  // Only the seed: on refutations, a second search of the same kind gains most from sharing.
  {},
  // The opposite first guess at every variable.
  { initialPhase: 0 },
  // Refutation: rapid restarts all the time, and no search for models.
  { stable: 0, walkEffort: 0 },
  // Models: long phases, rare restarts and much local search.
  { modeInterval: 3000, reluctantPeriod: 4096, walkEffort: 250 },
  // The formula as it was written, whose structure elimination can hide.
  { eliminateEffort: 0, initialPhase: 0 },
  // Short clauses, which are also the ones worth sharing.
  { vivifyEffort: 600, eliminateGrowth: 16 },
  // A long memory, for clauses and for scores.
  { reduceInterval: 3000, scoreDecay: 20, initialPhase: 0 },
  // A short one.
  { reduceFraction: 90, scoreDecay: 150, restartMargin: 25 },
];

/** The options of member `index`, counted from 0. The members divide `maxMemory` equally. */
export function memberOptions(given: SolverOptions, index: number, members: number): SolverOptions {
  const { engine, module, sliceTicks, seed = 0, maxMemory } = given;
  const leaning = index === 0 ? {} : LEANINGS[(index - 1) % LEANINGS.length];
  return {
    engine,
    module,
    sliceTicks,
    seed: (seed + index) % (MAX_SEED + 1),
    maxMemory: maxMemory && Math.floor(maxMemory / members),
    tuning: { shareGlue: shareGlueFor(members), ...leaning, ...given.tuning },
    sealed: true,
  };
}
