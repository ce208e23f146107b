// Global constraints as the core takes them: a list of literals, and a list of 32-bit words.
// Keeping the literals apart lets everything that only renumbers or stores them treat all kinds alike.
//
// tour       tour.ts has its layout.
// noOverlap  Quantities, two to a task: its start with its presence, and its length.
// greatest   Quantities: the first is at most one of the others whose literal is true.

import type { Literal } from "../cnf/literal.js";

/** In the order of `GlobalKind` in assembly/constraints/globals/store.ts. */
export const GLOBAL_KINDS = ["tour", "noOverlap", "greatest"] as const;

export interface Global {
  kind: (typeof GLOBAL_KINDS)[number];
  literals: Literal[];
  words: number[];
  /** It holds if this is true, or always for 0. */
  condition: Literal;
}

export type GlobalBody = Omit<Global, "condition">;

/** An integer: `offset`, plus the number that the bits spell, from the lowest. */
export interface Quantity {
  offset: bigint;
  bits: Literal[];
}

export function negatedQuantity({ offset, bits }: Quantity): Quantity {
  return { offset: 1n - (1n << BigInt(bits.length)) - offset, bits: bits.map((bit) => -bit) };
}

/** Each gives its literal and its bits, and as words the count of those and its offset, low half first. */
export function overQuantities(
  kind: Global["kind"],
  members: [quantity: Quantity, literal: Literal][],
): GlobalBody {
  const wordOf = (value: bigint): number => Number(BigInt.asIntN(32, value));
  return {
    kind,
    literals: members.flatMap(([{ bits }, literal]) => [literal, ...bits]),
    words: members.flatMap(([{ offset, bits }]) => [
      bits.length,
      wordOf(offset),
      wordOf(offset >> 32n),
    ]),
  };
}

/** What `overQuantities` was given. */
export function membersOf({ literals, words }: GlobalBody): [Quantity, Literal][] {
  const members: [Quantity, Literal][] = [];
  for (let i = 0, start = 0; i < words.length; start += 1 + words[i], i += 3) {
    const offset = (BigInt(words[i + 2]) << 32n) + BigInt(words[i + 1] >>> 0);
    const bits = literals.slice(start + 1, start + 1 + words[i]);
    members.push([{ offset, bits }, literals[start]]);
  }
  return members;
}
