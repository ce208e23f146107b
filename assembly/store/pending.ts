// The one way in which a pass remembers what it has yet to do.
// Each kind of work has a bit on each of its items, which are variables, literals or clauses. An item
// starts out pending. A pass finishes it as it takes it up, never ahead of time, so whatever a budget
// cuts off is still pending in the next round. formula.ts reopens an item when a change to the clauses
// could give the pass something new there. The bits move with their items, so they outlast
// compaction and garbage collection.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Clause, ClauseFlag } from "./clause";
import { Literal, positive, Variable, variableOf } from "./literal";
import { stateOf, variables } from "./variables";

/** Work on a variable. */
export const enum Work {
  /** These two are reopened when a clause of the variable comes or shrinks. */
  Subsume = 1,
  Congruence = 2,
  OnNewClause = Subsume | Congruence,
  /** Reopened when one goes or shrinks. */
  Eliminate = 4,
  /** On each of its two literals. Reopened when the user adds a clause. */
  FactorPositive = 8,
  FactorNegative = 16,
  /** Any change may help these, however far away, so their pass reopens all once none is pending. */
  Sweep = 32,
  ProbePositive = 64,
  ProbeNegative = 128,
}

/** The variables on which one kind of work was finished and has been reopened. */
@unmanaged
class Reopened extends Vector<Variable> {
  /** 0 unless a pass that runs to a fixed point is listening. */
  work: Work;
}

export const reopened = Static.record<Reopened>();

/** If `work` has several bits: whether any is pending. */
export function isPending(literal: Literal, work: Work): bool {
  return (~stateOf(literal).finished & work) !== 0;
}

export function finish(literal: Literal, work: Work): void {
  stateOf(literal).finished |= <u8>work;
}

/** `work` may have several bits. */
export function reopen(literal: Literal, work: Work): void {
  const state = stateOf(literal);
  if (state.finished & work & reopened.work) reopened.push(variableOf(literal));
  state.finished &= ~(<u8>work);
}

export function reopenEverywhere(work: Work): void {
  for (let variable = 1; variable <= variables.count; variable++) reopen(positive(variable), work);
}

// The work on a clause is vivification. It is reopened once no clause is pending.

export function isClausePending(clause: Clause): bool {
  return !clause.has(ClauseFlag.Finished);
}

export function finishClause(clause: Clause): void {
  clause.raise(ClauseFlag.Finished);
}

export function reopenClause(clause: Clause): void {
  clause.lower(ClauseFlag.Finished);
}
