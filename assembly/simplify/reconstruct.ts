// The reconstruction stack: the clauses of eliminated variables, in the order of elimination.
// A frame's clauses hold only variables that were still there at the time. Going down the stack
// therefore extends a model, and putting a frame back needs just the later frames that it mentions.
// The proof never deletes these clauses, so they need no justification when they return.
// Its literals are external, so that an eliminated variable needs no internal one.

import { addXor } from "../constraints/xors";
import { counters, ticksFor } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { phaseOf, savedPhases } from "../search/phases";
import { dequeue, rewindQueue } from "../search/queue";
import { addInternals } from "../search/variable-tables";
import { ExternalFlag, externalLiteral, externalOf, externals } from "../store/externals";
import { addClause, Origin, setAside } from "../store/formula";
import { Literal, not, positive, signedLike, Variable, variableOf } from "../store/literal";
import { liveOccurrences } from "../store/occurrence-lists";
import { Renumbering } from "../store/renumbering";
import { fix } from "../store/root";
import { borrowDraft, returnDraft } from "../store/scratch";
import { stateOf, variables } from "../store/variables";
import { watches } from "../store/watches";
import { clauseOf } from "./occurrences";

/** In place of a frame's `middle`: its witness is true if an odd number of its literals are. */
const PARITY = -1;

/** Indices into `stored`: the witness's clauses, then from `middle` those of its negation. */
@unmanaged
class Frame {
  /** Made true only if one of its clauses needs it. 0 once the frame has been put back. */
  witness: Literal;
  start: i32;
  middle: i32;
  end: i32;
}

const frames = Static.record<Table<Frame>>();
/** Clauses without the frame's own literal, each followed by 0. */
const stored = Static.record<Vector<Literal>>();
/** By external variable: the index of its frame. */
const frameOf = Static.record<Vector<i32>>();
const restoredXor = Static.record<Vector<Literal>>();
const returning = Static.record<Vector<Variable>>();

/** Takes a variable and its clauses out of the formula. Their resolvents must be in it. */
export function retire(literal: Literal): void {
  if (!addFrame()) return;
  const frame = frames.at(frames.size - 1);
  const isFewer = liveOccurrences(literal).size <= liveOccurrences(not(literal)).size;
  const witness = isFewer ? literal : not(literal);
  storeClausesOf(witness);
  frame.middle = stored.size;
  storeClausesOf(not(witness));
  closeFrame(witness);
}

/** Takes out a variable that nothing has but one constraint: that an odd number of `literals` are true. */
export function retireByParity(variable: Variable, literals: Vector<Literal>): void {
  if (!addFrame()) return;
  let witness: Literal = 0;
  for (let i = 0; i < literals.size; i++) {
    if (variableOf(literals.get(i)) === variable) witness = not(literals.get(i));
    else storeLiteral(literals.get(i));
  }
  frames.at(frames.size - 1).middle = PARITY;
  watches.at(witness).abandon();
  watches.at(not(witness)).abandon();
  if (!isOutOfMemory()) closeFrame(witness);
}

function addFrame(): bool {
  if (!frameOf.resize(externals.size) || !frames.resize(frames.size + 1)) return false;
  frames.at(frames.size - 1).start = stored.size;
  return true;
}

function storeLiteral(literal: Literal): void {
  stored.push(externalLiteral(literal));
  externalOf(literal).raise(ExternalFlag.OnStack);
}

function closeFrame(literal: Literal): void {
  const frame = frames.at(frames.size - 1);
  frame.witness = externalLiteral(literal);
  frame.end = stored.size;
  frameOf.set(variableOf(frame.witness), frames.size - 1);
  externalOf(literal).internal = 0;
  externalOf(literal).savedPhase = savedPhases.get(variableOf(literal));
  stateOf(literal).eliminated = true;
  variables.eliminated++;
  dequeue(variableOf(literal));
  rewindQueue();
}

/** Gives the eliminated variables values in `model`, which is by external literal and has all the others. */
export function extendModel(model: Vector<i8>): void {
  for (let index = frames.size - 1; index >= 0; index--) {
    const frame = frames.at(index);
    if (!frame.witness) continue;
    let needed = false;
    let satisfied = false;
    for (let i = frame.start; frame.middle === PARITY && i < frame.end; i++)
      needed = needed !== model.get(stored.get(i)) > 0;
    for (let i = frame.start; i < frame.middle && !needed; i++) {
      const literal = stored.get(i);
      if (literal) satisfied = satisfied || model.get(literal) > 0;
      else {
        needed = !satisfied;
        satisfied = false;
      }
    }
    model.set(frame.witness, needed ? 1 : -1);
    model.set(not(frame.witness), needed ? -1 : 1);
  }
}

/** False if no variable is eliminated. */
export function hasFrames(): bool {
  return frames.size > 0;
}

/** At the root: gives an external variable an internal one again, with its value or its clauses. */
export function restore(external: Variable): void {
  revive(external);
  while (returning.size && !isOutOfMemory()) {
    const frame = frames.at(frameOf.get(returning.pop()));
    if (frame.middle === PARITY) restoreXor(frame);
    else {
      restoreClauses(frame.witness, frame.start, frame.middle);
      restoreClauses(not(frame.witness), frame.middle, frame.end);
    }
    frame.witness = 0;
  }
}

/**
 * Drops the clauses that fixed values satisfy, and the frames of variables that nobody needs.
 * A variable is needed if `needed` keeps it, or if a frame that is needed has it.
 */
export function pruneFrames(needed: Renumbering): void {
  let kept = 0;
  let end = 0;
  for (let i = 1; i < externals.size; i++) externals.at(i).lower(ExternalFlag.OnStack);
  for (let index = 0; index < frames.size; index++) {
    const old = frames.at(index);
    if (!old.witness || !needed.keeps(variableOf(old.witness))) continue;
    const start = end;
    let middle = PARITY;
    if (old.middle === PARITY) {
      for (let i = old.start; i < old.end; i++) stored.set(end++, stored.get(i));
      keepStored(start, end, needed);
    } else {
      middle = pruneClauses(old.start, old.middle, start, needed);
      end = pruneClauses(old.middle, old.end, middle, needed);
    }
    const frame = frames.at(kept);
    frame.start = start;
    frame.witness = old.witness;
    frame.middle = middle;
    frame.end = end;
    frameOf.set(variableOf(frame.witness), kept++);
  }
  counters.ticks += ticksFor(stored.size);
  frames.trim(kept);
  stored.trim(end);
}

export function stackWords(): i32 {
  return stored.size;
}

export function renumberFrames(map: Renumbering): void {
  map.applyToLiterals(stored);
  map.moveEntries(frameOf);
  for (let i = 0; i < frames.size; i++) frames.at(i).witness = map.literal(frames.at(i).witness);
}

function storeClausesOf(literal: Literal): void {
  const list = watches.at(literal);
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const clause = clauseOf(literal, entry);
    for (let i = 0; i < clause.size; i++) {
      if (clause.get(i) !== literal) storeLiteral(clause.get(i));
    }
    stored.push(0);
    setAside(clause);
    counters.ticks += clause.size;
  }
  list.abandon();
}

function restoreClauses(own: Literal, start: i32, end: i32): void {
  const draft = borrowDraft();
  for (let i = start; i < end; i++) {
    const literal = stored.get(i) ? stored.get(i) : own;
    const revived = revivedLiteral(literal);
    if (isOutOfMemory()) break;
    draft.append(revived);
    if (literal !== own) continue;
    addClause(draft, Origin.Input);
    draft.clear();
  }
  returnDraft();
  counters.ticks += ticksFor(end - start);
}

function restoreXor(frame: Frame): void {
  const literals = restoredXor;
  literals.push(revivedLiteral(not(frame.witness)));
  for (let i = frame.start; i < frame.end && !isOutOfMemory(); i++)
    literals.push(revivedLiteral(stored.get(i)));
  if (!isOutOfMemory()) addXor(literals, 0);
  literals.clear();
}

/** The internal literal for an external one. */
function revivedLiteral(literal: Literal): Literal {
  if (!externals.at(variableOf(literal)).internal) revive(variableOf(literal));
  return signedLike(positive(externals.at(variableOf(literal)).internal), literal);
}

function revive(external: Variable): void {
  if (!addInternals(external, 1)) return;
  const literal = positive(variables.count);
  const value = externals.at(external).fixedValue;
  if (value) {
    // The proof has the unit still, and it has been counted.
    counters.fixedVariables--;
    fix(value > 0 ? literal : not(literal));
  } else {
    counters.restoredVariables++;
    stateOf(literal).kept = true;
    savedPhases.set(variables.count, externals.at(external).savedPhase);
    returning.push(external);
  }
}

/** Moves the clauses that are not satisfied from one range down to `to`, and returns their end. */
function pruneClauses(start: i32, end: i32, to: i32, needed: Renumbering): i32 {
  let clauseStart = to;
  let write = to;
  let satisfied = false;
  for (let i = start; i < end; i++) {
    const literal = stored.get(i);
    stored.set(write++, literal);
    if (literal) {
      satisfied = satisfied || externals.at(variableOf(literal)).fixedValue === phaseOf(literal);
      continue;
    }
    if (satisfied) write = clauseStart;
    keepStored(clauseStart, write, needed);
    clauseStart = write;
    satisfied = false;
  }
  return write;
}

function keepStored(start: i32, end: i32, needed: Renumbering): void {
  for (let i = start; i < end; i++) {
    const variable = variableOf(stored.get(i));
    if (!variable) continue;
    needed.keep(variable);
    externals.at(variable).raise(ExternalFlag.OnStack);
  }
}
