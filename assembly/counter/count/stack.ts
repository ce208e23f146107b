// The stack on which values are worked out. Each is a run of words, which the cache takes as it is.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";

export const words = Static.record<Vector<u32>>();
/** Where each value begins in `words`. */
export const starts = Static.record<Vector<i32>>();

export function topStart(): i32 {
  return starts.get(starts.size - 1);
}

export function topAddress(): usize {
  return words.data + 4 * topStart();
}

export function topSize(): i32 {
  return words.size - topStart();
}

export function pushCopy(address: usize, size: i32): void {
  starts.push(words.size);
  words.resize(words.size + size);
  memory.copy(topAddress(), address, 4 * size);
}
