// The passes of simplification, in the order in which a round runs them, behind one interface.
// A pass begins, then takes short steps for as long as it has work and the schedule lets it, then
// ends. It may be ended after any step.

import { counters } from "../counters";
import { options } from "../options";
import { Layout } from "../store/connect";
import { retract } from "../store/trail";
import { beginCongruence, closeNext } from "./congruence";
import { beginElimination, eliminateNext } from "./eliminate";
import { beginFactoring, factorNext } from "./factor";
import { updateLearneds } from "./replace";
import { beginSubstitution, substituteNext } from "./substitute";
import { beginSubsumption, subsumeNext } from "./subsume";
import { beginVivification, vivifyNext } from "./vivify";
import { beginWalk, endWalk, walkOn } from "./walk";

export const enum Pass {
  VivifyLearned,
  VivifyOriginal,
  Substitute,
  Congruence,
  Subsume,
  /** Before elimination, which would break up the products that it looks for. */
  Factor,
  Eliminate,
  Walk,
  Count,
}

export function layoutOf(pass: Pass): Layout {
  return pass >= Pass.Substitute && pass <= Pass.Eliminate ? Layout.Occurrences : Layout.Watches;
}

/** Per mille of the search's ticks that the pass may use; 0 if it is switched off. */
export function effortOf(pass: Pass): i32 {
  if (pass === Pass.VivifyLearned) return options.vivifyLearnedEffort;
  if (pass === Pass.VivifyOriginal) return options.vivifyOriginalEffort;
  if (pass === Pass.Substitute) return options.substituteEffort;
  if (pass === Pass.Congruence) return options.congruenceEffort;
  if (pass === Pass.Subsume) return options.subsumeEffort;
  if (pass === Pass.Eliminate) return options.eliminateEffort;
  if (pass === Pass.Factor) return options.factorEffort;
  return options.walkEffort;
}

/** A count that grows with what the pass achieves. */
export function yieldOf(pass: Pass): i64 {
  if (pass === Pass.VivifyLearned) return counters.vivifiedLearned;
  if (pass === Pass.VivifyOriginal) return counters.vivifiedOriginals;
  if (pass === Pass.Substitute || pass === Pass.Congruence) return counters.substitutedVariables;
  if (pass === Pass.Subsume) return counters.subsumedClauses + counters.strengthenedClauses;
  if (pass === Pass.Eliminate) return counters.eliminatedVariables;
  if (pass === Pass.Factor) return counters.inventedVariables;
  return counters.flips;
}

/** The ticks that each unit of yield earns on the spot, so that a pass on a good run can finish. */
export function rewardOf(pass: Pass): i64 {
  if (pass === Pass.Substitute || pass === Pass.Congruence) return options.mergeReward;
  if (pass === Pass.Eliminate) return options.eliminateReward;
  if (pass === Pass.Factor) return options.factorReward;
  return pass === Pass.Subsume ? options.subsumeReward : 0;
}

/** False if there is nothing to do. */
export function beginPass(pass: Pass): bool {
  if (pass === Pass.VivifyLearned) return beginVivification(true);
  if (pass === Pass.VivifyOriginal) return beginVivification(false);
  if (pass === Pass.Substitute) return beginSubstitution();
  if (pass === Pass.Congruence) return beginCongruence();
  if (pass === Pass.Subsume) return beginSubsumption();
  if (pass === Pass.Eliminate) return beginElimination();
  if (pass === Pass.Factor) return beginFactoring();
  return beginWalk();
}

/** False if that was the last. */
export function stepPass(pass: Pass): bool {
  if (pass === Pass.VivifyLearned || pass === Pass.VivifyOriginal) return vivifyNext();
  if (pass === Pass.Substitute) return substituteNext();
  if (pass === Pass.Congruence) return closeNext();
  if (pass === Pass.Subsume) return subsumeNext();
  if (pass === Pass.Eliminate) return eliminateNext();
  if (pass === Pass.Factor) return factorNext();
  return walkOn();
}

export function endPass(pass: Pass, hasYielded: bool): void {
  retract(0);
  if (pass === Pass.Walk) endWalk();
  const removesVariables =
    pass === Pass.Substitute || pass === Pass.Congruence || pass === Pass.Eliminate;
  if (removesVariables && hasYielded) updateLearneds();
}
