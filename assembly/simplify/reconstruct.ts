// The reconstruction stack: the clauses of eliminated variables, in the order of elimination.
// A frame's clauses hold only variables that were still there at the time. Going down the stack
// therefore extends a model, and putting a frame back needs just the later frames that it mentions.
// The proof never deletes these clauses, so they need no justification when they return.
// Its literals are external, so that an eliminated variable needs no internal one.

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
const returning = Static.record<Vector<Variable>>();

/** Takes a variable and its clauses out of the formula. Their resolvents must be in it. */
export function retire(literal: Literal): void {
  const index = frames.size;
  if (!frames.resize(index + 1) || !frameOf.resize(externals.size)) return;
  const frame = frames.at(index);
  const isFewer = liveOccurrences(literal).size <= liveOccurrences(not(literal)).size;
  const witness = isFewer ? literal : not(literal);
  frame.witness = externalLiteral(witness);
  frame.start = stored.size;
  storeClausesOf(witness);
  frame.middle = stored.size;
  storeClausesOf(not(witness));
  frame.end = stored.size;
  frameOf.set(variableOf(frame.witness), index);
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

/** At the root: gives an external variable an internal one again, with its value or its clauses. */
export function restore(external: Variable): void {
  revive(external);
  while (returning.size && !isOutOfMemory()) {
    const frame = frames.at(frameOf.get(returning.pop()));
    restoreClauses(frame.witness, frame.start, frame.middle);
    restoreClauses(not(frame.witness), frame.middle, frame.end);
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
    const middle = pruneClauses(old.start, old.middle, end, needed);
    const frame = frames.at(kept);
    frame.start = end;
    end = pruneClauses(old.middle, old.end, middle, needed);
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
      if (clause.get(i) === literal) continue;
      stored.push(externalLiteral(clause.get(i)));
      externalOf(clause.get(i)).raise(ExternalFlag.OnStack);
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
    const external = externals.at(variableOf(literal));
    if (!external.internal) revive(variableOf(literal));
    if (isOutOfMemory()) break;
    draft.append(signedLike(positive(external.internal), literal));
    if (literal !== own) continue;
    addClause(draft, Origin.Input);
    draft.clear();
  }
  returnDraft();
  counters.ticks += ticksFor(end - start);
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
    for (; clauseStart < write; clauseStart++) {
      const variable = variableOf(stored.get(clauseStart));
      if (!variable) continue;
      needed.keep(variable);
      externals.at(variable).raise(ExternalFlag.OnStack);
    }
    satisfied = false;
  }
  return write;
}
