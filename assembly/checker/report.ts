// What the checker tells the host: the outcome, where a proof went wrong, and counters.
// The first outcome stands, and running out of memory overrides any outcome.
// src/proof/wasm.ts mirrors the enums and the order of the fields.

import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";

export const enum Status {
  Reading,
  /** A DRAT proof has reached a conflict, but the lemmas behind it are still to be checked. */
  Checking,
  Verified,
  Rejected,
  OutOfMemory,
}

export const enum Flaw {
  None,
  /** The detail is the byte. */
  UnexpectedByte,
  BadNumber,
  NumberTooLarge,
  UnfinishedStep,
  NoConflict,
  EmptyClauseNotImplied,
  /** The detail is the pivot. */
  LemmaNotImplied,
  /** From here on the detail is a clause's id. */
  BadId,
  IdInUse,
  UnknownClause,
  HintNotUnit,
  HintsEndEarly,
  NotACandidate,
  CaseEndsEarly,
  CaseMissing,
}

@unmanaged
class Report {
  status: Status;
  flaw: Flaw;
  detail: i32;
  /** The step in hand, counting additions and deletions from 1, and the line where it starts. */
  step: i32;
  line: u32;
  lemmas: i32;
  checkedLemmas: i32;
  ratLemmas: i32;
  deletions: i32;
  ignoredDeletions: i32;
  missingDeletions: i32;
}

export const report = Static.record<Report>();

export function status(): Status {
  return isOutOfMemory() ? Status.OutOfMemory : report.status;
}

/** Blames the step in hand. */
export function reject(flaw: Flaw, detail: i32): void {
  if (report.status === Status.Rejected) return;
  report.status = Status.Rejected;
  report.flaw = flaw;
  report.detail = detail;
}
