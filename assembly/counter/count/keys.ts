// A component's key: bytes that say exactly what formula it is, and hold no more than they must.
// First come its variables, as runs, and a 0. Clauses that have only those variables go without saying.
// Then come the other constraints that are not yet satisfied: clauses by number, and sums with the
// weight that they still need. Numbers take seven bits to a byte, and zeros fill the last word.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Literal, Variable } from "../solver/trail";

/** The keys of the components that are on the stack, end to end. */
export const keys = Static.record<Vector<u8>>();

@unmanaged
class Reader {
  position: i32;
}

const reader = Static.record<Reader>();

export function writeNumber(number: u64): void {
  let rest = number;
  for (; rest > 127; rest >>= 7) keys.push(<u8>(rest | 128));
  keys.push(<u8>rest);
}

/** They are positive and increase. A run is its gap from the last, doubled, plus 1 if a length follows. */
export function writeRuns(numbers: Vector<i32>, start: i32, end: i32): void {
  let last = 0;
  for (let i = start; i < end; ) {
    const first = numbers.get(i++);
    let more = 0;
    for (; i < end && numbers.get(i) === first + more + 1; i++) more++;
    writeNumber(2 * (first - last) + <i32>(more > 0));
    if (more) writeNumber(more);
    last = first + more;
  }
  writeNumber(0);
}

/** It begins with the 0 of no variables, as no component's key does. Both lists are in increasing order. */
export function writeLeafKey(literals: Vector<Literal>, free: Vector<Variable>): void {
  writeNumber(0);
  writeRuns(literals, 0, literals.size);
  writeRuns(free, 0, free.size);
  closeKey();
}

export function closeKey(): void {
  while (keys.size & 3) keys.push(0);
}

export function readVariables(keyStart: i32, into: Vector<Variable>): void {
  into.clear();
  reader.position = keyStart;
  let last: Variable = 0;
  for (let run = readNumber(); run; run = readNumber()) {
    last += run >> 1;
    into.append(last);
    for (let more = run & 1 ? readNumber() : 0; more > 0; more--) into.append(++last);
  }
}

function readNumber(): i32 {
  let number = 0;
  for (let shift = 0, byte = 128; byte > 127; shift += 7) {
    byte = keys.get(reader.position++);
    number |= (byte & 127) << shift;
  }
  return number;
}
