// The inverse of the basis, as a product of elementary matrices (Dantzig and Orchard-Hays, 1954).
// Each divides one element of a vector by a pivot, and takes multiples of it from some others. The
// factorisation gives its two triangles in this form, and each change of basis then adds one more.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { Entry } from "../list";

/** Smaller numbers are taken for rounding errors. */
export const TINY: f64 = 1e-13;

@unmanaged
class Eta {
  inversePivot: f64;
  position: i32;
  /** Its entries end here, and start where those of the one before end. */
  end: i32;
}

export const etas = Static.record<Table<Eta>>();
export const etaEntries = Static.record<Table<Entry>>();

/** Comes before the entries of each eta. */
export function reserveEntries(count: i32): void {
  etaEntries.reserve(<i64>etaEntries.size + count + 1);
}

export function addEtaEntry(position: i32, value: f64): void {
  etaEntries.view.at(etaEntries.size++).set(position, value);
}

export function closeEta(position: i32, pivot: f64): void {
  const isEmpty = etaEntries.size === (etas.size ? etas.at(etas.size - 1).end : 0);
  if (isEmpty && pivot === 1) return;
  etas.reserve(<i64>etas.size + 1);
  const eta = etas.view.at(etas.size++);
  eta.inversePivot = 1 / pivot;
  eta.position = position;
  eta.end = etaEntries.size;
}

/** Goes back to the basis that had this many. */
export function keepEtas(count: i32): void {
  etas.size = count;
  etaEntries.size = count ? etas.at(count - 1).end : 0;
}

/** Multiplies a column by the inverse, in place. */
export function transformColumn(column: Vector<f64>): void {
  const vector = column.view;
  const first = changetype<Entry>(etaEntries.data);
  let visited = 0;
  for (let k = 0, start = 0, count = etas.size; k < count; k++) {
    const eta = etas.view.at(k);
    const end = eta.end;
    const element = vector.get(eta.position);
    if (abs(element) > TINY) {
      const value = element * eta.inversePivot;
      vector.set(eta.position, value);
      for (
        let entry = first.plus(start), stop = first.plus(end);
        entry !== stop;
        entry = entry.next
      )
        vector.set(entry.index, vector.get(entry.index) - entry.value * value);
      visited += end - start + 4;
    } else vector.set(eta.position, 0);
    start = end;
  }
  clock.steps += (visited + 2 * etas.size) >> 1;
}

/** Multiplies a row by the inverse, in place. */
export function transformRow(row: Vector<f64>): void {
  const vector = row.view;
  const first = changetype<Entry>(etaEntries.data);
  for (let k = etas.size - 1; k >= 0; k--) {
    const eta = etas.view.at(k);
    let value = vector.get(eta.position);
    const stop = first.plus(eta.end);
    for (
      let entry = first.plus(k ? etas.view.at(k - 1).end : 0);
      entry !== stop;
      entry = entry.next
    )
      value -= entry.value * vector.get(entry.index);
    vector.set(eta.position, abs(value) > TINY ? value * eta.inversePivot : 0);
  }
  clock.steps += (etaEntries.size + 4 * etas.size) >> 1;
}
