// A sum over the columns that is being put together from rows and terms, on its way to a cut.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { columns, rows } from "../program";

/** By column. It is 0 but for the columns that are `listed`. */
@unmanaged
class Sum extends Vector<i64> {
  limit: i64;

  /** Before its first use. */
  makeRoom(): void {
    this.resize(columns.size);
    isListed.resize(columns.size);
    listed.reserve(columns.size);
  }

  @inline add(column: i32, coefficient: i64): void {
    if (!isListed.get(column)) listed.append(column);
    isListed.set(column, true);
    this.set(column, this.get(column) + coefficient);
  }

  addRow(index: i32, multiplier: i64): void {
    const row = rows.at(index);
    for (let term = row.begin; term !== row.end; term = term.next)
      this.add(term.index, multiplier * <i64>term.value);
    clock.steps += 2 * row.size;
  }

  empty(): void {
    while (listed.size) {
      const column = listed.pop();
      this.set(column, 0);
      isListed.set(column, false);
    }
  }
}

export const sum = Static.record<Sum>();
export const listed = Static.record<Vector<i32>>();
const isListed = Static.record<Vector<bool>>();
