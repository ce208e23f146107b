// The proof checker's interface. An instance checks one proof:
//
//   loadFormula ..., beginProof, readProof ..., endProof,
//   checkLemmas ... while the status is Checking, then collectCore and writeTrimmed ... if wanted.
//
// Data goes both ways through one buffer. Every call does a bounded amount of work where it can,
// because V8 swaps in optimised code only at a function's next call.

import { Static } from "../memory/record";
import { Vector, View } from "../memory/vector";
import { clauseAt, FIRST_CLAUSE, nextClause, storeIncoming } from "./clauses";
import { beginBackward, undoSteps } from "./drat/backward";
import { beginDrat } from "./drat/forward";
import { keepTrimmedProof, writeTrimmedProof } from "./drat/trimmed";
import { readClause } from "./literals";
import { beginLrat } from "./lrat";
import { expectLrat, readBinary, readEnd, readText } from "./reader";
import { report, Status, status } from "./report";

export { setMemoryLimit } from "../memory/allocator";
export { status } from "./report";

@unmanaged
class Formula {
  clauseCount: i32;
}

const formula = Static.record<Formula>();
const buffer = Static.record<Vector<u8>>();
/** The part of a clause that has come so far. */
const pending = Static.record<Vector<i32>>();

/** The address of the buffer, with room for `bytes`, or 0 when out of memory. */
export function reserveBuffer(bytes: i32): usize {
  return buffer.reset(bytes) ? buffer.data : 0;
}

export function reportAddress(): usize {
  return changetype<usize>(report);
}

/** Takes `count` 32-bit numbers from the buffer: literals, with 0 after each clause. */
export function loadFormula(count: i32): void {
  const numbers = changetype<View<i32>>(buffer.data);
  for (let i = 0; i < count && status() === Status.Reading; i++) {
    if (numbers.get(i)) pending.push(numbers.get(i));
    else {
      if (readClause(pending, 0, pending.size)) storeIncoming(++formula.clauseCount);
      pending.clear();
    }
  }
}

export function beginProof(isLrat: bool, keepTrimmed: bool): void {
  if (status() !== Status.Reading) return;
  if (keepTrimmed) keepTrimmedProof();
  if (isLrat) {
    expectLrat();
    beginLrat();
  } else beginDrat(formula.clauseCount);
}

/** Takes `count` bytes of the proof from the buffer. */
export function readProof(count: i32, isBinary: bool): void {
  if (isBinary) readBinary(buffer.view, count);
  else readText(buffer.view, count);
}

export function endProof(): void {
  if (status() === Status.Reading) readEnd();
  if (status() === Status.Checking) beginBackward();
}

/** Goes back over at most `steps` steps of a DRAT proof. */
export function checkLemmas(steps: i32): void {
  undoSteps(steps, formula.clauseCount);
}

/** Fills the buffer with a byte for each clause of the formula: 1 if it is in the core. */
export function collectCore(): void {
  for (let i = 0, ref = FIRST_CLAUSE; i < formula.clauseCount; i++, ref = nextClause(ref)) {
    buffer.set(i, <u8>clauseAt(ref).isMarked);
  }
}

/** Puts the next piece of the trimmed proof in the buffer and gives its length, 0 at the end. */
export function writeTrimmed(): i32 {
  return writeTrimmedProof(buffer.view, buffer.size);
}
