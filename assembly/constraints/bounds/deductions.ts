// Deductions: the reasons of what global constraints conclude.
// A relation can be asked later why it tightened a bound. A global constraint would have to run again, so
// it lists its premises at once. They are bounds and literals, and become a clause only if analysis asks.
// Deductions form a trail of their own, and those in a row may share their premises.

import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import { Literal } from "../../store/literal";
import { trail } from "../../store/trail";
import { changes, NO_SIDE, Side } from "./network";

export const NO_DEDUCTION = -1;

/** A side is at most `upper`; or with no side, a literal is true. */
@unmanaged
export class Premise {
  upper: i64;
  side: Side;
  literal: Literal;
}

@unmanaged
export class Deduction {
  firstPremise: i32;
  premiseEnd: i32;
  /** The changes before it, and the size of the trail of literals once it is made. */
  changeCount: i32;
  position: i32;
}

@unmanaged
class Premises extends Table<Premise> {
  /** Those from here on are for the next deduction. */
  first: i32;
}

export const premises = Static.record<Premises>();
export const deductions = Static.record<Table<Deduction>>();

export function startPremises(): void {
  premises.first = deductions.size ? deductions.at(deductions.size - 1).premiseEnd : 0;
  premises.size = premises.first;
}

export function addPremise(side: Side, upper: i64, literal: Literal): void {
  if (!premises.reserve(<i64>premises.size + 1)) return;
  const premise = premises.view.at(premises.size++);
  premise.upper = upper;
  premise.side = side;
  premise.literal = literal;
}

export function needTrue(literal: Literal): void {
  addPremise(NO_SIDE, 0, literal);
}

/** From the premises since the start. Gives its index, or none when out of memory. */
export function addDeduction(): i32 {
  if (!deductions.reserve(<i64>deductions.size + 1)) return NO_DEDUCTION;
  const deduction = deductions.view.at(deductions.size++);
  deduction.firstPremise = premises.first;
  deduction.premiseEnd = premises.size;
  deduction.changeCount = changes.size;
  deduction.position = trail.size;
  return deductions.size - 1;
}

/** That which made the literal at this place of the trail true. It is the first to come after it. */
export function deductionOf(position: i32): Deduction {
  let end = deductions.size;
  for (let first = 0; first < end; ) {
    const middle = (first + end) >> 1;
    if (deductions.at(middle).position > position) end = middle;
    else first = middle + 1;
  }
  return deductions.at(end);
}

/** The trail is about to shrink to `size`. */
export function undoDeductions(size: i32): void {
  while (deductions.size && deductions.at(deductions.size - 1).position > size) deductions.size--;
}

export function releaseDeductions(): void {
  premises.release();
  deductions.release();
}
