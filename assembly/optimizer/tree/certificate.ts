// Exact conclusions from the relaxation's inexact multipliers (Neumaier and Shcherbina, 2004).
// Take any integer multiple of each row, at the side that its sign selects. Then for every solution,
//
//   scale · cost  ≥  constant + Σ coefficient(column) · column
//
// where a coefficient is the scaled cost less the multiples of the rows. That holds whatever the
// multipliers are, so errors in them only weaken it. The scale is chosen so that nothing overflows.
// The right side's least value bounds the cost, and with no costs, a positive one refutes the node.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { equations, lp, slackOf } from "../lp/relaxation";
import { inverseRow } from "../lp/simplex";
import { columns, program } from "../program";
import { witness } from "../witness";
import { hasWitness, narrow } from "./domain";

/** The sizes of all terms add up to no more, which leaves room to round each multiplier. */
const ROOM: f64 = <f64>((<i64>1) << 61);

/** By column, the coefficients. */
@unmanaged
export class Certificate extends Vector<i64> {
  /** 0 for one that says nothing. */
  scale: i64;
  constant: i64;

  /** Takes the multipliers of the present basis. */
  deriveBound(): void {
    multipliers.resize(equations.size);
    for (let i = 0; i < equations.size; i++) {
      const price = slackOf(i).cost - slackOf(i).reducedCost;
      multipliers.set(i, (price * equations.at(i).scale) / lp.costScale);
    }
    this.combine(1);
  }

  /** Takes those that the simplex method has stopped at. True if they refute the present bounds. */
  refutes(): bool {
    multipliers.resize(equations.size);
    for (let i = 0; i < equations.size; i++)
      multipliers.set(i, lp.excessSign * inverseRow.get(i) * equations.at(i).scale);
    this.combine(0);
    const isRefuted = this.scale > 0 && this.least() > 0;
    if (hasWitness()) assert(!isRefuted);
    return isRefuted;
  }

  /** No solution within the present bounds costs less. */
  get bound(): f64 {
    return this.scale ? this.unscaled(this.least()) : -Infinity;
  }

  /**
   * Gives the same bound. Unless that reaches the cutoff, it narrows each column to the values that
   * keep the cost under it: reduced-cost fixing.
   */
  apply(): f64 {
    if (!this.scale) return -Infinity;
    const least = this.least();
    const bound = this.unscaled(least);
    const hadWitness = hasWitness();
    if (hadWitness) assert(bound <= witness.cost);
    if (bound >= program.cutoff || abs(program.cutoff) > program.costMagnitude) return bound;
    const room = this.scale * (<i64>program.cutoff - 1) - least;
    for (let j = 0; j < columns.size; j++) {
      const column = columns.at(j);
      const size = abs(this.get(j));
      if (size * <i64>(column.upper - column.lower) <= room) continue;
      const reach = <f64>(room / size);
      if (this.get(j) > 0) narrow(j, column.lower, column.lower + reach);
      else narrow(j, column.upper - reach, column.upper);
    }
    if (hadWitness) assert(hasWitness());
    clock.steps += columns.size;
    return bound;
  }

  /** Rounded up, since costs are integers. */
  private unscaled(least: i64): f64 {
    const quotient = least / this.scale;
    return <f64>(quotient + <i64>(quotient * this.scale < least));
  }

  private least(): i64 {
    let least = this.constant;
    for (let j = 0; j < columns.size; j++) {
      const coefficient = this.get(j);
      least += coefficient * <i64>(coefficient > 0 ? columns.at(j).lower : columns.at(j).upper);
    }
    clock.steps += 2 * columns.size;
    return least;
  }

  private combine(costWeight: i64): void {
    let magnitude = <f64>costWeight * (2 * program.costMagnitude + 1);
    for (let i = 0; i < equations.size; i++)
      magnitude += abs(multipliers.get(i)) * equations.at(i).row.magnitude;
    // Multipliers that are infinite, or not numbers, fail this test too.
    this.scale = magnitude <= ROOM ? <i64>(ROOM / max(magnitude, 1)) : 0;
    if (!this.scale) return;
    this.constant = 0;
    this.resize(columns.size);
    for (let j = 0; j < columns.size; j++)
      this.set(j, costWeight * this.scale * <i64>columns.at(j).cost);
    const coefficients = this.view;
    for (let i = 0; i < equations.size; i++) {
      const multiplier = <i64>nearest(multipliers.get(i) * <f64>this.scale);
      if (!multiplier) continue;
      const row = equations.at(i).row;
      this.constant += multiplier * <i64>(multiplier > 0 ? row.lower : row.upper);
      for (let term = row.begin; term !== row.end; term = term.next)
        coefficients.set(term.index, coefficients.get(term.index) - multiplier * <i64>term.value);
      clock.steps += row.size;
    }
    clock.steps += columns.size + 4 * equations.size;
  }
}

/** By equation, for the row as the program has it. */
const multipliers = Static.record<Vector<f64>>();
