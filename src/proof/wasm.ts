// The checker's WebAssembly module, as the host sees it. Mirrors assembly/checker/report.ts.

import { BackjumpError, LimitError } from "../cnf/errors.js";
import { compileEmbedded, instantiate } from "../engine/instantiate.js";
import { EMBEDDED } from "../generated/checker.js";

/** The checker ran out of memory, so the proof was neither accepted nor rejected. */
export function outOfMemory(): LimitError {
  const message = "out of memory: the proof is too large to check, and may or may not be valid";
  return new LimitError(message, "memory");
}

export enum Status {
  Reading,
  Checking,
  Verified,
  Rejected,
  OutOfMemory,
}

export enum Flaw {
  None,
  UnexpectedByte,
  BadNumber,
  NumberTooLarge,
  UnfinishedStep,
  NoConflict,
  EmptyClauseNotImplied,
  LemmaNotImplied,
  BadId,
  IdInUse,
  UnknownClause,
  HintNotUnit,
  HintsEndEarly,
  NotACandidate,
  CaseEndsEarly,
  CaseMissing,
}

const REPORT_FIELDS = [
  "status",
  "flaw",
  "detail",
  "step",
  "line",
  "lemmas",
  "checkedLemmas",
  "ratLemmas",
  "deletions",
  "ignoredDeletions",
  "missingDeletions",
] as const;

export type Report = Record<(typeof REPORT_FIELDS)[number], number>;

export interface CheckerExports {
  memory: WebAssembly.Memory;
  setMemoryLimit(bytes: bigint): void;
  status(): Status;
  reportAddress(): number;
  reserveBuffer(bytes: number): number;
  loadFormula(count: number): void;
  beginProof(isLrat: boolean, keepTrimmed: boolean): void;
  readProof(count: number, isBinary: boolean): void;
  endProof(): void;
  checkLemmas(steps: number): void;
  collectCore(): void;
  writeTrimmed(): number;
}

let embedded: WebAssembly.Module | undefined;

export function instantiateChecker(module: WebAssembly.Module | undefined): CheckerExports {
  if (module) return instantiate(module);
  if (typeof WebAssembly === "undefined") {
    throw new BackjumpError("checking a proof needs WebAssembly, which this runtime lacks");
  }
  embedded ??= compileEmbedded(EMBEDDED);
  return instantiate(embedded);
}

export function readReport(wasm: CheckerExports): Report {
  const values = new Int32Array(wasm.memory.buffer, wasm.reportAddress(), REPORT_FIELDS.length);
  return Object.fromEntries(REPORT_FIELDS.map((name, i) => [name, values[i]])) as Report;
}
