// A witness is a solution of the program, which a test gives to the debug build (as in CP-SAT).
// While it costs less than the cutoff no cut may break it, and within bounds that hold it, no
// propagation, fixing or certificate may lose it.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { columns, program, rows } from "./program";

/** By column. It is empty if there is none. */
@unmanaged
class Witness extends Vector<f64> {
  cost: f64;
  checkedRows: i32;

  take(values: Vector<f64>): void {
    for (let j = 0; j < columns.size; j++) {
      this.push(values.get(j));
      this.cost += columns.at(j).cost * values.get(j);
    }
  }

  /** It is still wanted, and the present bounds hold it. */
  get isInBounds(): bool {
    for (let j = 0; j < this.size; j++) {
      if (this.get(j) < columns.at(j).lower || this.get(j) > columns.at(j).upper) return false;
    }
    return this.isWanted;
  }

  /** Checks the new rows, and a bound on all that is left to search. */
  checkStep(bound: f64): void {
    if (!this.isWanted) return;
    assert(bound <= this.cost);
    for (; this.checkedRows < rows.size; this.checkedRows++) {
      const row = rows.at(this.checkedRows);
      let sum: f64 = 0;
      for (let term = row.begin; term !== row.end; term = term.next)
        sum += term.value * this.get(term.index);
      assert(row.lower <= sum && sum <= row.upper);
    }
  }

  private get isWanted(): bool {
    return this.size > 0 && this.cost < program.cutoff;
  }
}

export const witness = Static.record<Witness>();
