// Slips in a call that would make it answer another question if they were ignored.
// Only a plain intent throws. Callers may pass an object with keys of their own, and may hand a
// function straight to `map` or `forEach`.

import { ArgumentError, describe } from "./errors.js";
import { isList } from "./literal.js";
import { isWithin } from "./spelling.js";

/** The arguments after a function's last. Naming them lets it refuse them, as the compiler does. */
export type Surplus = never[];

/** Near some option's name, but more likely a key of the caller's own. */
const COMMON_KEYS = ["name", "cores", "from", "engines", "modules"];
/** Options that some call has, and other tools' names for those. Another call that ignored one would break the promise of its name. */
const SHARED_OPTIONS =
  /^(assumptions|wishes|hint|over|project|projection|objectives|timeout|timeLimit|conflicts|maxSteps|signal|onProgress|onImprovement|engine|seed|maxMemory|module|proof|strictNames|threads)$/;

/** `known` has every option that `call` acts on. An option whose value is `undefined` counts as absent. */
export function checkOptions(
  call: string,
  options: unknown,
  known: readonly string[],
  surplus?: readonly unknown[],
): void {
  if (!isPlainObject(options)) {
    const found = describe(options).replace(
      "an object",
      "a formula, a variable, a collection or a signal",
    );
    throw new ArgumentError(`${call}: options must be an object, not ${found}`);
  }
  if (surplus) checkNoSurplus(call, surplus, "its options go in one object");
  for (const key in options as object) {
    if (known.includes(key) || Reflect.get(options as object, key) === undefined) continue;
    if (SHARED_OPTIONS.test(key)) throw foreignOption(call, key, known);
    checkSpelling(key, options as object, known);
  }
}

/** For a function that converts one value, and so may be given `map`'s index in place of options. */
export function checkConversionOptions(
  call: string,
  options: unknown,
  known: readonly string[],
): void {
  if (typeof options !== "number") checkOptions(call, options ?? {}, known);
}

/** For a record of the caller's, such as a task, of which only some keys are read. */
export function checkKeys(record: object | undefined, known: readonly string[]): void {
  for (const key in record) {
    if (!known.includes(key) && Reflect.get(record, key) !== undefined)
      checkSpelling(key, record, known);
  }
}

export function foreignOption(call: string, key: string, known: readonly string[]): ArgumentError {
  const advice =
    key === "onProgress" && known.includes("signal")
      ? "only an asynchronous call reports progress"
      : `it takes ${known.join(", ")}`;
  return new ArgumentError(`${call} has no option ${describe(key)}; ${advice}`);
}

export function checkNoSurplus(call: string, surplus: readonly unknown[], advice?: string): void {
  if (surplus.length === 0 || isFromIteration(surplus)) return;
  const first = surplus.find((each) => each !== undefined);
  if (first === undefined) return;
  throw new ArgumentError(
    `${call} was given an argument too many, ${describe(first)}${advice ? `; ${advice}` : ""}`,
  );
}

/** For a function of one argument, to which `Array.from` and an iterator's `map` pass an index alone. */
export function checkOneArgument(call: string, surplus: readonly unknown[], advice?: string): void {
  if (surplus.length !== 1 || typeof surplus[0] !== "number") checkNoSurplus(call, surplus, advice);
}

/** `map` and `forEach` end with an index and the array, or with the `Set` or `Map` after a key. */
function isFromIteration(surplus: readonly unknown[]): boolean {
  const last = surplus.at(-1);
  if (last instanceof Map || (last instanceof Set && surplus.length === 2)) return true;
  return surplus.length === 2 && typeof surplus[0] === "number" && isList(last);
}

/** A list, a formula, an integer variable or a signal is an object too, and none has options in it. */
function isPlainObject(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return !(Symbol.iterator in value || Symbol.toPrimitive in value || "aborted" in value);
}

/** Throws if the key is a near miss of one of the `known` names that is not there itself. */
function checkSpelling(key: string, record: object, known: readonly string[]): void {
  if (COMMON_KEYS.includes(key)) return;
  const typed = key.toLowerCase().replace(/[-_](?!$)(?<!^.)/g, "");
  const meant = known.find((name) => !(name in record) && isNearMiss(typed, name.toLowerCase()));
  if (meant)
    throw new ArgumentError(`there is no option ${describe(key)}; did you mean "${meant}"?`);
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
