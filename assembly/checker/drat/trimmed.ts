// The trimmed proof, as LRAT.
// Checking finds steps last first, and the hints of each step last first too. So the proof is kept
// as one stack of numbers, pushed in reverse and popped to be written. Unless it was asked for,
// nothing is kept.

import { Static } from "../../memory/record";
import { itemOf, keyed, keyOf, sortByKey } from "../../memory/sort";
import { Vector, View } from "../../memory/vector";
import { Literal, written } from "../literals";

/** Stands for the `d` of a deletion. No literal or id has this value. */
const DELETE = i32.MIN_VALUE;
/** A sign, ten digits and a separator. */
const LONGEST_TOKEN = 12;

const enum Byte {
  LineFeed = 10,
  Space = 32,
  Minus = 45,
  Zero = 48,
  D = 100,
}

@unmanaged
class Trimmed {
  isKept: bool;
  /** Where in `hints` the RAT case in hand starts. */
  caseStart: i32;
  /** While writing: a line ends at the 0 that follows its `d` or its first 0. */
  nextZeroEndsLine: bool;
}

const trimmed = Static.record<Trimmed>();
const tokens = Static.record<Vector<i32>>();
/** Of the step in hand. Each RAT case ends with its negative hint. */
const hints = Static.record<Vector<i32>>();
/** Of the step in hand: where each case starts in `hints`, keyed by its clause's id. */
const cases = Static.record<Vector<u64>>();
const lastUses = Static.record<Vector<i32>>();

export function keepTrimmedProof(): void {
  trimmed.isKept = true;
}

export function noteHint(id: i32): void {
  if (trimmed.isKept) hints.push(id);
}

/** The clause can be deleted after the step in hand. */
export function noteLastUse(id: i32): void {
  if (trimmed.isKept) lastUses.push(id);
}

/** The hints since the last case refute the resolvent with this clause. */
export function noteCase(id: i32): void {
  if (!trimmed.isKept) return;
  hints.push(-id);
  cases.push(keyed(id, trimmed.caseStart));
  trimmed.caseStart = hints.size;
}

/** Closes the step in hand, which derives `literals` from the hints noted. */
export function recordLemma(id: i32, literals: Vector<Literal>): void {
  if (!trimmed.isKept) return;
  // Nothing follows the empty clause.
  if (literals.size) recordDeletions(id);
  lastUses.clear();
  tokens.push(0);
  if (cases.size) recordCases();
  else for (let i = 0; i < hints.size; i++) tokens.push(hints.get(i));
  tokens.push(0);
  for (let i = literals.size - 1; i >= 0; i--) tokens.push(written(literals.get(i)));
  tokens.push(id);
  hints.clear();
}

/** Deletes the clauses whose last use was noted, after the step with this id. */
export function recordDeletions(id: i32): void {
  if (!lastUses.size) return;
  tokens.push(0);
  while (lastUses.size) tokens.push(lastUses.pop());
  tokens.push(DELETE);
  tokens.push(id);
}

/** The format wants cases in order of id. */
function recordCases(): void {
  sortByKey(cases);
  while (cases.size) {
    const entry = cases.pop();
    for (let i = <i32>itemOf(entry); i < hints.size; i++) {
      tokens.push(hints.get(i));
      if (hints.get(i) === -(<i32>keyOf(entry))) break;
    }
  }
  trimmed.caseStart = 0;
}

/** Writes as much of the text as fits in `room` bytes, and gives its length. */
export function writeTrimmedProof(text: View<u8>, room: i32): i32 {
  let length = 0;
  while (tokens.size && length + LONGEST_TOKEN <= room) {
    const token = tokens.pop();
    if (token === DELETE) text.set(length++, <u8>Byte.D);
    else length = writeNumber(text, length, token);
    const endsLine = token === 0 && trimmed.nextZeroEndsLine;
    if (token === 0 || token === DELETE) trimmed.nextZeroEndsLine = !endsLine;
    text.set(length++, <u8>(endsLine ? Byte.LineFeed : Byte.Space));
  }
  return length;
}

/** Gives the position after the number. */
function writeNumber(text: View<u8>, start: i32, number: i32): i32 {
  if (number < 0) text.set(start++, <u8>Byte.Minus);
  let end = start + 1;
  for (let rest = <u32>abs(number); rest >= 10; rest /= 10) end++;
  for (let i = end - 1, rest = <u32>abs(number); i >= start; i--, rest /= 10) {
    text.set(i, <u8>(Byte.Zero + (rest % 10)));
  }
  return end;
}
