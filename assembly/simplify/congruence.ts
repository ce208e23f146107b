// Congruence closure (Biere, Fazekas, Fleury and Froleyks, 2024).
// Two gates of one kind over the same inputs have equivalent outputs. Merging those rewrites the
// clauses of the gates that they feed, which are then looked at again; so two copies of a circuit
// collapse from the inputs up, with no search.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Layout } from "../store/layout";
import { Literal, not, positive, signedLike, Variable, variableOf } from "../store/literal";
import { logLiterals, proof, Step } from "../store/proof";
import { refute } from "../store/root";
import { borrowDraft, returnDraft } from "../store/scratch";
import { variables } from "../store/variables";
import { findGates, Gate, GateKind, gates, releaseGates } from "./gates";
import { clauseOf, isActive, liveOccurrences } from "./occurrences";
import { Pass } from "./pass";
import { mergeEquivalent, updateLearneds, variableToReplace } from "./replace";

@unmanaged
class Congruence extends Pass {
  /** The index in `waiting` of the next variable. */
  next: i32;
  hashed: i32;

  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.congruenceEffort;
    this.gain = counters.substitutedVariables;
    this.reward = options.mergeReward;
    this.forfeitsBudget = true;
  }

  begin(): bool {
    this.next = 0;
    this.hashed = 0;
    gates.clear();
    if (!isWaiting.reset(variables.count + 1) || !slots.reset(1 << (34 - clz(variables.count))))
      return false;
    for (let variable = 1; variable <= variables.count; variable++) schedule(variable);
    counters.ticks += variables.count >> 2;
    return waiting.size > 0;
  }

  step(): bool {
    const variable = waiting.get(this.next++);
    isWaiting.set(variable, false);
    if (isActive(variable)) hashGatesOf(positive(variable));
    return this.next < waiting.size;
  }

  end(): void {
    waiting.release();
    isWaiting.release();
    slots.release();
    releaseGates();
    if (this.hasGained) updateLearneds();
  }
}

export const congruence = Static.record<Congruence>();
/** First in, first out, unlike the agenda, so that a circuit is worked through from its inputs. */
const waiting = Static.record<Vector<Variable>>();
const isWaiting = Static.record<Vector<bool>>();
/** An open-addressing hash table of indices into `gates`, plus one. */
const slots = Static.record<Vector<i32>>();

function schedule(variable: Variable): void {
  if (isWaiting.get(variable) || !isActive(variable)) return;
  isWaiting.set(variable, true);
  waiting.push(variable);
}

function hashGatesOf(literal: Literal): void {
  liveOccurrences(literal);
  liveOccurrences(not(literal));
  let index = gates.size;
  let usedEnd = index;
  findGates(literal, true);
  for (; index < gates.size && !isOutOfMemory(); index += Gate.at(index).words) {
    const gate = Gate.at(index);
    const slot = slotOf(gate);
    const twin = slots.get(slot) - 1;
    // A gate whose variables are all active still has all its clauses.
    if (twin >= 0 && isActive(variableOf(Gate.at(twin).output))) {
      if (merge(gate, Gate.at(twin).output)) break;
    } else if (twin >= 0 || 2 * congruence.hashed < slots.size) {
      congruence.hashed += <i32>(twin < 0);
      slots.set(slot, index + 1);
      usedEnd = index + gate.words;
    }
  }
  gates.size = usedEnd;
}

/** The slot of an equal gate, or the empty one where this one belongs. */
function slotOf(gate: Gate): i32 {
  let hash = <u32>gate.kind;
  for (let i = 0; i < gate.size; i++) hash = (rotl(hash, 5) ^ <u32>gate.input(i)) * 0x9e3779b1;
  let slot = <i32>(hash >>> (clz(slots.size) + 1));
  for (; slots.get(slot) && !areEqual(gate, Gate.at(slots.get(slot) - 1)); counters.ticks++) {
    slot = (slot + 1) & (slots.size - 1);
  }
  counters.ticks += 2;
  return slot;
}

function areEqual(first: Gate, second: Gate): bool {
  if (first.kind !== second.kind || first.size !== second.size) return false;
  for (let i = 0; i < first.size; i++) {
    if (first.input(i) !== second.input(i)) return false;
  }
  return true;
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
  else {
    scheduleNeighbours(positive(replaced));
    scheduleNeighbours(not(positive(replaced)));
    mergeEquivalent(output, twin, replaced);
    schedule(variableOf(output));
    schedule(variableOf(twin));
  }
  return true;
}

function scheduleNeighbours(literal: Literal): void {
  const list = liveOccurrences(literal);
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const clause = clauseOf(literal, entry);
    for (let i = 0; i < clause.size; i++) schedule(variableOf(clause.get(i)));
  }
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
