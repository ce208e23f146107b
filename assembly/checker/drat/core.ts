// The core: the clauses that the refutation depends on, found by tracing conflicts to their causes.
// The proof is undone from its end, so a clause joins the core at its last use. At any step, then,
// the core clauses older than that step are exactly those that the trimmed proof still holds.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { ClauseRef, clauseAt } from "../clauses";
import { Literal, variableOf } from "../literals";
import { trail, variableAt, variables } from "./trail";
import { noteHint, noteLastUse } from "./trimmed";
import { moveWatchesToCore } from "./watches";

/** In the order they joined. */
export const coreClauses = Static.record<Vector<ClauseRef>>();
/** The literals whose variables have `isSeen` set. Empty between traces. */
const seen = Static.record<Vector<Literal>>();

/**
 * Adds to the core all that made `conflict` false once the literals of `claim` were assumed false,
 * and notes it as hints, last first.
 */
export function traceConflict(conflict: ClauseRef, claim: Vector<Literal>): void {
  if (!seen.reserve(variables.size)) return;
  for (let i = 0; i < claim.size; i++) see(claim.get(i));
  const firstCause = seen.size;

  // The assumptions lie below all that they imply, so the walk ends before it reaches them.
  let untraced = use(conflict);
  for (let i = trail.size - 1; untraced; i--) {
    const assignment = trail.at(i);
    if (variableAt(assignment.literal).isSeen) untraced += use(assignment.reason) - 1;
  }

  for (let i = 0; i < seen.size; i++) {
    const variable = variableAt(seen.get(i));
    variable.isSeen = false;
    if (i < firstCause || !variable.unitId) continue;
    variable.isNeeded = true;
    noteHint(variable.unitId);
  }
  seen.clear();
}

function see(literal: Literal): void {
  if (variableAt(literal).isSeen) return;
  variableAt(literal).isSeen = true;
  seen.append(literal);
}

/** Gives the number of new literals above the root, whose reasons are still to be traced. */
function use(ref: ClauseRef): i32 {
  const clause = clauseAt(ref);
  noteHint(clause.id);
  if (!clause.isMarked) {
    clause.isMarked = true;
    coreClauses.push(ref);
    moveWatchesToCore(ref);
    noteLastUse(clause.id);
  }
  const table = variables.view;
  let untraced = 0;
  for (let i = 0, size = clause.size; i < size; i++) {
    const literal = clause.get(i);
    const variable = table.at(variableOf(literal));
    if (variable.isSeen) continue;
    variable.isSeen = true;
    seen.append(literal);
    untraced += <i32>!variable.unitId;
  }
  return untraced;
}
