// Sorting by integer keys.
// Everything that is sorted is a 32-bit item under a 32-bit key, packed into one word. The sort is
// stable, so sorting by a minor key and then a major one orders by both.

import { Static } from "./record";
import { Vector } from "./vector";

/** Below this size the radix sort's fixed cost outweighs the quadratic one of insertion. */
const RADIX_THRESHOLD = 40;
const DIGITS = 256;

const spare = Static.record<Vector<u64>>();
const positions = Static.record<Vector<i32>>();

export function keyed(key: u32, item: u32): u64 {
  return ((<u64>key) << 32) | item;
}

export function keyOf(entry: u64): u32 {
  return <u32>(entry >> 32);
}

export function itemOf(entry: u64): u32 {
  return <u32>entry;
}

/** Smallest key first. Out of memory, the order is left as it was. */
export function sortByKey(entries: Vector<u64>): void {
  if (entries.size < RADIX_THRESHOLD) insertionSort(entries);
  else if (spare.reserve(entries.size) && positions.resize(DIGITS)) radixSort(entries);
}

/** Gives back the room that the largest sort so far has needed. */
export function releaseSortSpace(): void {
  spare.release();
}

function insertionSort(entries: Vector<u64>): void {
  const view = entries.view;
  for (let i = 1, size = entries.size; i < size; i++) {
    const entry = view.get(i);
    let j = i;
    for (; j > 0 && keyOf(view.get(j - 1)) > keyOf(entry); j--) view.set(j, view.get(j - 1));
    view.set(j, entry);
  }
}

function radixSort(entries: Vector<u64>): void {
  const size = entries.size;
  const next = positions.view;
  let from = entries.view;
  let to = spare.view;
  let differing: u64 = 0;
  for (let i = 1; i < size; i++) differing |= from.get(i) ^ from.get(0);

  for (let shift: u64 = 32; shift < 64; shift += 8) {
    if (!(<u8>(differing >> shift))) continue;
    positions.reset(DIGITS);
    for (let i = 0; i < size; i++) {
      const digit = <i32>(from.get(i) >> shift) & 255;
      next.set(digit, next.get(digit) + 1);
    }
    for (let digit = 0, start = 0; digit < DIGITS; digit++) {
      const count = next.get(digit);
      next.set(digit, start);
      start += count;
    }
    for (let i = 0; i < size; i++) {
      const entry = from.get(i);
      const digit = <i32>(entry >> shift) & 255;
      const position = next.get(digit);
      to.set(position, entry);
      next.set(digit, position + 1);
    }
    const sorted = to;
    to = from;
    from = sorted;
  }
  if (from !== entries.view) memory.copy(entries.data, spare.data, (<usize>size) << 3);
}
