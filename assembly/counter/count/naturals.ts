// Values as counts: positive integers of any size on the stack, in 32-bit limbs from the lowest up.

import { totals } from "../totals";
import { starts, topStart, words } from "./stack";

export function pushPowerOfTwo(exponent: i32): void {
  starts.push(words.size);
  words.resize(words.size + (exponent >> 5));
  words.push(1 << (exponent & 31));
}

/** Replaces the top two by their product. */
export function multiplyNaturals(): void {
  const second = starts.pop();
  const first = topStart();
  const end = words.size;
  words.resize(2 * end - first);
  const limbs = words.view;
  for (let i = first; i < second; i++) {
    const factor = <u64>limbs.get(i);
    let carry: u64 = 0;
    let to = end + i - first;
    for (let j = second; factor && j < end; j++) {
      carry += factor * limbs.get(j) + limbs.get(to);
      limbs.set(to++, <u32>carry);
      carry >>= 32;
    }
    if (factor) limbs.set(to, <u32>carry);
  }
  totals.ticks += (<i64>(second - first) * (end - second)) >> 1;
  keepResult(first, end);
}

/** Replaces the top two by their sum. */
export function addNaturals(): void {
  const second = starts.pop();
  const first = topStart();
  const end = words.size;
  let carry: u64 = 0;
  for (let i = 0; first + i < second || second + i < end || carry; i++) {
    if (first + i < second) carry += words.get(first + i);
    if (second + i < end) carry += words.get(second + i);
    words.push(<u32>carry);
    carry >>= 32;
  }
  keepResult(first, end);
}

/** Moves the limbs from `from` on down to `to`, without leading zeros. */
function keepResult(to: i32, from: i32): void {
  while (!words.get(words.size - 1)) words.size--;
  for (let i = from; i < words.size; i++) words.set(to + i - from, words.get(i));
  totals.ticks += words.size - from;
  words.size -= from - to;
}
