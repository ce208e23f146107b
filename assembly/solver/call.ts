// One call to solve, from its start through its slices to its answer, and the errors that end it.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { setDefaultOptions } from "../options";
import { failedAssumptions } from "../search/assumptions";
import { retract } from "../search/backtrack";
import { dropStaleLists } from "../simplify/rebuild";
import { isSimplifying, noteAnswer } from "../simplify/schedule";
import { recordCore, recordModel } from "./answer";
import { propagateAssumptions } from "./implied";
import { adoptAssumptions, hasOpenClause } from "./input";
import { finishCompaction, search, Status } from "./search";

const UNLIMITED: i64 = (<i64>1) << 62;

@unmanaged
class Call {
  initialized: bool;
  /** The user has broken the interface's rules, so the formula may not be the one they meant. */
  invalid: bool;
  outcome: Status;
  /** The last search was stopped short. */
  isUnanswered: bool;
  budget: i64;
  conflictAllowance: i64;
  conflictLimit: i64;
}

export const call = Static.record<Call>();

export function initialize(): void {
  Static.reset();
  setDefaultOptions();
  call.initialized = true;
  call.budget = call.conflictAllowance = UNLIMITED;
}

/** A limit as the interface gives it: negative, huge or not a number means none. */
export function limitFrom(value: f64): i64 {
  return value >= 0 && value < <f64>UNLIMITED ? <i64>value : UNLIMITED;
}

/** Errors are final, and outrank whatever the search found. */
export function status(): Status {
  if (call.invalid || !call.initialized) return Status.InvalidInput;
  return isOutOfMemory() ? Status.OutOfMemory : call.outcome;
}

/** Ends the present call and its answer, since input is coming. False if none can be taken. */
export function acceptInput(): bool {
  call.outcome = Status.Idle;
  finishCompaction();
  return status() === Status.Idle;
}

export function beginCall(): void {
  if (hasOpenClause() && !isOutOfMemory()) call.invalid = true;
  if (!acceptInput()) return;
  adoptAssumptions();
  failedAssumptions.clear();
  // A call that goes on from a limit must search as if there had been none.
  if (!call.isUnanswered && !isSimplifying() && !isOutOfMemory()) dropStaleLists();
  call.conflictLimit = counters.conflicts + call.conflictAllowance;
  call.outcome = Status.OutOfBudget;
}

/** Starts a call that only propagates its assumptions. False at a conflict or an error. */
export function beginQuery(): bool {
  beginCall();
  return status() === Status.OutOfBudget && propagateAssumptions();
}

/** The decision heuristics never saw the query's literals go, so they need not see them return. */
export function endQuery(): void {
  if (status() === Status.OutOfBudget) retract(0);
  call.outcome = Status.Idle;
}

/** Runs one slice. Gives 10 or 20 for an answer, and otherwise 0. */
export function runSlice(): i32 {
  if (status() === Status.OutOfBudget) {
    call.outcome = search(counters.ticks + call.budget, call.conflictLimit);
    call.isUnanswered = status() < Status.Satisfiable;
    if (!call.isUnanswered) noteAnswer();
    if (status() === Status.Satisfiable) recordModel();
    else if (status() === Status.Unsatisfiable) recordCore();
  }
  return status() >= Status.Satisfiable ? status() : 0;
}
