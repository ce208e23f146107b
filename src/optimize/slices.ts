// Long work on the host, in slices, so that limits and the event loop are seen to on the way.

import type { Pause } from "../solver/oracle.js";

/** Visiting this many literals takes about as long as a propagation, which is the unit of work. */
export const VISITS_PER_WORK = 16;
/** About two milliseconds. */
const VISITS_PER_SLICE = 100_000;

/** Work that asks no solver. */
export type Pauses<Value> = Generator<Pause, Value, unknown>;

/** Calls `visit` with each index below `count`. It says about how many literals it has visited. */
export function* inSlices(count: number, visit: (index: number) => number): Pauses<void> {
  const slice = { next: 0, count, visit };
  while (slice.next < count) yield { work: runSlice(slice) / VISITS_PER_WORK };
}

/** A loop is optimised sooner in a function that returns than in a generator. */
function runSlice(slice: { next: number; count: number; visit(index: number): number }): number {
  let visits = 0;
  while (slice.next < slice.count && visits < VISITS_PER_SLICE)
    visits += 1 + slice.visit(slice.next++);
  return visits;
}
