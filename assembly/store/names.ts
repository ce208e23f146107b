// Finding the external variable that has a name.
// Names that are small next to the number of variables index an array. The rest go to a hash
// table, so that naming variable 200,000,000 costs one entry.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { externals } from "./externals";
import { Literal, not, positive, Variable } from "./literal";

/** The array may be this many times longer than the variables need, plus `DIRECT_SLACK`. */
const DIRECT_SPARSITY = 4;
const DIRECT_SLACK = 512;

@unmanaged
class NameState {
  largest: i32;
  /** The slots that are not empty. */
  hashed: i32;
}

const state = Static.record<NameState>();
const direct = Static.record<Vector<Variable>>();
/**
 * Open addressing; the size is a power of two, at most half full. A variable that has lost its name
 * keeps its slot until another takes it, so that the names past it are still found.
 */
const slots = Static.record<Vector<Variable>>();
const rehashed = Static.record<Vector<Variable>>();

export function largestName(): i32 {
  return state.largest;
}

/** The external variable with this name, or 0. */
export function externalNamed(name: i32): Variable {
  const external = name < direct.size ? direct.get(name) : 0;
  return external || !state.hashed || !name ? external : slots.get(slotOf(name));
}

/** The internal literal for one of the user's, or 0 if there is none just now. */
export function literalNamed(named: i32): Literal {
  const external = externalNamed(abs(named));
  const variable = external ? externals.at(external).internal : 0;
  return named > 0 || !variable ? positive(variable) : not(positive(variable));
}

/** `literalNamed` for bulk loading, with no call and no branch on the sign. It gives 0 for a hashed name too. */
export function directLiteral(named: i32): Literal {
  const name = abs(named);
  const external = name < direct.size ? direct.get(name) : 0;
  const variable = external ? externals.at(external).internal : 0;
  return variable ? positive(variable) | (named >>> 31) : 0;
}

/** No other variable may have the name. */
export function giveName(external: Variable, name: i32): void {
  externals.at(external).name = name;
  state.largest = max(state.largest, name);
  if (<i64>name < <i64>externals.size * DIRECT_SPARSITY + DIRECT_SLACK) {
    if (name < direct.size || direct.resize(name + 1)) direct.set(name, external);
  } else if (2 * (state.hashed + 1) <= slots.size || growSlots()) occupy(external);
}

export function takeName(external: Variable): void {
  const name = externals.at(external).name;
  if (name < direct.size) direct.set(name, 0);
  externals.at(external).name = 0;
}

/** After the external variables have been renumbered. */
export function indexNames(): void {
  direct.release();
  slots.release();
  state.hashed = 0;
  for (let external = 1; external < externals.size; external++) {
    if (externals.at(external).name) giveName(external, externals.at(external).name);
  }
}

function homeOf(name: i32): i32 {
  return <i32>((<u32>name * 0x9e3779b1) >>> (clz(slots.size) + 1));
}

/** The slot that holds the name, or an empty one. */
function slotOf(name: i32): i32 {
  let slot = homeOf(name);
  while (slots.get(slot) && externals.at(slots.get(slot)).name !== name) {
    slot = (slot + 1) & (slots.size - 1);
  }
  return slot;
}

function occupy(external: Variable): void {
  let slot = homeOf(externals.at(external).name);
  while (slots.get(slot) && externals.at(slots.get(slot)).name)
    slot = (slot + 1) & (slots.size - 1);
  state.hashed += <i32>!slots.get(slot);
  slots.set(slot, external);
}

function growSlots(): bool {
  const size = max(2 * slots.size, 16);
  if (!rehashed.reserve(state.hashed) || !slots.reserve(size)) return false;
  for (let slot = 0; slot < slots.size; slot++) {
    if (slots.get(slot) && externals.at(slots.get(slot)).name) rehashed.append(slots.get(slot));
  }
  slots.reset(size);
  state.hashed = 0;
  while (rehashed.size) occupy(rehashed.pop());
  rehashed.release();
  return true;
}
