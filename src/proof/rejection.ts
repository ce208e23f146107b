// Saying why a proof was rejected.

import { formatOfKind, isBinaryKind, type ProofKind } from "./recognize.js";
import { Flaw, type Report } from "./wasm.js";

export interface Rejection {
  valid: false;
  /** A sentence that includes the step and the line. */
  reason: string;
  /** Counts additions and deletions from 1. Absent when the proof has no steps. */
  step?: number;
  /** Where the step starts, in a text proof. */
  line?: number;
}

const KIND_NAMES = {
  binary: "binary DRAT",
  "binary-lrat": "binary LRAT",
  drat: "DRAT",
  lrat: "LRAT",
};

export function rejectionOf({ flaw, detail, step, line }: Report, kind: ProofKind): Rejection {
  if (step === 0) return { valid: false, reason: "the proof has no steps" };
  const cause = causeOf(flaw, detail, kind);
  const place = `${KIND_NAMES[kind]} step ${step}`;
  return isBinaryKind(kind)
    ? { valid: false, reason: `${place}: ${cause}`, step }
    : { valid: false, reason: `${place}, line ${line}: ${cause}`, step, line };
}

function causeOf(flaw: Flaw, detail: number, kind: ProofKind): string {
  switch (flaw) {
    case Flaw.UnexpectedByte:
      return `unexpected ${describeByte(detail)}`;
    case Flaw.BadNumber:
      return "a minus sign must be followed by a number other than 0";
    case Flaw.NumberTooLarge:
      return `a number is past the largest, ${2 ** 31 - 1}`;
    case Flaw.UnfinishedStep:
      return "the proof ends in the middle of this step; it seems cut short";
    case Flaw.NoConflict: {
      const goal = formatOfKind(kind) === "lrat" ? "the empty clause" : "a conflict";
      return `the proof ends here without ${goal}; it is cut short or for another formula`;
    }
    case Flaw.EmptyClauseNotImplied:
      return "the empty clause does not follow by unit propagation";
    case Flaw.LemmaNotImplied:
      return `the lemma does not follow by unit propagation, nor is it RAT on ${detail}`;
    case Flaw.BadId:
      return `${detail} is not a clause id: ids count from 1`;
    case Flaw.IdInUse:
      return `there is already a clause ${detail}`;
    case Flaw.UnknownClause:
      return `a hint names clause ${detail}, which is deleted or was never added`;
    case Flaw.HintNotUnit:
      return `the hinted clause ${detail} is neither unit nor false`;
    case Flaw.HintsEndEarly:
      return `the hints for clause ${detail} end without a conflict`;
    case Flaw.NotACandidate:
      return `a RAT case names clause ${detail}, which lacks the negated pivot`;
    case Flaw.CaseEndsEarly:
      return `the RAT case for clause ${detail} ends without a conflict`;
    case Flaw.CaseMissing:
      return `the RAT case for clause ${detail} is missing`;
    case Flaw.None:
      return "the proof is not valid";
  }
}

function describeByte(byte: number): string {
  const isVisible = byte > 32 && byte < 127;
  return isVisible ? `"${String.fromCharCode(byte)}"` : `byte 0x${byte.toString(16)}`;
}
