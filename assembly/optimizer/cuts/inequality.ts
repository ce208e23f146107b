// The inequality that a cut is derived from: a sum of terms is at most `limit`.
// A term is an integer from 0 to its range: the distance of a column, or of a row's sum, from one of
// its bounds at the root. All of the arithmetic is in integers. Only `relaxed` is a float, and it
// only says which cuts are worth having.

import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import { clock } from "../clock";
import { relaxedValue } from "../lp/relaxation";
import { columns, Row } from "../program";

@unmanaged
export class Term {
  coefficient: i64;
  range: i64;
  /** The bound that it is measured from. */
  origin: i64;
  /** Its value in the relaxation. */
  relaxed: f64;
  /** A column, or the count of columns plus a row. */
  source: i32;
  /** 1 if it is measured up from the lower bound, and -1 if down from the upper. */
  sign: i32;
}

@unmanaged
export class Inequality extends Table<Term> {
  limit: i64;

  start(limit: i64): void {
    this.clear();
    this.limit = limit;
  }

  /** One side of a row, as "at most". */
  startFrom(row: Row, sign: i64): void {
    this.start(sign * <i64>(sign > 0 ? row.upper : row.lower));
    for (let term = row.begin; term !== row.end; term = term.next)
      this.addColumn(term.index, sign * <i64>term.value);
  }

  addColumn(index: i32, coefficient: i64): void {
    this.add(
      index,
      coefficient,
      columns.at(index).lower,
      columns.at(index).upper,
      relaxedValue(index),
    );
  }

  /** Adds a multiple of something that is from `lower` to `upper`, measured from the nearer of those. */
  add(source: i32, coefficient: i64, lower: f64, upper: f64, relaxed: f64): void {
    this.limit -= coefficient * <i64>lower;
    clock.steps += 6;
    if (lower === upper) return;
    this.reserve(<i64>this.size + 1);
    const term = this.view.at(this.size++);
    term.coefficient = coefficient;
    term.range = <i64>(upper - lower);
    term.origin = <i64>lower;
    term.relaxed = relaxed - lower;
    term.source = source;
    term.sign = 1;
    if (2 * term.relaxed > upper - lower) this.complement(term);
  }

  /** Measures a term from its other bound. */
  complement(term: Term): void {
    this.limit -= term.coefficient * term.range;
    term.coefficient = -term.coefficient;
    term.origin += term.sign * term.range;
    term.sign = -term.sign;
    term.relaxed = <f64>term.range - term.relaxed;
  }
}

export const inequality = Static.record<Inequality>();

/** For a positive divisor. */
export function floorOf(dividend: i64, divisor: i64): i64 {
  const quotient = dividend / divisor;
  return quotient - <i64>(quotient * divisor > dividend);
}
