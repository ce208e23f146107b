// The second pass over a DRAT proof: undo the steps from the conflict back to the formula, and check
// each lemma that turns out to be in the core. The others are skipped, often most of the proof.
// When a lemma is checked, the clauses and the root are as they were just before it was added.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clauseAt, endOfClauses, FIRST_CLAUSE, nextClause } from "../clauses";
import { Literal, written } from "../literals";
import { Flaw, reject, report, Status, status } from "../report";
import { traceConflict } from "./core";
import { DELETION, forward, Step, steps } from "./forward";
import { forgetAll } from "./lookup";
import { propagation } from "./propagate";
import { isRat, isRup } from "./redundancy";
import { Trail, trail, variableAt } from "./trail";
import { noteLastUse, recordDeletions, recordLemma } from "./trimmed";
import { removeAllWatches, watch } from "./watches";

/** The clause being derived, its pivot first. */
const derived = Static.record<Vector<Literal>>();

export function beginBackward(): void {
  forgetAll();
  // The way forward leaves watches of deleted clauses behind, and those clauses will come back.
  removeAllWatches();
  for (let ref = FIRST_CLAUSE; ref < endOfClauses(); ref = nextClause(ref)) {
    if (!clauseAt(ref).isDeleted && !clauseAt(ref).isIdle) watch(ref);
  }
  traceConflict(forward.conflict, derived);
  recordLemma(forward.lastId + 1, derived);
}

export function undoSteps(count: i32, formulaSize: i32): void {
  for (; count > 0 && status() === Status.Checking; count--) {
    if (!steps.size) {
      finish(formulaSize);
      return;
    }
    const step = steps.at(steps.size - 1);
    if (step.rootSize !== DELETION) undoLemma(step);
    else if (step.clause && !clauseAt(step.clause).isIdle) watch(step.clause);
    steps.size--;
  }
}

function undoLemma(step: Step): void {
  shrinkRoot(step.rootSize);
  propagation.horizon = step.clause;
  const lemma = clauseAt(step.clause);
  if (!lemma.isMarked) return;

  report.checkedLemmas++;
  if (!isRup(lemma)) {
    if (!step.pivot || !isRat(lemma, step.pivot)) {
      blame(step);
      return;
    }
    report.ratLemmas++;
  }
  derived.clear();
  derived.push(step.pivot);
  for (let i = 0; i < lemma.size; i++) if (lemma.get(i) !== step.pivot) derived.push(lemma.get(i));
  recordLemma(lemma.id, derived);
}

/** A root literal that the refutation needs is derived as a unit clause, from its reason. */
function shrinkRoot(size: i32): void {
  while (trail.size > size) {
    const assignment = trail.at(trail.size - 1);
    const variable = variableAt(assignment.literal);
    if (variable.isNeeded) {
      derived.clear();
      derived.push(assignment.literal);
      if (status() !== Status.Checking) return;
      traceConflict(assignment.reason, derived);
      recordLemma(variable.unitId, derived);
    }
    variable.unitId = 0;
    Trail.shrink(trail.size - 1);
  }
}

function blame(step: Step): void {
  report.step = steps.size;
  report.line = step.line;
  if (step.pivot) reject(Flaw.LemmaNotImplied, written(step.pivot));
  else reject(Flaw.EmptyClauseNotImplied, 0);
}

function finish(formulaSize: i32): void {
  shrinkRoot(0);
  for (let i = 0, ref = FIRST_CLAUSE; i < formulaSize; i++, ref = nextClause(ref)) {
    if (!clauseAt(ref).isMarked) noteLastUse(clauseAt(ref).id);
  }
  recordDeletions(formulaSize);
  report.status = Status.Verified;
}
