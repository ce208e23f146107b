// Integers as programs print them: digits, perhaps with an exponent, as in 1e+06 or 1.5e21.
// Every other spelling of a number is refused by name. Left to a reader's other rules, it would fall
// apart into tokens that its writer never meant, as 0x10 does into the weight 0 and the variable x10.

import { describe } from "../cnf/errors.js";

/** Turning digits into a bigint takes more than linear time. */
export const MAX_DIGITS = 10_000;
export const TOO_MANY_DIGITS = `the number has more than ${MAX_DIGITS} digits`;

/** Matches one number without its sign, whether or not we read that spelling. */
export const NUMERAL = String.raw`0(?:[xX][\da-fA-F]+|[bB][01]+|[oO][0-7]+)(?!\w)|\d+(?:_\d+)*(?:\.\d+)?(?:[eE][-+]?\d+)?`;

const DECIMAL = /^(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/i;
const BASES: Record<string, string | undefined> = { x: "hexadecimal", b: "binary", o: "octal" };

/** The value of a match of `NUMERAL`. */
export function integerOf(numeral: string, fail: (reason: string) => never): bigint {
  const refuse = (kind: string): never =>
    fail(`${describe(numeral)} ${kind}; write an integer in decimal digits`);
  const base = BASES[numeral[1]?.toLowerCase()];
  if (base) refuse(`is ${base}`);
  const [, whole, fraction = "", exponent] = DECIMAL.exec(numeral) ?? refuse('has a "_" in it');
  // Even 1.000 is no integer for sure: to some it is a thousand.
  if (fraction && exponent === undefined) refuse("has a decimal point");
  const digits = whole + fraction;
  const shift = Number(exponent ?? 0) - fraction.length;
  if (digits.length + Math.max(shift, 0) > MAX_DIGITS) fail(TOO_MANY_DIGITS);
  if (shift >= 0) return BigInt(digits) * 10n ** BigInt(shift);
  if (/[1-9]/.test(digits.slice(shift))) refuse("is a fraction");
  return BigInt(digits.slice(0, shift));
}
