// An environment: the clauses near one variable, copied into the subsolver.
// Whatever follows from them follows from the formula.

import { counters } from "../../counters";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Clause } from "../../store/clause";
import { Literal, not, positive, signedLike, Variable, variableOf } from "../../store/literal";
import { liveOccurrences } from "../../store/occurrence-lists";
import { logLiterals, proof, Step } from "../../store/proof";
import { borrowDraft, returnDraft } from "../../store/scratch";
import { variables } from "../../store/variables";
import { clauseOf, occurrenceCount } from "../occurrences";
import { subsolver } from "./subsolver";

/** By the subsolver's variable: ours. */
const members = Static.record<Vector<Variable>>();
/** By our variable: the subsolver's, or 0. */
const localOf = Static.record<Vector<Variable>>();
/** By the subsolver's variable: whether all its clauses have been copied. */
const isCopied = Static.record<Vector<bool>>();

/** Copies breadth first, out to `depth` or up to `maxClauses`. False if nothing was copied. */
export function loadEnvironment(centre: Variable, depth: i32, maxClauses: i32): bool {
  const maxVariables = maxClauses >> 1;
  if (!localOf.resize(variables.count + 1) || !members.reserve(maxVariables + 1)) return false;
  if (!subsolver.start(maxVariables) || !isCopied.reset(maxVariables + 1)) return false;
  for (let i = 1; i < members.size; i++) localOf.set(members.get(i), 0);
  members.reset(1);
  localLiteral(positive(centre));
  let room = maxClauses;
  for (let local = 1, ringEnd = 1, ring = 0; local < members.size && room > 0; local++) {
    if (local > ringEnd) {
      if (++ring === depth) break;
      ringEnd = members.size - 1;
    }
    const literal = positive(members.get(local));
    // A variable that is in everything would fill the environment with clauses that have little in common.
    if (occurrenceCount(literal) > maxClauses >> 2) continue;
    room = copyClausesOf(not(literal), copyClausesOf(literal, room, maxVariables), maxVariables);
    isCopied.set(local, true);
  }
  return room < maxClauses && !isOutOfMemory();
}

export function releaseEnvironment(): void {
  members.release();
  localOf.release();
  isCopied.release();
  subsolver.release();
}

export function ourLiteral(local: Literal): Literal {
  return signedLike(positive(members.get(variableOf(local))), local);
}

/** Adds the subsolver's lemmas to the proof, or deletes them. Its units stay, as results. */
export function logLemmas(step: Step): void {
  if (!proof.format) return;
  const draft = borrowDraft();
  for (let index = subsolver.nextLemma(0); index; index = subsolver.nextLemma(index)) {
    draft.clear();
    for (let i = 0; i < subsolver.lemmaSize(index); i++)
      draft.append(ourLiteral(subsolver.lemmaLiteral(index, i)));
    if (step === Step.Add || draft.size > 1) logLiterals(step, draft);
  }
  returnDraft();
}

/** Returns how many more clauses there is room for. */
function copyClausesOf(literal: Literal, roomBefore: i32, maxVariables: i32): i32 {
  const list = liveOccurrences(literal);
  const draft = borrowDraft();
  let room = roomBefore;
  for (let entry = list.begin; entry !== list.end && room > 0; entry = entry.next) {
    const clause = clauseOf(literal, entry);
    if (hasCopiedVariable(clause) || subsolver.count + clause.size > maxVariables) continue;
    draft.clear();
    for (let i = 0; i < clause.size; i++) draft.append(localLiteral(clause.get(i)));
    subsolver.addClause(draft);
    counters.ticks += 2;
    room--;
  }
  returnDraft();
  return room;
}

function hasCopiedVariable(clause: Clause): bool {
  for (let i = 0; i < clause.size; i++) {
    if (isCopied.get(localOf.get(variableOf(clause.get(i))))) return true;
  }
  return false;
}

function localLiteral(literal: Literal): Literal {
  const variable = variableOf(literal);
  if (!localOf.get(variable)) {
    localOf.set(variable, subsolver.addVariable());
    members.append(variable);
  }
  return signedLike(positive(localOf.get(variable)), literal);
}
