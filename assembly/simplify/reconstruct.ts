// The reconstruction stack: the clauses of eliminated variables, in the order of elimination.
// A frame's clauses hold only variables that were still there at the time. Going down the stack
// therefore extends a model, and putting a frame back needs just the later frames that it mentions.
// The proof never deletes these clauses, so they need no justification when they return.

import { counters, ticksFor } from "../counters";
import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { offerForDecision } from "../search/new-variables";
import { dequeue, enqueue, rewindQueue } from "../search/queue";
import { markGarbage } from "../store/arena";
import { addLoose, draft, unsettle } from "../store/formula";
import { Literal, not, Variable, variableOf } from "../store/literal";
import { flagsOf, variables } from "../store/variables";
import { watches } from "../store/watches";
import { clauseOf, liveOccurrences } from "./occurrences";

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
/** By variable: the index of its frame. */
const frameOf = Static.record<Vector<i32>>();
const returning = Static.record<Vector<Variable>>();

/** Takes a variable and its clauses out of the formula. Their resolvents must be in it. */
export function retire(literal: Literal): void {
  const index = frames.size;
  if (!frames.resize(index + 1) || !frameOf.resize(variables.count + 1)) return;
  const frame = frames.at(index);
  const isFewer = liveOccurrences(literal).size <= liveOccurrences(not(literal)).size;
  frame.witness = isFewer ? literal : not(literal);
  frame.start = stored.size;
  storeClausesOf(frame.witness);
  frame.middle = stored.size;
  storeClausesOf(not(frame.witness));
  frame.end = stored.size;
  frameOf.set(variableOf(literal), index);
  flagsOf(literal).eliminated = true;
  variables.eliminated++;
  dequeue(variableOf(literal));
  rewindQueue();
}

function storeClausesOf(literal: Literal): void {
  const list = watches.at(literal);
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const clause = clauseOf(literal, entry);
    for (let i = 0; i < clause.size; i++) {
      if (clause.get(i) !== literal) stored.push(clause.get(i));
    }
    stored.push(0);
    unsettle(clause);
    if (!entry.isBinary) markGarbage(clause);
    counters.ticks += clause.size;
  }
  list.abandon();
}

/** Gives the eliminated variables values in `model`, which is by literal and has all the others. */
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

/** Brings an eliminated variable back with its clauses, which are left loose. */
export function restore(literal: Literal): void {
  revive(literal);
  while (returning.size) {
    const frame = frames.at(frameOf.get(returning.pop()));
    restoreClauses(frame.witness, frame.start, frame.middle);
    restoreClauses(not(frame.witness), frame.middle, frame.end);
    frame.witness = 0;
  }
}

function restoreClauses(own: Literal, start: i32, end: i32): void {
  draft.clear();
  for (let i = start; i < end; i++) {
    const literal = stored.get(i);
    draft.append(literal ? literal : own);
    if (!literal) addLoose(draft);
    else if (flagsOf(literal).eliminated) revive(literal);
  }
  counters.ticks += ticksFor(end - start);
}

function revive(literal: Literal): void {
  counters.restoredVariables++;
  flagsOf(literal).eliminated = false;
  flagsOf(literal).kept = true;
  variables.eliminated--;
  enqueue(variableOf(literal));
  offerForDecision(variableOf(literal));
  returning.push(variableOf(literal));
}
