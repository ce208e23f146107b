// Bytes to steps.
// The readers take a byte at a time and keep all they know in `reader`, so a chunk may end anywhere.
// Each finished step goes straight to the checker of its format. Reading stops with the first
// outcome, so nothing after a complete refutation is looked at.

import { Static } from "../memory/record";
import { Vector, View } from "../memory/vector";
import { addLemma, deleteClause } from "./drat/forward";
import { readClause } from "./literals";
import { checkHintedLemma, deleteById } from "./lrat";
import { Flaw, reject, report, Status, status } from "./report";

const enum Byte {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Minus = 45,
  Zero = 48,
  A = 97,
  C = 99,
  D = 100,
}

/** What the text reader is in the middle of. */
const enum Token {
  None,
  Minus,
  Number,
  Deletion,
  Comment,
}

@unmanaged
class Reader {
  isLrat: bool;
  isInStep: bool;
  isDeletion: bool;
  /** LRAT: where the hints start in `numbers`, or 0 while the literals are being read. */
  firstHint: i32;
  token: Token;
  isNegative: bool;
  /** The number so far. Wide, so that overflow is seen and not suffered. */
  magnitude: u64;
  /** Binary: how many bits of the number have been read. */
  bits: u64;
  /** Text: the line ends so far, and the last space, to count CR LF once. */
  lineEnds: u32;
  lastSpace: i32;
}

const reader = Static.record<Reader>();
/** The step so far, without its zeros. In LRAT the id comes first. */
const numbers = Static.record<Vector<i32>>();

export function expectLrat(): void {
  reader.isLrat = true;
}

export function readText(bytes: View<u8>, count: i32): void {
  for (let i = 0; i < count && status() === Status.Reading; i++) {
    const byte = <i32>bytes.get(i);
    if (byte === Byte.Space || (byte >= Byte.Tab && byte <= Byte.Return)) readSpace(byte);
    else if (reader.token !== Token.Comment) readVisible(byte);
  }
}

/**
 * `a` or `d`, then the numbers of the text form, each as 2·magnitude + sign in 7-bit groups.
 * The one difference is that an LRAT deletion has no id of its own.
 */
export function readBinary(bytes: View<u8>, count: i32): void {
  for (let i = 0; i < count && status() === Status.Reading; i++) {
    const byte = <i32>bytes.get(i);
    if (!reader.isInStep) {
      beginStep();
      reader.isDeletion = byte === Byte.D;
      if (byte !== Byte.A && byte !== Byte.D) reject(Flaw.UnexpectedByte, byte);
      // In place of the id, so that a step's numbers lie as they do in text.
      if (reader.isLrat && reader.isDeletion) numbers.push(0);
      continue;
    }
    const code = reader.magnitude | ((<u64>(byte & 127)) << reader.bits);
    if (code > u32.MAX_VALUE || reader.bits > 32) reject(Flaw.NumberTooLarge, 0);
    else if (byte & 128) {
      reader.magnitude = code;
      reader.bits += 7;
    } else {
      reader.magnitude = 0;
      reader.bits = 0;
      takeNumber(<i32>(code >> 1), <bool>(code & 1));
    }
  }
}

/** The proof has ended without an outcome. */
export function readEnd(): void {
  // Text may lack its last line end.
  if (reader.token !== Token.None) readSpace(Byte.LineFeed);
  if (status() === Status.Reading) {
    reject(reader.isInStep ? Flaw.UnfinishedStep : Flaw.NoConflict, 0);
  }
}

function readSpace(byte: i32): void {
  const token = reader.token;
  const endsLine = byte === Byte.LineFeed || byte === Byte.Return;
  const followsReturn = token === Token.None && reader.lastSpace === Byte.Return;
  if (endsLine && !(followsReturn && byte === Byte.LineFeed)) reader.lineEnds++;
  reader.lastSpace = byte;
  if (token === Token.Comment && !endsLine) return;
  reader.token = Token.None;
  if (token === Token.Number) takeNumber(<i32>reader.magnitude, reader.isNegative);
  else if (token === Token.Minus) reject(Flaw.BadNumber, 0);
}

function readVisible(byte: i32): void {
  const digit = <u32>(byte - Byte.Zero);
  if (reader.token === Token.None) {
    if (byte === Byte.C) {
      reader.token = Token.Comment;
      return;
    }
    if (!reader.isInStep) beginStep();
    reader.isNegative = byte === Byte.Minus;
    reader.magnitude = 0;
    if (byte === Byte.Minus) {
      reader.token = Token.Minus;
      return;
    }
    if (byte === Byte.D && mayBeDeletion()) {
      reader.token = Token.Deletion;
      reader.isDeletion = true;
      return;
    }
  }
  if (digit > 9 || reader.token === Token.Deletion) {
    reject(Flaw.UnexpectedByte, byte);
    return;
  }
  reader.token = Token.Number;
  reader.magnitude = 10 * reader.magnitude + digit;
  if (reader.magnitude > <u64>i32.MAX_VALUE) reject(Flaw.NumberTooLarge, 0);
}

/** A `d` comes first in DRAT, and right after the id in LRAT. */
function mayBeDeletion(): bool {
  return !reader.isDeletion && !reader.firstHint && numbers.size === <i32>reader.isLrat;
}

function beginStep(): void {
  reader.isInStep = true;
  reader.isDeletion = false;
  reader.firstHint = 0;
  numbers.clear();
  report.step++;
  report.line = reader.lineEnds + 1;
}

function takeNumber(magnitude: i32, isNegative: bool): void {
  if (magnitude) numbers.push(isNegative ? -magnitude : magnitude);
  else if (isNegative) reject(Flaw.BadNumber, 0);
  else if (reader.isLrat) takeLratZero();
  else finishDratStep();
}

function finishDratStep(): void {
  reader.isInStep = false;
  if (!readClause(numbers, 0, numbers.size)) return;
  if (reader.isDeletion) deleteClause();
  else addLemma();
}

function takeLratZero(): void {
  // The id of a deletion means nothing, and is 0 when it follows a formula of no clauses.
  if (!numbers.size) numbers.push(0);
  else if (reader.isDeletion) {
    reader.isInStep = false;
    for (let i = 1; i < numbers.size; i++) deleteById(numbers.get(i));
  } else if (!reader.firstHint) reader.firstHint = numbers.size;
  else {
    reader.isInStep = false;
    if (!readClause(numbers, 1, reader.firstHint)) return;
    checkHintedLemma(numbers.get(0), numbers, reader.firstHint);
  }
}
