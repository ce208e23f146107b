// Slips in a call that would make it answer another question if they were ignored.
// Only a plain intent throws. Callers may pass an object with keys of their own, and may hand a
// method straight to `forEach`.

import { ArgumentError, describe } from "./errors.js";
import { isList } from "./literal.js";

/** Near some option's name, but more likely a key of the caller's own. */
const COMMON_KEYS = ["name", "cores", "from", "engines", "modules"];

/** Throws if a key is a near miss of one of the `known` names that is not there itself. */
export function checkOptionNames(options: object | undefined, known: readonly string[]): void {
  for (const key in options) {
    if (known.includes(key) || COMMON_KEYS.includes(key)) continue;
    const typed = key.toLowerCase().replace(/[-_](?!$)(?<!^.)/g, "");
    const meant = known.find((name) => !(name in options) && isNearMiss(typed, name.toLowerCase()));
    if (meant && Reflect.get(options, key) !== undefined) {
      throw new ArgumentError(`there is no option ${describe(key)}; did you mean "${meant}"?`);
    }
  }
}

/**
 * Throws on a list after the one that `call` takes. `forEach` and `map` pass an index or, for a `Set`
 * or a `Map`, a key, and then the collection.
 */
export function checkOneList(call: string, advice: string, rest: readonly unknown[]): void {
  const [second, third] = rest;
  if (!isList(second) || third instanceof Set || third instanceof Map) return;
  throw new ArgumentError(`${call} takes one list, and was given a second; ${advice}`);
}

/** The shorter a name is, the more other words lie near it, so the less is allowed. */
function isNearMiss(typed: string, name: string): boolean {
  if (typed === name || typed === `${name}s` || `${typed}s` === name) return true;
  if (name === "assumptions" && /^assum(e[ds]?|ing|ps)$/.test(typed)) return true;
  if (name.length >= 7) return isWithin(typed, name, name.length >= 10 ? 2 : 1);
  // Every key of every call comes this way, and nearly all end at this cheap test.
  if (!isWithin(typed, name, 1)) return false;
  const single = (word: string): string => word.replace(/(.)\1/g, "$1");
  const sorted = (word: string): string => [...word].sort().join("");
  const isSameLetters = single(typed) === single(name) || sorted(typed) === sorted(name);
  const isOneMoreOrLess = name.length === 6 && typed.length !== 6;
  return isSameLetters || isOneMoreOrLess;
}

/** Whether so many letters added, dropped, changed or swapped with a neighbour turn `a` into `b`. */
function isWithin(a: string, b: string, edits: number): boolean {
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
