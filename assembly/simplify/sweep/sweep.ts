// SAT sweeping (Biere, Fazekas, Fleury and Froleyks, "Clausal Equivalence Sweeping", 2024).
// Around each variable in turn, a second solver looks for literals that are fixed or equivalent.
// Unlike congruence closure, it finds gates that are equal although they are built differently.
// A merge brings the gates that it feeds closer together, so the survivor is swept next.

import { counters } from "../../counters";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { itemOf, keyOf } from "../../memory/sort";
import { options } from "../../options";
import { addShort, Origin } from "../../store/formula";
import { Layout } from "../../store/layout";
import { FIRST_LITERAL, Literal, not, positive, Variable, variableOf } from "../../store/literal";
import { finish, reopen, reopenEverywhere, Work } from "../../store/pending";
import { Step } from "../../store/proof";
import { refute, root } from "../../store/root";
import { variables } from "../../store/variables";
import { isActive, propagateOccurrences } from "../occurrences";
import { agenda } from "../pass";
import { currentLiteral, mergeIfActive, updateLearneds } from "../replace";
import { RoundRobinPass } from "../round-robin";
import { equivalences, findEquivalences, releaseClasses } from "./classes";
import { loadEnvironment, logLemmas, ourLiteral, releaseEnvironment } from "./environment";
import { subsolver } from "./subsolver";

/** The variables up to which a formula gets the whole reward. */
const FULLY_REWARDED = 4000;
const MAX_WIDENINGS = 3;
/** One environment gets no more, which bounds a step. */
const MAX_STEP_TICKS = 200000;

/** The agenda holds the survivors of merges. */
@unmanaged
class Sweeping extends RoundRobinPass {
  /** How many times all variables have been swept. Each time the environments grow. */
  widenings: i32;

  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.sweepEffort;
    this.gain = counters.sweptEquivalences + counters.sweptUnits;
    // One variable is worth less the more there are, and finding it costs the same.
    this.reward = min(
      options.sweepReward,
      <i32>((<i64>options.sweepReward * FULLY_REWARDED) / (variables.count + 1)),
    );
    this.forfeitsBudget = true;
    this.opens = true;
  }

  begin(): bool {
    return this.startRound();
  }

  step(): bool {
    const centre = agenda.size ? <Variable>agenda.pop() : this.nextPending(Work.Sweep);
    if (!centre) return false;
    finish(positive(centre), Work.Sweep);
    const depth = options.sweepDepth + (this.widenings >> 1);
    if (isActive(centre) && loadEnvironment(centre, depth, options.sweepClauses << this.widenings))
      sweepEnvironment();
    return true;
  }

  end(): void {
    while (agenda.size) reopen(positive(<Variable>agenda.pop()), Work.Sweep);
    releaseEnvironment();
    releaseClasses();
    if (this.hasGained) updateLearneds();
    if (this.remaining > 0) return;
    this.widenings = min(this.widenings + 1, MAX_WIDENINGS);
    reopenEverywhere(Work.Sweep);
  }
}

export const sweeping = Static.record<Sweeping>();

function sweepEnvironment(): void {
  counters.sweptEnvironments++;
  findEquivalences(counters.ticks + MAX_STEP_TICKS);
  if (isOutOfMemory() || !(subsolver.isRefuted || equivalences.size || hasUnit())) return;
  // The results go in while the proof has the lemmas, and before any clause behind those is deleted.
  logLemmas(Step.Add);
  if (subsolver.isRefuted) refute();
  addUnits();
  for (let i = 0; i < equivalences.size; i++) {
    const first = ourLiteral(keyOf(equivalences.get(i)));
    const second = ourLiteral(itemOf(equivalences.get(i)));
    addShort(not(first), second, Origin.Derived);
    addShort(first, not(second), Origin.Derived);
  }
  logLemmas(Step.Delete);
  propagateOccurrences();
  for (let i = 0; i < equivalences.size && !root.refuted && !isOutOfMemory(); i++) {
    const first = currentLiteral(ourLiteral(keyOf(equivalences.get(i))));
    const before = counters.substitutedVariables;
    mergeIfActive(first, currentLiteral(ourLiteral(itemOf(equivalences.get(i)))));
    if (counters.substitutedVariables === before) continue;
    counters.sweptEquivalences++;
    lineUp(currentLiteral(first));
  }
}

function hasUnit(): bool {
  for (let literal = FIRST_LITERAL; literal < positive(subsolver.count + 1); literal++) {
    if (subsolver.isFixed(literal)) return true;
  }
  return false;
}

function addUnits(): void {
  for (let literal = FIRST_LITERAL; literal < positive(subsolver.count + 1); literal++) {
    if (!subsolver.isFixed(literal)) continue;
    counters.sweptUnits++;
    addShort(ourLiteral(literal), 0, Origin.Derived);
  }
}

function lineUp(literal: Literal): void {
  if (!agenda.size || <Variable>agenda.get(agenda.size - 1) !== variableOf(literal))
    agenda.push(variableOf(literal));
}
