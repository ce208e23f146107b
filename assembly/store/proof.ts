// The DRAT proof, in the user's variable numbers.
// Steps collect in a buffer that the host drains between slices. Every clause that the solver
// derives is added before it is used, and before anything that implies it is deleted.

import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Clause } from "./clause";
import { externalOf } from "./externals";
import { isNegative, Literal } from "./literal";

export const enum ProofFormat {
  None,
  Text,
  Binary,
}

export const enum Step {
  Add = 0x61,
  Delete = 0x64,
}

@unmanaged
class ProofSettings {
  format: ProofFormat;
  /** The user has promised no new variables, so numbers past theirs are free for invented ones. */
  sealed: bool;
}

/** A sign, ten digits and a space. */
const MAX_LITERAL_BYTES = 12;
const SPACE: u8 = 0x20;
const MINUS: u8 = 0x2d;
const ZERO: u8 = 0x30;
const NEWLINE: u8 = 0x0a;

export const proof = Static.record<ProofSettings>();
export const proofBytes = Static.record<Vector<u8>>();

export function logLiterals(step: Step, literals: Vector<Literal>): void {
  if (!proof.format || !beginStep(step, literals.size)) return;
  for (let i = 0; i < literals.size; i++) writeLiteral(literals.get(i));
  endStep();
}

export function logClause(step: Step, clause: Clause): void {
  if (!proof.format || !beginStep(step, clause.size)) return;
  for (let i = 0; i < clause.size; i++) writeLiteral(clause.get(i));
  endStep();
}

/** Logs a clause of up to two literals; 0 stands for a missing one. */
export function logShort(step: Step, first: Literal, second: Literal): void {
  if (!proof.format || !beginStep(step, 2)) return;
  if (first) writeLiteral(first);
  if (second) writeLiteral(second);
  endStep();
}

function beginStep(step: Step, size: i32): bool {
  const needed = <i64>proofBytes.size + <i64>(size + 1) * MAX_LITERAL_BYTES;
  if (isOutOfMemory() || !proofBytes.reserve(needed)) return false;
  if (proof.format === ProofFormat.Binary) proofBytes.append(<u8>step);
  else if (step === Step.Delete) {
    proofBytes.append(<u8>step);
    proofBytes.append(SPACE);
  }
  return true;
}

function writeLiteral(literal: Literal): void {
  const name = <u32>externalOf(literal).name;
  if (proof.format === ProofFormat.Binary) {
    let code = 2 * name + <u32>isNegative(literal);
    for (; code > 127; code >>= 7) proofBytes.append(<u8>(code | 128));
    proofBytes.append(<u8>code);
  } else {
    if (isNegative(literal)) proofBytes.append(MINUS);
    writeDigits(name);
    proofBytes.append(SPACE);
  }
}

function writeDigits(value: u32): void {
  if (value >= 10) writeDigits(value / 10);
  proofBytes.append(ZERO + <u8>(value % 10));
}

function endStep(): void {
  if (proof.format === ProofFormat.Binary) proofBytes.append(0);
  else {
    proofBytes.append(ZERO);
    proofBytes.append(NEWLINE);
  }
}
