// Congruence closure (Biere, Fazekas, Fleury and Froleyks, 2024).
// Two gates of one kind over the same inputs have equivalent outputs. Merging those rewrites the
// clauses of the gates that they feed, which are then looked at again; so two copies of a circuit
// collapse from the inputs up, with no search. It runs to its fixed point, in near-linear time: a
// merge rewrites the variable with fewer clauses, and reopens only the variables of those.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { originals } from "../store/arena";
import { addShort, Origin } from "../store/formula";
import { Layout } from "../store/layout";
import { Literal, not, positive, signedLike, Variable } from "../store/literal";
import { liveOccurrences } from "../store/occurrence-lists";
import { finish, isPending, reopened, reopenEverywhere, Work } from "../store/pending";
import { logLiterals, proof, Step } from "../store/proof";
import { refute } from "../store/root";
import { borrowDraft, returnDraft } from "../store/scratch";
import { isAssigned } from "../store/trail";
import { variables } from "../store/variables";
import { compareBinaries, isBinaryListed, releaseDuplicates } from "./duplicates";
import { makeRoomForGates, releaseGateTable, startGateTable, twinOf } from "./gate-table";
import { findEquivalent, findGates, Gate, GateKind, gates } from "./gates";
import { isActive, occurrenceCount, propagateOccurrences } from "./occurrences";
import { Pass } from "./pass";
import { mergeEquivalent, updateLearneds, variableToReplace } from "./replace";

/** A variable with more clauses than this waits until no smaller one does. */
const SMALL_VARIABLE = 32;

@unmanaged
class Congruence extends Pass {
  /** The last variable that has had its first turn. */
  variable: Variable;

  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.congruenceEffort;
    this.gain = counters.substitutedVariables;
    this.reward = options.mergeReward;
    this.forfeitsBudget = true;
    this.runsToEnd = true;
    this.opens = true;
  }

  /** The table does not outlast a run, so one pending variable means going through them all. */
  begin(): bool {
    let isAnyPending = false;
    for (let variable = 1; variable <= variables.count && !isAnyPending; variable++) {
      isAnyPending = isPending(positive(variable), Work.Congruence) && isActive(variable);
    }
    if (!isAnyPending || !startGateTable(originals.size)) return false;
    reopenEverywhere(Work.Congruence);
    counters.ticks += variables.count >> 2;
    this.variable = 0;
    reopened.work = Work.Congruence;
    return true;
  }

  step(): bool {
    const variable = this.variable < variables.count ? ++this.variable : nextReopened();
    if (variable && isActive(variable)) takeUp(positive(variable));
    return variable !== 0;
  }

  end(): void {
    reopened.work = 0;
    reopened.release();
    small.release();
    large.release();
    releaseGateTable();
    releaseDuplicates();
    if (this.hasGained) updateLearneds();
  }
}

export const congruence = Static.record<Congruence>();
/** The variables of the present wave of changes, while `reopened` collects those of the next. */
const small = Static.record<Vector<Variable>>();
/** Each merge near one of these reopens it, and reading its clauses every time would be quadratic. */
const large = Static.record<Vector<Variable>>();

/** 0 at the fixed point. */
function nextReopened(): Variable {
  while (!small.size && reopened.size && !isOutOfMemory()) {
    counters.ticks += reopened.size;
    while (reopened.size) {
      const variable = reopened.pop();
      if (occurrenceCount(positive(variable)) > SMALL_VARIABLE) large.push(variable);
      else small.push(variable);
    }
  }
  if (!small.size) while (large.size) small.push(large.pop());
  return small.size ? small.pop() : 0;
}

/** Makes one change at most, after which the variable is pending again or gone. */
function takeUp(literal: Literal): void {
  finish(literal, Work.Congruence);
  liveOccurrences(literal);
  liveOccurrences(not(literal));
  compareBinaries(literal);
  if (!isAssigned(literal)) compareBinaries(not(literal));
  if (isAssigned(literal)) propagateOccurrences();
  else if (!mergeByBinaries(literal)) mergeByGates(literal);
}

/** A gate whose inputs have been merged or fixed may be left as just two binary clauses. */
function mergeByBinaries(literal: Literal): bool {
  const equal = findEquivalent(literal);
  if (equal) mergeEquivalent(literal, equal, variableToReplace(literal, equal));
  return equal !== 0;
}

function mergeByGates(literal: Literal): void {
  makeRoomForGates();
  let index = gates.size;
  let usedEnd = index;
  findGates(literal);
  for (; index < gates.size && !isOutOfMemory(); index += Gate.at(index).words) {
    const gate = Gate.at(index);
    if (fixIfContradictory(gate)) break;
    const equalInput = inputEqualTo(gate);
    const twin = equalInput ? equalInput : twinOf(index);
    if (!twin) usedEnd = index + gate.words;
    else if (merge(gate, twin)) break;
  }
  gates.size = usedEnd;
}

// A gate whose output has been fixed, or merged with an input, leaves just a binary clause between
// its inputs. Its twins have nothing to match then, so they must come to the same end by that clause.

function fixIfContradictory(gate: Gate): bool {
  if (gate.kind !== GateKind.And || gate.size > 2) return false;
  if (!isBinaryListed(not(gate.input(0)), not(gate.input(1)))) return false;
  addShort(not(gate.output), 0, Origin.Derived);
  propagateOccurrences();
  return true;
}

/** 0 if the output equals none of the inputs. */
function inputEqualTo(gate: Gate): Literal {
  if (gate.kind === GateKind.IfThenElse) return gate.input(1) === gate.input(2) ? gate.input(1) : 0;
  if (gate.kind !== GateKind.And || gate.size > 2) return 0;
  if (isBinaryListed(not(gate.input(0)), gate.input(1))) return gate.input(0);
  return isBinaryListed(not(gate.input(1)), gate.input(0)) ? gate.input(1) : 0;
}

/** Merges the gate's output with that of its twin. False if that leaves the formula as it was. */
function merge(gate: Gate, twin: Literal): bool {
  const output = gate.output;
  if (output === twin) return false;
  const replaced = variableToReplace(output, twin);
  if (!replaced && output !== not(twin)) return false;
  counters.congruentGates++;
  proveImplication(gate, output, twin);
  proveImplication(gate, twin, output);
  if (output === not(twin)) refute();
  else mergeEquivalent(output, twin, replaced);
  return true;
}

function proveImplication(gate: Gate, from: Literal, to: Literal): void {
  if (!proof.format) return;
  const draft = borrowDraft();
  draft.append(not(from));
  if (to !== not(from)) draft.append(to);
  const cases =
    gate.kind === GateKind.And ? 0 : gate.kind === GateKind.IfThenElse ? 1 : gate.size - 1;
  proveByCases(draft, gate, cases);
  returnDraft();
}

/** Logs `draft`, which follows by unit propagation once the gate's first `cases` inputs have values. */
function proveByCases(draft: Vector<Literal>, gate: Gate, cases: i32): void {
  for (let sign = 0; cases > 0 && sign < 2; sign++) {
    draft.append(signedLike(gate.input(cases - 1), sign));
    proveByCases(draft, gate, cases - 1);
    draft.pop();
  }
  logLiterals(Step.Add, draft);
  for (let sign = 0; cases > 0 && sign < 2; sign++) {
    draft.append(signedLike(gate.input(cases - 1), sign));
    logLiterals(Step.Delete, draft);
    draft.pop();
  }
}
