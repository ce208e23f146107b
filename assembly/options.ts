// The table of options.
// The build reads this class for the host's copy of the names and ranges, so each field has the
// form `name: i32 = default; // minimum..maximum`. A range of 0..1 switches a technique.

import { Static } from "./memory/record";

@unmanaged
class Options {
  /** Seeds every random choice. Other than 0, it also shuffles the first decisions. */
  seed: i32 = 0; // 0..2147483647
  /** Keep learned clauses of at most this glue for other solvers. 0 shares nothing. */
  shareGlue: i32 = 0; // 0..32
  // The two entries above keep their places, as part of the module's interface.

  /** The value first tried for a variable. */
  initialPhase: i32 = 1; // 0..1

  /** Alternate with stable mode, which is better at finding models. */
  stable: i32 = 1; // 0..1
  /** Conflicts in the first focused phase; the ticks that they take are the unit for later phases. */
  modeInterval: i32 = 300; // 1..1000000
  /** Per mille by which old variable scores fade at each conflict of stable mode. */
  scoreDecay: i32 = 50; // 1..500

  /** Percent by which recent glue must exceed the long-run average to restart in focused mode. */
  restartMargin: i32 = 10; // 0..100
  /** Conflicts between restarts in focused mode, at least. */
  restartInterval: i32 = 10; // 1..10000
  /** Conflicts in one unit of stable mode's reluctant doubling. */
  reluctantPeriod: i32 = 1024; // 1..1000000
  /** On a restart, keep the decisions that would be made again. */
  reuseTrail: i32 = 1; // 0..1

  /** A backjump over more levels than this undoes only the last. On most formulas that gains nothing. */
  longestJump: i32 = 1000000000; // 1..1000000000

  /** Conflicts before the first rephasing; the nth waits n times as long. */
  rephaseInterval: i32 = 1000; // 1..1000000

  /** Conflicts before the first reduction; the nth waits the square root of n times as long. */
  reduceInterval: i32 = 1000; // 1..1000000
  /** Percent of the unprotected learned clauses that a reduction deletes. */
  reduceFraction: i32 = 75; // 10..100

  /** Depth at which minimisation gives up, which also bounds the call stack. */
  minimizeDepth: i32 = 200; // 0..1000
  /** Replace a learned clause's literals of one level by a single one. */
  shrink: i32 = 1; // 0..1
  /** Strengthen a reason that a resolvent subsumes during analysis. */
  strengthenOnTheFly: i32 = 1; // 0..1
  /** In stable mode, also bump the variables that imply the learned clause's. */
  bumpReasons: i32 = 1; // 0..1

  /** Simplify at all. */
  simplify: i32 = 1; // 0..1
  /** Conflicts since the last round of simplification, and since the last answer, before a round. */
  simplifyInterval: i32 = 20; // 1..1000000
  /** The nth round also waits n times this many ticks of search for each clause and variable. */
  simplifyDelay: i32 = 25; // 0..100000
  /** Let a stream of short calls earn rounds as one long call does. It suits calls that share their work. */
  simplifyAcrossCalls: i32 = 0; // 0..1
  /** The opening round waits this many ticks of search for each clause and variable. */
  openingDelay: i32 = 4; // 0..100000
  /** And it gives each of its passes this many. */
  openingBudget: i32 = 2; // 0..100000
  /** Ticks for each clause and variable that a pass needs in its budget to have the formula copied for it. */
  entryCost: i32 = 4; // 0..1000
  /** A pass that spends more ticks than this on each unit of gain has its share halved. */
  ticksPerGain: i32 = 20000; // 0..100000000
  /** How many times a pass's share can be halved. */
  maxPenalty: i32 = 3; // 0..10

  // Each pass's share, per mille of the search's ticks. 0 switches it off.
  cuttingEffort: i32 = 1000; // 0..3000
  probeEffort: i32 = 50; // 0..3000
  vivifyEffort: i32 = 200; // 0..3000
  congruenceEffort: i32 = 250; // 0..3000
  sweepEffort: i32 = 100; // 0..3000
  subsumeEffort: i32 = 250; // 0..3000
  factorEffort: i32 = 100; // 0..3000
  eliminateEffort: i32 = 250; // 0..3000
  walkEffort: i32 = 70; // 0..3000

  // The ticks added to a pass's budget for each variable or clause that it removes or adds.
  probeReward: i32 = 300; // 0..1000000
  mergeReward: i32 = 3000; // 0..1000000
  sweepReward: i32 = 30000; // 0..1000000
  subsumeReward: i32 = 300; // 0..1000000
  factorReward: i32 = 5000; // 0..1000000
  eliminateReward: i32 = 1000; // 0..1000000
  /** And for each parity constraint found, and each way that a recovered group rules out. */
  parityReward: i32 = 300; // 0..1000000
  groupReward: i32 = 20; // 0..1000000

  /** How far from its centre, and to how many clauses, sweeping's first environments reach. */
  sweepDepth: i32 = 3; // 1..10
  sweepClauses: i32 = 256; // 4..100000

  /** In occurrence lists, a clause up to this long loses a false literal at once. */
  cleanedSize: i32 = 256; // 3..1000000000

  /** The most clauses that eliminating a variable may add, once nothing cheaper is left. */
  eliminateGrowth: i32 = 8; // 0..64
  /** The fewest clauses that inventing a variable must save. */
  factorSaving: i32 = 3; // 1..1000

  /** A pass over the whole formula may pause after this many pairs of items. */
  stepPeriod: i32 = 2048; // 1..100000000
  /** The fewest dead variables that are worth a compaction. */
  compactDelay: i32 = 32; // 1..1000000000
  /** Added to the formula's size when weighing a rebuild, so that a tiny one is not rebuilt at every call. */
  rebuildDelay: i32 = 500; // 0..1000000000

  /** Propagate constraints. Without it they only judge models, as a lazy kind would. */
  constraintPropagation: i32 = 1; // 0..1
  /** The fewest terms of doubling weights that are taken as an integer, which propagates by its bounds. */
  integerBits: i32 = 6; // 2..64
  /** The bits from which a compared integer is decided last. A narrower one is often in clauses by its values too. */
  deferredBits: i32 = 7; // 2..64
  /** Propagate parity constraints together, by Gauss-Jordan elimination, and not one by one. */
  gauss: i32 = 1; // 0..1
  /** Have the opening round run Gaussian elimination, on native parity constraints and those in clauses. */
  recoverParity: i32 = 1; // 0..1
  /** Parity constraints replace their clauses if a variable is in this many of them, in tenths, on average. */
  parityOverlap: i32 = 40; // 0..1000
  /** Have the opening round look for cardinality constraints in the clauses. */
  recoverCardinality: i32 = 1; // 0..1
  /** Like `reduceInterval`, for the inequalities that cutting planes learn. */
  cuttingReduceInterval: i32 = 1000; // 1..1000000

  /** The variables that a lookahead tries, and the ticks after which it tries no more. */
  lookaheadCandidates: i32 = 60; // 1..100000
  lookaheadTicks: i32 = 500000; // 0..1000000000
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
