// Which name a misspelt one was meant to be.

import { describe } from "./errors.js";

/** The end of a message about an unknown name: the nearest of `names`, if one is near enough to be meant. */
export function suggestion(typed: string, names: Iterable<string>): string {
  const plain = typed.trim().toLowerCase();
  let meant: string | undefined;
  // Each find lowers the edits that a later name may need.
  let edits = Math.min(2, plain.length >> 1);
  for (const name of names) {
    for (; edits >= 0 && isWithin(plain, name.toLowerCase(), edits); edits--) meant = name;
  }
  return meant === undefined ? "" : `; did you mean ${describe(meant)}?`;
}

/** Whether so many letters added, dropped, changed or swapped with a neighbour turn `a` into `b`. */
export function isWithin(a: string, b: string, edits: number): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return true;
  const skipping = (inA: number, inB: number): boolean =>
    isWithin(a.slice(same + inA), b.slice(same + inB), edits - 1);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return (
    edits > 0 && (skipping(1, 0) || skipping(0, 1) || skipping(1, 1) || (isSwap && skipping(2, 2)))
  );
}
