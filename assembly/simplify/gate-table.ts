// A hash table over the gates in `gates`, by kind and inputs.
// Nothing is removed when a merge outdates a gate: one of its variables is then gone, so it matches
// no new gate. The stale ones are dropped whenever the table fills, and it grows only by what is left.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf } from "../memory/sort";
import { Vector } from "../memory/vector";
import { Literal, variableOf } from "../store/literal";
import { variables } from "../store/variables";
import { Gate, gates, releaseGates } from "./gates";
import { isActive } from "./occurrences";

const NEAR_SLOTS = 8;

@unmanaged
class Slots extends Vector<u64> {
  /** The entries made since the table was last built. */
  entries: i32;
}

/** Open addressing. An entry is an index into `gates` plus one, keyed by its hash, which spares most comparisons. */
const slots = Static.record<Slots>();

/** False when out of memory. */
export function startGateTable(expected: i32): bool {
  gates.clear();
  return resetSlots(expected);
}

export function releaseGateTable(): void {
  slots.release();
  releaseGates();
}

/** Call it before finding more gates, as it may move those that there are. */
export function makeRoomForGates(): void {
  if (4 * <i64>slots.entries < 3 * <i64>slots.size) return;
  let end = 0;
  let live = 0;
  for (let index = 0; index < gates.size; ) {
    const words = Gate.at(index).words;
    if (isCurrent(Gate.at(index))) {
      for (let i = 0; i < words; i++) gates.set(end++, gates.get(index + i));
      live++;
    }
    index += words;
  }
  counters.ticks += gates.size;
  gates.size = end;
  if (!resetSlots(max(2 * live, slots.size >> 2))) return;
  for (let index = 0; index < end; index += Gate.at(index).words) twinOf(index);
}

/** The output of an equal gate. If there is none, it gives 0, and the gate at `index` is entered. */
export function twinOf(index: i32): Literal {
  const hash = hashOf(Gate.at(index));
  const slot = slotOf(Gate.at(index), hash);
  const twin = <i32>itemOf(slots.get(slot)) - 1;
  // A gate whose variables are all active still has all its clauses.
  if (twin >= 0 && isActive(variableOf(Gate.at(twin).output))) return Gate.at(twin).output;
  // One variable can have more gates than there was room made for.
  if (8 * <i64>slots.entries >= 7 * <i64>slots.size) return 0;
  slots.entries++;
  slots.set(slot, keyed(hash, index + 1));
  return 0;
}

/** The size is a power of two, with room for a third more than `expected`. */
function resetSlots(expected: i32): bool {
  slots.entries = 0;
  return slots.reset(1 << (32 - clz((expected + expected / 3) | 8)));
}

function isCurrent(gate: Gate): bool {
  for (let i = 0; i < gate.size; i++) {
    if (!isActive(variableOf(gate.input(i)))) return false;
  }
  return isActive(variableOf(gate.output));
}

function hashOf(gate: Gate): u32 {
  let hash = <u32>gate.kind;
  for (let i = 0; i < gate.size; i++) hash = (rotl(hash, 5) ^ <u32>gate.input(i)) * 0x9e3779b1;
  return hash;
}

/**
 * The slot of an equal gate, or the empty one where this one belongs. Gates that are met together
 * mostly have inputs with close numbers, so a few slots chosen by the last input come first: those
 * are likely to be in the cache. Past them, an odd stride from the hash leaps over crowded parts.
 */
function slotOf(gate: Gate, hash: u32): i32 {
  const last = variableOf(gate.input(gate.size - 1));
  const stride = <i32>(hash >>> (clz(slots.size) + 1)) | 1;
  let slot = <i32>((<i64>last * slots.size) / (variables.count + 1));
  for (let tried = 1, entry = slots.get(slot); entry; entry = slots.get(slot), tried++) {
    if (keyOf(entry) === hash && areEqual(gate, Gate.at(itemOf(entry) - 1))) break;
    slot = (slot + (tried < NEAR_SLOTS ? 1 : stride)) & (slots.size - 1);
  }
  counters.ticks += 3;
  return slot;
}

function areEqual(first: Gate, second: Gate): bool {
  if (first.kind !== second.kind || first.size !== second.size) return false;
  for (let i = 0; i < first.size; i++) {
    if (first.input(i) !== second.input(i)) return false;
  }
  return true;
}
