// Global constraints, as they were given: literals, and words whose meaning depends on the kind.
// src/constraints/global.ts has the layouts. These records hold the variables; what propagates is made
// from them along with the network of bounds.

import { counters } from "../../counters";
import { Static } from "../../memory/record";
import { Region, releaseChunks } from "../../memory/region";
import { Vector } from "../../memory/vector";
import { Literal } from "../../store/literal";
import { Renumbering } from "../../store/renumbering";
import { isFalse, isTrue } from "../../store/trail";
import { hold, letGo } from "../../store/variables";

export const enum GlobalKind {
  Tour,
  NoOverlap,
  Greatest,
}

/** A constraint's last literals are its guards, each of which may be 0. */
export const GUARDS = 2;

/** Its literals and then its words follow the fields. */
@unmanaged
export class Global {
  kind: GlobalKind;
  /** Without the guards. */
  literalCount: i32;
  wordCount: i32;

  @inline literal(index: i32): Literal {
    return load<Literal>(this.addressOf(index));
  }

  @inline guard(index: i32): Literal {
    return this.literal(this.literalCount + index);
  }

  @inline word(index: i32): i32 {
    return load<i32>(this.addressOf(this.literalCount + GUARDS + index));
  }

  /** Counts on from the literals into the words. */
  @inline set(index: i32, value: i32): void {
    store<i32>(this.addressOf(index), value);
  }

  @inline get bytes(): usize {
    return this.addressOf(this.literalCount + GUARDS + this.wordCount) - changetype<usize>(this);
  }

  get isInForce(): bool {
    return (!this.guard(0) || isTrue(this.guard(0))) && (!this.guard(1) || isTrue(this.guard(1)));
  }

  @inline private addressOf(index: i32): usize {
    return changetype<usize>(this) + offsetof<Global>() + 4 * <usize>index;
  }
}

@unmanaged
class Globals extends Vector<Global> {
  /** They are not what the network was made from. That is so only at the root. */
  haveChanged: bool;
}

export const globals = Static.record<Globals>();
const region = Static.record<Region>();

/** At the root. `literals` ends with the guards, and the words are those of `words` from `firstWord` on. */
export function addGlobal(
  kind: GlobalKind,
  literals: Vector<Literal>,
  words: Vector<i32>,
  firstWord: i32,
): void {
  const wordCount = words.size - firstWord;
  const bytes = <u64>offsetof<Global>() + 4 * (<u64>literals.size + wordCount);
  const address = globals.reserve(<i64>globals.size + 1) ? region.take(bytes) : 0;
  if (!address) return;
  const global = changetype<Global>(address);
  global.kind = kind;
  global.literalCount = literals.size - GUARDS;
  global.wordCount = wordCount;
  for (let i = 0; i < literals.size; i++) {
    global.set(i, literals.get(i));
    if (literals.get(i)) hold(literals.get(i));
  }
  for (let i = 0; i < wordCount; i++) global.set(literals.size + i, words.get(firstWord + i));
  globals.append(global);
  globals.haveChanged = true;
}

/** Drops those with a guard that is false at the root. */
export function cleanGlobals(): void {
  const oldChunks = region.retire();
  let kept = 0;
  for (let i = 0; i < globals.size; i++) {
    const old = globals.get(i);
    const address: usize =
      isVoid(old.guard(0)) || isVoid(old.guard(1)) ? 0 : region.take(old.bytes);
    if (address) {
      memory.copy(address, changetype<usize>(old), old.bytes);
      globals.set(kept++, changetype<Global>(address));
    }
    for (let j = 0; !address && j < old.literalCount + GUARDS; j++) {
      if (old.literal(j)) letGo(old.literal(j));
    }
    counters.ticks += 1 + (old.literalCount >> 3);
  }
  globals.size = kept;
  globals.haveChanged = true;
  releaseChunks(oldChunks);
}

export function renumberGlobals(map: Renumbering): void {
  for (let i = 0; i < globals.size; i++) {
    const global = globals.get(i);
    for (let j = 0; j < global.literalCount + GUARDS; j++) {
      if (global.literal(j)) global.set(j, map.literal(global.literal(j)));
    }
    globals.haveChanged = true;
  }
}

function isVoid(guard: Literal): bool {
  return guard !== 0 && isFalse(guard);
}
