// Cuts that leave the relaxation and are found again, many times. Rows are never freed, so each is written
// once and known by a key. If two have one key, the first stands for both, which only loses a cut.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { addTerm, closeCut, openRow, rows } from "../program";
import { listed, sum } from "./sum";

export const NOT_KEPT = -1;
const MAX_TERMS = 2000000;
const MAX_CUTS = 20000;
/** A prime, so that any keys spread, and enough that probes are short. */
const SLOTS = 32749;

/** A table with linear probing. A slot is 0, or has a key in its high half and its row plus 1 in the low. */
@unmanaged
class Kept extends Vector<u64> {
  cuts: i32;
  terms: i32;
}

const kept = Static.record<Kept>();

export function hasRoomForMore(): bool {
  return kept.cuts < MAX_CUTS && kept.terms < MAX_TERMS;
}

export function keptRowFor(key: u32): i32 {
  return <i32>kept.get(slotOf(key)) - 1;
}

/** Makes a row of `sum`, and gives its index. */
export function keepSumAs(key: u32): i32 {
  let size = 0;
  for (let i = 0; i < listed.size; i++) size += <i32>(sum.get(listed.get(i)) !== 0);
  const row = openRow(size);
  for (let i = 0; i < listed.size; i++)
    if (sum.get(listed.get(i))) addTerm(row, listed.get(i), <f64>sum.get(listed.get(i)));
  closeCut(row, <f64>sum.limit);
  row.isKept = true;
  kept.set(slotOf(key), ((<u64>key) << 32) | <u64>rows.size);
  kept.cuts++;
  kept.terms += size;
  clock.steps += 6 * listed.size;
  return rows.size - 1;
}

function slotOf(key: u32): i32 {
  kept.resize(SLOTS);
  let slot = <i32>(key % <u32>SLOTS);
  while (kept.get(slot) && <u32>(kept.get(slot) >> 32) !== key) slot = (slot + 1) % SLOTS;
  return slot;
}
